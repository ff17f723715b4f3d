import { cellAreaKm2, type MapGrid, partsOf } from '../geo/grid.ts';
import type { Thresholds } from '../propagation/zone.ts';
import { type Coverage, type LossRaster, SCOPE, SURFACE } from './raster.ts';

type MapRaster = LossRaster<MapGrid> & Pick<Coverage, 'scope'>;

/** Square kilometres in each zone. */
export interface ZoneKm2 {
  readonly reliable: number;
  readonly marginal: number;
  readonly shadow: number;
  /** Within the radius, but the path there crosses ground of unknown height. */
  readonly unknown: number;
}

export interface ZoneAreas {
  /** How many cells lie within the radius. */
  readonly cells: number;
  readonly areaKm2: ZoneKm2;
  /** The part of `areaKm2` that is known to be water. */
  readonly waterKm2: ZoneKm2;
}

const ZONES = 4;

/** Counts one row's cells by surface and zone, in the order of `ZoneKm2`. */
function countRow(
  { lossDb, surface, scope }: MapRaster,
  [first, end]: readonly [number, number],
  thresholds: Thresholds,
  counts: Int32Array,
): void {
  const [reliableDb, marginalDb] = thresholds;
  counts.fill(0);
  // Neighbours are mostly alike, and counting them as a run spares a store for each.
  let runKind = 0;
  let runStart = first;
  for (let cell = runStart; cell < end; cell++) {
    const cellDb = lossDb[cell];
    const zone = cellDb <= reliableDb ? 0 : cellDb <= marginalDb ? 1 : cellDb > marginalDb ? 2 : 3;
    const kind = scope && (scope[cell] & SCOPE.inRadius) === 0 ? 0 : surface[cell] * ZONES + zone;
    if (kind === runKind) continue;
    counts[runKind] += cell - runStart;
    runKind = kind;
    runStart = cell;
  }
  counts[runKind] += end - runStart;
}

/** The zones within the radius of any station or repeater, whatever the study area. */
export function zoneAreas(raster: MapRaster, thresholds: Thresholds): ZoneAreas {
  const counts = new Int32Array(Object.keys(SURFACE).length * ZONES);
  const km2 = new Float64Array(counts.length);
  let cells = 0;
  for (const part of partsOf(raster.grid)) {
    for (let row = 0; row < part.height; row++) {
      const first = part.firstCell + row * part.width;
      countRow(raster, [first, first + part.width], thresholds, counts);
      const cellKm2 = cellAreaKm2(part, row);
      for (let kind = (SURFACE.outside + 1) * ZONES; kind < counts.length; kind++) {
        km2[kind] += counts[kind] * cellKm2;
        cells += counts[kind];
      }
    }
  }
  const over = (...surfaces: number[]): ZoneKm2 => {
    const zone = (index: number): number => surfaces.reduce((sum, surface) => sum + km2[surface * ZONES + index], 0);
    return { reliable: zone(0), marginal: zone(1), shadow: zone(2), unknown: zone(3) };
  };
  return { cells, areaKm2: over(SURFACE.land, SURFACE.water, SURFACE.unknown), waterKm2: over(SURFACE.water) };
}
