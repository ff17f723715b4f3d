import { cellCount, type MapGrid, partsOf } from '../geo/grid.ts';
import { gridOverlap } from '../geo/sparse-grid.ts';
import { type Coverage, type LossRaster, SCOPE, type StationRaster, SURFACE } from './raster.ts';

/** The least loss so far, and the index of the station that gives it. */
export interface Combination extends LossRaster<MapGrid> {
  readonly serving: Uint8Array;
  /** Needed if any raster reaches past its radius. */
  readonly scope?: Uint8Array;
}

type Added = LossRaster & Pick<StationRaster, 'inRadius'>;

/** One row of a raster on the map: cell `first + n` of the map lies in cell `rowStart + columns[n]` of the raster. */
type RowVisit = (first: number, rowStart: number, columns: Int32Array) => void;

function eachRow(map: MapGrid, raster: LossRaster, visit: RowVisit): void {
  for (const part of partsOf(map)) {
    const { firstRow, firstColumn, rowStarts, columns } = gridOverlap(part, raster.grid);
    for (let row = 0; row < rowStarts.length && columns.length > 0; row++) {
      visit(part.firstCell + (firstRow + row) * part.width + firstColumn, rowStarts[row], columns);
    }
  }
}

export function emptyCombination({ grid, scope }: Pick<Coverage, 'grid' | 'scope'>): Combination {
  const cells = cellCount(grid);
  const lossDb = new Float32Array(cells).fill(Number.NaN);
  return { grid, scope, lossDb, surface: new Uint8Array(cells), serving: new Uint8Array(cells) };
}

/** Sets `SCOPE` flags on the cells within a station's radius. */
export function markRadius(scope: Uint8Array, grid: MapGrid, raster: Added, flags: number): void {
  const { inRadius = raster.surface } = raster;
  eachRow(grid, raster, (first, rowStart, columns) => {
    for (let at = 0; at < columns.length; at++) if (inRadius[rowStart + columns[at]] !== 0) scope[first + at] |= flags;
  });
}

/** A known loss beats an unknown one, so a station whose path is unknown is never counted on. Of equals the first serves. */
export function addToCombination(into: Combination, raster: Added, station: number): void {
  const { lossDb, surface, serving, scope } = into;
  const { lossDb: ownDb, surface: ownSurface, inRadius } = raster;
  eachRow(into.grid, raster, (first, rowStart, columns) => {
    for (let at = 0, cell = first; at < columns.length; at++, cell++) {
      const source = rowStart + columns[at];
      if (ownSurface[source] === SURFACE.outside) continue;
      if (inRadius && scope && inRadius[source] === 0 && (scope[cell] & SCOPE.study) === 0) continue;
      if (surface[cell] === SURFACE.outside || surface[cell] === SURFACE.unknown) surface[cell] = ownSurface[source];
      const stationDb = ownDb[source];
      if (Number.isNaN(stationDb) || lossDb[cell] < stationDb) continue;
      if (lossDb[cell] === stationDb && serving[cell] < station) continue;
      lossDb[cell] = stationDb;
      serving[cell] = station;
    }
  });
}

/**
 * Beyond every radius, keeps only the cells that a repeater serves reliably. A shadow there would be a false one,
 * since the stations were never tried.
 */
export function clearUnsettled({ lossDb, surface, scope }: Combination, reliableDb: number): void {
  for (let cell = 0; scope && cell < scope.length; cell++) {
    if ((scope[cell] & SCOPE.inRadius) !== 0 || lossDb[cell] <= reliableDb) continue;
    lossDb[cell] = Number.NaN;
    surface[cell] = SURFACE.outside;
  }
}

/** Adds 1 to each cell of `grid` that the raster serves with at most `limitDb`. Give the map's `scope` with a repeater's. */
export function countServed(
  counts: Uint8Array | Uint16Array,
  grid: MapGrid,
  raster: Added,
  limitDb: number,
  scope?: Uint8Array,
): void {
  const { lossDb, inRadius } = raster;
  eachRow(grid, raster, (first, rowStart, columns) => {
    for (let at = 0; at < columns.length; at++) {
      const source = rowStart + columns[at];
      if (inRadius && scope && inRadius[source] === 0 && (scope[first + at] & SCOPE.study) === 0) continue;
      if (lossDb[source] <= limitDb) counts[first + at]++;
    }
  });
}
