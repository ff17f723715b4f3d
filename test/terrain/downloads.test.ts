import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { distinctWarnings } from '../../src/core/warnings.ts';
import { disc } from '../../src/geo/region.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { listTerrainFiles } from '../../src/node/terrain-files.ts';
import { DEFAULT_INPUTS, typedInput } from '../../src/terrain/input.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { describeWith, reference } from '../support/needs.ts';
import { codes, pathOf, request, said, terrainOf, testPlatform, tileOf } from './made-up.ts';
import { FAULTS, failing, JOB, KURE, levelTiles, serve, service } from './mock-services.ts';

const SERVER_FAULTS = FAULTS.filter(([fault]) => fault !== 403 && fault !== 404);

describe('a failing server', () => {
  test.each(SERVER_FAULTS)(
    '%s from a chosen service is an error, never sea, and is not cached',
    async (fault, cause) => {
      const { server, platform, terrain } = await service('aws');
      const url = failing(server, fault);
      const error = await terrain.load({ ...JOB, missing: 'sea' }).catch((thrown) => thrown);
      expect(error).toMatchObject({ kind: 'failure', message: expect.stringMatching(cause) });
      expect(error.message).toContain(url);
      expect(platform.entries.has(url)).toBe(false);
      server.script = undefined;
      expect(heightAt(await terrain.load(JOB), KURE)).toBe(111);
    },
  );

  test.each(SERVER_FAULTS)(
    '%s from the fallback leaves unknown ground and a warning, until it mends',
    async (fault, cause) => {
      const { server, platform, terrain } = await service('aws', {}, true);
      const url = failing(server, fault);
      const window = await terrain.load({ ...JOB, missing: 'sea' });
      expect(heightAt(window, KURE)).toBeNaN();
      expect(window.transient).toBe(true);
      expect(said(window, 'terrain-unreachable')).toMatch(cause);
      expect(platform.entries.has(url)).toBe(false);
      server.script = undefined;
      await vi.waitFor(async () => expect(heightAt(await terrain.load(JOB), KURE)).toBe(111), { timeout: 20_000 });
    },
  );

  test('is named once, however many places it fails in', async () => {
    const { server, terrain } = await service('aws', {}, true);
    server.script = () => 400;
    const places = [KURE, { lat: KURE.lat + 1, lon: KURE.lon }];
    const windows = await Promise.all(places.map((from) => terrain.load({ ...JOB, region: disc(from, 1000) })));
    const warnings = windows.flatMap(({ warnings }) => warnings).filter(({ code }) => code === 'terrain-unreachable');
    expect([warnings.length, distinctWarnings(warnings).length]).toEqual([2, 1]);
  });

  test.each(['mapterhorn', 'gsi'])('%s, whose 404 is sea, makes no sea of other faults', async (name) => {
    const options = name === 'gsi' ? { encoding: 'gsi' } : {};
    for (const fault of [403, 500, 'html', 'half']) {
      const { server, platform, terrain } = await service(name, options);
      server.script = () => fault;
      await expect(terrain.load(JOB)).rejects.toMatchObject({ kind: 'failure' });
      expect(platform.entries.size).toBe(0);
    }
  });

  test.each([
    [403, false],
    [403, true],
    [404, false],
    [404, true],
  ])("one tile's %d takes its parent, or loses only that tile (fallback: %s)", async (status, fallback) => {
    const { server, platform, terrain, open } = await service('aws', { sizePx: 256 }, fallback);
    const [bad, beside] = [[11, 10, 9].map((z) => pathOf(tileOf(KURE, z))), { lat: 34.2, lon: 132.6 }];
    const url = failing(server, status);
    const job = { ...JOB, missing: 'sea' };
    const withParent = await terrain.load(job);
    expect([KURE, beside].map((at) => heightAt(withParent, at))).toEqual([110, 111]);
    expect(said(withParent, 'terrain-coarse')).toContain(`lacks ${bad[0].slice(1, -4)}`);
    expect(platform.entries.has(url)).toBe(false);

    platform.entries.clear();
    server.script = (path) => (bad.includes(path) ? status : undefined);
    const reopened = await open();
    const without = await reopened.load(job);
    expect([KURE, beside].map((at) => heightAt(without, at))).toEqual([Number.NaN, 111]);
    expect([without.transient, said(without, 'terrain-unreachable')]).toEqual([
      true,
      expect.stringContaining(`HTTP ${status}`),
    ]);
    server.script = undefined;
    expect(heightAt(await reopened.load(job), KURE)).toBe(111);
  });

  test.each([403, 404])('%d for every tile stops a job on a chosen service, and is not cached', async (status) => {
    const { server, platform, terrain } = await service('aws');
    server.script = () => status;
    await expect(terrain.load({ ...JOB, missing: 'sea' })).rejects.toThrow(`HTTP ${status}`);
    expect(platform.entries.size).toBe(0);
  });

  test("Mapterhorn's 403 for one tile is its parent's ground, not sea", async () => {
    const { server, terrain } = await service('mapterhorn');
    server.script = (path) => (path === pathOf(tileOf(KURE, 10)) ? 403 : undefined);
    expect(heightAt(await terrain.load(JOB), KURE)).toBe(109);
  });

  test('a template on a host that answers 403 for the zooms that it lacks is found at its own', async () => {
    const server = await serve(levelTiles({ sizePx: 256 }));
    server.script = (path) => (path.startsWith('/10/') ? undefined : 403);
    expect(heightAt(await (await terrainOf([typedInput(server.template())])).load(JOB), KURE)).toBe(110);
  });

  test('a fault that passes is retried, and a refusal is not', async () => {
    const { server, terrain } = await service('aws');
    const faults = [503, 429];
    server.script = (path) => (path === pathOf(tileOf(KURE, 11)) ? faults.shift() : undefined);
    expect(heightAt(await terrain.load(JOB), KURE)).toBe(111);
    server.requests.length = 0;
    server.script = () => 403;
    await expect(terrain.load(request({ lat: 10, lon: 10 }, 5000))).rejects.toThrow(/403/);
    expect(new Set(server.requests).size).toBe(server.requests.length);
  });

  test('while the fallback is down, dragging at the edge of the sample does not ask again', async () => {
    const server = await serve(levelTiles());
    server.script = () => 'reset';
    const terrain = await terrainOf(
      DEFAULT_INPUTS,
      testPlatform({ serviceUrls: { aws: server.template() }, timeoutScale: 20 }),
    );
    await terrain.load(request({ lat: 57.7, lon: 11.6 }, 15_000));
    expect(server.requests).toEqual([]);
    for (let step = 0; step < 10; step++) {
      const window = await terrain.load(request({ lat: 57.9, lon: 11.6 + step / 100 }, 25_000));
      expect(codes(window)).toEqual(['terrain-unreachable', 'terrain-missing']);
    }
    expect(server.requests.length).toBeLessThanOrEqual(6);
  });

  test('cancelling rejects at once and drops the downloads', async () => {
    const server = await serve(levelTiles());
    server.script = () => 'silence';
    const terrain = await terrainOf([typedInput(server.template())], testPlatform({ timeoutScale: 20 }));
    const controller = new AbortController();
    const loading = terrain.load(JOB, { signal: controller.signal });
    await vi.waitFor(() => expect(server.pending()).toBeGreaterThan(0), { timeout: 20_000 });
    controller.abort();
    await expect(loading).rejects.toBe(controller.signal.reason);
    await vi.waitFor(() => expect(server.pending()).toBe(0), { timeout: 20_000 });
  });
});

