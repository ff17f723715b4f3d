import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { gdalRasters, memoryFile, refusal } from './against-gdal.ts';
import { expectSurvives, mutations } from './mutations.ts';
import { tiffHeader } from './tiff-header.ts';

const GRID =
  'ncols 3\nnrows 2\nxllcorner 132.5\nyllcorner 34.25\ncellsize 0.001\nNODATA_value -9999\n1.5 -2 3e2\n-9999 0 12\n';
const ZEROS = Buffer.alloc(20_000_000);

/** A zip of one file whose directory states another size. */
function zipClaiming(name, content, sizeBytes) {
  const zip = Buffer.from(zipSync({ [name]: content }, { level: 1 }));
  zip.writeUInt32LE(sizeBytes, zip.lastIndexOf('PK\x01\x02') + 24);
  return zip;
}

function withStrip(strip, header) {
  return Buffer.concat([tiffHeader({ ...header, tags: { 279: strip.length, ...header.tags } }), strip]);
}

describe('bad files are refused in words', () => {
  const nested = [1, 2, 3].reduce((inner) => zipSync({ 'inner.zip': inner }), zipSync({ 'a.asc': strToU8(GRID) }));
  const gzipBomb = gzipSync(ZEROS);
  gzipBomb.writeUInt32LE(2_884_802, gzipBomb.length - 4);
  const longTag = tiffHeader({ width: 4, height: 4 });
  longTag.writeUInt32LE(2 ** 31, 10 + 12 * 8 + 4);

  test.each([
    ['an empty file', 'a.tif', '', /not an elevation file/],
    ['a web page', 'a.tif', '<!doctype html><title>Sign in</title>', /not an elevation file/],
    ['a PNG', 'a.tif', Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), /is a picture/],
    ['a zip of other things', 'a.zip', zipSync({ 'notes.txt': strToU8('hills') }), /not an elevation file/],
    ['a .prj alone', 'a.prj', 'EPSG:4326', /only describes another file/],
    ['half a header', 'a.tif', tiffHeader({ width: 4, height: 4 }).subarray(0, 60), /cut short/],
    ['a header without its strip', 'a.tif', tiffHeader({ width: 30_000, height: 30_000 }), /cut short/],
    ['a huge width', 'a.tif', tiffHeader({ width: 2 ** 31, height: 2 ** 31 }), /past the limit of 5,000,000/],
    [
      'a huge strip',
      'a.tif',
      withStrip(Buffer.alloc(9), { width: 50_000, height: 50_000, tags: { 259: 8 } }),
      /one tile or strip, past the limit/,
    ],
    ['a huge tag', 'a.tif', longTag, /bytes of header, past the limit/],
    [
      'a strip that is too short',
      'a.tif',
      withStrip(Buffer.alloc(9), { width: 5000, height: 5000, cellDeg: 1e-4 }),
      /damaged/,
    ],
    [
      'a strip that unpacks to too much',
      'a.tif',
      withStrip(deflateSync(ZEROS), { width: 9, height: 9, tags: { 259: 8 } }),
      /cannot be unpacked/,
    ],
    [
      'a strip with a wrong checksum',
      'a.tif',
      withStrip(deflateSync(ZEROS.subarray(0, 162), { level: 0 }).fill(1, 50, 51), {
        width: 9,
        height: 9,
        tags: { 259: 8 },
      }),
      /cannot be unpacked/,
    ],
    [
      'a zip that states too large a size',
      'a.zip',
      zipClaiming('a.tif', strToU8(GRID), 3e9),
      /past the limit of 128 MB/,
    ],
    [
      'a zip that unpacks to more than it states',
      'a.zip',
      zipClaiming('N34E132.hgt', ZEROS, 2_884_802),
      /does not unpack to the size/,
    ],
    ['a gzip that unpacks to more than it states', 'N34E132.hgt.gz', gzipBomb, /does not unpack to the size/],
    ['a zip of swollen zips', 'a.zip', zipClaiming('b.zip', strToU8(GRID), 1e8), /20 times its own size/],
    ['zips within zips', 'a.zip', nested, /inside 3 others/],
  ])('%s', async (_, name, content, message) => {
    const error = await refusal(memoryFile(name, content));
    expect(error.message).toMatch(message);
    expect(error.text.ja).toContain(name.replace('.gz', ''));
  });
});

describe('a mutated file is read or refused with our own error', () => {
  test.each([
    ['a.asc', strToU8(GRID)],
    ['a.asc.gz', gzipSync(GRID)],
    ['a.zip', zipSync({ 'a.asc': strToU8(GRID), 'a.prj': [strToU8('EPSG:4326'), { level: 0 }] }, { mtime: 1e12 })],
  ])('%s', (name, original) => expectSurvives(mutations(original), (bytes) => [memoryFile(name, bytes)]));
});

describeWith(['gdal'], 'a mutated GeoTIFF or sidecar is read or refused with our own error', () => {
  const small = { size: [24, 20], cell: 30 };
  const codecs = ['NONE', 'LZW PREDICTOR=3', 'DEFLATE BIGTIFF=YES', 'PACKBITS', 'ZSTD', 'LERC'];
  const answers = gdalRasters(scratchFolder(), {
    ...Object.fromEntries(codecs.map((codec) => [codec, { ...small, options: `COMPRESS=${codec} BLOCKYSIZE=8` }])),
    JPEG: { ...small, type: 'Byte', options: 'COMPRESS=JPEG' },
    keys: {
      ...small,
      crs: '+proj=lcc +lat_1=33 +lat_2=36 +lon_0=131 +ellps=bessel +towgs84=1,2,3',
      scale: 2,
      noData: 0,
    },
    overviews: { ...small, mask: true, overviews: [2], options: 'TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 COMPRESS=LZW' },
    bare: { ...small, crs: 'EPSG:6671', options: 'PROFILE=BASELINE TFW=YES' },
    grid: { ...small, crs: 'EPSG:6671', driver: 'AAIGrid', name: 'grid.asc' },
  });

  test.each([...codecs, 'JPEG', 'keys', 'overviews'])('%s', (label) =>
    expectSurvives(mutations(readFileSync(answers[label].path), 700), (bytes) => [memoryFile('a.tif', bytes)]),
  );

  test.each([
    ['grid.prj', 'grid.asc'],
    ['bare.tif.aux.xml', 'bare.tif'],
    ['bare.tfw', 'bare.tif'],
  ])('%s', (sidecar, raster) => {
    const content = (name) => readFileSync(answers.grid.path.replace('grid.asc', name));
    const others = [memoryFile(raster, content(raster)), memoryFile('bare.prj', content('grid.prj'))];
    return expectSurvives(mutations(content(sidecar)), (bytes) => [...others, memoryFile(sidecar, bytes)]);
  });
});
