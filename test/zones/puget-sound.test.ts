import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/numbers.ts';
import { gridBounds } from '../../src/geo/grid.ts';
import { query } from '../exports/judges.ts';
import { written } from '../exports/simulated.ts';
import { coverageOn, stationAt, testPool } from '../support/engine.ts';
import { gdal, gdalValues } from '../support/gdal.ts';
import { describeWith, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const POINTS = 2000;

describeWith(['reference', 'gdal'], 'the zones of Puget Sound, judged by GDAL', () => {
  const pool = testPool();
  const folder = scratchFolder();
  const zones = join(folder, 'zones.geojson');
  let samples = [];

  beforeAll(async () => {
    const terrain = [reference('data/terrain/puget-sound')];
    const coverage = await coverageOn(terrain, pool, [stationAt(48.5, -122.62)], { radiusKm: 25, resolutionM: 90 });
    await written(coverage, folder, 'zones.geojson');
    const { west, south, east, north } = gridBounds(coverage.grid);
    const random = seededRandom(1);
    const positions = Array.from({ length: POINTS }, () => ({
      lat: south + random() * (north - south),
      lon: west + random() * (east - west),
    }));
    const losses = gdalValues(await written(coverage, folder, 'loss.tif'), positions);
    samples = positions.map((position, index) => ({ ...position, lossDb: losses[index] }));
  });

  test('have no invalid geometry', () => {
    expect(query(zones, 'SELECT MIN(ST_IsValid(geometry)) AS valid FROM zones')).toEqual([{ valid: 1 }]);
  });

  test.each([120, 130])('agree with the GeoTIFF at random points for %i dB', (thresholdDb) => {
    const known = samples.filter(({ lossDb }) => lossDb > 0);
    const features = known.map(({ lat, lon }, point) => ({
      type: 'Feature',
      properties: { point },
      geometry: { type: 'Point', coordinates: [lon, lat] },
    }));
    const clip = ['-clipsrc', zones, '-clipsrcwhere', `thresholdDb = ${thresholdDb}`];
    const points = JSON.stringify({ type: 'FeatureCollection', features });
    writeFileSync(join(folder, 'points.geojson'), points);
    const clipped = JSON.parse(
      gdal('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', join(folder, 'points.geojson'), ...clip]),
    );
    const inside = new Set(clipped.features.map(({ properties }) => properties.point));
    const agreeing = known.filter(({ lossDb }, point) => lossDb > thresholdDb === inside.has(point));
    expect(inside.size / known.length).toBeGreaterThan(0.1);
    expect(inside.size / known.length).toBeLessThan(0.9);
    // Corners are rounded to a hundredth of a cell, and nothing else parts the two.
    expect(agreeing.length / known.length).toBeGreaterThanOrEqual(0.995);
  });
});
