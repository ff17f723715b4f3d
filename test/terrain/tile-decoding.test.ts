import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/numbers.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { describeWith } from '../support/needs.ts';
import { pixelCentre, pngTile, request } from './made-up.ts';
import {
  decode,
  END,
  edits,
  gdalColours,
  headerOf,
  hills,
  MIDDLE,
  mutated,
  oneTile,
  ownErrorOnly,
  pngOf,
  scratch,
  TILE,
} from './tile-bytes.ts';

describeWith(['gdal'], 'PNG', () => {
  const random = seededRandom(5);
  const noise = (length) => Buffer.from(Array.from({ length }, () => Math.floor(256 * random())));
  const ADAM7 = [
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
  ];

  test.each([
    ['RGB', 8, 2, 3, 0],
    ['interlaced RGB', 8, 2, 3, 1],
    ['RGBA', 8, 6, 4, 0],
    ['a palette of 8 bits', 8, 3, 1, 0],
    ['an interlaced palette of 4 bits', 4, 3, 1, 1],
    ['a palette of 1 bit', 1, 3, 1, 0],
  ])('%s with every filter decodes as in GDAL', async (_, depth, colourType, channels, interlace) => {
    const sizePx = 61;
    const lines = (interlace ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) =>
      Array.from({ length: Math.ceil((sizePx - top) / down) }, (_, row) =>
        Buffer.concat([
          Buffer.of(row % 5),
          noise(Math.ceil((Math.ceil((sizePx - left) / across) * channels * depth) / 8)),
        ]),
      ),
    );
    const packed = deflateSync(Buffer.concat(lines));
    const palette = colourType === 3 ? [['PLTE', noise(3 * 2 ** depth)]] : [];
    const parts = [
      ['IDAT', packed.subarray(0, 99)],
      ['IDAT', packed.subarray(99)],
    ];
    const png = pngOf([headerOf(sizePx, depth, colourType, interlace), ...palette, ...parts, END]);
    const file = join(scratch, 'noise.png');
    writeFileSync(file, png);
    const expected = gdalColours(file, ...(colourType === 3 ? ['-expand', 'rgb'] : []));
    const colours = expected.map(([r, g, b, alpha = 255]) => (alpha === 255 ? 65536 * r + 256 * g + b : -1));
    expect([...(await decode(png)).colours]).toEqual(colours);
  });
});

describe('damaged PNG tiles', () => {
  test('a header that claims a huge size, a bomb, half a file and a flipped bit are refused', async () => {
    const good = pngTile(TILE, hills);
    await expect(decode(pngOf([headerOf(60_000), END]))).rejects.toThrow(/claims 60000 × 60000 pixels/);
    const bomb = pngOf([headerOf(256), ['IDAT', deflateSync(Buffer.alloc(1e8), { level: 1 })], END]);
    await expect(decode(bomb)).rejects.toThrow(/damaged/);
    await expect(decode(good.subarray(0, good.length >> 1))).rejects.toThrow(/cut short/);
    await expect(decode(good.with(200, good[200] ^ 1))).rejects.toThrow(/damaged/);
    await expect(decode(Buffer.from('ffd8ffe000104a46494600', 'hex'))).rejects.toThrow(/lossy/);
    await expect(decode(Buffer.alloc(0))).rejects.toThrow(/neither a PNG nor a WebP/);
    await expect(oneTile(Buffer.alloc(21 * 2 ** 20))).rejects.toThrow(/past the limit of 20 MB/);
  });

  test('any change, even under a true checksum, is read or refused in our own words', async () => {
    const good = pngTile(TILE, hills, { sizePx: 8 });
    const either = async (edit) => {
      await ownErrorOnly(decode(mutated(good, edit)));
      const header = mutated(headerOf(8)[1], { ...edit, changes: edit.changes.slice(0, 1) });
      const lines = mutated(Buffer.alloc(8 * 25), edit);
      await ownErrorOnly(decode(pngOf([['IHDR', header], ['IDAT', deflateSync(lines)], END])));
      await ownErrorOnly(decode(pngOf([headerOf(8), ['IDAT', mutated(deflateSync(lines), edit)], END])));
    };
    await fc.assert(fc.asyncProperty(edits, either), { numRuns: 300 });
  });
});

describe('encodings', () => {
  const job = request(MIDDLE, 2000, { resolutionM: 30 });

  test.each([
    ['terrarium', -40, 300],
    ['terrarium', 4000, 500],
    ['terrain-rgb', 300, 200],
    ['gsi', 100, 99],
    ['gsi', 2, 5],
    ['gsi', 2500, 300],
    ['gsi', 1400, 380],
  ])('%s around %d m is told from the values', async (encoding, meanM, reliefM) => {
    const ground = (lat, lon) => meanM + reliefM * hills(lat, lon);
    const window = await (await oneTile(pngTile(TILE, ground, { encoding, sizePx: 256 }))).load(job);
    expect(Math.abs(heightAt(window, MIDDLE) - Math.max(0, ground(MIDDLE.lat, MIDDLE.lon)))).toBeLessThan(0.06);
  });

  test('a smooth plateau could be in either of two, so the user is asked', async () => {
    const bytes = pngTile(TILE, (lat, lon) => 1200 + 10 * hills(lat, lon), { encoding: 'gsi' });
    await expect(oneTile(bytes)).rejects.toMatchObject({ code: 'encoding-needed' });
    expect(heightAt(await (await oneTile(bytes, 'gsi')).load(job), MIDDLE)).toBeCloseTo(1200, -1.5);
  });

  test('transparent pixels are no data, never sea', async () => {
    const pixels = Uint8Array.from(
      { length: 4 * 64 * 64 },
      (_, at) => (at < 4 * 64 * 30 ? [129, 0, 0, 255] : [128, 0, 0, 0])[at % 4],
    );
    const window = await (await oneTile(encode({ width: 64, height: 64, data: pixels, channels: 4 }))).load(job);
    expect([heightAt(window, pixelCentre(TILE, 32, 25, 64)), heightAt(window, MIDDLE)]).toEqual([256, Number.NaN]);
  });
});
