import type { Feature } from 'geojson';
import { useMemo } from 'preact/hooks';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import type { Area } from '../../../geo/shapes.ts';
import { type LegendKey, useLegend } from '../../map/legend.ts';
import { pointFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { plan } from '../../state/plan.ts';

const [TARGET_COLOUR, EXCLUDED_COLOUR] = ['#1b5a82', '#a3261c'];
const INK = hexColour(CHART_COLOURS.ink);
const CASING: ShapeStyle = { type: 'line', paint: { 'line-color': '#fff', 'line-width': 4, 'line-opacity': 0.7 } };
const TARGET_STYLES: readonly ShapeStyle[] = [
  CASING,
  { type: 'line', paint: { 'line-color': TARGET_COLOUR, 'line-width': 2 } },
];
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
  { label: { en: 'Target area', ja: '対象区域' }, colour: TARGET_COLOUR, shape: 'line' },
  { label: { en: 'Excluded area', ja: '除外区域' }, colour: EXCLUDED_COLOUR, shape: 'dashes' },
  { label: { en: 'Candidate', ja: '候補地' }, colour: INK, shape: 'dot' },
];

function areaFeature({ rings }: Area): Feature {
  const coordinates = rings.map((ring) => [...ring, ring[0]].map(({ lat, lon }) => [lon, lat]));
  return { type: 'Feature', properties: {}, geometry: { type: 'Polygon', coordinates } };
}

/** The plan's target areas, excluded areas and candidates. */
export function LimitsOnMap(): null {
  const { targetAreas, excludedAreas, candidates } = plan.value;
  const targets = useMemo(() => targetAreas.map(areaFeature), [targetAreas]);
  const excluded = useMemo(() => excludedAreas.map(areaFeature), [excludedAreas]);
  const points = useMemo(() => candidates.map((candidate) => pointFeature(candidate)), [candidates]);
  useShapes('sites-target', targets, TARGET_STYLES);
  useShapes('sites-excluded', excluded, EXCLUDED_STYLES);
  useShapes('sites-candidates', points, CANDIDATE_STYLES);
  const keys = KEYS.filter((_, kind) => [targets, excluded, points][kind].length > 0);
  useLegend(keys.length > 0 ? { keys } : undefined);
  return null;
}
