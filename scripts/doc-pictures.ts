// Takes the pictures of the README and the docs from the built page: npm run build:page, then
// npx tsx scripts/doc-pictures.ts. It needs Chromium and ImageMagick.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  computed,
  drawn,
  isolatedContext,
  launchChromium,
  screenPoints,
  serveFolder,
} from '../test/support/chromium.ts';

const ROOT = resolve(import.meta.dirname, '..');
const [pageFolder = join(ROOT, 'dist/page'), pictureFolder = join(ROOT, 'docs/images')] = process.argv.slice(2);
const FAIRWAY =
  'route,lat,lon\nFairway,57.835,11.644\nFairway,57.868,11.6605\nFairway,57.893,11.666\nFairway,57.905,11.69\nFairway,57.909,11.75';

const site = await serveFolder(pageFolder);
const browser = await launchChromium(process.env.SHIMAKAGE_CHROMIUM ?? '/usr/bin/chromium');
try {
  let page = await (await isolatedContext(browser, { viewport: { width: 1180, height: 720 } })).newPage();
  page.setDefaultTimeout(120_000);
  const press = (name: string): Promise<void> => page.getByRole('button', { name }).first().click();
  const take = async (name: string): Promise<void> => {
    await drawn(page);
    // With a palette the file is a quarter of the size.
    const args = ['png:-', '-dither', 'None', '-colors', '200', '-strip', `png8:${join(pictureFolder, name)}.png`];
    execFileSync('convert', args, { input: await page.screenshot() });
  };
  mkdirSync(pictureFolder, { recursive: true });
  await page.goto(site.url);
  await drawn(page);

  await take('first-screen');
  const [fjord] = await screenPoints(page, [{ lat: 57.929, lon: 11.74 }]);
  // The example becomes the user's own station, so that a click asks.
  await page.getByRole('textbox', { name: 'Name' }).fill('Harbour office');
  await page.keyboard.press('Enter');
  await page.mouse.click(fjord.x, fjord.y);
  await take('card');
  await press('Why?');
  await page.getByText('Free space').waitFor();
  await take('profile');
  await press('Undo');
  await page.reload();
  await drawn(page);

  await press('Find repeater sites');
  await press('alternatives');
  await take('repeaters-search');
  await press('Adopt');
  await press('alternatives');
  await take('repeaters-adopted');
  await press('Undo');
  await press('Back');

  await press('More tools');
  await press('View from the station');
  await computed(page);
  const skyline = page.getByRole('slider', { name: 'Skyline by bearing' });
  await skyline.press('End');
  for (let step = 0; step < 23; step++) await skyline.press('ArrowLeft');
  await take('repeaters-view');

  await press('Routes');
  const file = { name: 'fairway.csv', mimeType: 'text/csv', buffer: Buffer.from(FAIRWAY) };
  await page.locator('.tool-drawer input[type="file"]').setInputFiles(file);
  await page.getByRole('slider', { name: 'Loss along the route' }).press('PageUp');
  await take('repeaters-route');

  const aisPage = await (await isolatedContext(browser, { viewport: { width: 1180, height: 720 } })).newPage();
  await page.close();
  page = aisPage;
  page.setDefaultTimeout(120_000);
  await page.goto(site.url);
  await drawn(page);
  await press('AIS log');
  await press('Try a simulated log');
  await page.locator('.ais-findings').waitFor();
  await take('ais-log');
  await press('Calibrate the map');
  await page.locator('.ais-calibration [data-calibration="on"]').waitFor();
  await take('ais-calibrated');
  await page.getByLabel('Level against the model').check();
  await page.getByRole('heading', { name: 'Range by bearing' }).evaluate((heading) => heading.scrollIntoView());
  await take('ais-levels');
} finally {
  await browser.close();
  await site.close();
}
