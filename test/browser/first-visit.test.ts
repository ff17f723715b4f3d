import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  accessibilityFaults,
  computed,
  drawn,
  enter,
  FEW_PIXELS,
  press,
  screenshot,
  useApp,
} from '../support/browser.ts';
import { built } from '../support/build.ts';
import { describeWith } from '../support/needs.ts';
import { serveOverSlowLink } from '../support/slow-link.ts';
import { tileOf } from '../terrain/made-up.ts';
import { waterAreas } from './zone-colours.ts';

const KURE = { lat: 34.2425, lon: 132.5283 };
const nameOf = ({ z, x, y }) => `${z}/${x}/${y}`;

// Each test starts where the one before it ended.
describeWith(['chromium'], 'the first visit, against an imitation of the default terrain service', () => {
  const app = useApp({ open: false, ...FEW_PIXELS });
  let site;
  beforeAll(async () => {
    site = await serveOverSlowLink(await built('page'), 1.5e6);
  });
  afterAll(() => site.close());
  /** The browser itself logs each answer that is not a success. */
  const forgiveRefusals = () =>
    app.errors.splice(0, Infinity, ...app.errors.filter((error) => !/status of 403/.test(error)));

  test('at 1.5 Mbit/s it shows progress and rough figures, ends with the full map, and asks for no tile twice', async () => {
    // Even a refusal of the probe shows that the service is in reach.
    site.script = (tile) => (tile === '0/0/0' ? 403 : undefined);
    let isDone = false;
    let seen;
    const prepare = (context) =>
      context.once('page', (page) => {
        seen = Promise.all(
          [/Loading terrain \d+ of \d+ tiles/, /Rough figures/, /reliably on \d+/].map((words) =>
            page
              .getByText(words)
              .waitFor({ timeout: 90_000 })
              .then(() => isDone),
          ),
        );
      });
    const page = await app.open({ url: site.url, prepare });
    isDone = true;
    expect(await seen).toEqual([false, false, false]);
    expect(site.tileRequests.slice(0, 2)).toContain(nameOf(tileOf(KURE, 9)));
    expect(await page.locator('.app').innerText()).toMatch(/30 m cells/);
    expect(await page.locator('.app').innerText()).not.toMatch(/Rough figures|could not be downloaded|no terrain/);
    const { reliable, marginal, shadow } = await waterAreas(page);
    // The simulated islands, cos a + cos b > 0.8, take up 23.2 % of the disc.
    expect(reliable + marginal + shadow).toBeCloseTo(0.768 * Math.PI * 25 ** 2, -2);

    // The coverage is whole. The backdrop around it would only keep the test waiting; the benchmark waits for it.
    site.bitsPerSecond = 1e8;
    await site.untilQuiet();
    await drawn(page);
    expect(site.tileRequests).toEqual([...new Set(site.tileRequests)]);
    forgiveRefusals();
  });

  test('every credit is shown in full on request, with its link', async () => {
    const { page } = app;
    await press(page, 'Credits');
    const dialog = page.getByRole('dialog');
    await dialog.getByText('Norway terrain data © Kartverket;').waitFor();
    expect(await dialog.getByRole('link').first().getAttribute('href')).toContain('tilezen/joerd');
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'credits');
    await page.keyboard.press('Escape');
  });

  test('a failed download says so first, and trying again mends the map', async () => {
    const { page } = app;
    await enter(page, 'Radius', 3);
    site.script = () => 403;
    await enter(page, 'Position', '10, 10');
    const alert = page.locator('.status').getByRole('alert');
    expect(await alert.innerText()).toMatch(
      /^The terrain for this place could not be downloaded\..*Try again.*Add terrain/s,
    );
    await screenshot(page, 'download-failed');

    // The ground east of 10.0195° E stays refused at every zoom.
    site.script = (tile) => {
      const [z, x] = tile.split('/').map(Number);
      return x >= tileOf({ lat: 10, lon: 10.03 }, z).x && (z < 12 || x > tileOf({ lat: 10, lon: 10 }, z).x)
        ? 403
        : undefined;
    };
    await press(page, 'Try again');
    const partly = page.getByText('Part of the terrain could not be downloaded');
    await partly.waitFor();
    await screenshot(page, 'download-partly-failed');

    site.script = undefined;
    await press(page, 'Try again');
    await partly.waitFor({ state: 'detached' });
    await computed(page);
    expect(await page.locator('.app').innerText()).not.toMatch(/could not be (down)?loaded/);
    forgiveRefusals();
  });
});
