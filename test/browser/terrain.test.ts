import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { destination } from '../../src/geo/geodesic.ts';
import {
  accessibilityFaults,
  clickAndPress,
  computed,
  drawn,
  dropFiles,
  enter,
  exportAs,
  press,
  screenshot,
  unfold,
  useApp,
} from '../support/browser.ts';
import { startServe } from '../support/command.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startTileServer } from '../support/tile-server.ts';
import { gsiXml } from '../terrain-files/gsi-xml.ts';
import { expectZonesOnScreen, plainWater, waterAreas, zonesShownAt } from './zone-colours.ts';

const KURE = { lat: 34.2425, lon: 132.5283 };
const position = (page) => page.getByRole('textbox', { name: 'Position' }).inputValue();
const sources = (page) => page.locator('.source p:first-child').allInnerTexts();

const listed = (page, name) => page.locator('.source:first-child p:first-child', { hasText: name }).waitFor();

function flatTile(colour) {
  return Buffer.from(
    encode({
      width: 256,
      height: 256,
      channels: 3,
      data: new Uint8Array(3 * 256 * 256).map((_, at) => colour[at % 3]),
    }),
  );
}

/** Simulated: the sea across the antimeridian at 78° N, with one steep island just east of it. */
function writeIsland(folder) {
  const row = (down) =>
    Array.from({ length: 600 }, (_, across) =>
      Math.max(-20, 500 - 60 * Math.hypot((across - 345) / 1.2, down - 250)).toFixed(0),
    ).join(' ');
  const [grid, file] = [join(folder, 'island.asc'), join(folder, 'island.tif')];
  writeFileSync(
    grid,
    `ncols 600\nnrows 500\nxllcorner 178.76\nyllcorner 77.75\ndx 0.004\ndy 0.001\n${Array.from({ length: 500 }, (_, down) => row(down)).join('\n')}\n`,
  );
  gdal('gdal_translate', ['-a_srs', 'EPSG:4326', grid, file]);
  return file;
}

/** Writes the raster on the copy of the world that lies east of 180°, unless it is there already. */
function moveEast(raster, moved) {
  const { upperLeft, lowerRight } = JSON.parse(gdal('gdalinfo', ['-json', raster])).cornerCoordinates;
  const corners = [upperLeft, lowerRight].flatMap(([lon, lat]) => [upperLeft[0] < 0 ? lon + 360 : lon, lat]);
  gdal('gdal_translate', ['-a_ullr', ...corners, raster, moved]);
}

