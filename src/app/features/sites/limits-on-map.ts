import { useMemo } from 'preact/hooks';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { type LegendKey, useLegend } from '../../map/legend.ts';
import { areaFeature, pointFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { plan } from '../../state/plan.ts';

const EXCLUDED_COLOUR = '#a3261c';
const INK = hexColour(CHART_COLOURS.ink);
const CASING: ShapeStyle = { type: 'line', paint: { 'line-color': '#fff', 'line-width': 4, 'line-opacity': 0.7 } };
const EXCLUDED_STYLES: readonly ShapeStyle[] = [
  { type: 'fill', paint: { 'fill-color': EXCLUDED_COLOUR, 'fill-opacity': 0.1 } },
  CASING,
  { type: 'line', paint: { 'line-color': EXCLUDED_COLOUR, 'line-width': 2, 'line-dasharray': [2, 1.5] } },
];
const CANDIDATE_STYLES: readonly ShapeStyle[] = [
  {
    type: 'circle',
    paint: { 'circle-radius': 3.5, 'circle-color': INK, 'circle-stroke-color': '#fff', 'circle-stroke-width': 1.5 },
  },
];

const KEYS: readonly LegendKey[] = [
  { label: { en: 'Excluded area', ja: '除外区域' }, colour: EXCLUDED_COLOUR, shape: 'dashes' },
  { label: { en: 'Candidate', ja: '候補地' }, colour: INK, shape: 'dot' },
];

/** The plan's excluded areas and candidates. */
export function LimitsOnMap(): null {
  const { excludedAreas, candidates } = plan.value;
  const excluded = useMemo(() => excludedAreas.map(areaFeature), [excludedAreas]);
  const points = useMemo(() => candidates.map((candidate) => pointFeature(candidate)), [candidates]);
  useShapes('sites-excluded', excluded, EXCLUDED_STYLES);
  useShapes('sites-candidates', points, CANDIDATE_STYLES);
  const keys = KEYS.filter((_, kind) => [excluded, points][kind].length > 0);
  useLegend(keys.length > 0 ? { keys } : undefined);
  return null;
}
