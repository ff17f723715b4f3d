import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import {
  accessibilityFaults,
  clickMap,
  coloursAt,
  computed,
  dropFiles,
  enter,
  exportAs,
  press,
  screenPoints,
  screenshot,
  tableRows,
  takeMarks,
  useApp,
} from '../support/browser.ts';
import { shimakageJson } from '../support/command.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { isNear, waterAreas, zonesShownAt } from './zone-colours.ts';

const SAMPLE = join(ROOT, 'tiles/N57E011.hgt.zip');
const FJORD = { lat: 57.929, lon: 11.74 };
/** Near the station, and beyond the repeater's radius. */
const SOUTH = { lat: 57.775, lon: 11.77 };
const MARKUP = '=<img src=x onerror="console.error(1)">&amp;';

/** Shows a view, and gives the legend's entry for the colour at each position. */
async function legendEntriesAt(page, view, positions) {
  await page.getByRole('combobox', { name: 'Map view' }).selectOption({ label: view });
  const entries = await page
    .locator('.legend li')
    .evaluateAll((items) =>
      items.map((item) => [
        item.querySelector('.legend-label').textContent,
        item.querySelector('.swatch').style.color.match(/\d+/g),
      ]),
    );
  await expect.poll(async () => (await takeMarks(page)).length, { timeout: 20_000 }).toBeGreaterThan(0);
  await screenshot(page, view);
  return (await coloursAt(page, positions)).map((colour) => entries.find(([, swatch]) => isNear(colour, swatch))?.[0]);
}

