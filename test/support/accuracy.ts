import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { seededRandom } from '../../src/core/numbers.ts';
import { computePath } from '../../src/coverage/path.ts';
import { SURFACE } from '../../src/coverage/raster.ts';
import { exportCoverage } from '../../src/formats/write/coverage.ts';
import { cellCentre } from '../../src/geo/grid.ts';
import { zoneOf } from '../../src/propagation/zone.ts';
import { gdalValues } from './gdal.ts';

/** Seeded cells within the radius. */
export function randomCells({ surface }, count, seed = 1) {
  const random = seededRandom(seed);
  const cells = [];
  while (cells.length < count) {
    const cell = Math.floor(random() * surface.length);
    if (surface[cell] !== SURFACE.outside) cells.push(cell);
  }
  return cells;
}

/** How a one-station raster, written to `tiffFile` and read by GDAL, differs from exact paths to 1,000 cell centres. */
export async function rasterAccuracy(terrain, coverage, tiffFile) {
  const [{ bytes }] = await exportCoverage(coverage, tiffFile);
  writeFileSync(tiffFile, bytes);
  const centres = randomCells(coverage, 1000).map((cell) => cellCentre(coverage.grid, cell));
  const rasterDb = gdalValues(tiffFile, centres);
  const settings = { ...coverage.settings, resolutionM: coverage.resolutionM };
  const errorsDb = [];
  let sameZone = 0;
  for (const [index, centre] of centres.entries()) {
    const { totalDb } = await computePath(terrain, coverage.stations[0], centre, settings);
    errorsDb.push(Math.abs(rasterDb[index] - totalDb));
    if (zoneOf(rasterDb[index], settings.thresholds) === zoneOf(totalDb, settings.thresholds)) sameZone++;
  }
  expect(errorsDb.every(Number.isFinite)).toBe(true);
  errorsDb.sort((a, b) => a - b);
  return { medianDb: errorsDb[500], p95Db: errorsDb[950], sameZone: sameZone / 1000 };
}

export function expectAccurate(figures) {
  if (process.env.SHIMAKAGE_FIGURES) console.log(expect.getState().currentTestName, figures);
  expect(figures.medianDb).toBeLessThanOrEqual(0.2);
  expect(figures.p95Db).toBeLessThanOrEqual(2);
  expect(figures.sameZone).toBeGreaterThanOrEqual(0.97);
}
