import { readFileSync } from 'node:fs';
import { booleanClockwise, coordAll } from '@turf/turf';
import { expect, test } from 'vitest';
import { SURFACE } from '../../src/coverage/raster.ts';
import { differences, polygonsOverCells, query } from '../exports/judges.ts';
import { noise, PLACES, simulatedCoverage, written } from '../exports/simulated.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();

async function zonesOf(coverage) {
  const file = await written(coverage, folder, 'zones.geojson');
  return { file, collection: JSON.parse(readFileSync(file, 'utf8')) };
}

function expectValidAndTrue(file, { grid, lossDb, surface, settings }) {
  expect(query(file, 'SELECT MIN(ST_IsValid(geometry)) AS valid FROM zones')).toEqual([{ valid: 1 }]);
  for (const thresholdDb of settings.thresholds) {
    const counted = (cell) => settings.zones === 'all' || surface[cell] === SURFACE.water;
    const expected = Uint8Array.from(lossDb, (loss, cell) => loss > thresholdDb && counted(cell));
    expect(differences(polygonsOverCells(file, thresholdDb, grid), expected)).toBe(0);
  }
}

describeWith(['gdal'], 'zones as GeoJSON, judged by GDAL', () => {
  test.each(Object.entries(PLACES))('are valid and hold exactly the cells of noise at %s', async (_, place) => {
    const coverage = simulatedCoverage({ place, lossAt: noise(Math.round(place.lat)) });
    const { file, collection } = await zonesOf(coverage);
    expectValidAndTrue(file, coverage);
    expect(coordAll(collection).filter(([lon]) => Math.abs(lon) > 180)).toEqual([]);
    const wrongWay = ({ geometry }) => geometry.coordinates.some((ring, index) => booleanClockwise(ring) !== index > 0);
    expect(collection.features.filter(wrongWay)).toEqual([]);
  });

  test.each([1, 5000])('stay so with cells of %i m', async (resolutionM) => {
    const coverage = simulatedCoverage({ resolutionM, side: 40, settings: { thresholds: [99.5, 150] } });
    expectValidAndTrue((await zonesOf(coverage)).file, coverage);
  });

  test('leave out the land when asked for water only', async () => {
    const coverage = simulatedCoverage({ settings: { zones: 'water' } });
    expectValidAndTrue((await zonesOf(coverage)).file, coverage);
  });

  test('are nested', async () => {
    const { file } = await zonesOf(simulatedCoverage({ side: 30 }));
    const around = 'SELECT COUNT(*) FROM zones AS a WHERE a.thresholdDb = 120 AND ST_Covers(a.geometry, b.geometry)';
    const sql = `SELECT DISTINCT (${around}) AS around FROM zones AS b WHERE b.thresholdDb = 130`;
    expect(query(file, sql)).toEqual([{ around: 1 }]);
  });

  test.each(['0°, 0°', '78° N'])('state their areas on the ellipsoid at %s', async (name) => {
    const { file } = await zonesOf(simulatedCoverage({ place: PLACES[name], side: 30, lossAt: () => 140 }));
    const equalArea = 'ST_Area(ST_Transform(geometry, 6933)) / 1e6';
    const rows = query(file, `SELECT areaKm2 / (${equalArea}) AS ratio FROM zones`);
    expect(rows).toEqual([{ ratio: expect.closeTo(1, 3) }, { ratio: expect.closeTo(1, 3) }]);
  });

  test('open within its default limits when one zone has a quarter of a million holes', async () => {
    const coverage = simulatedCoverage({ side: 1000, lossAt: (column, row) => (column % 2 && row % 2 ? 100 : 125) });
    const file = await written(coverage, folder, 'zones.geojson');
    const [{ holes }] = query(file, 'SELECT SUM(ST_NumInteriorRing(geometry)) AS holes FROM zones');
    expect(holes).toBeGreaterThan(240_000);
  });
});

test('a zone across the antimeridian is cut along it', async () => {
  const place = PLACES['the antimeridian from the west'];
  const { collection } = await zonesOf(simulatedCoverage({ place, lossAt: () => 125 }));
  const [western, eastern] = collection.features.map((feature) => coordAll(feature).map(([lon]) => lon));
  expect(collection.features).toHaveLength(2);
  expect([Math.max(...western), Math.min(...eastern)]).toEqual([180, -180]);
  expect(Math.min(...western)).toBeGreaterThan(179.9);
  expect(Math.max(...eastern)).toBeLessThan(-179.9);
});

test('features carry their threshold, zone, area and style, the lower threshold first', async () => {
  const { collection } = await zonesOf(
    simulatedCoverage({ lossAt: () => 140, settings: { thresholds: [118.5, 133] } }),
  );
  const colour = expect.stringMatching(/^#[0-9a-f]{6}$/);
  const shared = {
    areaKm2: expect.any(Number),
    fill: colour,
    'fill-opacity': expect.any(Number),
    stroke: colour,
    'stroke-width': 0,
  };
  expect(collection.features.map(({ properties }) => properties)).toEqual([
    { thresholdDb: 118.5, zone: 'marginal', ...shared },
    { thresholdDb: 133, zone: 'shadow', ...shared },
  ]);
});

test('a coverage with no shadow is an empty collection that still says what was computed', async () => {
  const warnings = [{ code: 'missing-terrain', text: { en: 'A tile is missing.', ja: 'タイルがありません。' } }];
  const { collection } = await zonesOf(simulatedCoverage({ lossAt: () => 120, warnings }));
  expect(collection).toMatchObject({
    type: 'FeatureCollection',
    features: [],
    shimakage: {
      stations: [{ name: 'Kure', lat: 34.24, lon: 132.53, heightM: 15, role: 'station' }],
      settings: { frequencyMhz: 162, resolutionM: 90, thresholds: [120, 130] },
      credits: ['Simulated terrain'],
      warnings: [{ code: 'missing-terrain', message: 'A tile is missing.' }],
    },
  });
});
