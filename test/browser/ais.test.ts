import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { fromFile } from 'geotiff';
import { expect, test } from 'vitest';
import { nameSentences } from '../../scripts/simulate/encode.ts';
import { logLines } from '../../scripts/simulate/traffic.ts';
import { LAYERS } from '../../src/ais/layers.ts';
import { compare, coverage } from '../../src/index.ts';
import { sailing } from '../ais/sea.ts';
import {
  accessibilityFaults,
  clickMap,
  coloursAt,
  computed,
  downloads,
  dropFiles,
  enter,
  exportAs,
  openTool,
  screenshot,
  tableRows,
  unfold,
  useApp,
} from '../support/browser.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const SAMPLE = join(ROOT, 'public/samples/simulated-ais.nmea.gz');
const sampleText = gunzipSync(readFileSync(SAMPLE)).toString();
const [MARKUP, FORMULA] = ['<IMG SRC=X>', '=1+2'];
const OPEN_SEA = { lat: 57.8, lon: 11.59 };
const folder = scratchFolder();

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function settled(page, selector = '.ais-layers') {
  await page.locator(selector).waitFor();
  await computed(page);
}

async function dropLog(page, path, selector) {
  await dropFiles(page, [path]);
  await page.getByText(path.split('/').at(-1), { exact: true }).waitFor();
  await settled(page, selector);
}

const layerCount = async (page, kind) =>
  Number((await page.locator(`[data-layer="${kind}"] strong`).textContent()).replaceAll(',', ''));

