import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { encode } from 'fast-png';
import { zipSync } from 'fflate';
import { PMTiles } from 'pmtiles';
import { describe, expect, test } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { seededRandom } from '../../src/core/random.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { listTerrainFiles } from '../../src/node/terrain-files.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { decodeTile } from '../../src/terrain/tiles/decode.ts';
import { newSheet } from '../../src/terrain/tiles/stitch.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith, ROOT, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import {
  codes,
  dropped,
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
const data = (path) => reference('data/terrain', path);
const decode = (bytes) => decodeTile('tile', bytes, testPlatform());
const TILE = { z: 12, x: 3555, y: 1632 };
const MIDDLE = pixelCentre(TILE, 128, 128, 256);
const hills = (lat, lon) => Math.sin(lat * 150) * Math.sin(lon * 150);
const oneTile = (bytes, encoding) => terrainOf([dropped({ [`set${pathOf(TILE)}`]: bytes }, encoding)]);

/** The bands of each pixel, as GDAL decodes them. */
function gdalColours(file, ...options) {
  const raw = join(scratch, 'pixels.raw');
  gdal('gdal_translate', ['-q', '-of', 'ENVI', '-co', 'INTERLEAVE=BIP', ...options, file, raw]);
  const bands = Number(/bands\s*= (\d)/.exec(readFileSync(join(scratch, 'pixels.hdr'), 'utf8'))[1]);
  const bytes = readFileSync(raw);
  return Array.from({ length: bytes.length / bands }, (_, at) => [...bytes.subarray(bands * at, bands * (at + 1))]);
}

const FORMULAS = {
  terrarium: ([r, g, b]) => 256 * r + g + b / 256 - 32768,
  'terrain-rgb': ([r, g, b]) => (65536 * r + 256 * g + b) / 10 - 10000,
  gsi: ([r, g, b]) => (r < 128 ? 65536 * r + 256 * g + b : 65536 * r + 256 * g + b - 2 ** 24) / 100,
};

function pngOf(chunks) {
  const parts = chunks.map(([type, body]) => {
    const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), body, Buffer.alloc(4)]);
    chunk.writeUInt32BE(body.length);
    chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
    return chunk;
  });
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...parts]);
}

function headerOf(sizePx, depth = 8, colourType = 2, interlace = 0) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colourType, 0, 0, interlace]);
  header.writeUInt32BE(sizePx, 0);
  header.writeUInt32BE(sizePx, 4);
  return ['IHDR', header];
}
const END = ['IEND', Buffer.alloc(0)];

const edits = fc.record({
  changes: fc.array(fc.tuple(fc.oneof(fc.nat(140), fc.nat(600), fc.nat()), fc.nat(255)), {
    minLength: 1,
    maxLength: 5,
  }),
  cut: fc.option(fc.nat(), { freq: 2 }),
});
function mutated(bytes, { changes, cut }) {
  const copy = Uint8Array.from(bytes);
  for (const [at, value] of changes) copy[at % copy.length] = value;
  return cut === null || cut % 2 ? copy : copy.subarray(0, cut % copy.length);
}
const ownErrorOnly = (work) => work.catch((error) => expect(error).toBeInstanceOf(ShimakageError));

