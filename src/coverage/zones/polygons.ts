import { cellAreaKm2 } from '../../geo/grid.ts';
import type { CellWindow } from '../../geo/sparse-grid.ts';
import type { Settings } from '../../plan/settings.ts';
import { linkSides, WALKED, walkRing } from './outline.ts';
import { type DistrictRaster, patchesOf, runsOf, type ZoneRule } from './runs.ts';

export interface ZonePolygon {
  readonly thresholdDb: number;
  /**
   * The shell, anticlockwise, and then its holes, clockwise. A ring lists each corner once, as the grid's column line
   * and row line.
   */
  readonly rings: readonly (readonly number[])[];
  readonly areaKm2: number;
  /** The window, or the band of it, that it was traced in. */
  readonly window: CellWindow;
}

/** GDAL refuses a GeoJSON feature much larger than this unless it is told otherwise. */
const MAX_CORNERS = 200_000;
const NONE = -1;

/** The most corners that any one patch has. */
function mostCorners(sideColumn: Int32Array, nextSide: Int32Array, patch: Int32Array): number {
  const corners = new Int32Array(patch.length);
  let most = 0;
  for (let side = 0; side < sideColumn.length; side++) {
    if (sideColumn[nextSide[side]] === sideColumn[side]) continue;
    corners[patch[side >> 1]] += 2;
    most = Math.max(most, corners[patch[side >> 1]]);
  }
  return most;
}

/** For each run, the next one of its patch. */
function chainRuns(patch: Int32Array): Int32Array {
  const nextRun = new Int32Array(patch.length).fill(NONE);
  for (let run = patch.length - 1; run >= 0; run--) {
    if (patch[run] === run) continue;
    nextRun[run] = nextRun[patch[run]];
    nextRun[patch[run]] = run;
  }
  return nextRun;
}

function bandsOf(window: CellWindow, count: number): CellWindow[] {
  const line = (band: number): number =>
    window.firstRow + Math.round(((window.endRow - window.firstRow) * band) / count);
  return Array.from({ length: count }, (_, band) => ({ ...window, firstRow: line(band), endRow: line(band + 1) }));
}

/**
 * A zone's polygons within a window, from north to south, in time proportional to its cells. If one would have more
 * than `maxCorners`, the window is traced as several bands, whose polygons abut.
 */
function* polygonsAbove(
  raster: DistrictRaster,
  rule: ZoneRule,
  window: CellWindow,
  maxCorners: number,
): Generator<ZonePolygon> {
  const runs = runsOf(raster, rule, window);
  const { sideColumn, rowFirstSide } = runs;
  const patch = patchesOf(runs);
  const nextSide = linkSides(runs, patch);

  const excess = mostCorners(sideColumn, nextSide, patch) / maxCorners;
  if (excess > 1) {
    // Corners are not spread evenly: with bands to spare, few have to be cut again.
    for (const band of bandsOf(window, Math.ceil(1.5 * excess))) yield* polygonsAbove(raster, rule, band, maxCorners);
    return;
  }

  const runRow = new Int32Array(patch.length);
  const rowCellKm2 = new Float64Array(window.endRow - window.firstRow);
  for (let row = 0; row < rowCellKm2.length; row++) {
    runRow.fill(row, rowFirstSide[row] / 2, rowFirstSide[row + 1] / 2);
    rowCellKm2[row] = cellAreaKm2(raster.grid, window.firstRow + row);
  }

  const nextRun = chainRuns(patch);
  for (let firstRun = 0; firstRun < patch.length; firstRun++) {
    if (patch[firstRun] !== firstRun) continue;
    // A patch's first side lies on its shell.
    const rings: number[][] = [];
    let areaKm2 = 0;
    for (let run = firstRun; run !== NONE; run = nextRun[run]) {
      areaKm2 += (sideColumn[2 * run + 1] - sideColumn[2 * run]) * rowCellKm2[runRow[run]];
      for (let side = 2 * run; side <= 2 * run + 1; side++) {
        if (nextSide[side] !== WALKED) rings.push(walkRing(sideColumn, nextSide, side, window.firstRow + runRow[run]));
      }
    }
    yield { thresholdDb: rule.thresholdDb, rings, areaKm2, window };
  }
}

/** For each threshold, the lower first, the polygons where the loss exceeds it. Each lies in one of the threshold before. */
export function* zonePolygons(
  raster: DistrictRaster,
  { thresholds, zones }: Pick<Settings, 'thresholds' | 'zones'>,
  whole: CellWindow,
  maxCorners: number = MAX_CORNERS,
): Generator<ZonePolygon> {
  let windows = new Set([whole]);
  for (const thresholdDb of thresholds) {
    // A higher threshold keeps the cuts of the lower, so that none of its polygons straddles one.
    const traced = new Set<CellWindow>();
    for (const window of windows) {
      for (const polygon of polygonsAbove(raster, { thresholdDb, waterOnly: zones === 'water' }, window, maxCorners)) {
        traced.add(polygon.window);
        yield polygon;
      }
    }
    windows = traced;
  }
}
