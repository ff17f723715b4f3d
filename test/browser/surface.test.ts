import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { CHART_COLOURS } from '../../src/formats/write/palette.ts';
import {
  accessibilityFaults,
  clickMap,
  coloursAt,
  downloads,
  drawn,
  dropFiles,
  enter,
  exportAs,
  FEW_PIXELS,
  openTool,
  press,
  screenPoints,
  screenshot,
  useApp,
} from '../support/browser.ts';
import { startServe } from '../support/command.ts';
import { box, geoJson, startOpenFreeMap, waterTile } from '../support/cover-server.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { pngTile, tileIn, tileOf } from '../terrain/made-up.ts';
import { isNear } from './zone-colours.ts';

const section = (page, name) => page.getByRole('region', { name, exact: true });
const conclusion = (page) => page.locator('.tool-panel .conclusion');

async function cardAt(page, position) {
  await clickMap(page, position);
  const card = page.getByRole('region', { name: 'This spot' });
  await card.getByText(/, from /).waitFor();
  const text = await card.innerText();
  await press(page, 'Close the card');
  return text;
}

describeWith(['chromium'], 'water, land and obstacles on the page', () => {
  const app = useApp(FEW_PIXELS);
  const scratch = scratchFolder();
  function saved(name, content) {
    mkdirSync(dirname(join(scratch, name)), { recursive: true });
    writeFileSync(join(scratch, name), content);
    return join(scratch, name);
  }
  const AT_SEA = { lat: 57.8, lon: 11.6 };
  const { x, y } = tileOf(AT_SEA, 7);
  const seaTiles = () =>
    dirname(dirname(dirname(saved(`sea/7/${x}/${y}.pbf`, waterTile([[box(11, 57, 11.62, 58.2)]], [7, x, y])))));
  const reclaimed = () => saved('reclaimed.geojson', geoJson([box(11.58, 57.79, 11.62, 57.81)], { name: 'Reclaimed' }));

  test('a drawn obstacle says what it hides, and the profile shows it', async () => {
    const { page } = app;
    await clickMap(page, { lat: 57.82, lon: 11.78 });
    await openTool(page, 'surface');
    expect(await conclusion(page).innerText()).toBe('Water is told from land by the heights.');
    await section(page, 'Obstacles').getByRole('button', { name: 'Draw' }).click();
    for (const [lat, lon] of [
      [57.835, 11.73],
      [57.805, 11.745],
      [57.805, 11.735],
    ])
      await clickMap(page, { lat, lon });
    await press(page, 'Done');
    const hiddenKm2 = async () => Number(/obstacles, ([\d.]+) km² less/.exec(await conclusion(page).innerText())[1]);
    const low = await hiddenKm2();
    await enter(page, 'Height of No. 1', 150);
    expect(low).toBeGreaterThan(0);
    const high = await hiddenKm2();
    expect(high).toBeGreaterThan(low);
    // Its northern corner, dragged south, lets the signal past.
    const [corner] = await screenPoints(page, [{ lat: 57.815, lon: 11.73 }]);
    await page.getByRole('button', { name: /^Point 1\./ }).hover();
    await page.mouse.down();
    await page.mouse.move(corner.x, corner.y, { steps: 2 });
    await page.mouse.up();
    await drawn(page);
    expect(await hiddenKm2()).toBeLessThan(high);
    await press(page, 'Undo');
    await clickMap(page, AT_SEA, { button: 'right' });
    expect(await page.locator('.drawer-side').innerText()).toMatch(
      /Sea\s+[\d.]+ km.*Obstacle\s+[\d.]+ k?m.*by the heights/s,
    );
    await screenshot(page, 'obstacle');
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.locator('.tool-drawer .tool-head button').last().click();
    await press(page, 'Delete No. 1');
  });

  test('imported land and a dropped map move the shore, are named in the card, and outlast a reload', async () => {
    const { page } = app;
    const importLand = (file) => section(page, 'Your land').locator('input[type="file"]').setInputFiles(file);
    await importLand(
      saved(
        'bow.geojson',
        geoJson([
          [
            [11, 57],
            [12, 58],
            [12, 57],
            [11, 58],
            [11, 57],
          ],
        ]),
      ),
    );
    await page.getByText('crosses itself at 57.50000, 11.50000').waitFor();
    expect(await cardAt(page, AT_SEA)).toContain('Sea, from the heights');
    await importLand(reclaimed());
    await page.getByText('Reclaimed').waitFor();
    await dropFiles(page, [seaTiles()]);
    await page.getByText('Added a cover map: sea').waitFor();
    await drawn(page);
    await screenshot(page, 'shore');
    await page.reload();
    await drawn(page);
    expect(await cardAt(page, AT_SEA)).toContain('Land, from your polygons');
    expect(await cardAt(page, { lat: 57.83, lon: 11.59 })).toContain('Sea, from sea');
    await drawn(page);
    const [colour] = await coloursAt(page, [{ lat: 57.795, lon: 11.61 }]);
    expect(isNear(colour, CHART_COLOURS.land), `${colour}`).toBe(true);
  });

  test('`shimakage serve` hands the page its map and polygons', async () => {
    const server = await startServe(['--cover', seaTiles(), '--land', reclaimed()]);
    try {
      const page = await app.open({ url: server.url });
      await openTool(page, 'surface');
      expect(await conclusion(page).innerText()).toMatch(/by your polygons, sea/);
    } finally {
      server.stop();
    }
  });

  test('with heights from the service, a slow OpenFreeMap holds nothing back, and then decides the water', async () => {
    // Simulated: a slope that is all land by its heights, and a map with sea west of the example's station.
    const tileAt = (tile) => waterTile([[box(131, 33, 132.5, 35)]], tile);
    const service = await startOpenFreeMap(tileAt);
    const headers = { 'Access-Control-Allow-Origin': '*' };
    let isSlow = true;
    // A slow link, not a dead one: each tile trickles, padded with empty fields that a reader skips.
    service.script = async (path, _, response) => {
      if (!isSlow || !path.endsWith('.pbf')) return undefined;
      response.writeHead(200, headers);
      for (; isSlow && !response.destroyed; await setTimeout(200)) response.write(Buffer.from([0x78, 0]));
      response.end(tileAt(Object.values(tileIn(path))));
      return 'silence';
    };
    const slope = (lat) => 3 + 4 * Math.abs(lat - 33.5);
    const prepare = async (context) => {
      await context.route('https://s3.amazonaws.com/elevation-tiles-prod/terrarium/**', (route) =>
        route.fulfill({ body: Buffer.from(pngTile(tileIn(route.request().url()), slope)), headers }),
      );
      await context.route('https://tiles.openfreemap.org/styles/*', async (route) =>
        route.fulfill({ json: await (await fetch(service.styleUrl)).json(), headers }),
      );
    };
    try {
      const opening = app.open({ prepare });
      await expect.poll(() => service.pending(), { timeout: 45_000 }).toBeGreaterThan(0);
      await app.page.getByText('OpenFreeMap is still loading').waitFor();
      isSlow = false;
      const page = await opening;
      await clickMap(page, { lat: 34.21, lon: 132.52 });
      expect(await cardAt(page, { lat: 34.2, lon: 132.4 })).toContain('Sea, from OpenFreeMap');
      expect(await page.getByText('still loading').count()).toBe(0);
      // Beyond the radius, only the chart is drawn.
      const beyond = async () => isNear((await coloursAt(page, [{ lat: 34.42, lon: 132.31 }]))[0], CHART_COLOURS.water);
      await expect.poll(beyond, { timeout: 45_000 }).toBe(true);
      await screenshot(page, 'cover-arrived');
      const [zones] = await exportAs(page, 'GeoJSON');
      expect(String(zones.bytes)).toContain('OpenFreeMap © OpenMapTiles © OpenStreetMap contributors');
      await press(page, 'Plan');
      const [plan] = await downloads(page, () => page.getByRole('button', { name: 'Save', exact: true }).click());
      expect(JSON.parse(plan.bytes).cover).toEqual([
        { kind: 'service', name: 'openfreemap', onlyWithServiceHeights: true },
      ]);
    } finally {
      await service.close();
    }
  });
});
