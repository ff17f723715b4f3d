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

/** Moves the map only if one of the positions is out of sight. */
export function reveal(positions: readonly Position[], radiusM: number): void {
  const map = liveMap.peek();
  const inSight = ({ lat, lon }: Position): boolean =>
    !!map?.getBounds().contains([longitudeNear(lon, map.getCenter().lng), lat]);
  if (!positions.every(inSight)) showPositions(positions, radiusM);
}
