import { useMemo } from 'preact/hooks';
import { useLegend } from '../../map/legend.ts';
import { areaFeature, lineFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { studyRim } from '../../plan-ui/study-summary.tsx';
import { plan } from '../../state/plan.ts';
import { shownResult } from '../../state/result.ts';

const COLOUR = '#1b5a82';
const STYLES: readonly ShapeStyle[] = [
  { type: 'line', paint: { 'line-color': '#fff', 'line-width': 4, 'line-opacity': 0.7 } },
  { type: 'line', paint: { 'line-color': COLOUR, 'line-width': 2 } },
];

/** The study area's outline, which stays in sight since every figure is about what lies inside it. */
export function StudyAreaOnMap(): null {
  const { targetAreas } = plan.value;
  const shown = shownResult.value;
  const features = useMemo(
    () => [...targetAreas.map(areaFeature), ...(shown ? studyRim(shown) : []).map((arc) => lineFeature(arc))],
    [targetAreas, shown?.stations.some(({ role }) => role === 'repeater') && shown.job],
  );
  useShapes('study-area', features, STYLES);
  const key = { label: { en: 'Study area', ja: '対象区域' }, colour: COLOUR, shape: 'line' } as const;
  useLegend(features.length > 0 ? { keys: [key] } : undefined);
  return null;
}
