import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { disc } from '../../src/geo/region.ts';
import { openFileSources } from '../../src/terrain/files/open.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectAsGdal, gdalRasters, memoryFile, nearestSample, readAll, refusal } from './against-gdal.ts';
import { gsiXml, STEP_DEG } from './gsi-xml.ts';
import { expectSurvives, mutations } from './mutations.ts';

const cellCentre = (column, row) => ({ lat: 34.175 - (row + 0.5) * STEP_DEG, lon: 132.5 + (column + 0.5) * STEP_DEG });

async function cells(files, width, height) {
  const sources = await openFileSources(files);
  expect(sources).toHaveLength(1);
  const [layer] = (await sources[0].read(disc(cellCentre(0, 0), 500), 1, {})).layers;
  const at = (_, index) => nearestSample(layer, cellCentre(index % width, Math.floor(index / width))).heightM;
  return Array.from({ length: width * height }, at);
}

describe("GSI's XML", () => {
  const tuples = [
    '地表面,12.50',
    '海水面,-9999.',
    '内水面,3.25',
    '内水面,-9999.',
    'データなし,-9999.',
    '海水底面,-7.00',
    '地表面,-0.75',
  ];
  const GRID = gsiXml({ start: [2, 0], tuples });
  const HEIGHTS = [NaN, NaN, 12.5, 0, 3.25, NaN, NaN, 0, -0.75, NaN, NaN, NaN];
  const NAME = 'FG-GML-5132-24-00-DEM5A-20240101.xml';
  const shiftJis = (text) => {
    const decoder = new TextDecoder('shift_jis');
    const pairs = Array.from({ length: 0x1f00 }, (_, index) => Buffer.of(0x81 + (index >> 8), index & 255));
    const table = new Map(pairs.map((pair) => [decoder.decode(pair), pair]));
    return Buffer.concat([...text].map((letter) => (letter < '\x7f' ? Buffer.from(letter) : table.get(letter))));
  };

  test.each([
    ['as published', NAME, () => GRID],
    ['in Shift_JIS', 'renamed.xml', () => shiftJis(GRID)],
    ['in UTF-16', NAME, () => Buffer.from(`\ufeff${GRID}`, 'utf16le')],
    [
      'in a zip of zips, beside its metadata',
      'PackDLMap.zip',
      () => zipSync({ 'a.zip': zipSync({ [NAME]: strToU8(GRID), 'fmdid-dem.xml': strToU8('<MD_Metadata/>') }) }),
    ],
  ])('%s: the start point, the omitted tail and the sea', async (_, name, content) => {
    expect(await cells([memoryFile(name, content())], 4, 3)).toEqual(HEIGHTS);
  });

  test('any grid reads back, and joins its neighbour in one source', () => {
    const side = fc.integer({ min: 2, max: 9 });
    const property = fc.asyncProperty(side, side, fc.nat(), fc.nat(), async (width, height, skipped, dropped) => {
      const first = skipped % (width * height);
      const end = width * height - (dropped % (width * height - first));
      const listed = Array.from({ length: end - first }, (_, index) => `その他,${first + index}.5`);
      const start = [first % width, Math.floor(first / width)];
      const west = gsiXml({ width, height, start, tuples: listed });
      const east = gsiXml({ width, height, east: 1, tuples: Array(width * height).fill('表層面,7') });
      const expected = Array.from({ length: 2 * width * height }, (_, at) => {
        const [column, row] = [at % (2 * width), Math.floor(at / (2 * width))];
        const index = row * width + column;
        return column >= width ? 7 : index >= first && index < end ? index + 0.5 : NaN;
      });
      expect(await cells([memoryFile('w.xml', west), memoryFile('e.xml', east)], 2 * width, height)).toEqual(expected);
    });
    return fc.assert(property, { numRuns: 30 });
  });

  test.each([
    [GRID.slice(0, -150), /cut short/],
    [GRID.replace('12.50', '12,50'), /"地表面,12,50" is not a kind of point and a height/],
    [gsiXml({ start: [2, 2], tuples }), /more heights than its grid/],
    [GRID.replace('+x-y', '+x+y'), /sequenceRule/],
    [gsiXml({ width: 3000, height: 3000, tuples }), /past the limit of 4,000,000/],
  ])('a bad file is refused (%#)', async (content, message) => {
    expect((await refusal(memoryFile(NAME, content))).message).toMatch(message);
  });

  test('one past the limit of size is refused unread', async () => {
    const file = { ...memoryFile(NAME, GRID), sizeBytes: 2 ** 30 };
    expect((await refusal(file)).message).toMatch(/past the limit of 67,108,864/);
  });

  test('a mutated file is read or refused with our own error', () =>
    expectSurvives(mutations(strToU8(GRID)), (bytes) => [memoryFile(NAME, bytes)]));
});