describeWith(['reference', 'gdal'], 'real tiles', () => {
  async function expectGdalHeights(dem, tile, file, encoding) {
    const colours = gdalColours(file);
    const sizePx = Math.sqrt(colours.length);
    const centre = pixelCentre(tile, sizePx / 2, sizePx / 2, sizePx);
    const sideM = (40_075_017 * Math.cos((centre.lat * Math.PI) / 180)) / 2 ** tile.z;
    const terrain = await openTerrain([dem]);
    // Cells half as wide again as the pixels choose this very zoom.
    const window = await terrain.load(request(centre, 0.72 * sideM, { resolutionM: (1.5 * sideM) / sizePx }));
    let [worstM, land] = [0, 0];
    for (let pixel = 0; pixel < colours.length; pixel += 7) {
      if (encoding === 'gsi' && colours[pixel].join() === '128,0,0') continue;
      const expectedM = Math.max(0, FORMULAS[encoding](colours[pixel]));
      const position = pixelCentre(tile, pixel % sizePx, Math.floor(pixel / sizePx), sizePx);
      worstM = Math.max(worstM, Math.abs(heightAt(window, position) - expectedM));
      land += Number(expectedM > 0);
    }
    expect(land).toBeGreaterThan(1000);
    expect(worstM).toBeLessThan(0.001);
  }

  test.each([
    ['hiroshima', '8/222/101.webp', 'terrain-rgb'],
    ['tokyo-bay', '10/907/404.webp', 'terrain-rgb'],
    ['tokyo-bay', '11/1820/809.webp', 'terrain-rgb'],
    ['gsi-png', '12/3688/1491.png', 'gsi'],
    ['gsi-png', '8/229/94.png', 'gsi'],
    ['gsi-as-terrarium', '11/1843/745.png', 'terrarium'],
  ])("%s %s has GDAL's heights, with its encoding told from the values", (folder, path, encoding) =>
    expectGdalHeights(data(folder), tileIn(path), data(`${folder}/${path}`), encoding),
  );

  test("a PMTiles archive has GDAL's heights", async () => {
    const whole = new Blob([readFileSync(data('cotswolds_terrarium.pmtiles'))]);
    const getBytes = async (offset, length) => ({ data: await whole.slice(offset, offset + length).arrayBuffer() });
    const tile = tileOf({ lat: 51.82, lon: -2.15 }, 12);
    const found = await new PMTiles({ getKey: () => 'archive', getBytes }).getZxy(tile.z, tile.x, tile.y);
    writeFileSync(join(scratch, 'cotswolds.png'), new Uint8Array(found.data));
    await expectGdalHeights(data('cotswolds_terrarium.pmtiles'), tile, join(scratch, 'cotswolds.png'), 'terrarium');
  });

  test('the two Hokkaido encodings agree', async () => {
    const centre = pixelCentre({ z: 12, x: 3688, y: 1491 }, 128, 0, 256);
    const [gsi, terrarium] = await Promise.all(
      ['gsi-png', 'gsi-as-terrarium'].map(async (name) =>
        (await openTerrain([data(name)])).load(request(centre, 6500, { resolutionM: 30 })),
      ),
    );
    const random = seededRandom(1);
    const positions = Array.from({ length: 5000 }, () => ({
      lat: centre.lat + 0.08 * (random() - 0.5),
      lon: centre.lon + 0.1 * (random() - 0.5),
    }));
    // Terrarium's step is 1/256 m.
    expect(Math.max(...positions.map((at) => Math.abs(heightAt(gsi, at) - heightAt(terrarium, at))))).toBeLessThan(
      0.004,
    );
  });

  test("GSI's no-data off Hokkaido is water", async () => {
    const tile = { z: 8, x: 229, y: 94 };
    const window = await (await openTerrain([data('gsi-png')])).load(
      request(pixelCentre(tile, 128, 128, 256), 82_000, { resolutionM: 450 }),
    );
    const heights = gdalColours(data('gsi-png/8/229/94.png')).flatMap((colour, pixel) =>
      colour.join() === '128,0,0' ? [heightAt(window, pixelCentre(tile, pixel % 256, pixel >> 8, 256))] : [],
    );
    expect(heights.length).toBeGreaterThan(5000);
    expect(heights.filter((heightM) => !(heightM < 1e-3)).length).toBeLessThan(heights.length / 1000);
  });

  test('a missing tile is unknown and is named; the rest is untouched', async () => {
    const folder = join(scratch, 'hiroshima');
    for (const path of ['8/221/101.webp', '8/221/102.webp', '8/222/102.webp']) {
      mkdirSync(join(folder, path, '..'), { recursive: true });
      cpSync(data(`hiroshima/${path}`), join(folder, path));
    }
    const corner = pixelCentre({ z: 8, x: 222, y: 102 }, 0, 0, 512);
    const window = await (await openTerrain([folder])).load(request(corner, 20_000));
    expect(said(window, 'terrain-missing')).toContain('(missing: 8/222/101)');
    expect(heightAt(window, { lat: corner.lat + 0.05, lon: corner.lon + 0.05 })).toBeNaN();
    expect(heightAt(window, { lat: corner.lat - 0.05, lon: corner.lon + 0.05 })).not.toBeNaN();
  });

  test('a coarser zoom stands in for an absent tile, with a warning', async () => {
    const centre = pixelCentre({ z: 11, x: 1818, y: 811 }, 256, 256, 512);
    const window = await (await openTerrain([data('tokyo-bay')])).load(
      request(centre, 9000, { resolutionM: 30, missing: 'sea' }),
    );
    expect(heightAt({ ...window, missingIsSea: false }, centre)).toBe(0);
    expect(said(window, 'terrain-coarse')).toContain('lacks 11/1818/811');
  });

  test('a scanned map is refused as a picture, even as a lossless tile with an encoding given', async () => {
    const archive = data('not-terrain/usgs-mt-whitney-8-15-webp-512.pmtiles');
    await expect(openTerrain([archive])).rejects.toThrow(/is a picture/);
    const photo = join(scratch, 'photo.png');
    gdal('gdal_translate', ['-q', '-of', 'PNG', '-outsize', 256, 256, data('not-terrain/pysheds_cogeo.tiff'), photo]);
    for (const encoding of [undefined, 'terrarium', 'terrain-rgb', 'gsi']) {
      await expect(oneTile(readFileSync(photo), encoding)).rejects.toThrow(/is a picture/);
    }
  });

  test('a wrong encoding is refused, and the right one is named', async () => {
    await expect(openTerrain([data('hiroshima')], { encoding: 'terrarium' })).rejects.toThrow(
      /impossible heights.*terrain-rgb/,
    );
    await expect(openTerrain([data('gsi-as-terrarium')], { encoding: 'gsi' })).rejects.toThrow(/fit terrarium/);
  });

  test('each real tile alone is told rightly', async () => {
    const encodings = {
      hiroshima: 'terrain-rgb',
      'tokyo-bay/10': 'terrain-rgb',
      'gsi-png': 'gsi',
      'gsi-as-terrarium': 'terrarium',
    };
    for (const [folder, encoding] of Object.entries(encodings)) {
      for (const { name, path } of await listTerrainFiles(data(folder))) {
        const job = request(pixelCentre(tileIn(name), 0, 0, 1), 4000, { resolutionM: 30 });
        const files = { [name]: readFileSync(path) };
        const heights = async (given) =>
          (await (await terrainOf([dropped(files, given)])).load(job)).layers[0].heightsM;
        expect(Buffer.from((await heights()).buffer).equals(Buffer.from((await heights(encoding)).buffer))).toBe(true);
      }
    }
  });

  test('a damaged WebP tile or archive is read or refused in our own words', async () => {
    const webp = readFileSync(data('tokyo-bay/11/1817/809.webp'));
    await fc.assert(
      fc.asyncProperty(edits, (edit) => ownErrorOnly(decode(mutated(webp, edit))).then(() => {})),
      { numRuns: 80 },
    );
    const archive = readFileSync(data('cotswolds_terrarium.pmtiles'));
    const open = async (edit) => {
      const terrain = await terrainOf([dropped({ 'a.pmtiles': mutated(archive, edit) })]);
      await terrain.load(request({ lat: 51.82, lon: -2.15 }, 1000));
    };
    await fc.assert(
      fc.asyncProperty(edits, (edit) => ownErrorOnly(open(edit)).then(() => {})),
      { numRuns: 50 },
    );
  });

  test('a WebP tile or an archive that is cut short or claims too much is refused', async () => {
    const webp = readFileSync(data('tokyo-bay/11/1817/809.webp'));
    await expect(decode(webp.subarray(0, 9000))).rejects.toThrow(/cut short/);
    const huge = Buffer.from(webp);
    huge.writeUInt32LE(0x0fffffff, huge.indexOf('VP8L') + 9);
    await expect(decode(huge)).rejects.toThrow(/claims 16384 × 16384/);

    const archive = readFileSync(data('cotswolds_terrarium.pmtiles'));
    const open = (bytes) => terrainOf([dropped({ 'a.pmtiles': bytes })]);
    await expect(open(archive.subarray(0, 1e6))).rejects.toThrow(/cut short/);
    await expect(open(Buffer.from('not an archive'))).rejects.toThrow(/a\.pmtiles is damaged/);
    const bomb = gzipSync(Buffer.alloc(14e6, 1));
    const bombed = Buffer.from(archive);
    bomb.copy(bombed, 127);
    bombed.writeUInt32LE(bomb.length, 16);
    await expect(open(bombed)).rejects.toThrow(/index is unreadable/);
  });
});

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