describeWith(['chromium'], 'an AIS log on the page', () => {
  const app = useApp({ viewport: { width: 1280, height: 800 } });

  test('a dropped log gives tracks, and one click gives the calibrated map that the command makes from the saved plan', async () => {
    const { page } = app;
    const wanted = await compare({ stations: ['57.827,11.768'], radiusKm: 13, workers: 1, ais: SAMPLE });
    await dropLog(page, SAMPLE);
    await screenshot(page, 'ais-desktop');
    expect(await page.getByText('This log is simulated').isVisible()).toBe(true);
    for (const kind of ['gaps', 'heardInShadow', 'silentInCoverage'])
      expect(await layerCount(page, kind)).toBe(wanted[kind]);
    expect(await page.locator('.ais-findings li').allTextContents()).toEqual(
      wanted.findings.map(({ message }) => message),
    );
    expect((await tableRows(page, 'How the models fit'))[1][2]).toBe(wanted.levels.spreadDb.toFixed(1));
    await page.getByRole('img', { name: /^The furthest ship was 1[23]/ }).waitFor();

    await page.getByRole('button', { name: 'Calibrate the map' }).click();
    await settled(page, '[data-calibration="on"] >> visible=true');
    await screenshot(page, 'ais-calibrated');
    const legend = await page.getByRole('region', { name: 'Legend' }).textContent();
    for (const words of [...wanted.fittedThresholds.thresholds, 'Gap in a track'])
      expect(legend).toContain(String(words));
    expect(await page.locator('.ais-curve .chart-line').first().getAttribute('d')).toMatch(/^M(?:[\d.,]+L){100}/);
    expect(await page.getByText('A shadow begins where half').isVisible()).toBe(true);

    await page.getByRole('table', { name: 'Ships' }).getByRole('button').first().click();
    await page.getByRole('slider', { name: 'Predicted loss along the track' }).press('End');
    const waits = page.getByRole('slider', { name: 'Interval between receptions' });
    expect(await waits.getAttribute('aria-valuetext')).toMatch(/^\d\d:\d\d.*Heard \d+, Expected (?:2|6|10|30|180)$/);
    await unfold(page, 'What was read');
    expect(await tableRows(page, 'Not used')).toEqual([
      ['Not used', 'Lines'],
      ['Headers, comments and other text', '4'],
    ]);
    await screenshot(page, 'ais-desktop-ship');
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.getByRole('button', { name: 'Back' }).click();
    const lossesIn = async (path) => (await (await (await fromFile(path)).getImage()).readRasters())[0];
    const onPage = async () => Buffer.from((await lossesIn((await exportAs(page, 'GeoTIFF'))[0].path)).buffer);
    const calibrated = await onPage();
    await page.getByRole('button', { name: 'Plan', exact: true }).click();
    const [plan] = await downloads(page, () => page.getByRole('button', { name: 'Save', exact: true }).click());
    await page.getByRole('button', { name: 'Back' }).click();
    const fromPlan = await coverage({ project: saved('calibrated.plan.json', plan.bytes), dem: 'bundled', workers: 1 });
    await fromPlan.write(join(folder, 'plan.tif'));
    expect(fromPlan.computedWith.stations[0].calibration).toEqual(wanted.calibration);
    expect(calibrated.equals(Buffer.from((await lossesIn(join(folder, 'plan.tif'))).buffer))).toBe(true);

    await enter(page, 'Position', '57.828, 11.768');
    await settled(page, '[data-calibration="set-aside"] >> visible=true');
    await screenshot(page, 'ais-set-aside');
    await page.getByRole('button', { name: 'Undo' }).first().click();
    await settled(page, '[data-calibration="on"] >> visible=true');
    expect(calibrated.equals(await onPage())).toBe(true);
  });

  test('a track is drawn where it was heard, and its name stays text on the page and in every export', async () => {
    const page = await app.open();
    const north = { ...OPEN_SEA, lat: 57.83 };
    const heard = [OPEN_SEA, north].flatMap((centre, ship) =>
      sailing({ mmsi: 199000001 + ship, centre, count: 120, speedKn: 2, westM: 600 }),
    );
    const names = [MARKUP, FORMULA].flatMap((name, ship) => nameSentences(199000001 + ship, name, false));
    await dropLog(page, saved('names.txt', [...logLines(heard, 'roof'), ...names].join('\n')));
    const offBy = (colour) => Math.max(...[0, 1, 2].map((at) => Math.abs(colour[at] - LAYERS.heard.colour[at])));
    const column = (lat) => [-1, 0, 1].map((step) => ({ ...OPEN_SEA, lat: lat + step * 2e-4 }));
    expect(Math.min(...(await coloursAt(page, column(57.8))).map(offBy))).toBeLessThan(50);
    expect(Math.min(...(await coloursAt(page, column(57.81))).map(offBy))).toBeGreaterThan(100);
    expect(await page.getByText('Too few ships were followed').isVisible()).toBe(true);

    expect(
      (await tableRows(page, 'Ships'))
        .slice(1)
        .map(([name]) => name)
        .sort(),
    ).toEqual([MARKUP, FORMULA]);
    await page.getByRole('button', { name: 'Pick on the map' }).click();
    await clickMap(page, OPEN_SEA);
    await settled(page, '.ais-series .chart >> nth=0');
    expect(await page.locator('.ais-series > .row strong').textContent()).toBe(MARKUP);
    expect(await page.locator('img[src="X"]').count()).toBe(0);

    await unfold(page, 'Export the comparison');
    const file = async (name) => (await downloads(page, () => page.getByRole('button', { name }).click()))[0].bytes;
    expect(String(await file('Ships, CSV'))).toContain(`,'${FORMULA},`);
    expect(String(await file('Rates, CSV'))).toContain('class,from_db');
    expect(JSON.parse(await file('Map, GeoJSON')).features[0].properties.name).toBe(MARKUP);
    const kml = strFromU8(unzipSync(await file('Map, KMZ'))['doc.kml']);
    expect([kml.includes(MARKUP), kml.includes('&lt;IMG SRC=X&gt;')]).toEqual([false, true]);
  });

  test('in a zipped log, mixed receivers get a choice, and so does a date that could be read two ways', async () => {
    const { page } = app;
    const rows = ['roof', 'roof', 'hill'].map((name, at) => `1,01/02/2024 10:00:${at}0,57.8,11.59,${name}`);
    await dropLog(
      page,
      saved('mixed.zip', zipSync({ 'mixed.csv': strToU8(['mmsi,time,lat,lon,receiver', ...rows].join('\n')) })),
      '.notice-error',
    );
    await page.getByLabel('Date order').selectOption('dmy');
    await settled(page);
    expect(await page.getByText('The log mixes 2 receivers').textContent()).not.toContain('--');
    await screenshot(page, 'ais-mixed');
    await page.getByLabel('Receiver', { exact: true }).selectOption('roof');
    await expect.poll(() => layerCount(page, 'heard'), { timeout: 30_000 }).toBe(2);
    expect(await page.getByText(/The log mixes/).count()).toBe(0);
  });

  test('a log with no times does not claim to have no gaps', async () => {
    const { page } = app;
    await dropLog(page, saved('untimed.log', 'mmsi,lat,lon\n265000001,57.8,11.59\n'));
    await expect.poll(() => page.locator('.ais-layers strong').allTextContents()).toEqual(['1', '–', '0', '–']);
  });

  test('while a long log is read the page answers, shows progress and can cancel', async () => {
    const { page } = app;
    const path = saved('long.nmea', sampleText.repeat(50));
    await dropFiles(page, Array(20).fill(path));
    const bar = page.getByRole('progressbar', { name: 'Reading' });
    await expect.poll(() => bar.evaluate(({ value }) => value), { timeout: 60_000 }).toBeGreaterThan(0);
    await page.getByRole('button', { name: 'Cancel' }).click();
    await page.getByRole('button', { name: 'Choose a log' }).waitFor();
    await screenshot(page, 'ais-empty');
    await page.getByRole('button', { name: 'Try a simulated log' }).click();
    await settled(page);
    expect(await layerCount(page, 'heard')).toBe(sampleText.match(/!AIVDM,1,1,\d,A,[1B]/g).length);
  });

  test('on a phone, in Japanese, the simulated log is one tap away and nothing overflows', async () => {
    const page = await app.open({ viewport: { width: 390, height: 844 }, locale: 'ja-JP', hasTouch: true });
    await page.locator('.sheet-handle').click();
    await openTool(page, 'ais');
    await page.getByRole('button', { name: '模擬ログで試す' }).click();
    await settled(page);
    await screenshot(page, 'ais-phone');
    await page.getByRole('button', { name: '地図を補正する' }).click();
    await computed(page);
    await screenshot(page, 'ais-phone-fit');
    await page.getByRole('table', { name: '船' }).getByRole('button').first().click();
    await settled(page, '.ais-series .chart >> nth=0');
    await screenshot(page, 'ais-phone-ship');
    const overflowing = (elements) => elements.filter((each) => each.scrollWidth > each.clientWidth).length;
    expect(await page.locator('html, .tool-body').evaluateAll(overflowing)).toBe(0);
  });
});
