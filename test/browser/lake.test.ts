import { expect, test } from 'vitest';
import { CHART_COLOURS, ZONE_COLOURS } from '../../src/formats/write/palette.ts';
import {
  clickMap,
  coloursAt,
  computed,
  drawn,
  dropFiles,
  enter,
  press,
  screenshot,
  useApp,
} from '../support/browser.ts';
import { describeWith, reference } from '../support/needs.ts';

const SHORE = { lat: 39.17, lon: -120.14 };
const ACROSS = { lat: 39.0, lon: -119.98 };
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

describeWith(['chromium', 'reference'], 'Lake Tahoe on the page', () => {
  const app = useApp();
  const card = () => app.page.locator('.spot-card').innerText();

  test('is drawn as water, and a click gives the chance of reception', async () => {
    const { page } = app;
    await dropFiles(page, [reference('data/terrain/wrong-water/tahoe.tif')]);
    await page.getByText('tahoe.tif').first().waitFor({ state: 'attached' });
    await computed(page);
    await enter(page, 'Position', `${SHORE.lat}, ${SHORE.lon}`);
    await enter(page, 'Radius', 25);
    await page.getByRole('combobox', { name: 'Map view' }).selectOption({ label: 'Chance of reception' });
    await clickMap(page, ACROSS);
    await screenshot(page, 'lake-chance');
    const text = await card();
    expect(text).toContain('Water at 1,899 m');
    const [lossDb, percent] = [/([\d.]+) dB/, /about (\d+) %/].map((pattern) => Number(pattern.exec(text)[1]));
    // Within two thirds of a standard deviation of the mean, the normal distribution rises about 3.8 % a decibel.
    expect(Math.abs(130 - lossDb)).toBeLessThan(7);
    expect(Math.abs(percent - (50 + 3.8 * (130 - lossDb)))).toBeLessThan(3.5);

    await press(page, 'Why?');
    await page.getByRole('table', { name: 'The loss, term by term' }).waitFor();
    await screenshot(page, 'lake-profile');
    await page.keyboard.press('Escape');
    await enter(page, 'Radius', 5);
    await drawn(page);
    await screenshot(page, 'lake-small');
    const [near, beyond] = await coloursAt(page, [
      { lat: 39.16, lon: -120.125 },
      { lat: 39.135, lon: -120.1 },
    ]);
    expect(apart(near, ZONE_COLOURS.reliable)).toBeLessThan(apart(near, ZONE_COLOURS.shadow));
    expect(apart(beyond, CHART_COLOURS.water)).toBeLessThan(4);
  });

  test('a high threshold brings a warning, whose button changes the model', async () => {
    const { page } = app;
    await enter(page, 'Shadow beyond', 145);
    const warning = page.locator('.panel .notice', { hasText: 'better than measurements' });
    await warning.scrollIntoViewIfNeeded();
    await screenshot(page, 'lake-warning');
    await warning.getByRole('button', { name: 'Use P.1812' }).click();
    await computed(page);
    expect(await warning.count()).toBe(0);
  });
});