describeWith(['gdal'], 'DTED as GDAL writes it', () => {
  const folder = scratchFolder();
  // A level 1 cell has fewer columns this far south.
  const cellsOf = { 'n34.dt0': [121, 121, 132, 34], 's57.dt1': [601, 1201, -68, -57] };
  const grid = { type: 'Int16', hole: -32767, noData: -32767, low: -90 };
  const made = gdalRasters(
    folder,
    Object.fromEntries(
      Object.entries(cellsOf).map(([name, [width, height]]) => [name, { ...grid, size: [width, height] }]),
    ),
  );
  for (const [name, [width, height, west, south]] of Object.entries(cellsOf)) {
    const [across, down] = [0.5 / (width - 1), 0.5 / (height - 1)];
    const corners = [west - across, south + 1 + down, west + 1 + across, south - down];
    gdal('gdal_translate', ['-of', 'DTED', '-a_ullr', ...corners, made[name].path, join(folder, name)]);
  }
  const answers = gdalRasters(folder, Object.fromEntries(Object.keys(cellsOf).map((name) => [name, { read: name }])));
  const bytes = readFileSync(join(folder, 'n34.dt0'));

  test.each(Object.keys(cellsOf))('%s, with voids and heights below the sea', async (name) => {
    expect(await expectAsGdal({ ...answers[name], files: [answers[name].path] })).toEqual([]);
  });

  test('it reads the same zipped, gzipped and after the labels of a tape', async () => {
    const read = async (name, content) =>
      (await readAll((await openFileSources([memoryFile(name, content)]))[0])).layers;
    const plain = await read('n34.dt0', bytes);
    expect(await read('cd.zip', zipSync({ 'DTED/E132/N34.DT0': bytes }))).toEqual(plain);
    expect(await read('n34.dt0.gz', gzipSync(bytes))).toEqual(plain);
    expect(await read('n34.dt0', Buffer.concat([Buffer.from('VOL1'.padEnd(80) + 'HDR1'.padEnd(80)), bytes]))).toEqual(
      plain,
    );
  });

  test('a changed height, a short file and a huge header are refused', async () => {
    const [changed, huge] = [Buffer.from(bytes), Buffer.from(bytes)];
    changed[9000] ^= 4;
    huge.write('9999', 47);
    const messages = [changed, bytes.subarray(0, -1), huge].map(
      async (each) => (await refusal(memoryFile('a.dt0', each))).message,
    );
    expect(await Promise.all(messages)).toEqual(
      [/checksum/, /cut short/, /past the limit of 3,601/].map((cause) => expect.stringMatching(cause)),
    );
  });

  test('a mutated file is read or refused with our own error', () =>
    expectSurvives(mutations(bytes, 60), (mutant) => [memoryFile('a.dt0', mutant)]));
});

test.each([
  ['river.nc', 'CDF\x01', /NetCDF.*gdal_translate -of COG river\.nc out\.tif/],
  ['download', 'CDF\x02', /NetCDF/],
  ['hills.mbtiles', 'SQLite format 3\0', /MBTiles.*pmtiles convert hills\.mbtiles out\.pmtiles/],
  ['a.bil', '\0\0', /ESRI BIL.*gdal_translate/],
  ['a.vrt', '<VRTDataset>', /GDAL VRT.*gdal_translate/],
  ['my $(area).xyz', '1 2 3', /XYZ.*-a_srs EPSG:n FILE out\.tif/],
  ['a.zip', zipSync({ 'a.bil': strToU8('..'), 'a.hdr': strToU8('..') }), /a\.bil is in the ESRI BIL format/],
])('%s is refused by its format, with the command that converts it', async (name, content, message) => {
  expect((await refusal(memoryFile(name, content))).message).toMatch(message);
});
