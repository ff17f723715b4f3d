import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { PMTiles } from 'pmtiles';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/numbers.ts';
import { SURFACE_CLASS } from '../../src/core/surface.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { listTerrainFiles } from '../../src/node/terrain-files.ts';
import { heightAt, surfaceAt } from '../../src/terrain/sample.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { dropped, pixelCentre, request, said, terrainOf, tileIn, tileOf } from './made-up.ts';
import { data, decode, edits, FORMULAS, gdalColours, mutated, oneTile, ownErrorOnly, scratch } from './tile-bytes.ts';

describeWith(['reference', 'gdal'], 'real tiles', () => {
  async function expectGdalHeights(dem, tile, file, encoding) {
    const colours = gdalColours(file);
    const sizePx = Math.sqrt(colours.length);
    const centre = pixelCentre(tile, sizePx / 2, sizePx / 2, sizePx);
    const sideM = (40_075_017 * Math.cos((centre.lat * Math.PI) / 180)) / 2 ** tile.z;
    const terrain = await openTerrain([dem]);
    // Cells half as wide again as the pixels choose this very zoom.
    const window = await terrain.load(request(centre, 0.72 * sideM, { resolutionM: (1.5 * sideM) / sizePx }));
    let [worstM, land, levelled] = [0, 0, 0];
    for (let pixel = 0; pixel < colours.length; pixel += 7) {
      if (encoding === 'gsi' && colours[pixel].join() === '128,0,0') continue;
      const expectedM = Math.max(0, FORMULAS[encoding](colours[pixel]));
      const position = pixelCentre(tile, pixel % sizePx, Math.floor(pixel / sizePx), sizePx);
      const { heightM, surface } = surfaceAt(window, position);
      // A lake is made exactly level, which moves a few of its pixels by one step of the encoding.
      const isLevelled = surface === SURFACE_CLASS.inlandWater && Math.abs(Math.abs(heightM - expectedM) - 0.1) < 0.001;
      if (isLevelled) levelled++;
      else worstM = Math.max(worstM, Math.abs(heightM - expectedM));
      land += Number(expectedM > 0);
    }
    expect(land).toBeGreaterThan(1000);
    expect(worstM).toBeLessThan(0.001);
    expect(levelled).toBeLessThan(land / 200);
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