// Each test starts where the one before it ended.
describeWith(['chromium'], 'several stations on the page', () => {
  const app = useApp();
  const folder = scratchFolder();
  let alone;

  test('a repeater closes a shadow, and the panel says what it adds', async () => {
    const { page } = app;
    alone = await waterAreas(page);
    await press(page, 'Add repeater');
    await enter(page, 'type a position', '57-54.96N 11-44.40E, 20');
    expect(await zonesShownAt(page, [FJORD])).toEqual(['reliable']);
    const list = join(folder, 'two.csv');
    writeFileSync(list, 'lat,lon,height,role\n57.827,11.768,15,station\n57.916,11.74,20,repeater\n');
    const { study } = await shimakageJson(['coverage', '--stations', list, '--dem', SAMPLE, '--radius', 13]);
    const [, reliable] = await tableRows(page, 'What Repeater 1 adds');
    const [before, after, gained] = reliable.slice(1).map(Number);
    expect(before).toBe(alone.reliable);
    expect(after).toBeCloseTo(study.reliable, 1);
    expect(Math.abs(gained - (after - before))).toBeLessThan(0.11);
  });

  test('ground past the terrain is hatched, named in the legend and warned of', async () => {
    expect(await app.page.locator('.legend').innerText()).toContain('Unknown');
    expect(await app.page.locator('.panel .notice-warning').allInnerTexts()).toContainEqual(
      expect.stringMatching(/unknown/),
    );
    await press(app.page, 'Show all stations');
    const across = Array.from({ length: 20 }, (_, step) => ({ lat: 58.015, lon: 11.73 + step * 0.001 }));
    const greys = (await coloursAt(app.page, across)).map(([red]) => red);
    expect(Math.max(...greys) - Math.min(...greys)).toBeGreaterThan(60);
  });

  test("the repeater's link shows the exact path's loss and opens as a profile", async () => {
    const { page } = app;
    const { totalDb } = await shimakageJson([
      'path',
      '--from',
      '57.827,11.768',
      '--to',
      '57.916,11.74',
      '--ship-height',
      20,
      '--dem',
      SAMPLE,
      '--resolution',
      90,
    ]);
    const label = page.locator('.map .chip');
    expect(await label.innerText()).toBe(`${totalDb.toFixed(1)} dB`);
    await label.click();
    expect((await tableRows(page, 'The loss, term by term')).at(-1)).toEqual(['Total', totalDb.toFixed(1)]);
    await screenshot(page, 'link');
    await press(page, 'Close');
  });

  test('the views show which station serves a cell, how many do, and what is new', async () => {
    const { page } = app;
    const between = { lat: 57.842, lon: 11.655 };
    await takeMarks(page);
    expect(await legendEntriesAt(page, 'Serving station', [FJORD, SOUTH])).toEqual(['Repeater 1', 'Station 1']);
    expect(await legendEntriesAt(page, 'Redundancy', [FJORD, SOUTH, between])).toEqual(['One', 'One', 'Two']);
    expect(await legendEntriesAt(page, 'Before and after', [FJORD, SOUTH])).toEqual([
      'Added by Repeater 1',
      'Reached before',
    ]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('combobox', { name: 'Map view' }).selectOption({ label: 'Loss' });
    const [weak, strong] = await coloursAt(page, [SOUTH, FJORD]);
    // Reliable water is the darker, the less the loss.
    expect(strong[2]).toBeLessThan(weak[2] - 20);
    await page.getByRole('combobox', { name: 'Map view' }).selectOption({ label: 'Zones' });
  });

  test('a name with markup stays text, and renaming runs no sweep', async () => {
    const { page } = app;
    await takeMarks(page);
    await enter(page, 'Name', MARKUP);
    expect(await takeMarks(page)).toEqual([]);
    const [{ x, y }] = await screenPoints(page, [FJORD]);
    await page.mouse.move(x - 30, y - 5);
    await page.locator('.readout', { hasText: MARKUP }).waitFor();
    for (const place of ['.station-name', '.pin-name', '.gain h3'])
      expect(await page.locator(place).last().textContent()).toContain(MARKUP);
    expect(await page.locator('img').count()).toBe(0);
    expect(String((await exportAs(page, 'GeoJSON'))[0].bytes)).toContain(JSON.stringify(MARKUP));
  });

  test('switching off and deleting take a station out of the result, and can be undone and redone', async () => {
    const { page } = app;
    const both = await waterAreas(page);
    await page.getByRole('checkbox', { name: `Use ${MARKUP}` }).uncheck();
    await computed(page);
    expect(await waterAreas(page)).toEqual(alone);
    await press(page, 'Undo');
    expect(await waterAreas(page)).toEqual(both);
    await press(page, `Delete ${MARKUP}`);
    await press(page, 'Undo');
    await press(page, 'Redo');
    expect(await waterAreas(page)).toEqual(alone);
    expect(await page.locator('.station-pin, .chip').count()).toBe(1);
  });

  test('with every station off, a profile asks for a station and not for a point', async () => {
    const { page } = app;
    await clickMap(page, { lat: 57.84, lon: 11.7 }, { button: 'right' });
    await page.getByRole('checkbox', { name: /^Use / }).uncheck();
    await page.getByText('A path starts at a station.').waitFor();
    await press(page, 'Undo');
    await press(page, 'Close');
  });

  test('a dropped list replaces the example, and one with a bad row changes nothing', async () => {
    const { page } = app;
    const [good, bad] = [join(folder, 'good.csv'), join(folder, 'bad.csv')];
    writeFileSync(bad, 'name,lat,lon\nA,57.8,11.6\nB,north,11.7\n');
    writeFileSync(good, '名称;緯度;経度;高さ\n灯台;57,70;11,60;30\nPier;57,75;11,65;\n');
    await dropFiles(page, [bad]);
    expect(await page.getByRole('alert').innerText()).toMatch(/bad\.csv.*line 3/i);
    await press(page, 'Dismiss');
    await dropFiles(page, [good]);
    await page.getByText('Added 2 stations').waitFor();
    await computed(page);
    expect((await page.locator('.station-name').allInnerTexts()).map((row) => row.replace(/\s+/g, ' '))).toEqual([
      '灯台 30 m',
      'Pier',
    ]);
  });

  test('a click adds a station, and with none left the map is bare', async () => {
    const { page } = app;
    await press(page, 'Add station');
    await clickMap(page, { lat: 57.72, lon: 11.5 });
    expect((await takeMarks(page)).at(-1).detail.stations).toHaveLength(3);
    for (const name of ['Station 3', '灯台', 'Pier']) await press(page, `Delete ${name}`);
    expect(await zonesShownAt(page, [{ lat: 57.7, lon: 11.5 }])).toEqual(['195,208,219']);
  });

  test('a bad row can be skipped, knowingly, and a zipped route is taken for a route', async () => {
    const { page } = app;
    writeFileSync(join(folder, 'some.csv'), 'name,lat,lon,enabled\nA,57.8,11.6,no\nB,north,11.7,yes\n');
    await dropFiles(page, [join(folder, 'some.csv')]);
    await page.getByRole('alert').waitFor();
    await screenshot(page, 'bad-row');
    await page.getByRole('button', { name: 'Skip this row and add the other 1' }).click();
    await page.getByText('Left out: some.csv, line 3.').waitFor();
    await page.getByText('Added 1 station, 1 switched off.').waitFor();

    const waypoints = [57.7, 57.72].map((lat) => `<waypoint><position lat="${lat}" lon="11.55"/></waypoint>`).join('');
    const rtz = `<route><routeInfo routeName="Pilot"/><waypoints>${waypoints}</waypoints></route>`;
    writeFileSync(join(folder, 'pilot.rtzp'), zipSync({ 'pilot.rtz': Buffer.from(rtz) }));
    await dropFiles(page, [join(folder, 'pilot.rtzp')]);
    await page.waitForFunction(() => JSON.parse(localStorage.getItem('shimakage.plan')).routes[0]?.name === 'Pilot');
  });
});
