import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openTerrain } from '../../src/node/terrain.ts';
import { listTerrainFiles } from '../../src/node/terrain-files.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { stitchedLayer } from '../../src/terrain/tiles/stitch.ts';
import { ROOT } from '../support/needs.ts';
import { codes, dropped, pathOf, pixelCentre, pngTile, request, terrainOf, tileOf } from './made-up.ts';
import { decode, hills, MIDDLE, scratch, TILE } from './tile-bytes.ts';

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
      // These small tiles have pixels of 600 m near the equator.
      expect(codes(window)).toEqual(lat === 78 ? [] : ['terrain-coarse']);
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
    const sheet = stitchedLayer({ west: 131, east: 134, south: 33, north: 35.5 }, TILE.z, 256);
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
