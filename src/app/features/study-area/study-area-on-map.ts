import { useMemo } from 'preact/hooks';
import { useLegend } from '../../map/legend.ts';
import { areaFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { plan } from '../../state/plan.ts';

const COLOUR = '#1b5a82';
const STYLES: readonly ShapeStyle[] = [
  { type: 'line', paint: { 'line-color': '#fff', 'line-width': 4, 'line-opacity': 0.7 } },
  { type: 'line', paint: { 'line-color': COLOUR, 'line-width': 2 } },
];

/** The outline of the user's polygons, which stays in sight since every figure is about them. */
export function StudyAreaOnMap(): null {
  const { targetAreas } = plan.value;
  const features = useMemo(() => targetAreas.map(areaFeature), [targetAreas]);
  useShapes('study-area', features, STYLES);
  const key = { label: { en: 'Study area', ja: '対象区域' }, colour: COLOUR, shape: 'line' } as const;
  useLegend(features.length > 0 ? { keys: [key] } : undefined);
  return null;
}
