import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { disc } from '../../src/geo/region.ts';
import { isElevationFile, openFileSources } from '../../src/terrain/files/open.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { ABSENT } from '../../src/terrain/source.ts';
import { memoryFile, nearestSample, refusal } from './against-gdal.ts';

/** A simulated tile whose heights rise by one for each sample east and by three for each sample south. */
function tile(side, base = 0) {
  const bytes = Buffer.alloc(2 * side * side);
  for (let index = 0; index < side * side; index++)
    bytes.writeInt16BE(base + (index % side) + 3 * Math.floor(index / side), 2 * index);
  return bytes;
}

const TILE = tile(1201);
const ZIPPED = zipSync(
  { 'srtm/N34E132.hgt': TILE, '__MACOSX/srtm/._N34E132.hgt': new Uint8Array(9), 'read me.txt': new Uint8Array(9) },
  { level: 1 },
);
const GZIPPED = gzipSync(TILE, { level: 1 });

async function readAround(files, position, radiusM = 2000, resolutionM = 30) {
  const [source] = await openFileSources(files);
  return source.read(disc(position, radiusM), resolutionM, {});
}

describe('.hgt tiles', () => {
  test.each([
    ['N34E132.hgt', TILE],
    ['srtm/v3/n34e132.HGT', TILE],
    ['N34E132.SRTMGL3.hgt', TILE],
    ['N34E132.hgt.gz', GZIPPED],
    ['N34E132.hgt.gz', TILE],
    ['download.zip', ZIPPED],
    ['stored.zip', zipSync({ 'N34E132.hgt': TILE }, { level: 0 })],
    ['outer.zip', zipSync({ 'inner.zip': ZIPPED }, { level: 1 })],
    ['N34E132.SRTMGL3.hgt.zip', zipSync({ 'tile.hgt.gz': GZIPPED }, { level: 0 })],
  ])('%s is read (%#)', async (name, bytes) => {
    expect(isElevationFile(name)).toBe(true);
    const position = { lat: 34.75, lon: 132.5 };
    const { layers } = await readAround([memoryFile(name, bytes)], position);
    expect(heightAt({ layers }, position)).toBeCloseTo(600 + 3 * 300, 5);
  });

  test('tiles meet across the antimeridian, on either copy of the world', async () => {
    const files = [memoryFile('S17E179.hgt', TILE), memoryFile('S17W180.hgt', tile(1201, 1200))];
    for (const lon of [179.999, -179.999]) {
      const { layers, gaps } = await readAround(files, { lat: -16.5, lon });
      expect(gaps).toEqual([]);
      expect(heightAt({ layers }, { lat: -16.5, lon: 179.99 })).toBeCloseTo(1188 + 1800, 5);
      expect(heightAt({ layers }, { lat: -16.5, lon: -179.99 })).toBeCloseTo(1212 + 1800, 5);
    }
  });

  test('a void is no-data, and a missing tile is absent and named', async () => {
    const bytes = Buffer.from(TILE);
    bytes.writeInt16BE(-32768, 2 * (1199 * 1201 + 1));
    const { layers, gaps } = await readAround([memoryFile('N00E000.hgt', bytes)], { lat: 0, lon: 0 });
    expect(nearestSample(layers[0], { lat: 1 / 1200, lon: 1 / 1200 }).heightM).toBeNaN();
    expect(nearestSample(layers[0], { lat: -0.01, lon: 0.01 }).heightM).toBe(ABSENT);
    expect(gaps.map(({ name }) => name).sort()).toEqual(['N00W001.hgt', 'S01E000.hgt', 'S01W001.hgt']);
  });

  test('only the rows of the window are read', async () => {
    const file = memoryFile('N34E132.hgt', TILE);
    let readBytes = 0;
    const read = (offset, length) => {
      readBytes += length;
      return file.read(offset, length);
    };
    await readAround([{ ...file, read }], { lat: 34.5, lon: 132.5 }, 5000);
    expect(readBytes).toBeLessThan(120 * 2402);
  });

  test('a coarse job takes every so many samples, each in its place', async () => {
    const position = { lat: 34.5, lon: 132.5 };
    const { layers } = await readAround([memoryFile('N34E132.hgt', TILE)], position, 20_000, 1000);
    expect(layers[0].placement.columnsPerDegree).toBe(240);
    expect(heightAt({ layers }, { lat: 34.51, lon: 132.51 })).toBeCloseTo(612 + 3 * 588, 5);
  });

  test.each([
    ['N34E132.hgt', TILE.subarray(0, 1_000_000), /cut short/],
    ['hills.hgt', TILE, /south-west corner/],
    ['N34E132.zip', ZIPPED.subarray(0, 5000), /cut short/],
    ['N34E132.hgt.gz', GZIPPED.subarray(0, 5000), /cut short/],
    ['N34E132.hgt.gz', Buffer.from(GZIPPED).fill(7, 3000, 3010), /checksum/],
  ])('a bad %s is refused (%#)', async (name, bytes, message) => {
    expect((await refusal(memoryFile(name, bytes))).message).toMatch(message);
  });
});
