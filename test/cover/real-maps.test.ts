import { readFileSync, statSync } from 'node:fs';
import { booleanPointInPolygon } from '@turf/turf';
import fc from 'fast-check';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { isWater, SURFACE_CLASS } from '../../src/core/surface.ts';
import { coverage, path, sites } from '../../src/index.ts';
import { givenCover, openCoverMaps } from '../../src/node/cover.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { surfaceAt } from '../../src/terrain/sample.ts';
import { startOpenFreeMap, startWorldCover, waterTile } from '../support/cover-server.ts';
import { gdalValues } from '../support/gdal.ts';
import { describeWith, reference } from '../support/needs.ts';
import { request } from '../terrain/made-up.ts';

afterEach(() => vi.unstubAllEnvs());

async function useOpenFreeMap(tileAt) {
  const server = await startOpenFreeMap(tileAt);
  onTestFinished(server.close);
  vi.stubEnv('SHIMAKAGE_OPENFREEMAP_URL', server.styleUrl);
  return server;
}

const waterKm2 = (map) => map.waterKm2.reliable + map.waterKm2.marginal + map.waterKm2.shadow;

describeWith(['reference'], 'Monterey, with its sea as vector tiles from OpenFreeMap', () => {
  const file = reference('data/cover/monterey-sea.geojson');
  const json = JSON.parse(readFileSync(file, 'utf8'));
  const sea = (json.features?.[0] ?? json).geometry ?? json;
  const dem = reference('data/terrain/wrong-water/monterey-aws.tif');
  const job = { dem, stations: ['36.607,-121.893,15'], radiusKm: 14, resolutionM: 200, workers: 1 };
  const inSea = ({ lat, lon }) => booleanPointInPolygon([lon, lat], sea);

  test('has no site in the sea', async () => {
    await useOpenFreeMap((tile) => waterTile([sea.coordinates], tile));
    const found = await sites({ ...job, cover: 'openfreemap', count: 2 });
    const all = found.sites.flatMap((site) => [site, ...site.alternatives]);
    expect(all.length).toBeGreaterThan(1);
    expect(all.filter(inSea)).toEqual([]);
    expect(found.credits.join()).toMatch(/OpenFreeMap.*OpenStreetMap/);
  });

  test('has no shadow behind the false island', async () => {
    await useOpenFreeMap((tile) => waterTile([sea.coordinates], tile));
    const ends = { dem, from: '36.72,-121.92,5', to: '36.72,-121.99' };
    const [bare, mapped] = [await path(ends), await path({ ...ends, cover: 'openfreemap' })];
    expect(bare.edges.length).toBeGreaterThan(0);
    expect(mapped.edges).toEqual([]);
    const openSea = await path({ ...ends, waterLevelM: 3000 });
    expect(mapped.totalDb).toBeCloseTo(openSea.totalDb, 2);
  });
});

describeWith(['reference', 'gdal'], 'São Tomé, with WorldCover read by range', () => {
  const tile = reference('data/cover/sao-tome/ESA_WorldCover_10m_2021_v200_N00E006_Map.tif');
  const dem = reference('data/cover/sao-tome/N00E006.hgt.zip');
  async function useWorldCover() {
    const server = await startWorldCover(reference('data/cover/sao-tome'));
    onTestFinished(server.close);
    vi.stubEnv('SHIMAKAGE_WORLDCOVER_URL', server.tileUrl);
    return server;
  }

  test('has the water that GDAL reads, and sea where there is no data', async () => {
    const server = await useWorldCover();
    const terrain = await openTerrain([dem], { covers: await openCoverMaps(givenCover(['worldcover'])) });
    const window = await terrain.load(request({ lat: 0.45, lon: 6.55 }, 48_000));
    const within = (from, to) => fc.noBias(fc.integer({ min: from * 1e5, max: to * 1e5 })).map((units) => units / 1e5);
    // A box that the island half fills, and one offshore.
    const island = fc.sample(fc.record({ lat: within(0.15, 0.42), lon: within(6.44, 6.78) }), 2000);
    const offshore = fc.sample(fc.record({ lat: within(0.72, 0.8), lon: within(6.35, 6.7) }), 50);

    const classes = gdalValues(tile, island);
    const agreeing = island.filter(
      (at, index) => isWater(surfaceAt(window, at).surface) === [0, 80].includes(classes[index]),
    );
    expect(classes.filter((value) => value === 10).length).toBeGreaterThan(500);
    expect(agreeing.length / island.length).toBeGreaterThan(0.99);
    expect(new Set(gdalValues(tile, offshore))).toEqual(new Set([0]));
    expect(new Set(offshore.map((at) => surfaceAt(window, at).surface))).toEqual(new Set([SURFACE_CLASS.sea]));
    expect(server.sentBytes).toBeLessThan(statSync(tile).size / 4);
    expect(window.credits.join()).toMatch(/ESA WorldCover project 2021/);
  });
});

describeWith(['reference'], 'Tokyo Bay', () => {
  const job = {
    dem: reference('data/terrain/tokyo-bay'),
    stations: ['35.2,139.76,20'],
    radiusKm: 9,
    resolutionM: 90,
    missing: 'sea',
    workers: 1,
  };

  test('is not dried by empty tiles', async () => {
    const bare = waterKm2(await coverage(job));
    expect(bare).toBeGreaterThan(100);
    const server = await useOpenFreeMap(() => undefined);
    expect(waterKm2(await coverage({ ...job, cover: 'openfreemap' }))).toBe(bare);
    expect(server.requests.join()).toContain('.pbf');
  });
});
