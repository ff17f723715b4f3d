import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { courseBetween, destination } from '../../src/geo/geodesic.ts';
import { route } from '../../src/index.ts';
import { query } from '../exports/judges.ts';
import {
  accessibilityFaults,
  computed,
  downloads,
  dropFiles,
  enter,
  exportAs,
  FEW_PIXELS,
  openTool,
  screenPoints,
  screenshot,
  tableRows,
  unfold,
  useApp,
} from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const STATION = { lat: 57.827, lon: 11.768 };
const FERRY = [
  { lat: 57.835, lon: 11.644 },
  { lat: 57.9, lon: 11.675 },
  { lat: 57.909, lon: 11.75 },
];

describeWith(['chromium', 'gdal'], 'planning on the bundled coast', () => {
  const app = useApp(FEW_PIXELS);
  const folder = scratchFolder();

  /** The exported water over 120 dB within the station's radius, measured by GEOS. */
  async function exportedShadowKm2(page, name) {
    const [{ path }] = await exportAs(page, 'GeoJSON');
    copyFileSync(path, join(folder, `${name}.geojson`));
    const rim = Array.from({ length: 361 }, (_, step) =>
      destination(STATION, { bearingDeg: step % 360, distanceM: 13_000 }),
    );
    const disc = `ST_GeomFromText('POLYGON((${rim.map(({ lat, lon }) => `${lon} ${lat}`)}))', 4326)`;
    const sql = `SELECT TOTAL(ST_Area(ST_Intersection(geometry, ${disc}), 1)) / 1e6 AS km2 FROM ${name} WHERE thresholdDb = 120`;
    return query(join(folder, `${name}.geojson`), sql)[0].km2;
  }

  test('a route is drawn, and its gaps are those that the library finds', async () => {
    const { page } = app;
    await openTool(page, 'routes');
    await page.getByRole('button', { name: 'Show all stations' }).click();
    await page.getByRole('button', { name: 'Draw a route' }).click();
    const [map, drawer] = await Promise.all(['.map', '.tool-drawer'].map((part) => page.locator(part).boundingBox()));
    expect(drawer.height).toBeLessThan(map.height / 4);
    for (const { x, y } of await screenPoints(page, FERRY)) await page.mouse.click(x, y);
    await page.getByRole('button', { name: 'Done' }).click();
    await enter(page, 'Speed', 20);

    await unfold(page, 'Name and export');
    const [file] = await downloads(page, () => page.getByRole('button', { name: 'GeoJSON' }).click());
    const lines = JSON.parse(file.bytes).features.flatMap(({ geometry }) => geometry.coordinates);
    writeFileSync(join(folder, 'drawn.geojson'), JSON.stringify({ type: 'LineString', coordinates: lines }));
    for (const end of [0, -1]) {
      const [lon, lat] = lines.at(end);
      expect(courseBetween(FERRY.at(end), { lat, lon }).distanceM).toBeLessThan(200);
    }
    const { gaps } = await route({
      stations: [STATION],
      radiusKm: 13,
      dem: 'bundled',
      track: join(folder, 'drawn.geojson'),
      speedKn: 20,
    });
    const [, ...rows] = await tableRows(page, 'Gaps');
    const sum = (of) => gaps.reduce((total, gap) => total + of(gap), 0);
    expect(sum(({ fromKm, toKm }) => toKm - fromKm)).toBeGreaterThan(1);
    expect(Math.abs(rows.at(-1)[1] - sum(({ shadowKm }) => shadowKm))).toBeLessThan(0.2);
    expect(Math.abs(rows.at(-1)[2] - sum(({ marginalKm }) => marginalKm))).toBeLessThan(0.2);
    expect(Math.abs(rows.at(-1)[3] - sum(({ durationMin }) => durationMin))).toBeLessThan(0.4);
    expect(Math.abs(rows[0][0] - gaps[0].fromKm)).toBeLessThan(0.1);

    // The chart's cursor and the map follow each other.
    const chart = page.getByRole('slider', { name: 'Loss along the route' });
    await chart.press('End');
    const pin = await page.locator('.cursor-pin').boundingBox();
    // The map has made room for the chart since the route was drawn.
    const [, turn, end] = await screenPoints(page, FERRY);
    expect(Math.hypot(pin.x + pin.width / 2 - end.x, pin.y + pin.height / 2 - end.y)).toBeLessThan(4);
    await page.mouse.move(turn.x + 2, turn.y);
    const turnKm = courseBetween(FERRY[0], FERRY[1]).distanceM / 1000;
    await expect.poll(async () => Math.abs((await chart.getAttribute('aria-valuenow')) - turnKm)).toBeLessThan(0.4);
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'routes');
    await page.getByRole('button', { name: 'Delete this route' }).click();
  });

  test('a dropped track becomes a route whose name stays text', async () => {
    const { page } = app;
    const points = FERRY.map(({ lat, lon }) => `<rtept lat="${lat}" lon="${lon}"/>`).join('');
    writeFileSync(join(folder, 'ferry.gpx'), `<gpx><rte><name>&lt;b&gt;渡船</name>${points}</rte></gpx>`);
    await dropFiles(page, [join(folder, 'ferry.gpx')]);
    expect(await page.getByRole('combobox', { name: 'Route' }).textContent()).toBe('<b>渡船');
    await page.getByRole('table', { name: 'Gaps' }).waitFor();
    await page.getByRole('button', { name: 'Undo' }).click();
    await page.getByRole('button', { name: 'Draw a route' }).waitFor();
  });

  test('a table dropped on the open tool is a route, and all of it is in sight above the chart', async () => {
    const { page } = app;
    writeFileSync(join(folder, 'ferry.csv'), `lat,lon\n${FERRY.map(({ lat, lon }) => `${lat},${lon}\n`).join('')}`);
    for (const file of ['ferry.csv', 'ferry.gpx']) {
      await dropFiles(page, [join(folder, file)]);
      await page.getByRole('table', { name: 'Gaps' }).waitFor();
      const points = await screenPoints(page, FERRY);
      const { height } = await page.locator('.map').boundingBox();
      expect(points.filter(({ y }) => y < 0 || y > height)).toEqual([]);
      await page.getByRole('button', { name: 'Undo' }).click();
      await page.getByRole('button', { name: 'Close' }).click();
    }
  });

  test('pointing at a bearing marks the hill that blocks it', async () => {
    const { page } = app;
    await openTool(page, 'skyline');
    await computed(page);
    const chart = page.getByRole('slider', { name: 'Skyline by bearing' });
    await chart.press('Home');
    const reading = await page.locator('.view-reading').textContent();
    const [, distanceKm, lat, lon] = /Blocked by ground .*, ([\d.]+) km away.*°\.([\d.]+), ([\d.]+)/
      .exec(reading)
      .map(Number);
    expect([lon, courseBetween(STATION, { lat, lon }).distanceM / 1000]).toEqual([
      STATION.lon,
      expect.closeTo(distanceKm, 1),
    ]);
    const [{ x, y }] = await screenPoints(page, [{ lat, lon }]);
    const pin = await page.locator('.hill-pin').boundingBox();
    expect(Math.hypot(pin.x + pin.width / 2 - x, pin.y + pin.height / 2 - y)).toBeLessThan(2);
    await screenshot(page, 'view');
    await page.getByRole('button', { name: 'Close' }).click();
  });

  test('finding a site and adopting it shrinks the exported shadow by what was promised', async () => {
    const { page } = app;
    await openTool(page, 'export');
    await page.getByRole('radio', { name: 'Water only' }).check();
    const beforeKm2 = await exportedShadowKm2(page, 'before');

    await openTool(page, 'sites');
    await page.getByRole('button', { name: 'Cancel' }).click();
    await page.getByRole('button', { name: 'Search' }).click();
    const first = page.getByRole('group', { name: 'Site 1', exact: true });
    await first.waitFor();
    const [, [, before], [, promised]] = await tableRows(page, 'Unserved');
    expect(before / beforeKm2).toBeCloseTo(1, 1.7);
    await unfold(page, 'alternatives');
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'sites');

    await first.getByRole('button', { name: 'Adopt' }).press('Enter');
    await expect
      .poll(async () => (await tableRows(page, 'Unserved')).at(-1), { timeout: 45_000 })
      .toEqual(['On the map now', promised]);
    await screenshot(page, 'sites-adopted');
    const afterKm2 = await exportedShadowKm2(page, 'after');
    expect(afterKm2).toBeLessThan(0.1 * beforeKm2);
    expect(Math.abs(afterKm2 - promised)).toBeLessThan(0.01 * beforeKm2);

    // The search outlasts the tool, and undo offers the site again.
    await page.getByRole('button', { name: 'Undo' }).click();
    await openTool(page, 'sites');
    await first.getByRole('button', { name: 'Adopt', exact: true }).waitFor({ timeout: 2000 });
  });

  test('two adopted sites have one gain and one remainder in the search, the panel, the view and the report', async () => {
    const { page } = app;
    await page.getByRole('button', { name: 'Back' }).click();
    // At 120 dB the first site would leave the second next to nothing.
    await enter(page, 'Reliable up to', 102);
    await openTool(page, 'sites');
    await enter(page, 'Number of sites', 2);
    const adoptAll = page.getByRole('button', { name: 'Adopt both' });
    await adoptAll.waitFor();
    const [, [, before], [, gained], [, left]] = await tableRows(page, 'Unserved');
    const sentence = await page.locator('.conclusion', { hasText: 'repeaters' }).textContent();
    const [, percentAfter] = /^Two repeaters raise reliable water from \d+\s% to (\d+)\s%\.$/.exec(sentence);
    const eachGained = (await page.locator('.site strong').allTextContents()).map(Number.parseFloat);
    expect(Math.min(left, ...eachGained)).toBeGreaterThan(1);
    expect(Math.abs(eachGained[0] + eachGained[1] - gained)).toBeLessThan(1);

    await page.getByRole('group', { name: 'Site 2', exact: true }).hover();
    await page.locator('.legend', { hasText: 'Site 2 would add' }).waitFor();
    await screenshot(page, 'sites-preview');
    await adoptAll.click();
    await expect
      .poll(async () => (await tableRows(page, 'Unserved')).at(-1), { timeout: 45_000 })
      .toEqual(['On the map now', left]);

    const expectSameIn = async (place) => {
      await place.getByRole('table', { name: 'What the 2 repeaters add' }).waitFor();
      const [, reliable, unreliable] = await tableRows(place, 'What the 2 repeaters add');
      expect([reliable[3], unreliable[1], unreliable[2]]).toEqual([`+${gained}`, before, left]);
    };
    await page.getByRole('button', { name: 'Back' }).click();
    await expectSameIn(page);
    expect(await page.locator('.result .conclusion').textContent()).toMatch(new RegExp(` ${percentAfter}\\s%`));
    await unfold(page, 'If a station fails');
    await page.getByRole('table', { name: 'What is lost if each station fails' }).waitFor();
    const [, worst] = await tableRows(page, 'What is lost if each station fails');
    expect([worst[0], worst[2]]).toEqual(['Station 1 with Repeater 1, Repeater 2', '0 %']);

    await page.getByRole('combobox', { name: 'Map view' }).selectOption({ label: 'Before and after' });
    const legend = (await page.locator('.legend').textContent()).replace(/\s/g, '');
    expect(legend).toContain(`Addedbythe2repeaters${gained}km²`);
    expect(legend).toContain(`Notreached${left}km²`);
    await screenshot(page, 'sites-before-and-after');

    await openTool(page, 'report');
    const report = page.getByRole('dialog');
    await expectSameIn(report);
    expect(await report.locator('.report-conclusion').textContent()).toBe(sentence);
    expect(await report.textContent()).toContain(`with them, ${left}`);
    await screenshot(page, 'sites-report');
  }, 180_000);
});