describeWith(['reference'], 'real terrain over HTTP', () => {
  const folder = reference('data/terrain');
  const samples = (window) => Buffer.concat(window.layers.map(({ heightsM }) => Buffer.from(heightsM.buffer)));

  test.each([
    ['cotswolds_terrarium.pmtiles', { lat: 51.82, lon: -2.15 }],
    ['geotiff/srtm_utm_N00E010.tif', { lat: 0.5, lon: 10.5 }],
    ['puget-sound/N48W123.hgt', { lat: 48.5, lon: -122.62 }],
  ])('%s is read in part, as from disk, and again offline', async (path, centre) => {
    const server = await serve(folder);
    const platform = testPlatform();
    const job = request(centre, 2000, { resolutionM: 30 });
    const load = async () =>
      samples(await (await terrainOf([typedInput(`${server.url}/${path}`)], platform)).load(job));
    const local = samples(await (await openTerrain([join(folder, path)])).load(job));
    expect((await load()).equals(local)).toBe(true);
    expect(server.sentBytes).toBeLessThan(0.6 * readFileSync(join(folder, path)).length);
    await server.close();
    expect((await load()).equals(local)).toBe(true);
  });

  test('Hiroshima is the same from a folder, a template and a list of remote files', async () => {
    const server = await serve(folder);
    const listing = await listTerrainFiles(join(folder, 'hiroshima'));
    const files = listing.map(({ name, sizeBytes }) => ({ name, sizeBytes, url: `${server.url}/${name}` }));
    const local = samples(await (await openTerrain([join(folder, 'hiroshima')])).load(JOB));
    for (const input of [{ kind: 'remote-files', files }, typedInput(`${server.url}/hiroshima/{z}/{x}/{y}.webp`)]) {
      const window = await (await terrainOf([structuredClone(input)])).load(JOB);
      expect([samples(window).equals(local), codes(window)]).toEqual([true, ['terrain-coarse']]);
      expect(said(window, 'terrain-coarse')).toMatch(/250 m apart.* 90 m steps/);
    }
  });
});
