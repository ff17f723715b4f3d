import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { built } from '../support/build.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();
const at = (name) => join(folder, name);
const COAST = { dem: 'bundled', radiusKm: 5, resolutionM: 200, shipHeightM: 3, workers: 1 };
const HARBOUR = { name: '=呉 <A> & "B"', lat: 57.79, lon: 11.73, heightM: 8 };
const BEAM = { kind: 'beam', bearingDeg: 225, beamwidthDeg: 65, frontToBackDb: 18 };
const attenuationDb = Array.from({ length: 360 }, (_, degree) => Math.min(degree, 360 - degree) / 8);
const STATIONS = [
  { ...HARBOUR, antenna: BEAM },
  { name: 'Isle', lat: 57.8, lon: 11.7, heightM: 24.5, role: 'repeater' },
  { name: 'Yagi', lat: 57.78, lon: 11.72, antenna: { kind: 'pattern', bearingDeg: 300, name: 'Y 3', attenuationDb } },
];

let library;
beforeAll(async () => {
  library = await import(join(await built('node'), 'index.js'));
});

/** A map's losses at 400 places, its areas, and what it was computed with. */
async function mapOf(options) {
  const result = await library.coverage({ workers: 1, ...options });
  const losses = Array.from({ length: 400 }, (_, cell) =>
    result.lossAt({ lat: 57.75 + 0.004 * Math.floor(cell / 20), lon: 11.66 + 0.007 * (cell % 20) }),
  );
  expect(losses.filter(Number.isFinite).length).toBeGreaterThan(200);
  const codes = result.warnings.map(({ code }) => code).filter((code) => /not-used|assumed/.test(code));
  return { result, losses, codes, areaKm2: result.areaKm2, computedWith: result.computedWith };
}

/** KML and GeoJSON hold positions to a centimetre. */
function expectSameMap(read, original) {
  const rounded = ({ stations, ...rest }) => ({
    ...rest,
    stations: stations.map((station) => ({ ...station, lat: station.lat.toFixed(6), lon: station.lon.toFixed(6) })),
  });
  expect(rounded(read.computedWith)).toEqual(rounded(original.computedWith));
  expect(read.losses).toEqual(original.losses.map((lossDb) => lossDb && expect.closeTo(lossDb, 1)));
  for (const [zone, km2] of Object.entries(original.areaKm2)) expect(read.areaKm2[zone]).toBeCloseTo(km2, 1);
  expect(read.codes).toEqual([]);
}

describe('what we export reads back to the same map', () => {
  test('the stations of a coverage, from KMZ, KML and a plan', async () => {
    const original = await mapOf({ ...COAST, stations: STATIONS, ship: 'class-b-so' });
    await original.result.savePlan(at('map.plan.json'), at('map.kmz'), at('map.kml'));
    for (const name of ['map.kmz', 'map.kml'])
      expectSameMap(await mapOf({ ...COAST, stations: { file: at(name) }, ship: 'class-b-so' }), original);
    const planned = await mapOf({ project: at('map.plan.json') });
    expect({ ...planned, result: null }).toEqual({ ...original, result: null });
  });

  test('repeater sites, from every format and a plan', async () => {
    const search = await library.sites({ ...COAST, stations: [HARBOUR], mastM: 60, thresholds: [105, 115] });
    const names = ['csv', 'geojson', 'kml', 'kmz'].map((extension) => at(`sites.${extension}`));
    await search.savePlan(at('sites.plan.json'), ...names);
    const options = { ...COAST, thresholds: [105, 115] };
    const adopted = (name) => mapOf({ ...options, stations: [HARBOUR, { ...search.sites[0], name }] });
    const original = await adopted('Site 1');
    expect(original.computedWith.stations[1]).toMatchObject({ heightM: 60, role: 'repeater' });
    for (const file of names) expectSameMap(await mapOf({ ...options, stations: [HARBOUR, { file }] }), original);
    expectSameMap(await mapOf({ project: at('sites.plan.json') }), await adopted('Repeater 1'));
  });

  test('routes, with their names and speed, from every format that holds their line and a plan', async () => {
    writeFileSync(
      at('ways.csv'),
      'route,lat,lon\nOut,57.79,11.72\n,57.77,11.66\n,57.8,11.6\nHome,57.8,11.6\n,57.81,11.7',
    );
    const options = { ...COAST, stations: [HARBOUR], thresholds: [105, 115] };
    const original = await library.route({ ...options, track: at('ways.csv'), speedKn: 18 });
    expect(original.gaps.length).toBeGreaterThan(2);
    const names = ['geojson', 'kml', 'kmz'].map((extension) => at(`route.${extension}`));
    await original.savePlan(at('route.plan.json'), ...names);
    for (const again of [
      ...names.map((track) => ({ ...options, track })),
      { project: at('route.plan.json'), workers: 1 },
    ]) {
      const { routes, zoneKm, warnings } = await library.route(again);
      expect(routes).toEqual(original.routes);
      expect(warnings.map(({ code }) => code)).toEqual(original.warnings.map(({ code }) => code));
      // A rounded piece a hair over half a cell is cut in two, and may meet the next cell.
      for (const [zone, km] of Object.entries(original.zoneKm)) expect(Math.abs(zoneKm[zone] - km)).toBeLessThan(0.2);
    }
  });

  test('a plan finds its terrain from wherever it is saved, and keeps a station that is off', async () => {
    for (const name of ['job/dem', 'job/plans/old']) mkdirSync(at(name), { recursive: true });
    const rows = Array.from({ length: 100 }, (_, row) =>
      Array(100)
        .fill(row === 40 ? 150 : 2)
        .join(' '),
    );
    const header = ['ncols 100', 'nrows 100', 'xllcorner 11.63', 'yllcorner 57.69', 'cellsize 0.002'];
    writeFileSync(at('job/dem/ridge.asc'), [...header, ...rows].join('\n'));
    const stations = [HARBOUR, { ...STATIONS[1], enabled: false }];
    const original = await mapOf({ ...COAST, dem: at('job/dem/ridge.asc'), stations });
    await original.result.savePlan(at('job/first.json'));
    await (await mapOf({ project: at('job/first.json') })).result.savePlan(at('job/plans/old/second.json'));
    renameSync(at('job'), at('moved'));
    const moved = await mapOf({ project: at('moved/plans/old/second.json') });
    expect([moved.losses, moved.computedWith]).toEqual([original.losses, original.computedWith]);
    expect(moved.computedWith.switchedOff).toEqual(['Isle']);
  });
});

describeWith(['gdal'], 'the zones of a KML and a KMZ', () => {
  test('are the polygons of the GeoJSON, as GDAL reads them', async () => {
    const { result } = await mapOf({ ...COAST, stations: [HARBOUR], thresholds: [105, 115] });
    await result.write(...['geojson', 'kml', 'kmz'].map((extension) => at(`zones.${extension}`)));
    const polygonsOf = ({ features }) =>
      features.map(({ properties, geometry }) => [Number(properties.thresholdDb), geometry.coordinates]);
    const expected = polygonsOf(JSON.parse(readFileSync(at('zones.geojson'), 'utf8')));
    expect(expected.length).toBeGreaterThan(5);
    for (const name of ['zones.kml', 'zones.kmz']) {
      const json = gdal('ogr2ogr', ['-f', 'GeoJSON', '-dim', 'XY', '/vsistdout/', at(name), 'Zones as polygons']);
      expect(polygonsOf(JSON.parse(json))).toEqual(expected);
    }
  });
});