describe('folders', () => {
  test.each([
    [-16.8, 180],
    [0, 0],
    [78, -180],
  ])('four tiles meet without a seam at %d, %d', async (lat, lon) => {
    const east = (atLon) => ((atLon - lon + 540) % 360) - 180;
    const ground = (atLat, atLon) => 900 + 1000 * (atLat - lat) + 500 * east(atLon);
    const { x, y } = tileOf({ lat, lon }, 10);
    const tiles = [-1, 0].flatMap((dx) => [-1, 0, 1].map((dy) => ({ z: 10, x: (x + dx + 1024) % 1024, y: y + dy })));
    const terrain = await terrainOf([
      dropped(Object.fromEntries(tiles.map((tile) => [`set${pathOf(tile)}`, pngTile(tile, ground)]))),
    ]);
    for (const centreLon of [lon - 0.001, lon + 0.001, lon + 360]) {
      const window = await terrain.load(request({ lat, lon: centreLon }, 3000));
      expect(codes(window)).toEqual([]);
      for (let step = -20; step <= 20; step++) {
        const at = { lat: lat + step / 2000, lon: lon + step / 1500 };
        expect(heightAt(window, at)).toBeCloseTo(ground(at.lat, at.lon), 1);
      }
    }
  });

  test('a drop may mix tiles, elevation files and notes; the finest comes first', async () => {
    const files = {
      'drop/notes.txt': 'hello',
      'drop/N57E011.hgt.zip': readFileSync(join(ROOT, 'tiles/N57E011.hgt.zip')),
      [`drop/fine${pathOf(TILE)}`]: pngTile(TILE, hills, { sizePx: 256 }),
    };
    const { sources } = await terrainOf([dropped(files)]);
    expect(sources.map(({ name, kind }) => [name, kind])).toEqual([
      ['fine', 'tiles'],
      ['N57E011.hgt', 'hgt'],
    ]);
    expect(sources[0].outlines[0][0].lon).toBeCloseTo((3555 / 4096) * 360 - 180, 9);
    await expect(terrainOf([dropped({ '101.png': pngTile(TILE, hills) })])).rejects.toThrow(/whole folder/);
  });

  test('a window too large for memory keeps every other pixel, each in its true place', async () => {
    const ground = (lat, lon) => 900 + 9000 * (lat - MIDDLE.lat) + 7000 * (lon - MIDDLE.lon);
    const sheet = newSheet({ west: 131, east: 134, south: 33, north: 35.5 }, TILE.z, 256);
    sheet.add(TILE, await decode(pngTile(TILE, ground, { sizePx: 256 })), 'terrarium', Number.NaN);
    expect(sheet.stride).toBe(2);
    expect(heightAt({ layers: [sheet.layer] }, MIDDLE)).toBeCloseTo(900, 2);
  });

  test('a zip of tiles is read like their folder', async () => {
    const zip = zipSync({ [`set${pathOf(TILE)}`]: pngTile(TILE, () => 42), 'readme.txt': Uint8Array.of(1) });
    const terrain = await terrainOf([dropped({ 'tiles.zip': zip })]);
    expect(heightAt(await terrain.load(request(MIDDLE, 1000)), MIDDLE)).toBe(42);
  });

  test('two folders of one name keep their own encodings', async () => {
    const sets = [
      [TILE, 'terrarium'],
      [{ ...TILE, x: TILE.x + 1 }, 'terrain-rgb'],
    ];
    for (const [tile, encoding] of sets) {
      const file = join(scratch, encoding, 'tiles', pathOf(tile));
      mkdirSync(join(file, '..'), { recursive: true });
      writeFileSync(
        file,
        pngTile(tile, () => 42, { encoding }),
      );
    }
    const terrain = await openTerrain(sets.map(([, encoding]) => join(scratch, encoding, 'tiles')));
    const window = await terrain.load(request(MIDDLE, 9000));
    expect([128, 256, 380].map((column) => heightAt(window, pixelCentre(TILE, column, 128, 256)))).toEqual([
      42, 42, 42,
    ]);
  });

  test('a path stands for its terrain and sidecars, and nothing else', async () => {
    const folder = join(scratch, 'site');
    for (const name of [
      'a.asc',
      'a.prj',
      'b.prj',
      'secret.txt',
      '.hidden/c.tif',
      'deep/er/N00E000.HGT',
      't/3/2/1.png',
    ]) {
      mkdirSync(join(folder, name, '..'), { recursive: true });
      writeFileSync(join(folder, name), 'x');
    }
    symlinkSync(folder, join(folder, 'deep/loop'));
    const names = async (path) => (await listTerrainFiles(join(folder, path))).map(({ name }) => name);
    expect(await names('.')).toEqual([
      'site/a.asc',
      'site/a.prj',
      'site/b.prj',
      'site/deep/er/N00E000.HGT',
      'site/t/3/2/1.png',
    ]);
    expect(await names('a.asc')).toEqual(['a.asc', 'a.prj']);
    expect(await names('t/3')).toEqual(['t/3/2/1.png']);
    expect(await names('t/{z}/{x}/{y}.png')).toEqual(['t/3/2/1.png']);
    await expect(names('nowhere')).rejects.toThrow(/no file or folder/);
    rmSync(join(folder, 't/3'), { recursive: true });
    await expect(names('t')).rejects.toThrow(/holds no terrain/);
  });
});
