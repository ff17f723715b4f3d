import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import {
  computed,
  drawn,
  enter,
  exportAs,
  FEW_PIXELS,
  openTool,
  screenshot,
  tableRows,
  takeMarks,
  useApp,
} from '../support/browser.ts';
import { built } from '../support/build.ts';
import { describeWith } from '../support/needs.ts';

const builtFile = async (name) => readFileSync(join(await built('page'), name));

describeWith(['chromium'], 'the installable page', () => {
  const app = useApp({ ...FEW_PIXELS, serviceWorkers: 'allow', viewport: { width: 1000, height: 640 } });
  const radius = () => app.page.getByRole('textbox', { name: 'Radius' }).inputValue();

  test('the rest of the page is downloaded only after the first result', async () => {
    const { page, site } = app;
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    const sharp = (await takeMarks(page)).find(({ name }) => name === 'sharp');
    const sharpAt = sharp.atMs + (await page.evaluate(() => performance.timeOrigin));
    const workerStarted = await page
      .context()
      .serviceWorkers()[0]
      .evaluate(() => performance.timeOrigin);
    expect(workerStarted).toBeGreaterThan(sharpAt);
    expect(site.requests.filter((path) => path === 'served-terrain.json')).toHaveLength(1);
  });

  test('the manifest and its icons stay under the sub-path', async () => {
    const session = await app.page.context().newCDPSession(app.page);
    const { errors, manifest, data } = await session.send('Page.getAppManifest');
    expect([errors, manifest.startUrl, manifest.scope]).toEqual([[], app.site.url, app.site.url]);
    const icons = JSON.parse(data).icons.filter(({ type }) => type === 'image/png');
    expect(icons).toHaveLength(3);
    for (const { src, sizes } of icons) {
      const { width, height } = decode(await builtFile(src));
      expect(`${width}x${height}`).toBe(sizes);
    }
  });

  test("the licences cover the page's packages, the workers' and the font", async () => {
    const text = String(await builtFile('third-party-licences.txt'));
    for (const name of ['preact', 'maplibre-gl', 'geotiff', 'proj4', '@jsquash/webp', 'workbox-core'])
      expect(text).toMatch(new RegExp(`^${name} \\d`, 'm'));
    expect(text).toMatch(/SIL OPEN FONT LICENSE/i);
  });

  test('served terrain is never stale', async () => {
    const read = (path) => app.page.evaluate(async (url) => (await fetch(url)).text(), path);
    for (const body of ['{"inputs":[],"run":1}', '{"inputs":[],"run":2}']) {
      for (const path of ['served-terrain.json', 'terrain/7']) {
        app.site.overrides.set(path, body);
        expect(await read(path)).toBe(body);
      }
    }
    app.site.overrides.clear();
  });

  test('a new version waits to be asked for, and keeps the plan', async () => {
    const { page, site } = app;
    await enter(page, 'Radius', 3);
    const [index, worker] = await Promise.all(
      ['index.html', 'sw.js'].map(async (name) => String(await builtFile(name))),
    );
    const newWorker = worker.replace(/(url:"index\.html",revision:")\w+/, '$1next');
    expect(newWorker).not.toBe(worker);
    site.overrides.set('index.html', index.replace('<body>', '<body data-version="next">')).set('sw.js', newWorker);
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    const update = page.getByRole('button', { name: 'Update' });
    await update.waitFor();
    await screenshot(page, 'update');
    expect(await page.locator('body').getAttribute('data-version')).toBeNull();
    await update.click();
    await page.waitForSelector('body[data-version="next"]', { state: 'attached' });
    await computed(page);
    expect([await radius(), await update.count()]).toEqual(['3', 0]);
  });

  test('with the host gone it reloads, maps, exports and reports', async () => {
    const { page, site } = app;
    const areas = await tableRows(page, 'Area of each zone');
    await site.close();
    await page.context().setOffline(true);
    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    await page.goto(`${site.url}?from=a-bookmark`);
    await drawn(page);
    expect([await radius(), await tableRows(page, 'Area of each zone')]).toEqual(['3', areas]);
    const [picture] = await exportAs(page, 'PNG');
    expect(decode(picture.bytes).width).toBeGreaterThan(799);
    await openTool(page, 'report');
    await page.getByRole('img', { name: 'Map of the zones' }).waitFor();
  });
});
