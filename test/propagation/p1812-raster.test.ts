import { join } from 'node:path';
import { test } from 'vitest';
import { openTerrain } from '../../src/node/terrain.ts';
import { expectAccurate, rasterAccuracy } from '../support/accuracy.ts';
import { coverageOn, stationAt, testPool } from '../support/engine.ts';
import { describeWith, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const pool = testPool();
const tiffFile = join(scratchFolder(), 'loss.tif');

describeWith(['reference', 'gdal'], 'the P.1812 raster', () => {
  test.each([50, 10])('agrees with exact paths on Puget Sound for %i percent of the time', async (timePercent) => {
    const terrain = await openTerrain([reference('data/terrain/puget-sound')], {});
    const settings = { model: 'p1812', timePercent, resolutionM: 90 };
    const coverage = await coverageOn(terrain, pool, [stationAt(48.5, -122.62)], settings);
    expectAccurate(await rasterAccuracy(terrain, coverage, tiffFile));
  });
});
