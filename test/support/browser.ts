import { mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { built } from './build.ts';
import { computed, drawn, isolatedContext, launchChromium, screenPoints, serveFolder } from './chromium.ts';
import { CHROMIUM } from './needs.ts';

export { computed, drawn, screenPoints, takeMarks } from './chromium.ts';

/** For suites that read no pixels: the map is drawn in software, and a quarter of them is much quicker. */
export const FEW_PIXELS = { deviceScaleFactor: process.env.SHIMAKAGE_SCREENSHOTS ? 1 : 0.5 };

/**
 * One browser and one page for a suite; call it inside `describeWith(['chromium'], …)`. The page is the built one, under a
 * sub-path on loopback, and has opened on the bundled coast. An error on its console fails the test during which it came.
 *
 * `options` are Playwright's for a context, and also `flags` for Chromium and `open: false` to begin with no page.
 */
export function useApp({ flags = [], open = true, ...options } = {}) {
  const app = {
    page: undefined,
    site: undefined,
    browser: undefined,
    /** Console errors so far. A test that expects some takes them out. */
    errors: [],
    /** Replaces `page` by one in a fresh profile. `prepare` gets the context before anything is loaded. */
    async open({ url = app.site.url, prepare = undefined, ...more } = {}) {
      await app.page?.context().close();
      const context = await isolatedContext(app.browser, { ...options, ...more });
      context.setDefaultTimeout(45_000);
      context.on(
        'console',
        (message) => message.type() === 'error' && app.errors.push(`${message.text()} ${message.location().url}`),
      );
      context.on('weberror', (thrown) => app.errors.push(String(thrown.error().stack)));
      await prepare?.(context);
      app.page = await context.newPage();
      await app.page.goto(url);
      await computed(app.page);
      return app.page;
    },
  };
  beforeAll(async () => {
    app.site = await serveFolder(await built('page'));
    // With no graphics card, Chromium's own compositor takes a fifth less time than one on emulated GL.
    app.browser = await launchChromium(CHROMIUM, ['--disable-gpu-compositing', ...flags]);
    if (open) await app.open();
  });
  afterEach(() => expect(app.errors.splice(0), 'errors on the console').toEqual([]));
  afterAll(async () => {
    await app.browser?.close();
    await app.site?.close();
  });
  return app;
}

/** Types into the field with this label, presses Enter and waits for the result. */
export async function enter(page, label, text) {
  if (/^(Reliable up to|Shadow beyond|Ship antenna above)/.test(label)) await unfold(page, 'Assumes');
  const field = page.getByRole('textbox', { name: label });
  await field.fill(String(text));
  await field.press('Enter');
  await computed(page);
}

/** Clicks the button with just this name and waits for the result. */
export async function press(page, name) {
  await page.getByRole('button', { name, exact: true }).click();
  await computed(page);
}

export async function clickMap(page, position, options = {}) {
  const [{ x, y }] = await screenPoints(page, [position]);
  await page.mouse.click(x, y, options);
  await computed(page);
}

/** Clicks the map, and then a button of the card that opens. */
export async function clickAndPress(page, position, name) {
  await clickMap(page, position);
  await press(page, name);
}

/** Opens a fold if it is shut. */
export async function unfold(page, name) {
  const head = page.locator('.fold-head', { hasText: name }).filter({ visible: true }).first();
  if ((await head.getAttribute('aria-expanded')) === 'false') await head.click();
}

/** Opens a tool from the "Next step" list by its id, leaving any other that fills the panel. */
export async function openTool(page, id) {
  const back = page.locator('.tool-panel > .tool-head button');
  if (await back.isVisible()) await back.click();
  const link = page.locator(`[data-tool="${id}"]`);
  if ((await link.count()) === 0) await page.locator('.section:has([data-tool]) .fold-head').click();
  await link.click();
}

/** The files that `action` downloads, each as `{ name, path, bytes }`. They last as long as the page. */
export async function downloads(page, action, count = 1) {
  const started = [];
  const all = page.waitForEvent('download', (download) => started.push(download) === count);
  await action();
  await all;
  const read = async (download) => {
    const path = await download.path();
    return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
  };
  return Promise.all(started.map(read));
}

/** Exports the coverage as `GeoJSON`, `GeoTIFF`, `KMZ`, `PNG` or `CSV`, and returns to the overview. */
export async function exportAs(page, format, count = 1) {
  await openTool(page, 'export');
  const files = await downloads(page, () => page.getByRole('button', { name: format }).click(), count);
  await page.locator('.tool-panel > .tool-head button').click();
  return files;
}

/** Drops files or folders from the disk on the page, as a file manager would. */
export async function dropFiles(page, paths) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: paths, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 200, y: 20, data });
  await session.detach();
}

/** The cells of the table with this label, row by row, headings included. */
export function tableRows(page, label) {
  const table = page.getByRole('table', { name: label });
  return table.evaluate(({ rows }) => [...rows].map(({ cells }) => [...cells].map((cell) => cell.textContent.trim())));
}

/** `[red, green, blue]` on the screen at each position, with whatever lies over the map hidden. */
export async function coloursAt(page, positions) {
  const points = await screenPoints(page, positions);
  const style = '.chart-table > :not(.map), .pin, .maplibregl-ctrl { visibility: hidden }';
  const { data, width, channels } = decode(await page.screenshot({ style, scale: 'css' }));
  return points.map(({ x, y }) => {
    const first = (Math.floor(y) * width + Math.floor(x)) * channels;
    return [...data.subarray(first, first + 3)];
  });
}

/** What axe finds serious or critical, one line each. */
export async function accessibilityFaults(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}

/** Saves a picture for a person to look at, if SHIMAKAGE_SCREENSHOTS names a folder. */
export async function screenshot(page, name) {
  const folder = process.env.SHIMAKAGE_SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  if (await page.locator('.map').count()) await drawn(page);
  await page.screenshot({ path: join(folder, `${basename(name)}.png`) });
}
