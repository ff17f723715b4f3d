import { type Signal, signal } from '@preact/signals';
import type { MapLibreMap } from 'maplibre-gl';
import { type Bounds, longitudeNear, type Position } from '../../geo/position.ts';
import { boundsAround } from '../../geo/region.ts';

/** The map once its style is ready; never, without WebGL. */
export const liveMap: Signal<MapLibreMap | undefined> = signal();

/** Where the map should open, if it is not there yet. */
export const wantedBounds: Signal<Bounds | undefined> = signal();

/** Empty layers that fix the order of the others, from the bottom. A layer goes just under the one that it names. */
export const LEVELS = {
  base: 'level-base',
  coverage: 'level-coverage',
  chart: 'level-chart',
  shapes: 'level-shapes',
} as const;

/** Fits the map to these positions and all within `radiusM` of them. */
export function showPositions(positions: readonly Position[], radiusM = 0): void {
  if (positions.length > 0) wantedBounds.value = boundsAround(positions, radiusM);
}

/** Counts the map's finished moves, for whatever depends on what is in sight. */
export const mapMoves: Signal<number> = signal(0);

export interface ScreenPoint {
  /** In CSS pixels from the map's top left corner. */
  readonly x: number;
  readonly y: number;
  readonly inSight: boolean;
}

/** On the copy of the world that is nearest the middle of the map. */
export function screenPoint({ lat, lon }: Position): ScreenPoint | undefined {
  const map = liveMap.peek();
  if (!map) return undefined;
  const { x, y } = map.project([longitudeNear(lon, map.getCenter().lng), lat]);
  const { clientWidth, clientHeight } = map.getCanvas();
  return { x, y, inSight: x >= 0 && y >= 0 && x <= clientWidth && y <= clientHeight };
}

/** Clear of the cards along the map's top and bottom. */
const CLEAR_PX = { top: 68, bottom: 72, side: 16 };

/** Moves the map only if one of the positions is out of sight, and zooms out only if panning will not do. */
export function reveal(positions: readonly Position[], radiusM: number): void {
  const map = liveMap.peek();
  // MapLibre hears late of a drawer that has just opened.
  if (map && map.getCanvas().clientHeight !== map.getContainer().clientHeight) map.resize();
  const points = positions.flatMap((position) => screenPoint(position) ?? []);
  const { clientWidth = 0, clientHeight = 0 } = map?.getCanvas() ?? {};
  const shift = (along: number[], least: number, most: number): number => {
    const [low, high] = [Math.min(...along), Math.max(...along)];
    const panPx = Math.min(0, low - least) + Math.max(0, high - most);
    return high - low > most - least || Math.abs(panPx) > (most - least) / 2 + CLEAR_PX.top ? Number.NaN : panPx;
  };
  const eastPx = shift(
    points.map(({ x }) => x),
    CLEAR_PX.side,
    clientWidth - CLEAR_PX.side,
  );
  const southPx = shift(
    points.map(({ y }) => y),
    CLEAR_PX.top,
    clientHeight - CLEAR_PX.bottom,
  );
  if (!map || Number.isNaN(eastPx + southPx)) showPositions(positions, radiusM);
  else if (eastPx !== 0 || southPx !== 0) map.panBy([eastPx, southPx], { animate: false });
}

const NUDGES: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const NUDGE_PX = 6;

/** Where an arrow key takes a pin, five times as far with Shift. It keeps the key from panning the map. */
export function nudged(from: Position, event: KeyboardEvent): Position | undefined {
  const [map, point, nudge] = [liveMap.peek(), screenPoint(from), NUDGES[event.key]];
  if (!map || !point || !nudge) return undefined;
  event.preventDefault();
  event.stopPropagation();
  const stepPx = event.shiftKey ? 5 * NUDGE_PX : NUDGE_PX;
  const { lat, lng } = map.unproject([point.x + nudge[0] * stepPx, point.y + nudge[1] * stepPx]);
  return { lat, lon: lng };
}
