import { join } from 'node:path';
import { createServer } from 'vite';
import { expect, test } from 'vitest';
import {
  accessibilityFaults,
  computed,
  downloads,
  drawn,
  enter,
  screenPoints,
  screenshot,
  tableRows,
  unfold,
  useApp,
} from '../support/browser.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { waterAreas, zonesShownAt } from './zone-colours.ts';

const FJORD = { lat: 57.929, lon: 11.74 };
const shownIn = (page, name) => page.getByRole('textbox', { name }).inputValue();

async function tabTo(page, target, key = 'Tab') {
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} never reaches ${target}.`);
}

describeWith(['chromium'], 'the page for every reader and device', () => {
  const app = useApp({ open: false });
  const folder = scratchFolder();

  test('the main job can be done by keyboard alone', async () => {
    const page = await app.open();
    const { keyboard } = page;
    await drawn(page);
    expect(await accessibilityFaults(page)).toEqual([]);
    await keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.role)).toBe('application');
    await tabTo(page, page.getByRole('textbox', { name: 'Position' }));
    await keyboard.type('57.82 11.75\n');
    await computed(page);
    expect(await shownIn(page, 'Position')).toBe('57.82000, 11.75000');

    const map = page.getByRole('application');
    const pan = async (key) => {
      const before = await page.locator('.readout .muted').innerText();
      await keyboard.press(key);
      await page.locator('.readout .muted', { hasNotText: before }).waitFor();
      return page.locator('.readout .muted').innerText();
    };
    await tabTo(page, map, 'Shift+Tab');
    const centre = await pan('ArrowLeft');
    await keyboard.press('Enter');
    await tabTo(page, page.getByRole('button', { name: 'Put the station here' }));
    await keyboard.press('Enter');
    await computed(page);
    expect(await shownIn(page, 'Position')).toBe(centre);
    await pan('ArrowUp');
    await page.locator('[aria-live="polite"] .readout', { hasText: /dB.* 000° from Station 1/ }).waitFor();
    await keyboard.press('p');
    const chart = page.getByRole('slider');
    await tabTo(page, chart);
    await keyboard.press('End');
    expect(await chart.getAttribute('aria-valuetext')).toMatch(/^4\.\d+ km, Elevation \d+ m, Land, from the heights$/);
    await keyboard.press('Escape');

    await tabTo(page, page.locator('.station-pin'));
    await keyboard.press('ArrowRight');
    await computed(page);
    expect(await shownIn(page, 'Position')).not.toBe(centre);
    await keyboard.press('Control+z');
    await computed(page);
    expect(await shownIn(page, 'Position')).toBe(centre);

    const exportLink = page.locator('[data-tool="export"]');
    await tabTo(page, exportLink);
    await keyboard.press('Enter');
    await tabTo(page, page.getByRole('button', { name: 'GeoJSON' }));
    const [{ bytes }] = await downloads(page, () => keyboard.press('Enter'));
    expect(JSON.parse(bytes).features.length).toBeGreaterThan(0);
    await screenshot(page, 'export');
    expect(await accessibilityFaults(page)).toEqual([]);
    await keyboard.press('Escape');
    await expect.poll(() => exportLink.evaluate((link) => link === document.activeElement)).toBe(true);
  });

  test('nautical miles, feet and minutes are shown and read, and kept over a reload', async () => {
    const page = await app.open();
    const metric = await waterAreas(page);
    await unfold(page, 'Units');
    for (const name of ['NM', 'ft', 'Minutes']) await page.getByRole('radio', { name }).check();
    await page.reload();
    await computed(page);
    expect((await waterAreas(page)).reliable).toBeCloseTo(metric.reliable / 1.852 ** 2, 1);
    expect(await shownIn(page, 'Radius (NM)')).toBe('7.02');
    expect(await shownIn(page, 'Antenna above ground (ft)')).toBe('49.21');
    expect(await shownIn(page, 'Position')).toBe('57°49.620′N 11°46.080′E');
    await enter(page, 'Antenna above ground', '１００');
    await unfold(page, 'Units');
    await page.getByRole('radio', { name: 'm', exact: true }).check();
    expect(await shownIn(page, 'Antenna above ground (m)')).toBe('30.48');
  });

  test('the map comes back after the graphics context is lost', async () => {
    const { page } = app;
    await drawn(page);
    const old = await page.locator('.map canvas').elementHandle();
    await old.evaluate(async (canvas) => {
      const losing = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      canvas.addEventListener('webglcontextlost', () => setTimeout(() => losing.restoreContext()));
      losing.loseContext();
    });
    await old.waitForElementState('hidden');
    await page.locator('.station-pin').waitFor();
    expect(await zonesShownAt(page, [{ lat: 57.8, lon: 11.62 }])).toEqual(['reliable']);
  });

  test('a Japanese phone of 390 px gets Japanese, a bottom sheet and nothing cut off', async () => {
    const page = await app.open({
      locale: 'ja-JP',
      viewport: { width: 390, height: 780 },
      hasTouch: true,
      isMobile: true,
    });
    const overflowing = () =>
      page
        .locator('.panel *, .card, .tool-drawer *')
        .evaluateAll((all) =>
          all.filter((each) => each.getBoundingClientRect().right > 390.5).map(({ className }) => className),
        );
    expect(await page.locator('html').getAttribute('lang')).toBe('ja');
    expect((await page.locator('.legend').boundingBox()).width).toBeLessThan(120);
    expect(await page.locator('.map-bar').innerText()).toContain('タップ');
    await page.getByRole('button', { name: '地図の設定' }).tap();
    expect(await page.locator('.legend').innerText()).toMatch(/安定.*不安定.*不感/s);
    await page.getByRole('button', { name: '地図の設定' }).tap();
    const [map, sheet] = await Promise.all(['.map', '.panel'].map((part) => page.locator(part).boundingBox()));
    expect([map.width, sheet.width]).toEqual([390, 390]);
    expect(map.height).toBeGreaterThan(550);
    expect(sheet.y).toBeGreaterThan(550);
    await screenshot(page, 'phone');

    for (const { x, y } of await screenPoints(page, [{ lat: 57.85, lon: 11.8 }, FJORD])) {
      await page.touchscreen.tap(x, y);
      await drawn(page);
    }
    await page.getByRole('button', { name: '理由を見る' }).tap();
    expect(String(await tableRows(page, '損失の内訳'))).toMatch(/自由空間損.*回折損/);
    expect(await page.locator('.chart-key').innerText()).toContain('フレネル帯');
    expect(await overflowing()).toEqual([]);
    await screenshot(page, 'phone-profile');
    await page.getByRole('button', { name: '閉じる' }).tap();

    await page.getByRole('button', { name: 'パネルを上げる' }).tap();
    for (const fold of ['前提', '無線設定', '地形', '単位']) await unfold(page, fold);
    await enter(page, '位置', '北');
    expect(await page.getByRole('alert').innerText()).toMatch(/ください/);
    expect(await overflowing()).toEqual([]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('button', { name: 'English' }).tap();
    expect(await page.getByRole('alert').innerText()).toMatch(/latitude/i);
    expect(await overflowing()).toEqual([]);
    await screenshot(page, 'phone-sheet');
  });

  test('without WebGL it says so, and still gives the figures', async () => {
    const prepare = (context) => context.addInitScript('HTMLCanvasElement.prototype.getContext = () => null');
    const page = await app.open({ prepare });
    await page.getByText('The map needs WebGL').waitFor();
    expect((await waterAreas(page)).shadow).toBeGreaterThan(5);
    await screenshot(page, 'no-webgl');
  });

  test('the development server works too', async () => {
    const server = await createServer({
      root: ROOT,
      cacheDir: join(folder, 'vite'),
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0, watch: null },
    });
    try {
      await server.listen();
      const page = await app.open({ url: server.resolvedUrls.local[0] });
      expect(await zonesShownAt(page, [FJORD])).toEqual(['shadow']);
      await page.goto('about:blank');
    } finally {
      await server.close();
    }
  });
});
