import { encode } from 'fast-png';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults, coloursAt, drawn, press, screenshot, useApp } from '../support/browser.ts';
import { built } from '../support/build.ts';
import { describeWith } from '../support/needs.ts';
import { scriptsWithHost } from '../support/slow-link.ts';
import { startTileServer } from '../support/tile-server.ts';

const point = (lon, lat, properties) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: [lon, lat] },
  properties,
});
/** Invented places, in the form of Photon's answer. */
const PLACES = {
  type: 'FeatureCollection',
  features: [
    point(11.58, 57.887, { name: 'Fyrholmen', state: 'Västra Götaland', country: 'Sverige', osm_value: 'islet' }),
    point(11.745, 57.82, { name: '<img src=x onerror=alert(1)>', country: 'Sverige' }),
    point('east', 99, { name: 'Nowhere' }),
    null,
  ],
};
const MAGENTA = encode({ width: 1, height: 1, channels: 3, data: Uint8Array.of(255, 0, 255) });

// Each test starts where the one before it ended.
describeWith(['chromium'], 'getting to a place', () => {
  const app = useApp({ open: false, geolocation: { latitude: 57.7, longitude: 11.6, accuracy: 30 } });
  let service;
  beforeAll(async () => {
    service = await startTileServer((path) => Buffer.from(path === '/api' ? JSON.stringify(PLACES) : MAGENTA));
    for (const host of ['https://photon.komoot.io', 'https://tiles.openseamap.org'])
      for (const [path, text] of scriptsWithHost(await built('page'), host, service.url))
        app.site.overrides.set(path, text);
    await app.open();
  });
  afterAll(() => service.close());
  const forgiveService = () =>
    app.errors.splice(0, Infinity, ...app.errors.filter((error) => !error.includes(service.url)));

  const results = () => app.page.locator('.search-results');
  async function search(text) {
    await app.page.getByRole('searchbox').fill(text);
    await app.page.keyboard.press('Enter');
    await app.page.locator('.search-results:not([aria-busy="true"]):not(:empty)').waitFor();
  }
  async function expectCentre(lat, lon) {
    await drawn(app.page);
    const [west, south, east, north] = (await app.page.locator('.map').getAttribute('data-bounds'))
      .split(',')
      .map(Number);
    expect(Math.hypot((west + east) / 2 - lon, (south + north) / 2 - lat)).toBeLessThan(0.03);
  }

  test('a name is sent on Enter and alone, its results are text, and the first station there replaces the example', async () => {
    const { page } = app;
    await drawn(page);
    expect(app.site.requests.join()).not.toContain('land-50m');
    const referrers = [];
    service.script = (_, { headers }) => void referrers.push(headers.referer);
    await page.getByRole('searchbox').pressSequentially('Fyr & holm');
    expect(await page.locator('.search-note').innerText()).toContain('sent to Photon');
    await screenshot(page, 'search-typing');
    expect(service.requests).toEqual([]);
    await search('Fyr & holm');
    expect([service.requests, referrers]).toEqual([['/api?q=Fyr+%26+holm&limit=5'], [undefined]]);
    expect(await results().locator('strong').allInnerTexts()).toEqual(['Fyrholmen', '<img src=x onerror=alert(1)>']);
    await expectCentre(57.887, 11.58);
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'search-results');

    await press(page, 'Put a station there');
    expect(await page.locator('.station-pin').count()).toBe(1);
    const field = (name) => page.getByRole('textbox', { name, exact: true }).inputValue();
    expect([await field('Name'), await field('Position')]).toEqual(['Fyrholmen', '57.88700, 11.58000']);
  });

  test('when the search fails, positions, links, locators and my location still work, and are sent nowhere', async () => {
    const { page } = app;
    service.script = () => 503;
    await search('Kure');
    expect(await results().innerText()).toMatch(/not available \(HTTP 503\)/);
    service.requests.length = 0;
    for (const [text, shown] of [
      ['57°48′N 11°42′E', '57.80000, 11.70000'],
      ['https://www.openstreetmap.org/#map=12/57.85/11.65', '57.85000, 11.65000'],
      ['JO57uu', '57.85417, 11.70833'],
      ['57 75N 11 42E', 'under 60'],
    ]) {
      await search(text);
      expect(await results().innerText()).toContain(shown);
    }
    await page.context().grantPermissions(['geolocation']);
    await press(page, 'My location');
    await results().getByText('57.70000, 11.60000 ± 30 m').waitFor();
    await expectCentre(57.7, 11.6);
    expect(service.requests).toEqual([]);
    forgiveService();
  });

  test('with no network a coarse coastline shows where the map is', async () => {
    // Vanua Levu's east end lies across the antimeridian.
    await search('16.6S 179.9E');
    await app.page.locator('.credits', { hasText: 'Natural Earth' }).waitFor();
    for (let step = 0; step < 3; step++) {
      await press(app.page, 'Zoom out');
      await drawn(app.page);
    }
    await screenshot(app.page, 'coastline');
    const [land, sea, seaBeyond] = await coloursAt(app.page, [
      { lat: -16.6, lon: 179.2 },
      { lat: -17.3, lon: 179.7 },
      { lat: -16.6, lon: 180.7 },
    ]);
    expect(land[0] - sea[0]).toBeGreaterThan(15);
    expect(seaBeyond).toEqual(sea);
  });

  test('sea marks are fetched only on request, and credited', async () => {
    const { page } = app;
    service.script = undefined;
    expect(service.requests).toEqual([]);
    await press(page, 'Map options');
    await page.getByLabel('Sea marks').check();
    await expect
      .poll(() => coloursAt(page, [{ lat: -17.3, lon: 179.7 }]), { timeout: 30_000 })
      .toEqual([[255, 0, 255]]);
    expect(service.requests[0]).toMatch(/^\/seamark\/\d+\/\d+\/\d+\.png$/);
    expect(await page.locator('.credits').innerText()).toContain('© OpenSeaMap');

    service.script = () => 502;
    await press(page, 'Zoom in');
    await page.getByText('Some sea marks could not be downloaded').waitFor();
    await page.getByLabel('Sea marks').uncheck();
    await drawn(page);
    forgiveService();
  });

  test('a browser that lacks a needed feature is told which ones work', async () => {
    const { page } = app;
    await page.addInitScript('delete AbortSignal.any');
    await page.reload();
    expect(await page.getByRole('alert').innerText()).toMatch(/too old.*Firefox 124/s);
    expect(await page.locator('#app').isVisible()).toBe(false);
  });
});
