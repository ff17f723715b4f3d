import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { destination } from '../../src/geo/geodesic.ts';
import { query, rasterInfo } from '../exports/judges.ts';
import { shimakage, shimakageJson } from '../support/command.ts';
import { FAR_RADIUS_KM, FAR_STATIONS, writeFarTiles } from '../support/far-stations.ts';
import { gdal, gdalValues } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const cwd = scratchFolder();
const file = (name) => join(cwd, name);
const flagsFor = (stations) => [
  'coverage',
  ...stations.flatMap(({ lat, lon }) => ['--station', `${lat},${lon}`]),
  ...['--dem', 'dem', '--radius', FAR_RADIUS_KM, '--workers', 1],
];
const ZONES = ['reliable', 'marginal', 'shadow'];

beforeAll(() => void writeFarTiles(file('dem')));

describe('three stations 1,000 km apart', () => {
  let together;
  const alone = [];
  const sumAlone = (field, zone) => alone.reduce((sum, result) => sum + result[field][zone], 0);

  beforeAll(async () => {
    const outputs = ['loss.tif', 'zones.geojson', 'map.kmz', 'chart.png'].flatMap((name) => ['-o', name]);
    together = await shimakageJson([...flagsFor(FAR_STATIONS), ...outputs], { cwd });
    for (const station of FAR_STATIONS) {
      alone.push(await shimakageJson([...flagsFor([station]), '-o', `${station.name}.tif`], { cwd }));
    }
  }, 120_000);

  test('give the areas that they give alone, at the same resolution', () => {
    expect([together, ...alone].map(({ resolutionM }) => resolutionM)).toEqual([90, 90, 90, 90]);
    expect([together.cells, together.warnings]).toEqual([alone.reduce((sum, { cells }) => sum + cells, 0), []]);
    for (const field of ['areaKm2', 'waterKm2', 'study']) {
      for (const zone of ZONES) expect(together[field][zone] / sumAlone(field, zone)).toBeCloseTo(1, 6);
    }
  });

  describeWith(['gdal'], 'read by GDAL', () => {
    test('have a tiled, sparse GeoTIFF with overviews, which holds each one’s own losses', () => {
      const { size, bands } = rasterInfo(file('loss.tif'));
      expect(Math.min(...size)).toBeGreaterThan(14_000);
      expect([bands[0].block, bands[0].overviews.length]).toEqual([[256, 256], 7]);
      const aloneBytes = FAR_STATIONS.reduce((sum, { name }) => sum + statSync(file(`${name}.tif`)).size, 0);
      expect(statSync(file('loss.tif')).size).toBeLessThan(2 * aloneBytes);
      for (const station of FAR_STATIONS) {
        const [west, width, , north, , height] = rasterInfo(file(`${station.name}.tif`)).geoTransform;
        const centres = Array.from({ length: 200 }, (_, at) => ({
          lat: north + (at + 40.5) * height,
          lon: west + (((at * 37) % 280) + 0.5) * width,
        }));
        expect(gdalValues(file('loss.tif'), centres)).toEqual(gdalValues(file(`${station.name}.tif`), centres));
      }
      expect(gdalValues(file('loss.tif'), [{ lat: 38, lon: 131 }])).toEqual([-9999]);
    });

    test('are in their places in the overviews', () => {
      gdal('gdal_translate', ['-q', '-ovr', 3, file('loss.tif'), file('small.tif')]);
      const near = FAR_STATIONS.map((station) => destination(station, { bearingDeg: 0, distanceM: 1000 }));
      for (const lossDb of gdalValues(file('small.tif'), near)) expect(lossDb > 50 && lossDb < 100).toBe(true);
    });

    test('have zones that GEOS finds valid, and as large as the figures say', () => {
      const sql = `SELECT MIN(ST_IsValid(geometry)) AS valid, SUM(ST_Area(ST_Transform(geometry, 6933))) / 1e6 AS km2
        FROM zones WHERE thresholdDb = `;
      const { marginal, shadow } = together.areaKm2;
      const [[lower], [upper]] = [120, 130].map((thresholdDb) => query(file('zones.geojson'), sql + thresholdDb));
      expect([lower.valid, upper.valid]).toEqual([1, 1]);
      expect([lower.km2 / (marginal + shadow), upper.km2 / shadow]).toEqual([
        expect.closeTo(1, 3),
        expect.closeTo(1, 3),
      ]);
    });

    test('get a chart each beside the overview, and an overlay each', () => {
      const kml = strFromU8(unzipSync(readFileSync(file('map.kmz')))['doc.kml']);
      const norths = [...kml.matchAll(/<north>([^<]+)/g)].map(([, north]) => Number(north));
      const charted = [1, 2, 3].map((number) => rasterInfo(file(`chart-${number}.png`)).geoTransform[3]);
      const expected = FAR_STATIONS.map(({ lat }) => expect.closeTo(lat + FAR_RADIUS_KM / 111, 2));
      expect([norths, charted]).toEqual([expected, expected]);
      gdal('gdal_translate', ['-q', '-a_srs', 'EPSG:4326', file('chart.png'), file('chart.tif')]);
      const overviewIndices = gdalValues(file('chart.tif'), [...FAR_STATIONS, { lat: 38, lon: 131 }]);
      expect(overviewIndices.map((index) => index > 0)).toEqual([true, true, true, false]);
    });
  });
});

test('--area makes polygons the study area, and says what the radius leaves out', async () => {
  const ring = [
    [127.5, 26.45],
    [127.7, 26.45],
    [127.7, 26.55],
    [127.5, 26.55],
    [127.5, 26.45],
  ];
  writeFileSync(file('port.geojson'), JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  const flags = [...flagsFor(FAR_STATIONS.slice(0, 1)), '--area', 'port.geojson', '-o', 'areas.csv'];
  const { stdout, stderr } = await shimakage(flags, { cwd });
  expect(stderr).toMatch(/is not computed\. A radius of 21 km reaches all of it/);
  // The box is 19.94 by 11.08 km, and 139.6 km² of it lies within 13 km of the middle of its western side.
  const notComputedKm2 = Number(/^not computed\s+([\d.]+)/m.exec(stdout)[1]);
  expect(Math.abs(notComputedKm2 - (19.94 * 11.08 - 139.6))).toBeLessThan(3);
  const lastRow = readFileSync(file('areas.csv'), 'utf8').trim().split('\n').at(-1).split(',');
  expect([lastRow[0], Number(lastRow.at(-1))]).toEqual(['not_computed', expect.closeTo(notComputedKm2, 1)]);
});
