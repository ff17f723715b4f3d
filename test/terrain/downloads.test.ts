import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { diskCache } from '../../src/node/download-cache.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { listTerrainFiles } from '../../src/node/terrain-files.ts';
import { DEFAULT_INPUTS, typedInput } from '../../src/terrain/input.ts';
import { withoutKeys } from '../../src/terrain/net/keys.ts';
import { openRangeFile } from '../../src/terrain/net/range-file.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { describeWith, ROOT, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startTileServer } from '../support/tile-server.ts';
import {
  codes,
  pathOf,
  pixelCentre,
  pngTile,
  request,
  said,
  terrainOf,
  testPlatform,
  tileIn,
  tileOf,
} from './made-up.ts';

const scratch = scratchFolder();
const KURE = { lat: 34.2, lon: 132.5 };
const JOB = request(KURE, 12_000);
const FAULTS = [
  [403, /HTTP 403.*key/],
  [404, /HTTP 404/],
  [429, /HTTP 429/],
  [500, /HTTP 500/],
  ['html', /web page/],
  ['half', /cut short/],
  ['cut', /cut short/],
  ['silence', /did not answer/],
  ['reset', /cannot be reached/],
];

afterEach(() => vi.unstubAllEnvs());

async function serve(content) {
  const server = await startTileServer(content);
  onTestFinished(server.close);
  return server;
}

/** Level ground of 100 m plus the zoom, so that a height tells which zoom gave it. */
function levelTiles({ has = () => true, ...options } = {}) {
  const made = new Map();
  return (path) => {
    const tile = tileIn(path);
    if (!made.has(tile.z))
      made.set(
        tile.z,
        pngTile(tile, () => 100 + tile.z, options),
      );
    return has(tile) ? made.get(tile.z) : undefined;
  };
}

async function service(name, options, fallback = false) {
  const server = await serve(levelTiles(options));
  const platform = testPlatform({ serviceUrls: { [name]: server.template() } });
  const open = () => terrainOf([{ kind: 'service', name, fallback }], platform);
  return { server, platform, open, terrain: await open() };
}

const failing = (server, fault) => {
  const bad = pathOf(tileOf(KURE, 11));
  server.script = (path) => (path === bad ? fault : undefined);
  return server.url + bad;
};

