import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { coverage } from '../../src/index.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { readCacheEntry, writeCacheEntry } from '../../src/terrain/net/cache-entry.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { createTerrain } from '../../src/terrain/stack.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { tiffHeader } from '../terrain-files/tiff-header.ts';
import {
  codes,
  dropped,
  latticeSource,
  pathOf,
  pngTile,
  request,
  said,
  terrainOf,
  testPlatform,
  tileOf,
} from './made-up.ts';

const HERE = { lat: 33.98, lon: 132.02 };
const JOB = request(HERE, 1000);

/** 40 samples square, from 34° N, 132° E. It slopes, so that it is no lake. */
function tiff(heightM, tags = {}) {
  const heights = Int16Array.from({ length: 1600 }, (_, at) => heightM + (at % 40) - 20);
  return Buffer.concat([tiffHeader({ width: 40, height: 40, tags }), new Uint8Array(heights.buffer)]);
}
const PHOTO = tiff(0, { 262: 2 });
const heightOf = (window) => Math.round(heightAt(window, HERE) + 0.4);

describe('a folder that holds more than terrain', () => {
  test('previews, masks and derived layers are passed over, whatever their order', async () => {
    const files = {
      'tile/AUXFILES/Copernicus_DSM_10_N33_00_E132_00_WBM.tif': tiff(300),
      'tile/a_slope.tif': tiff(400),
      'tile/a_DEM_QL.tif': PHOTO,
      'tile/PREVIEW/other.tif': PHOTO,
      'tile/a_DEM.xml': strToU8('<metadata/>'),
      'tile/a_DEM.tif': tiff(100),
    };
    const window = await (await terrainOf([dropped(files)])).load(JOB);
    expect([heightOf(window), codes(window)]).toEqual([100, []]);
  });

  test('other pictures and formats are named in a warning, and a damaged file is still refused', async () => {
    const files = { 'd/photo.tif': PHOTO, 'd/river.nc': strToU8('CDF'), 'd/dem.tif': tiff(100) };
    const window = await (await terrainOf([dropped(files)])).load(JOB);
    expect([heightOf(window), said(window, 'files-passed-over')]).toEqual([
      100,
      expect.stringContaining('photo.tif, river.nc'),
    ]);
    await expect(terrainOf([dropped({ ...files, 'd/half.tif': tiff(1).subarray(0, 999) })])).rejects.toThrow(
      /cut short/,
    );
    await expect(terrainOf([dropped({ 'photo.tif': PHOTO, 'dem.tif': tiff(100) })])).rejects.toThrow(/is a picture/);
  });
});

describeWith(['gdal'], 'our own raster', () => {
  const folder = scratchFolder();
  test('is passed over in a folder and may be written again; by name it is refused, converted or not', async () => {
    mkdirSync(join(folder, 'dem'));
    const [dem, loss, warped] = ['dem/z.tif', 'dem/loss.tif', 'warped.tif'].map((name) => join(folder, name));
    writeFileSync(dem, tiff(100));
    const run = () =>
      coverage({ dem: [join(folder, 'dem')], stations: [HERE], radiusKm: 1, resolutionM: 50, workers: 1 });
    await (await run()).write(loss);
    const first = readFileSync(loss);
    const again = await run();
    await again.write(loss);
    expect(readFileSync(loss).equals(first)).toBe(true);
    await expect(again.write(dem)).rejects.toThrow(/own input/);
    gdal('gdalwarp', ['-t_srs', 'EPSG:32653', loss, warped]);
    for (const file of [loss, warped]) await expect(openTerrain([file])).rejects.toThrow(/decibels, not heights/);
  });
});

describe('coarse terrain', () => {
  const sloping = (baseM) => (lat) => baseM + 1000 * (lat - HERE.lat);
  const coarse = latticeSource('coarse', sloping(500), { perDegree: 60 });

  test('is warned of only where the cells are much finer', async () => {
    const terrain = createTerrain([coarse]);
    expect(said(await terrain.load(JOB), 'terrain-coarse')).toMatch(/coarse are 1700 m apart.* 90 m steps/);
    expect(codes(await terrain.load(request(HERE, 20_000, { resolutionM: 1000 })))).toEqual([]);
  });

  test('gives way to a far finer source, and fills what that leaves', async () => {
    const fine = latticeSource('fine', (lat, lon) => (lon < 132.025 ? sloping(100)(lat) : null));
    const terrain = createTerrain([coarse, fine]);
    const window = await terrain.load(JOB);
    expect([heightOf(window), Math.round(heightAt(window, { ...HERE, lon: 132.029 }))]).toEqual([100, 500]);
    expect([terrain.resolutionAt(HERE), codes(window)]).toEqual([90, ['terrain-reordered', 'terrain-coarse']]);
  });

  test('keeps its place before a source that is only somewhat finer', async () => {
    const terrain = createTerrain([
      latticeSource('first', sloping(500), { perDegree: 300 }),
      latticeSource('fine', sloping(100)),
    ]);
    expect(heightOf(await terrain.load(JOB))).toBe(500);
  });

  test("a pyramid's top tile says nothing away from its survey", async () => {
    const tiles = [0, 11].map((z) => [`p${pathOf(tileOf(HERE, z))}`, pngTile(tileOf(HERE, z), () => 100 + z)]);
    const terrain = await terrainOf([dropped(Object.fromEntries(tiles))]);
    const far = { lat: 35, lon: 135 };
    expect(heightAt(await terrain.load(JOB), HERE)).toBe(111);
    expect(heightAt(await terrain.load(request(far, 5000)), far)).toBeNaN();
  });
});

describeWith(['reference'], 'a real archive with a tile of zoom 0', () => {
  test('says nothing outside its bounds', async () => {
    const archive = reference('data/terrain/cotswolds_terrarium.pmtiles');
    const job = request({ lat: 57.827, lon: 11.768 }, 3000);
    const [both, bundled] = await Promise.all(
      [[archive, 'bundled'], ['bundled']].map(async (dem) => (await openTerrain(dem)).load(job)),
    );
    expect([both.layers, both.warnings]).toEqual([bundled.layers, bundled.warnings]);
    expect((await (await openTerrain([archive])).load(job)).layers).toEqual([]);
  });
});

describe('a cache entry', () => {
  const bytes = Uint8Array.of(1, 2, 3, 4, 5);

  test('with any one bit flipped, or any two of its download, counts as none', async () => {
    const { cache, entries } = testPlatform();
    await writeCacheEntry(cache, 'key', bytes, 60_000);
    const sound = entries.get('key');
    expect(await readCacheEntry(cache, 'key')).toEqual({ bytes, isFresh: true });
    const singles = Array.from({ length: 8 * sound.length }, (_, bit) => [bit]);
    const pairs = Array.from({ length: 39 }, (_, offset) => [96, 97 + offset]);
    for (const bits of [...singles, ...pairs]) {
      entries.set('key', sound.slice());
      for (const bit of bits) entries.get('key')[bit >> 3] ^= 1 << (bit & 7);
      expect(await readCacheEntry(cache, 'key')).toBeUndefined();
    }
  });

  test('of version 0.1, which has no digest, serves only when the server fails', async () => {
    const { cache, entries } = testPlatform();
    const entry = Buffer.concat([Buffer.alloc(12), bytes]);
    entry.writeDoubleBE(Date.now() + 60_000);
    entry.writeUInt32BE(bytes.length, 8);
    entries.set('key', new Uint8Array(entry));
    expect(await readCacheEntry(cache, 'key')).toEqual({ bytes, isFresh: false });
  });
});
