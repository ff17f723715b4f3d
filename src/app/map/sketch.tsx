import { useMemo } from 'preact/hooks';
import { CHART_COLOURS, hexColour } from '../../formats/write/palette.ts';
import { sketch } from './drawing.ts';
import { pointed } from './modes.ts';
import { lineFeature, pointFeature, type ShapeStyle, useShapes } from './overlays.ts';

const INK = hexColour(CHART_COLOURS.ink);
const STYLES: readonly ShapeStyle[] = [
  { type: 'line', paint: { 'line-color': INK, 'line-width': 2, 'line-dasharray': [2, 1.5] } },
  {
    type: 'circle',
    filter: ['==', ['geometry-type'], 'Point'],
    paint: { 'circle-radius': 3.5, 'circle-color': '#fff', 'circle-stroke-color': INK, 'circle-stroke-width': 2 },
  },
];

/** The shape being drawn, with its next side running to the pointer. */
export function Sketch(): null {
  const shape = sketch.value;
  const next = shape && pointed.value;
  const features = useMemo(() => {
    if (!shape?.points.length) return [];
    const closing = shape.kind === 'polygon' ? [shape.points[0]] : [];
    return [
      lineFeature([...shape.points, ...(next ? [next] : []), ...closing]),
      ...shape.points.map((point) => pointFeature(point)),
    ];
  }, [shape, next]);
  useShapes('sketch', features, STYLES);
  return null;
}