describe('a failing server', () => {
  test.each(FAULTS)('%s from a chosen service is an error, never sea, and is not cached', async (fault, cause) => {
    const { server, platform, terrain } = await service('aws');
    const url = failing(server, fault);
    const error = await terrain.load({ ...JOB, missing: 'sea' }).catch((thrown) => thrown);
    expect(error).toMatchObject({ kind: 'failure', message: expect.stringMatching(cause) });
    expect(error.message).toContain(url);
    expect(platform.entries.has(url)).toBe(false);
    server.script = undefined;
    expect(heightAt(await terrain.load(JOB), KURE)).toBe(111);
  });

  test.each(FAULTS)(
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

  test.each(['mapterhorn', 'gsi'])('%s, whose 404 is sea, makes no sea of other faults', async (name) => {
    const options = name === 'gsi' ? { encoding: 'gsi' } : {};
    for (const fault of [403, 500, 'html', 'half']) {
      const { server, platform, terrain } = await service(name, options);
      server.script = () => fault;
      await expect(terrain.load(JOB)).rejects.toMatchObject({ kind: 'failure' });
      expect(platform.entries.size).toBe(0);
    }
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
      testPlatform({ serviceUrls: { aws: server.template() }, patience: 20 }),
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
    const terrain = await terrainOf([typedInput(server.template())], testPlatform({ patience: 20 }));
    const controller = new AbortController();
    const loading = terrain.load(JOB, { signal: controller.signal });
    await vi.waitFor(() => expect(server.pending()).toBeGreaterThan(0), { timeout: 20_000 });
    controller.abort();
    await expect(loading).rejects.toBe(controller.signal.reason);
    await vi.waitFor(() => expect(server.pending()).toBe(0), { timeout: 20_000 });
  });
});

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

describe('templates', () => {
  test('a 404 is a named gap that is asked for again, and stays one offline', async () => {
    const bad = tileOf(KURE, 11);
    let isMended = false;
    const server = await serve(
      levelTiles({ has: ({ z, x, y }) => z === 11 && (isMended || x !== bad.x || y !== bad.y) }),
    );
    const platform = testPlatform();
    const terrain = await terrainOf([typedInput(server.template())], platform);
    const window = await terrain.load(JOB);
    expect([heightAt(window, KURE), window.transient]).toEqual([Number.NaN, true]);
    expect(said(window, 'terrain-missing')).toContain(`(missing: 11/${bad.x}/${bad.y})`);
    server.script = () => 'reset';
    expect(await (await terrainOf([typedInput(server.template())], platform)).load(JOB)).toEqual(window);
    [isMended, server.script] = [true, undefined];
    expect(heightAt(await terrain.load(JOB), KURE)).toBe(111);
  });

  test('a wrong address is never sea', async () => {
    const server = await serve(() => undefined);
    const platform = testPlatform();
    const window = await (await terrainOf([typedInput(server.template())], platform)).load({ ...JOB, missing: 'sea' });
    expect([heightAt(window, KURE), platform.entries.size]).toEqual([Number.NaN, 0]);
    expect(said(window, 'terrain-unreachable')).toContain('HTTP 404');
  });

  test('a server with one zoom is found from above and below, and a far coarser one is warned of', async () => {
    const server = await serve(levelTiles({ has: ({ z }) => z === 9, sizePx: 256 }));
    const terrain = await terrainOf([typedInput(server.template())]);
    for (const resolutionM of [30, 90, 2000]) {
      const window = await terrain.load({ ...JOB, resolutionM });
      expect([heightAt(window, KURE), codes(window)]).toEqual([109, resolutionM === 30 ? ['terrain-coarse'] : []]);
    }
  });

  test('{-y} counts rows from the south', async () => {
    const server = await serve(levelTiles());
    await (await terrainOf([typedInput(`${server.url}/%7Bz%7D/{X}/{-y}.png`)])).load(request(KURE, 100));
    const tile = tileOf(KURE, 11);
    expect(server.requests).toContain(pathOf({ ...tile, y: 2047 - tile.y }));
  });

  test('keys go to the server and nowhere else', async () => {
    const server = await serve(levelTiles());
    const input = typedInput(`${server.template().replace('//', '//me:SECRET@')}?access_token=SECRET`);
    const logins = new Set();
    server.script = (_, { headers }) => void logins.add(headers.authorization);
    const terrain = await terrainOf([input]);
    const { credits } = await terrain.load(JOB);
    expect([server.requests[0], ...logins]).toEqual([expect.stringContaining('=SECRET'), `Basic ${btoa('me:SECRET')}`]);
    const shown = [terrain.sources, credits];
    for (const [fault] of FAULTS) {
      server.script = () => fault;
      const loading = (await terrainOf([input], testPlatform({ patience: 0.02 }))).load(JOB);
      shown.push(
        await loading.then(
          ({ warnings }) => warnings,
          ({ text, stack }) => [text, stack],
        ),
      );
    }
    expect(JSON.stringify(shown)).not.toContain('SECRET');
  });

  test.each([
    ['https://a.example/{z}/{x}/{y}.webp?key=abc', 'https://a.example/{z}/{x}/{y}.webp'],
    ['https://a.example/t?x={x}&k=abc&y={y}&z={z}&format=png#abc', 'https://a.example/t?x={x}&y={y}&z={z}&format=png'],
    ['https://me:p@ss@a.example/dem.tif?X-Amz-Signature=abc', 'https://a.example/dem.tif'],
    ['https://a.example/9f8e7d6c5b4a39281706f5e4/{z}/{x}/{y}.png', 'https://a.example/KEY/{z}/{x}/{y}.png'],
    [
      'https://a.example/Copernicus_DSM_COG_10_N34_00_E132_00_DEM/a.tif',
      'https://a.example/Copernicus_DSM_COG_10_N34_00_E132_00_DEM/a.tif',
    ],
    ['aws', 'aws'],
  ])('%s is shown as %s', (address, shown) => expect(withoutKeys(address)).toBe(shown));

  test('typed text is an input, a path or our own error', () => {
    expect(
      [' GSI ', 'bundled', 'C:\\dem', 'pmtiles://https://a.example/a.pmtiles'].map((text) => typedInput(text)),
    ).toEqual([
      { kind: 'service', name: 'gsi' },
      { kind: 'bundled' },
      undefined,
      { kind: 'url', url: 'https://a.example/a.pmtiles' },
    ]);
    expect(() => typedInput('https://a.example/{z}/{x}.png')).toThrow(/must hold/);
    expect(() => typedInput('s3://bucket/dem.tif')).toThrow(/https:\/\//);
    const parts = fc.array(fc.oneof(fc.constantFrom('https://', '{z}', '{x}', '{y}', '/', '?', '@', '%'), fc.string()));
    const either = (pieces) => {
      try {
        structuredClone(typedInput(pieces.join('')));
      } catch (error) {
        expect(error).toBeInstanceOf(ShimakageError);
      }
    };
    fc.assert(fc.property(parts, either), { numRuns: 500 });
  });
});

describe('files by range', () => {
  const whole = Buffer.from(Uint32Array.from({ length: 150_000 }, (_, index) => index).buffer);

  test.each([undefined, 'whole'])('any part is read rightly (server: %s)', async (fault) => {
    const server = await serve(() => whole);
    server.script = () => fault;
    const { file } = await openRangeFile(testPlatform(), `${server.url}/%E6%A8%99%E9%AB%98.tif?key=abc`);
    expect([file.name, file.sizeBytes]).toEqual(['標高.tif', whole.length]);
    const same = async (offset, length) =>
      whole.subarray(offset, offset + length).equals(await file.read(offset, length));
    await fc.assert(fc.asyncProperty(fc.nat(whole.length + 9), fc.nat(300_000), same), { numRuns: 60 });
  });

  test.each(FAULTS)('%s is an error at the start or later, and is not cached', async (fault, cause) => {
    const server = await serve(() => whole);
    const platform = testPlatform({ patience: 0.15 });
    const { file } = await openRangeFile(platform, `${server.url}/dem.tif`);
    server.script = () => fault;
    await expect(file.read(300_000, 10)).rejects.toThrow(cause);
    await expect(openRangeFile(platform, `${server.url}/dem.tif`)).rejects.toThrow(cause);
    expect(platform.entries.size).toBe(0);
  });

  test('a file that changes on the server is never mixed with its old self', async () => {
    let content = whole;
    const server = await serve(() => content);
    const platform = testPlatform();
    const open = async () => (await openRangeFile(platform, `${server.url}/dem.tif`)).file;
    server.headers = { ETag: '"1"' };
    const file = await open();
    await file.read(200_000, 4);
    [content, server.headers] = [Buffer.alloc(whole.length, 9), { ETag: '"2"' }];
    await expect(file.read(400_000, 4)).rejects.toThrow(/changed on the server/);
    expect([...(await (await open()).read(200_000, 2))]).toEqual([9, 9]);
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
      expect([samples(window).equals(local), window.warnings]).toEqual([true, []]);
    }
  });
});
