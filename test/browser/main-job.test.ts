import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { CHART_COLOURS } from '../../src/formats/write/palette.ts';
import { query } from '../exports/judges.ts';
import {
  accessibilityFaults,
  clickAndPress,
  clickMap,
  coloursAt,
  computed,
  downloads,
  drawn,
  dropFiles,
  enter,
  exportAs,
  openTool,
  press,
  screenPoints,
  screenshot,
  tableRows,
  takeMarks,
  unfold,
  useApp,
} from '../support/browser.ts';
import { built } from '../support/build.ts';
import { shimakageJson } from '../support/command.ts';
import { gdal, gdalValues } from '../support/gdal.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectZonesOnScreen, isNear, plainWater, waterAreas, zonesShownAt } from './zone-colours.ts';

const SAMPLE = join(ROOT, 'tiles/N57E011.hgt.zip');
const NEW_SITE = { lat: 57.82, lon: 11.745 };
const FJORD = { lat: 57.929, lon: 11.74 };
const OPEN_WATER = { lat: 57.8, lon: 11.62 };

const position = (page) => page.getByRole('textbox', { name: 'Position' }).inputValue();

// The tests follow one user from the first screen on, so each starts where the one before it ended.
describeWith(['chromium', 'gdal'], 'the main job on the built page, with no network', () => {
  const app = useApp();
  const folder = scratchFolder();
  const raster = join(folder, 'loss.tif');
  const commandArgs = ['--dem', SAMPLE, '--radius', 13];

  test('it opens on the bundled coast with relief, a legend and all three zones', async () => {
    const { page } = app;
    expect(await position(page)).toBe('57.82700, 11.76800');
    const { waterKm2 } = await shimakageJson(['coverage', '--station', '57.827,11.768', ...commandArgs]);
    for (const [zone, areaKm2] of Object.entries(await waterAreas(page))) {
      expect(areaKm2).toBeGreaterThan(5);
      expect(areaKm2).toBeCloseTo(waterKm2[zone], 1);
    }
    expect(await page.getByRole('region', { name: 'Legend' }).innerText()).toMatch(
      /Reliable\s+≤ 120 dB\s+Marginal\s+120–130 dB\s+Shadow\s+> 130 dB/,
    );
    const hills = Array.from({ length: 30 }, (_, step) => ({ lat: 57.94, lon: 11.9 + step * 0.002 }));
    const [sea, ...land] = await coloursAt(page, [{ lat: 57.72, lon: 11.56 }, ...hills]);
    expect(isNear(sea, CHART_COLOURS.water)).toBe(true);
    expect(land.every(([red, , blue]) => red > blue)).toBe(true);
    expect(new Set(land.map(String)).size).toBeGreaterThan(10);
    expect(await page.locator('.credits').innerText()).toContain('N57E011');
    await screenshot(page, 'first-screen');
  });

  test('the first load is under 700 kB gzipped, terrain aside', async () => {
    const dist = await built('page');
    const fetched = [...new Set(app.site.requests)].filter((path) => !path.endsWith('.zip'));
    expect(fetched.filter((path) => /worker|page-/.test(path))).toHaveLength(2);
    expect(fetched.reduce((sum, path) => sum + gzipSync(readFileSync(join(dist, path))).length, 0)).toBeLessThan(
      700_000,
    );
  });

  test('the first click places the station: a coarse picture comes, then the sharp one', async () => {
    await takeMarks(app.page);
    await clickMap(app.page, NEW_SITE);
    const [lat, lon] = (await position(app.page)).split(', ').map(Number);
    expect(Math.hypot(lat - NEW_SITE.lat, lon - NEW_SITE.lon)).toBeLessThan(0.001);
    const marks = await takeMarks(app.page);
    expect(marks.map(({ name }) => name)).toEqual(['request', 'preview', 'sharp']);
    expect(marks[1].detail.resolutionM).toBeGreaterThan(marks[2].detail.resolutionM);
  });

  test('each zone is painted where GDAL finds it in the exported raster, at two zooms', async () => {
    const { page } = app;
    copyFileSync((await exportAs(page, 'GeoTIFF'))[0].path, raster);
    const terrain = `/vsizip/${SAMPLE}/N57E011.hgt`;
    const places = plainWater({ terrain, raster, box: [11.56, 57.8, 11.8, 57.935], clearDeg: [0.003, 0.0016] });
    await expectZonesOnScreen(page, places);

    const [{ x, y }] = await screenPoints(page, [{ lat: 57.92, lon: 11.69 }]);
    await page.keyboard.down('Shift');
    await page.mouse.move(x - 90, y - 20);
    await page.mouse.down();
    await page.mouse.move(x + 110, y + 170, { steps: 2 });
    await page.mouse.up();
    await page.keyboard.up('Shift');
    const spanDeg = async () => {
      const [west, , east] = (await page.locator('.map').getAttribute('data-bounds')).split(',');
      return east - west;
    };
    await expect.poll(spanDeg, { timeout: 30_000 }).toBeLessThan(0.2);
    await expectZonesOnScreen(page, places);
    await screenshot(page, 'zoomed');
  });

  test('the read-out gives the loss of the cell, its zone, range and bearing', async () => {
    const [{ x, y }] = await screenPoints(app.page, [{ lat: 57.905, lon: 11.76 }]);
    await app.page.mouse.move(x, y);
    const readout = app.page.locator('.readout');
    await readout.getByText(/^(Marginal|Shadow)$/).waitFor();
    const [, zone, lossDb, lat, lon] =
      /^(\w+)\s+([\d.]+) dB.*9\.[45]\d km · 00[56]° from Station 1\s+([\d.]+), ([\d.]+)/s.exec(
        await readout.innerText(),
      );
    expect(Number(lossDb)).toBeCloseTo(gdalValues(raster, [{ lat, lon }])[0], 1);
    expect(zone).toBe(lossDb > 130 ? 'Shadow' : 'Marginal');
    await press(app.page, 'Show all stations');
  });

  test('a profile shows the terms that the command gives, with its edges on the chart and the map', async () => {
    const { page } = app;
    await enter(page, 'Position', '57.827, 11.768');
    await clickAndPress(page, FJORD, 'Why?');
    await enter(page, /^To$/, '57.925, 11.74');
    const path = await shimakageJson([
      'path',
      '--from',
      '57.827,11.768',
      '--to',
      '57.925,11.74',
      '--dem',
      SAMPLE,
      '--resolution',
      90,
    ]);
    const rows = await tableRows(page, 'The loss, term by term');
    const figures = (name) => rows.filter(([term]) => name.test(term)).map(([, figure]) => figure);
    expect(figures(/^Total/)).toEqual([path.totalDb.toFixed(1)]);
    expect(figures(/^Free space/)).toEqual([path.freeSpaceDb.toFixed(1)]);
    expect(figures(/^(Main edge|Edge)/)).toEqual(path.edges.map(({ lossDb }) => lossDb.toFixed(1)));
    expect(path.edges).toHaveLength(2);
    const main = path.edges.reduce((worst, edge) => (edge.lossDb > worst.lossDb ? edge : worst));
    const [, km, intoDb] = /^An? \d+ m hill, ([\d.]+) km out, puts this spot (\d+)\sdB into shadow\.$/.exec(
      await page.locator('.tool-drawer .conclusion').innerText(),
    );
    expect([Number(km), Number(intoDb)]).toEqual([
      expect.closeTo(main.distanceM / 1000, 1),
      Math.round(path.totalDb - 130),
    ]);
    expect(await page.locator('.tool-drawer').innerText()).not.toMatch(/ν|eq\.|paper/);
    await page.locator('.drawer-side').getByRole('button', { name: 'Details' }).click();
    expect(await page.locator('.drawer-side').innerText()).toMatch(/eq\. 6 .* each edge over 15 dB/);
    for (const marks of ['.chart .chart-note', '.edge-pin']) {
      expect(await page.locator(marks).allTextContents()).toEqual(expect.arrayContaining(['1', '2']));
    }
    await screenshot(page, 'profile');
    expect(await accessibilityFaults(page)).toEqual([]);
    await press(page, 'Close');
    await enter(page, 'Radius', 15);
    await press(page, 'Show all stations');
    await press(page, 'Undo');
  });

  test('all five exports download, and GDAL finds the GeoJSON valid and as large as the panel says', async () => {
    const { page } = app;
    const { shadow } = await waterAreas(page);
    await openTool(page, 'export');
    await page.getByRole('radio', { name: 'Water only' }).check();
    const save = (name, count) => downloads(page, () => page.getByRole('button', { name }).click(), count);
    const zones = join(folder, 'zones.geojson');
    copyFileSync((await save('GeoJSON'))[0].path, zones);
    expect(query(zones, 'SELECT MIN(ST_IsValid(geometry)) AS valid FROM zones')).toEqual([{ valid: 1 }]);
    const [{ km2 }] = query(zones, 'SELECT SUM(ST_Area(geometry, 1)) / 1e6 AS km2 FROM zones WHERE thresholdDb = 130');
    expect(Math.abs(km2 / shadow - 1)).toBeLessThan(0.03);

    await unfold(page, 'More formats');
    const names = [];
    page.on('download', (download) => names.push(download.suggestedFilename()));
    const [[png], [zip], [kmz]] = [await save('PNG'), await save('ZIP'), await save('KMZ')];
    expect(names, 'one download for each').toEqual(['shimakage.png', 'shimakage.zip', 'shimakage.kmz']);
    for (const [name, bytes] of Object.entries(unzipSync(zip.bytes))) writeFileSync(join(folder, name), bytes);
    expect(readFileSync(join(folder, png.name)).equals(png.bytes)).toBe(true);
    copyFileSync(kmz.path, join(folder, kmz.name));
    for (const name of ['shimakage.png', 'shimakage.kmz']) {
      expect(gdal('gdalinfo', [join(folder, name)])).toMatch(/Upper Left\s+\(\s*11\.\d+,\s+57\.9\d+\)/);
    }
    expect(String((await save('CSV'))[0].bytes)).toMatch(/shadow/);
    await press(page, 'Back');
  });

  test('a new threshold changes the zones and runs no sweep', async () => {
    const { page } = app;
    const before = await waterAreas(page);
    await takeMarks(page);
    await enter(page, 'Shadow beyond', 170);
    await enter(page, 'Reliable up to', 60);
    expect(await zonesShownAt(page, [FJORD, OPEN_WATER])).toEqual(['marginal', 'marginal']);
    expect((await waterAreas(page)).marginal).toBeCloseTo(before.reliable + before.marginal + before.shadow, 0);
    await press(page, 'Undo');
    await press(page, 'Undo');
    expect(await waterAreas(page)).toEqual(before);
    expect(await takeMarks(page)).toEqual([]);
  });

  test('bad input gets a sentence, and the earlier result stays', async () => {
    const { page } = app;
    const before = await waterAreas(page);
    const refusals = [
      ['Position', '132.5, 34.2', /swapped/],
      ['Radius', '301', /from 0\.1 to 300 km/],
      ['Antenna above ground', 'tall', /must be a number/],
      ['Antenna above ground', '1,500', /must be a number/],
      ['Reliable up to', '140', /the lower first/],
    ];
    for (const [label, text, words] of refusals) {
      await enter(page, label, text);
      expect(await page.getByRole('alert').innerText()).toMatch(words);
      await page.keyboard.press('Escape');
    }
    writeFileSync(join(folder, 'N10E010.hgt'), 'not heights');
    await dropFiles(page, [join(folder, 'N10E010.hgt')]);
    expect(await page.getByRole('alert').innerText()).toContain('N10E010.hgt');
    await press(page, 'Dismiss');

    await clickAndPress(page, { lat: 57.85, lon: 12.01 }, 'Put the station here');
    expect(await page.getByRole('alert').innerText()).toMatch(
      /terrain for this place could not be downloaded.*still shows the earlier result/s,
    );
    expect(await waterAreas(page)).toEqual(before);
    await screenshot(page, 'error');
    expect(await zonesShownAt(page, [FJORD, OPEN_WATER])).toEqual(['shadow', 'reliable']);
    await press(page, 'Undo the change');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('after many quick moves no picture of an earlier place has been shown', async () => {
    const { page } = app;
    await drawn(page);
    await takeMarks(page);
    // From within the page, so that moves land while earlier sweeps are at every stage.
    await page.getByRole('textbox', { name: 'Position' }).evaluate(async (input) => {
      for (let move = 0; move <= 30; move++) {
        input.value = `${57.8 + move / 1000}, 11.7`;
        input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
        await new Promise((resolve) => setTimeout(resolve, (move * 37) % 120));
      }
    });
    await computed(page);
    const marks = (await takeMarks(page)).map(({ name, detail }) => ({ name, lat: detail.stations[0].lat }));
    expect(marks.filter(({ name }) => name === 'request')).toHaveLength(31);
    expect(
      marks.filter(
        ({ lat }, at) => lat !== marks.findLast(({ name }, earlier) => earlier <= at && name === 'request').lat,
      ),
    ).toEqual([]);
    expect(marks.at(-1)).toEqual({ name: 'sharp', lat: expect.closeTo(57.83, 6) });
    const { waterKm2 } = await shimakageJson(['coverage', '--station', '57.83,11.7', ...commandArgs]);
    expect((await waterAreas(page)).reliable).toBeCloseTo(waterKm2.reliable, 1);
  });

  test('previews follow a drag, which is one step to undo even if it ends over the legend', async () => {
    const { page } = app;
    const before = await position(page);
    await page.locator('.station-pin').hover();
    await page.mouse.down();
    const seen = [];
    for (const step of [1, 2, 3]) {
      await page.mouse.move(640 - 20 * step, 400 + 20 * step);
      await expect
        .poll(async () => seen.push(...(await takeMarks(page)).filter(({ name }) => name !== 'request')), {
          timeout: 20_000,
        })
        .toBeGreaterThanOrEqual(step);
    }
    expect(new Set(seen.map(({ name }) => name))).toEqual(new Set(['preview']));
    expect(new Set(seen.map(({ detail }) => detail.stations[0].lat)).size).toBeGreaterThanOrEqual(3);
    await page.locator('.legend ul').hover();
    await page.mouse.up();
    await computed(page);
    expect((await takeMarks(page)).at(-1).name).toBe('sharp');
    await press(page, 'Undo');
    expect(await position(page)).toBe(before);
  });
});
