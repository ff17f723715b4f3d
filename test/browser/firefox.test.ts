import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { drawn, useApp } from '../support/browser.ts';
import { launchFirefox } from '../support/firefox.ts';
import { describeWith } from '../support/needs.ts';

const VIEWPORT = { width: 1000, height: 640 };
const IS_DRAWN = `document.querySelector('main[data-state="ready"] .map[data-idle="true"]') && !document.querySelector('[aria-busy="true"]')`;
const FIGURES = `document.querySelector('.result').textContent`;
const MAP_ONLY = '.chart-table > :not(.map), .pin, .maplibregl-ctrl { visibility: hidden }';

describeWith(['chromium', 'firefox'], 'the main job in Firefox, with no network', () => {
  const app = useApp({ viewport: VIEWPORT });
  const errors = [];
  let firefox;
  let page;
  const settled = async () => {
    await page.evaluate('new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))');
    await page.waitForFunction(IS_DRAWN, { polling: 50 });
  };
  const shown = (selector, words) =>
    page.waitForFunction(
      (where, pattern) => new RegExp(pattern).test(document.querySelector(where)?.textContent),
      { polling: 50 },
      selector,
      words.source,
    );
  beforeAll(async () => {
    firefox = await launchFirefox();
    [page] = await firefox.browser.pages();
    await page.setViewport(VIEWPORT);
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => errors.push(String(error)));
    await page.goto(app.site.url);
    await settled();
  });
  afterAll(() => firefox?.close());

  async function expectSameColours() {
    await Promise.all([drawn(app.page), settled()]);
    const style = await page.addStyleTag({ content: MAP_ONLY });
    const shots = [await page.screenshot(), await app.page.screenshot({ style: MAP_ONLY })];
    await style.evaluate((element) => element.remove());
    if (process.env.SHIMAKAGE_SCREENSHOTS)
      writeFileSync(join(process.env.SHIMAKAGE_SCREENSHOTS, 'firefox.png'), await page.screenshot());

    const [own, wanted] = shots.map((bytes) => decode(bytes));
    const colourAt = ({ data, width, channels }, x, y) => [...data.subarray((y * width + x) * channels).subarray(0, 3)];
    const box = await app.page.locator('.map').boundingBox();
    const differences = { land: [], rest: [] };
    for (let y = box.y + 2; y < box.y + box.height; y += 5) {
      for (let x = box.x + 2; x < box.x + box.width; x += 5) {
        const [colour, other] = [colourAt(wanted, x, y), colourAt(own, x, y)];
        const isLand = colour[0] >= colour[2] && colour[2] > 150;
        differences[isLand ? 'land' : 'rest'].push(Math.max(...colour.map((value, at) => Math.abs(value - other[at]))));
      }
    }
    for (const found of Object.values(differences)) {
      expect(found.length).toBeGreaterThan(2000);
      expect(found.filter((difference) => difference > 4).length).toBeLessThan(0.02 * found.length);
    }
  }

  test("its first screen has Chromium's figures, and its land and water Chromium's colours", async () => {
    await expectSameColours();
    expect(await page.evaluate(FIGURES)).toBe(await app.page.evaluate(FIGURES));
  });

  test('so has land that lets the zones show through it', async () => {
    for (const each of [page, app.page]) {
      await each.click('[aria-label="Map options"]');
      await each.click('.legend-options .switch');
    }
    await expectSameColours();
  });

  test('a click places the station, a profile opens, and a repeater site is found', async () => {
    const before = await page.evaluate(FIGURES);
    await page.mouse.click(620, 330);
    await page.waitForFunction(`${FIGURES} !== ${JSON.stringify(before)}`, { polling: 50 });
    await settled();
    await shown('.result', /reliably on \d+/);

    await page.click('[data-tool="sites"]');
    await shown('.tool-panel', /from \d+\s%\sto \d+\s%/);

    await page.mouse.click(700, 200, { button: 'right' });
    await shown('.tool-drawer', /\d+\.\d\sdB/);
    expect(errors).toEqual([]);
    expect(firefox.blocked).toContain('s3.amazonaws.com:443');
  });
});
