import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { courseBetween } from '../../src/geo/geodesic.ts';
import {
  accessibilityFaults,
  clickMap,
  coloursAt,
  drawn,
  dropFiles,
  enter,
  exportAs,
  openTool,
  press,
  screenPoints,
  useApp,
} from '../support/browser.ts';
import { gdalValues } from '../support/gdal.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { isNear } from './zone-colours.ts';

const TERRAIN = `/vsizip/${join(ROOT, 'tiles/N57E011.hgt.zip')}/N57E011.hgt`;
const PLACES = {
  land: { lat: 57.853, lon: 11.85 },
  notComputed: { lat: 57.86, lon: 11.53 },
  reliable: { lat: 57.8, lon: 11.62 },
  marginal: { lat: 57.912, lon: 11.64 },
  shadow: { lat: 57.929, lon: 11.74 },
};
const OWN_SITE = { lat: 57.82, lon: 11.745 };

/** CIE 1976 L*a*b* of an sRGB colour, under D65. */
function labOf(colour) {
  const [r, g, b] = colour.map((byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4));
  const [x, y, z] = [
    (0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.95047,
    0.2126 * r + 0.7152 * g + 0.0722 * b,
    (0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.08883,
  ].map((share) => (share > 0.008856 ? Math.cbrt(share) : 7.787 * share + 16 / 116));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}
const deltaE = (one, other) => Math.hypot(...labOf(one).map((value, axis) => value - labOf(other)[axis]));

/** The colours that an indexed PNG's pixels use, without their alpha. */
function coloursIn(bytes) {
  const { data, palette } = decode(bytes);
  return [...new Set(data)].map((index) => palette[index].slice(0, 3));
}

// Each test starts where the one before it ended.
describeWith(['chromium', 'gdal'], 'the map as a stranger uses it', () => {
  const app = useApp();
  const folder = scratchFolder();
  const position = async () => {
    const [lat, lon] = (await app.page.getByRole('textbox', { name: 'Position' }).inputValue()).split(', ').map(Number);
    return { lat, lon };
  };
  const spanDeg = async () => {
    const [west, , east] = (await app.page.locator('.map').getAttribute('data-bounds')).split(',');
    return east - west;
  };
  async function doubleClickZooms(at) {
    const [[{ x, y }], before] = [await screenPoints(app.page, [at]), await spanDeg()];
    await app.page.mouse.dblclick(x, y);
    await expect.poll(spanDeg, { timeout: 30_000 }).toBeCloseTo(before / 2, 2);
    await press(app.page, 'Show all stations');
  }
  let drawnColours;

  test('land, uncomputed water and the zones are ΔE 14 apart on the screen, for every kind of sight', async () => {
    const session = await app.page.context().newCDPSession(app.page);
    const [names, seen] = [Object.keys(PLACES), new Set()];
    // Chromium's own simulation of each kind.
    for (const type of ['protanopia', 'deuteranopia', 'tritanopia', 'none']) {
      await session.send('Emulation.setEmulatedVisionDeficiency', { type });
      drawnColours = await coloursAt(app.page, Object.values(PLACES));
      seen.add(String(drawnColours));
      for (const [one, colour] of drawnColours.entries())
        for (const [other, earlier] of drawnColours.slice(0, one).entries())
          expect(deltaE(colour, earlier), `${names[one]} and ${names[other]}, ${type}`).toBeGreaterThanOrEqual(14);
    }
    expect(seen.size).toBe(4);
  });

  test('the PNG, the KMZ and the report use the colours of the screen', async () => {
    const { page } = app;
    const [[png], [kmz]] = [await exportAs(page, 'PNG'), await exportAs(page, 'KMZ')];
    await openTool(page, 'report');
    const address = await page.locator('.report-map image').first().getAttribute('href');
    const report = await page.evaluate(
      async (url) => [...new Uint8Array(await (await fetch(url)).arrayBuffer())],
      address,
    );
    await page.keyboard.press('Escape');
    for (const bytes of [png.bytes, unzipSync(kmz.bytes)['zones.png'], Uint8Array.from(report)])
      expect(coloursIn(bytes)).toEqual(expect.arrayContaining(drawnColours.slice(2)));
  });

  test('zones show on land when asked for, and the opacity lets the chart through', async () => {
    const { page } = app;
    const [land, water, reliable] = drawnColours;
    await press(page, 'Map options');
    await page.getByRole('checkbox', { name: 'Zones on land' }).check();
    await page.getByRole('slider', { name: 'Opacity' }).fill('50');
    const [tinted, half] = await coloursAt(page, [PLACES.land, PLACES.reliable]);
    expect(deltaE(tinted, land)).toBeGreaterThan(5);
    expect(
      isNear(
        half,
        reliable.map((value, channel) => (value + water[channel]) / 2),
      ),
    ).toBe(true);
    await page.getByRole('checkbox', { name: 'Zones on land' }).uncheck();
    await press(page, 'Map options');
  });

  test('the example outlasts a double-click and a reload, and the first click replaces it', async () => {
    const { page } = app;
    const example = await position();
    await doubleClickZooms(PLACES.reliable);
    expect(await position()).toEqual(example);
    await enter(page, 'Radius', 12.5);
    await page.reload();
    await clickMap(page, OWN_SITE);
    expect(courseBetween(await position(), OWN_SITE).distanceM).toBeLessThan(100);
    expect(await page.locator('.station-name').allInnerTexts()).toEqual(['Station 1']);
  });

  test("a click and a double-click move no station of the user's: a click asks", async () => {
    const { page } = app;
    const own = await position();
    const card = page.getByRole('region', { name: 'This spot' });
    await doubleClickZooms(PLACES.reliable);
    expect(await card.count()).toBe(0);
    await clickMap(page, PLACES.land);
    const [, groundM, lat, lon] = /Ground ([\d.]+) m.*?([\d.]+), ([\d.]+)/s.exec(await card.innerText());
    expect(Math.abs(groundM - gdalValues(TERRAIN, [{ lat, lon }])[0])).toBeLessThan(5);
    await page.keyboard.press('Escape');
    await clickMap(page, PLACES.reliable);
    expect(await card.innerText()).toMatch(
      /^Ships here are heard reliably\.\s+Reliable\s+[\d.]+ dB\s+7\.\d+ km · 25\d° from/,
    );
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await position()).toEqual(own);
  });

  test('a station put in the water says so, and one ashore goes to the highest ground near it', async () => {
    const { page } = app;
    await press(page, 'Put the station here');
    await page.getByText('It stands in water').waitFor();
    await enter(page, 'Position', '57.853, 11.85');
    await press(page, 'To high ground');
    await page.getByText(/^Moved/).waitFor();
    const samples = Array.from({ length: 625 }, (_, at) => ({
      lat: (69423 - 12 + Math.floor(at / 25)) / 1200,
      lon: (14220 - 12 + (at % 25)) / 1200,
    })).filter((sample) => courseBetween(PLACES.land, sample).distanceM < 500);
    const moved = await position();
    expect(courseBetween(PLACES.land, moved).distanceM).toBeLessThan(502);
    expect(gdalValues(TERRAIN, [moved])[0]).toBeGreaterThanOrEqual(Math.max(...gdalValues(TERRAIN, samples)));
    for (let step = 0; step < 3; step++) await press(page, 'Undo');
    await press(page, 'Dismiss');
  });

  test("what was clicked stays in sight when the drawer opens, and the browser's Back closes it", async () => {
    const { page } = app;
    const south = { lat: 57.735, lon: 11.71 };
    await clickMap(page, south);
    await press(page, 'Why?');
    await page.locator('.ship-pin').waitFor();
    const [[{ y }], { height }] = [await screenPoints(page, [south]), await page.locator('.map').boundingBox()];
    expect(y).toBeLessThan(height - 20);
    await press(page, 'Help');
    for (const tool of ['.tool-drawer', '.tool-panel']) {
      await page.locator(tool).waitFor();
      await page.evaluate('history.back()');
      await page.locator(tool).waitFor({ state: 'detached' });
    }
    expect(page.url()).toBe(app.site.url);
  });

  test("a route's point is dragged, another added and one removed, each as one step", async () => {
    const { page } = app;
    const [start, turn, end] = [
      { lat: 57.8, lon: 11.6 },
      { lat: 57.83, lon: 11.62 },
      { lat: 57.86, lon: 11.6 },
    ];
    const points = [start, turn, end].map(({ lat, lon }) => `<rtept lat="${lat}" lon="${lon}"/>`).join('');
    writeFileSync(join(folder, 'ferry.gpx'), `<gpx><rte>${points}</rte></gpx>`);
    await dropFiles(page, [join(folder, 'ferry.gpx')]);
    await page.getByRole('table', { name: 'Gaps' }).or(page.getByText('No gaps')).first().waitFor();
    const saved = () => page.evaluate(() => JSON.parse(localStorage.getItem('shimakage.plan')).routes[0].points);
    async function drag(name, to) {
      const [{ x, y }] = await screenPoints(page, [to]);
      await page.getByRole('button', { name }).hover();
      await page.mouse.down();
      await page.mouse.move(x, y, { steps: 2 });
      await page.mouse.up();
      await drawn(page);
    }
    const near = ({ lat, lon }) => ({ lat: expect.closeTo(lat, 3), lon: expect.closeTo(lon, 2) });
    const [west, east] = [
      { lat: 57.83, lon: 11.57 },
      { lat: 57.815, lon: 11.64 },
    ];
    await drag(/^Point 2\./, west);
    expect(await saved()).toEqual([start, near(west), end]);
    await drag('Add a point before point 2', east);
    expect(await saved()).toEqual([start, near(east), near(west), end]);
    await page.getByRole('button', { name: /^Point 3\./ }).click();
    await press(page, 'Remove the point');
    expect(await saved()).toEqual([start, near(east), end]);
    for (let step = 0; step < 3; step++) await press(page, 'Undo');
    expect(await saved()).toEqual([start, turn, end]);
  });

  test('a map with no water colours the land, and terrain dropped under the station leaves the view alone', async () => {
    const { page } = app;
    const [inland, beside] = [
      { lat: 57.9, lon: 11.9 },
      { lat: 57.9, lon: 11.905 },
    ];
    await press(page, 'Close');
    await enter(page, 'Radius', 1.5);
    await enter(page, 'Position', `${inland.lat}, ${inland.lon}`);
    await press(page, 'Show all stations');
    const [[red, green]] = await coloursAt(page, [beside]);
    expect(green - red).toBeGreaterThan(20);
    expect(await page.locator('.result .conclusion').innerText()).toContain('of the land');

    const before = await spanDeg();
    await dropFiles(page, [join(ROOT, 'tiles/N57E011.hgt.zip')]);
    await page.getByText('Added terrain').waitFor();
    await drawn(page);
    expect(await spanDeg()).toBe(before);
  });
});
