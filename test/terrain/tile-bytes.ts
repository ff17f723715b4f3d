// Builds, damages and decodes the bytes of tiles.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { decodeTile } from '../../src/terrain/tiles/decode.ts';
import { gdal } from '../support/gdal.ts';
import { reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { dropped, pathOf, pixelCentre, terrainOf, testPlatform } from './made-up.ts';

export const scratch = scratchFolder();
export const data = (path) => reference('data/terrain', path);
export const decode = (bytes) => decodeTile('tile', bytes, testPlatform());
export const TILE = { z: 12, x: 3555, y: 1632 };
export const MIDDLE = pixelCentre(TILE, 128, 128, 256);
export const hills = (lat, lon) => Math.sin(lat * 150) * Math.sin(lon * 150);
export const oneTile = (bytes, encoding) => terrainOf([dropped({ [`set${pathOf(TILE)}`]: bytes }, encoding)]);

/** The bands of each pixel, as GDAL decodes them. */
export function gdalColours(file, ...options) {
  const raw = join(scratch, 'pixels.raw');
  gdal('gdal_translate', ['-q', '-of', 'ENVI', '-co', 'INTERLEAVE=BIP', ...options, file, raw]);
  const bands = Number(/bands\s*= (\d)/.exec(readFileSync(join(scratch, 'pixels.hdr'), 'utf8'))[1]);
  const bytes = readFileSync(raw);
  return Array.from({ length: bytes.length / bands }, (_, at) => [...bytes.subarray(bands * at, bands * (at + 1))]);
}

export const FORMULAS = {
  terrarium: ([r, g, b]) => 256 * r + g + b / 256 - 32768,
  'terrain-rgb': ([r, g, b]) => (65536 * r + 256 * g + b) / 10 - 10000,
  gsi: ([r, g, b]) => (r < 128 ? 65536 * r + 256 * g + b : 65536 * r + 256 * g + b - 2 ** 24) / 100,
};

export function pngOf(chunks) {
  const parts = chunks.map(([type, body]) => {
    const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), body, Buffer.alloc(4)]);
    chunk.writeUInt32BE(body.length);
    chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
    return chunk;
  });
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...parts]);
}

export function headerOf(sizePx, depth = 8, colourType = 2, interlace = 0) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colourType, 0, 0, interlace]);
  header.writeUInt32BE(sizePx, 0);
  header.writeUInt32BE(sizePx, 4);
  return ['IHDR', header];
}
export const END = ['IEND', Buffer.alloc(0)];

export const edits = fc.record({
  changes: fc.array(fc.tuple(fc.oneof(fc.nat(140), fc.nat(600), fc.nat()), fc.nat(255)), {
    minLength: 1,
    maxLength: 5,
  }),
  cut: fc.option(fc.nat(), { freq: 2 }),
});
export function mutated(bytes, { changes, cut }) {
  const copy = Uint8Array.from(bytes);
  for (const [at, value] of changes) copy[at % copy.length] = value;
  return cut === null || cut % 2 ? copy : copy.subarray(0, cut % copy.length);
}
export const ownErrorOnly = (work) => work.catch((error) => expect(error).toBeInstanceOf(ShimakageError));
