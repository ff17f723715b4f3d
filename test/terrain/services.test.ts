import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { diskCache } from '../../src/node/download-cache.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { ROOT } from '../support/needs.ts';
import { codes, pixelCentre, request, tileOf } from './made-up.ts';
import { JOB, KURE, levelTiles, scratch, serve, service } from './mock-services.ts';

describe('services', () => {
  test.each([
    [34.2, 90, 11],
    [34.2, 30, 12],
    [34.2, 10, 14],
    [34.2, 1, 15],
    [78.2, 90, 9],
    [0.2, 1000, 8],
  ])('at latitude %d, cells of %d m take zoom %d', async (lat, resolutionM, zoom) => {
    const { terrain } = await service('aws');
    const window = await terrain.load(request({ lat, lon: 15 }, 20 * resolutionM, { resolutionM }));
    expect(heightAt(window, { lat, lon: 15 })).toBe(100 + zoom);
    expect(window.credits).toEqual([expect.stringContaining('Mapzen')]);
  });

  test('a job of too many tiles takes a coarser zoom, and says so', async () => {
    const { server, terrain } = await service('aws', { sizePx: 16 });
    const window = await terrain.load(request(KURE, 140_000, { resolutionM: 30 }));
    expect([heightAt(window, KURE), codes(window)]).toEqual([111, ['terrain-thinned']]);
    expect(server.requests.length).toBeLessThanOrEqual(1024);
  });

  test('jobs at once share their downloads, a few at a time', async () => {
    const { server, terrain } = await service('aws');
    await Promise.all([0, 0.001, 0.3, 2].map((east) => terrain.load(request({ lat: 34, lon: 132 + east }, 30_000))));
    expect(server.mostAtOnce).toBeLessThanOrEqual(6);
    expect(new Set(server.requests).size).toBe(server.requests.length);
  });

  test("Mapterhorn's 404 leads to the parent tile, and past zoom 12 to the sea; offline too", async () => {
    const land = tileOf(KURE, 12);
    const has = ({ z, x }) => z < 12 || (z === 12 && x <= land.x) || (z === 13 && x === 2 * land.x);
    const { server, terrain, open } = await service('mapterhorn', { has, sizePx: 512 });
    const places = [100, 400, 600].map((column) => pixelCentre(land, column, 256, 512));
    const job = request(places[1], 5000, { resolutionM: 8 });
    const window = await terrain.load(job);
    expect(places.map((at) => heightAt(window, at))).toEqual([113, 112, 0]);
    expect(window).toMatchObject({ warnings: [], credits: ['© Mapterhorn'] });
    const ocean = request(pixelCentre(land, 5000, 256, 512), 2000, { resolutionM: 16 });
    await terrain.load(ocean);
    await server.close();
    const offline = await (await open()).load(job);
    expect(places.map((at) => heightAt(offline, at))).toEqual([113, 112, 0]);
    expect(heightAt(await (await open()).load(ocean), ocean.region.from)).toBe(0);
  });

  test("GSI's 404 is sea in Japan's waters, and unknown abroad", async () => {
    const { terrain } = await service('gsi', { encoding: 'gsi', has: ({ z }) => z <= 5 });
    const heightOf = async ([lat, lon]) =>
      heightAt(await terrain.load(request({ lat, lon }, 1000, { resolutionM: 30 })), { lat, lon });
    const waters = {
      tokyoBay: [35.4, 139.8],
      kanmon: [34.1, 130.7],
      ishigaki: [24.2, 124.1],
      soya: [45.55, 141.8],
      ogasawara: [27, 142],
    };
    const abroad = {
      busan: [35.1, 129.05],
      jeju: [33.4, 126.9],
      ulleung: [37.5, 130.9],
      sakhalin: [45.95, 142.05],
      taiwan: [24.9, 121.9],
      kunashir: [43.8, 145.5],
    };
    for (const place of Object.values(waters)) expect(await heightOf(place)).toBe(0);
    for (const place of Object.values(abroad)) expect(await heightOf(place)).toBeNaN();
  });

  test('GSI is not asked for ground far from Japan', async () => {
    const { server, terrain } = await service('gsi', { encoding: 'gsi' });
    expect(codes(await terrain.load(request({ lat: 57, lon: 11 }, 5000)))).toEqual(['terrain-missing']);
    expect(server.requests).toEqual([]);
  });

  test.each(['mapterhorn', 'gsi'])('%s answering 404 to everything is a failure, not an ocean', async (name) => {
    const { platform, terrain } = await service(name, { has: () => false });
    await expect(terrain.load(JOB)).rejects.toThrow(/HTTP 404/);
    expect(platform.entries.size).toBe(0);
  });

  test('the command keeps its downloads on disk, and computes again offline', async () => {
    const server = await serve(levelTiles());
    vi.stubEnv('SHIMAKAGE_CACHE', join(scratch, 'cache'));
    vi.stubEnv('SHIMAKAGE_AWS_URL', server.template());
    await (await openTerrain([join(ROOT, 'tiles')])).load(JOB);
    expect(server.requests).toEqual([]);
    const online = await (await openTerrain([])).load(JOB);
    expect(heightAt(online, KURE)).toBe(111);
    await server.close();
    expect(await (await openTerrain(['aws'])).load(JOB)).toEqual(online);
  });

  test('a damaged cache entry is downloaded again', async () => {
    const { platform, terrain, open } = await service('aws');
    await terrain.load(JOB);
    for (const entry of platform.entries.values()) entry.fill(7, 60, 70);
    expect(heightAt(await (await open()).load(JOB), KURE)).toBe(111);
  });

  test('the disk cache stays within its limit, and removes only its own files', async () => {
    const folder = join(scratch, 'small');
    mkdirSync(folder);
    writeFileSync(join(folder, 'mine.txt'), '');
    const cache = diskCache(folder, 100_000);
    for (let index = 0; index < 40; index++) await cache.put(`key ${index}`, new Uint8Array(6000));
    expect(readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)).toBeLessThanOrEqual(
      100_000,
    );
    expect(readdirSync(folder)).toContain('mine.txt');
    expect([await cache.get('key 0'), (await cache.get('key 39')).length]).toEqual([undefined, 6000]);
  });
});