// Each test starts where the one before it ended, unless it opens a new page.
describeWith(['chromium', 'gdal', 'reference'], 'terrain on the page', () => {
  const app = useApp();
  const folder = scratchFolder();
  let service;
  let bay;
  beforeAll(async () => {
    service = await startTileServer(reference('data/terrain/hiroshima'));
  });
  afterAll(() => service.close());
  /** The browser itself logs each answer that is not a success. */
  const forgiveService = () =>
    app.errors.splice(0, Infinity, ...app.errors.filter((error) => !error.includes(service.url)));

  test("a tile service maps the paper's bay, with the shadows behind the islands", async () => {
    const { page } = app;
    await unfold(page, 'Terrain');
    await enter(page, 'Position', '34-14.55N 132-31.698E');
    await enter(page, 'Resolution', 90);
    await enter(page, 'Radius', 25);
    await press(page, 'Show all stations');
    await enter(page, 'Add by address', service.template('webp'));
    await listed(page, service.url);
    await computed(page);
    const places = [
      [225, 4], // before Etajima
      [254, 19], // behind Etajima and Nomijima
      [180, 23], // behind Kurahashijima
      [330, 9], // up the open channel towards Hiroshima
    ].map(([bearingDeg, rangeKm]) => destination(KURE, { bearingDeg, distanceM: 1000 * rangeKm }));
    bay = await waterAreas(page);
    await screenshot(page, 'hiroshima');
    expect(await zonesShownAt(page, places)).toEqual(['reliable', 'shadow', 'shadow', 'reliable']);
    expect(await page.locator('.credits').innerText()).toContain('127.0.0.1');
    expect(await accessibilityFaults(page)).toEqual([]);

    forgiveService();
  });

  test('a failed download is named, never becomes sea, and the earlier result stays', async () => {
    const { page } = app;
    service.script = () => 403;
    await enter(page, 'Position', '33.0, 130.0');
    expect(await page.getByRole('alert').innerText()).toMatch(/127\.0\.0\.1.*403.*earlier result/s);
    expect(await waterAreas(page)).toEqual(bay);
    await press(page, 'Undo the change');
    await page.getByRole('button', { name: /^Remove http/ }).click();
    await drawn(page);
    expect(await sources(page)).toEqual(['Sample: the coast off Gothenburg', 'AWS Terrain Tiles']);
    forgiveService();
  });

  test('the same tiles, dropped as a folder, give the same areas', async () => {
    const { page } = app;
    await dropFiles(page, [reference('data/terrain/hiroshima')]);
    await listed(page, 'hiroshima');
    await computed(page);
    expect(await waterAreas(page)).toEqual(bay);
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('a picture is refused, and tiles that could be in two encodings are asked about', async () => {
    const { page } = app;
    await unfold(page, 'Terrain');
    await dropFiles(page, [reference('data/terrain/not-terrain/pysheds_cogeo.tiff')]);
    expect(await page.getByRole('alert').innerText()).toMatch(/pysheds_cogeo\.tiff.*picture/s);
    await page.getByRole('alert').getByRole('button').click();

    // 1072 m as Terrain-RGB, and 1107.2 m in GSI's encoding.
    mkdirSync(join(folder, 'plateau/9/450'), { recursive: true });
    writeFileSync(join(folder, 'plateau/9/450/200.png'), flatTile([1, 176, 128]));
    await dropFiles(page, [join(folder, 'plateau')]);
    await page.getByRole('dialog').waitFor();
    expect(await page.getByRole('dialog').innerText()).not.toContain('--encoding');
    await screenshot(page, 'encoding');
    await page.getByRole('dialog').getByRole('button', { name: 'Terrain-RGB' }).click();
    await listed(page, 'plateau');
  });

  test("GSI's XML is taken for terrain, zipped or not, and a format that is not read is named", async () => {
    const { page } = app;
    const grid = (east) => strToU8(gsiXml({ east, tuples: Array(12).fill('地表面,9.5') }));
    const files = {
      'FG-GML-a-DEM5A.xml': grid(0),
      'PackDLMap.zip': zipSync({ 'inner.zip': zipSync({ 'FG-GML-b-DEM5A.xml': grid(1) }) }),
      'river.nc': 'CDF\x01',
    };
    for (const [name, content] of Object.entries(files)) {
      writeFileSync(join(folder, name), content);
      await dropFiles(page, [join(folder, name)]);
      await page
        .getByText(
          name === 'river.nc' ? /NetCDF.*gdal_translate/ : `Added terrain: FG-GML-${name[0] === 'F' ? 'a' : 'b'}`,
        )
        .waitFor();
    }
    await page.getByRole('alert').getByRole('button', { name: 'Dismiss' }).click();
  });

  test('a dropped GeoTIFF is zoomed to, and at 78° N a click and the zones land in place on the next copy of the world', async () => {
    const { page } = app;
    const terrain = writeIsland(folder);
    await dropFiles(page, [terrain]);
    await listed(page, 'island.tif');
    await enter(page, 'Radius', 20);
    // East of 180° the map shows the next copy of the world.
    await clickAndPress(page, { lat: 77.97, lon: 180.02 }, 'Put the station here');
    expect(await position(page)).toMatch(/^77\.9[67]\d+, -179\.9[78]\d+$/);
    await enter(page, 'Position', '78, -179.99');
    const raster = join(folder, 'loss.tif');
    copyFileSync((await exportAs(page, 'GeoTIFF'))[0].path, raster);
    const moved = join(folder, 'moved.tif');
    moveEast(raster, moved);
    const places = plainWater({
      terrain,
      raster: moved,
      box: [179.1, 77.8, 180.9, 78.2],
      clearDeg: [0.012, 0.0025],
      side: 40,
    });
    await screenshot(page, 'antimeridian');
    await expectZonesOnScreen(page, places);
  });

  test('with the worldwide service in reach it opens on Kure, and computes there again offline', async () => {
    const sea = flatTile([128, 0, 0]);
    const headers = { 'Access-Control-Allow-Origin': '*' };
    const tiles = 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/**';
    const style = { version: 8, sources: {}, layers: [] };
    // Stand-ins answer within the browser: a simulated flat sea, and an empty base map.
    const prepare = async (context) => {
      await context.route(tiles, (route) => route.fulfill({ body: sea, headers }));
      await context.route('https://tiles.openfreemap.org/styles/*', (route) => route.fulfill({ json: style, headers }));
    };
    const page = await app.open({ prepare });
    expect(await position(page)).toBe('34.24250, 132.52830');
    const areas = await waterAreas(page);
    expect(areas.reliable + areas.marginal + areas.shadow).toBeCloseTo(Math.PI * 25 ** 2, -1);
    await page.locator('.credits', { hasText: /Mapzen.*OpenFreeMap/ }).waitFor();

    await page.context().unroute(tiles);
    await page.reload();
    await computed(page);
    await enter(page, 'Radius', 25);
    await enter(page, 'Position', '34.2425, 132.5283');
    expect(await waterAreas(page)).toEqual(areas);
  });

  test("a template's encoding is chosen on the page, unless `shimakage serve` was handed it", async () => {
    const plateau = await startTileServer(() => flatTile([1, 176, 128]));
    const server = await startServe(['--dem', plateau.template()]);
    try {
      const page = await app.open();
      await unfold(page, 'Terrain');
      await page.getByRole('textbox', { name: 'Add by address' }).fill(plateau.template());
      await page.keyboard.press('Enter');
      const alert = page.locator('.status').getByRole('alert');
      await alert.getByRole('button', { name: 'Terrain-RGB' }).click();
      await alert.waitFor({ state: 'detached' });
      await computed(page);
      expect(await alert.count()).toBe(0);

      await page.goto(server.url);
      await alert.getByText('start that again with --encoding').waitFor();
      expect(await alert.getByRole('button', { name: 'Terrain-RGB' }).count()).toBe(0);
      await page.goto('about:blank');
    } finally {
      server.stop();
      await plateau.close();
    }
  });

  test('terrain handed to `shimakage serve` comes first, and the page opens on it', async () => {
    const server = await startServe(['--dem', reference('data/terrain/puget-sound/N48W123.hgt')]);
    try {
      const page = await app.open({ url: server.url });
      expect(await position(page)).toBe('48.50000, -122.50000');
      expect((await waterAreas(page)).shadow).toBeGreaterThan(10);
      await unfold(page, 'Terrain');
      await listed(page, 'N48W123.hgt');
      await page.goto('about:blank');
    } finally {
      server.stop();
    }
  });
});
