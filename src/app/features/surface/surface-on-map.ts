import { useMemo } from 'preact/hooks';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { useLegend } from '../../map/legend.ts';
import { areaFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { surfaceShapes } from '../../state/terrain.ts';

const INK = hexColour(CHART_COLOURS.ink);
const [WATER_LINE, LAND_LINE] = ['#1b5a82', '#7a5a26'];
const CASING: ShapeStyle = { type: 'line', paint: { 'line-color': '#fff', 'line-width': 3.5, 'line-opacity': 0.8 } };
const outlineIn = (colour: string): ShapeStyle[] => [
  CASING,
  { type: 'line', paint: { 'line-color': colour, 'line-width': 1.6 } },
];

/** They cast shadows that nothing else on the map would explain, so they are always drawn. */
export function ObstaclesOnMap(): null {
  const { obstacles } = surfaceShapes.value;
  const features = useMemo(() => obstacles.map(areaFeature), [obstacles]);
  useShapes('obstacles', features, [
    ...outlineIn(INK),
    { type: 'fill', paint: { 'fill-color': INK, 'fill-opacity': 0.75 } },
  ]);
  useLegend({ keys: [{ label: { en: 'Obstacle', ja: '障害物' }, colour: INK }] });
  return null;
}

/** The chart's shore follows them by itself, so their outlines are drawn only while they can be edited. */
export function ShoresOnMap(): null {
  const { water, land } = surfaceShapes.value;
  useShapes(
    'water-areas',
    useMemo(() => water.map(areaFeature), [water]),
    outlineIn(WATER_LINE),
  );
  useShapes(
    'land-areas',
    useMemo(() => land.map(areaFeature), [land]),
    outlineIn(LAND_LINE),
  );
  const keys = [
    { label: { en: 'Your water', ja: '指定した水域' }, colour: WATER_LINE, shape: 'line' } as const,
    { label: { en: 'Your land', ja: '指定した陸地' }, colour: LAND_LINE, shape: 'line' } as const,
  ].filter((_, kind) => [water, land][kind].length > 0);
  useLegend(keys.length > 0 ? { keys } : undefined);
  return null;
}
