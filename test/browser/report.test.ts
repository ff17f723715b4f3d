import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { ZONE_COLOURS } from '../../src/formats/write/palette.ts';
import { PAPER_BUDGET } from '../../src/plan/budget.ts';
import { emptyPlan } from '../../src/plan/plan.ts';
import { shareLink } from '../../src/plan/share-link.ts';
import { accessibilityFaults, openTool, screenshot, tableRows, useApp } from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';

const NAME = `=1+1 <img src=x onerror="document.title='run'"> & 'co'`;
const at = (lat, lon) => ({ lat, lon });
const mast = { heightM: 15, role: 'station', enabled: true };
const beam = { kind: 'beam', bearingDeg: 250, beamwidthDeg: 120, frontToBackDb: 15 };
const PLAN = {
  ...emptyPlan(),
  name: 'Approaches to <i>Marstrand</i>',
  settings: { ...emptyPlan().settings, radiusKm: 8, resolutionM: 60, shipHeightM: 3, thresholds: [110, 120] },
  budget: { ...PAPER_BUDGET, powerW: 2 },
  fittedThresholds: { thresholds: [110, 120], model: 'knife-edge', frequencyMhz: 162 },
  stations: [
    { ...mast, id: 's1', name: NAME, ...at(57.827, 11.768) },
    { ...mast, id: 's2', name: 'Skerry', role: 'repeater', antenna: beam, ...at(57.84, 11.7) },
    { ...mast, id: 's3', name: 'Old mast', enabled: false, ...at(57.8, 11.7) },
  ],
  targetAreas: [{ name: 'Fairway', rings: [[at(57.78, 11.64), at(57.78, 11.76), at(57.87, 11.76), at(57.87, 11.64)]] }],
  routes: [
    {
      name: '<b>Ferry</b>',
      speedKn: 10,
      points: [at(57.76, 11.66), at(57.82, 11.62), at(57.89, 11.64), at(57.93, 11.7)],
    },
  ],
};

describeWith(['chromium'], 'the report', () => {
  const app = useApp({ open: false });
  const report = () => app.page.locator('dialog.report');
  const openReport = async () => {
    await openTool(app.page, 'report');
    await report().locator('.report-map').waitFor();
  };
  const labelsOf = (map) => report().locator(`${map} .report-label`).allTextContents();
  const print = (name) => {
    const folder = process.env.SHIMAKAGE_SCREENSHOTS;
    return app.page.pdf({ format: 'A4', path: folder && join(folder, `${name}.pdf`) });
  };

  test("it holds the panel's figures, and users' text as text", async () => {
    const page = await app.open({ url: await shareLink(PLAN, app.site.url) });
    const areas = await tableRows(page, 'Area of each zone');
    await openReport();
    expect(await tableRows(report(), 'Area of each zone')).toEqual(areas);
    expect((await tableRows(report(), 'Stations')).slice(1).map(([name, , , , pattern]) => [name, pattern])).toEqual([
      [NAME, 'All round'],
      ['Skerry', 'Beam towards 250°, 120° wide, 15 dB front to back'],
    ]);
    // 0.013° of latitude and 0.068° of longitude there are 1448 m and 4039 m.
    const [, link] = await tableRows(report(), 'Repeater links');
    expect(link.slice(0, 5)).toEqual(['Skerry', NAME, '4.29 km', '110°', expect.stringMatching(/^\d+\.\d dB$/)]);
    expect((await tableRows(report(), 'Gaps of route A')).at(-1)[0]).toBe('Beyond the radius');
    const text = await report().innerText();
    const wanted = [PLAN.name, 'A. <b>Ferry</b>', 'left out: Old mast', 'loss up to 110 dB', 'Knife-edge model', '2 W'];
    for (const words of [
      ...wanted,
      'The zones do not use them',
      '110 and 120 dB, fitted to an AIS log',
      'The sample of the coast off Gothenburg',
      'Warnings',
      'Terrain: ',
      'not for navigation',
    ])
      expect(text).toContain(words);
    expect(await report().locator('img, b, h1 i').count()).toBe(0);
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'report');
  });

  test('it opens with what the repeater gains, and with the map before and after', async () => {
    const [, [, ...km2]] = await tableRows(report(), 'What Skerry adds');
    const [, reliable] = await tableRows(report(), 'Area of each zone');
    const opening = await report().locator('header + section > p').first().innerText();
    const [, from, to] = /^One repeater raises reliable water from ([\d.]+) % to ([\d.]+) %\.$/.exec(opening);
    expect([km2[1], `${Math.round(to)} %`]).toEqual([reliable[2], reliable[1]]);
    expect(from / to).toBeCloseTo(km2[0] / km2[1], 1);

    const [before, after] = ['first', 'last'].map((side) => `.report-pair figure:${side}-of-type`);
    const short = `${NAME.slice(0, 23)}…`;
    expect([await labelsOf(before), await labelsOf(after)]).toEqual([[short], [short, 'Skerry']]);
    const reliablePixels = async (figure) => {
      const address = await report().locator(`${figure} image`).getAttribute('href');
      const bytes = await app.page.evaluate(
        async (url) => [...new Uint8Array(await (await fetch(url)).arrayBuffer())],
        address,
      );
      const { data, palette } = decode(Uint8Array.from(bytes));
      const isReliable = palette.map(
        (colour) => String(colour.slice(0, 3)) === String(ZONE_COLOURS.reliable.slice(0, 3)),
      );
      return data.filter((index) => isReliable[index]).length;
    };
    expect(await reliablePixels(after)).toBeGreaterThan(1.05 * (await reliablePixels(before)));
  });

  test('its map is drawn, and its scale bar measures the link rightly', async () => {
    const box = (selector) =>
      report()
        .locator(`.report-map > svg ${selector}`)
        .first()
        .evaluate((shape) => {
          const { width, height } = shape.getBBox();
          return { width, height };
        });
    const [bar, link] = [await box('.report-scale rect'), await box('.link')];
    const barKm = Number.parseFloat(await report().locator('.report-scale text').first().textContent());
    expect((barKm * link.width) / bar.width).toBeCloseTo(4.039, 1);
    expect((barKm * link.height) / bar.width).toBeCloseTo(1.448, 1);
    const { data, channels } = decode(await report().locator('.report-map image').screenshot());
    const white = data.filter((value, index) => index % channels === 0 && value === 255).length;
    expect(white / (data.length / channels)).toBeLessThan(0.35);
  });

  test('it prints on several pages without the page behind it, and Escape closes it', async () => {
    const { page } = app;
    const pages = (await print('report-en')).toString('latin1').match(/\/Type \/Page\b/g).length;
    expect(pages).toBeGreaterThan(1);
    expect(pages).toBeLessThan(4);
    await page.emulateMedia({ media: 'print' });
    expect([await page.locator('.panel').isVisible(), await page.locator('.report-bar').isVisible()]).toEqual([
      false,
      false,
    ]);
    await page.emulateMedia({ media: null });
    await page.keyboard.press('Escape');
    await report().waitFor({ state: 'detached' });
  });

  test('it lists the sites of a search, and marks one that is adopted', async () => {
    const { page } = app;
    await openTool(page, 'sites');
    await page.getByRole('button', { name: 'Adopt', exact: true }).first().waitFor({ timeout: 100_000 });
    await openReport();
    const [, first] = await tableRows(report(), 'Proposed repeater sites');
    expect([first[0], first[5]]).toEqual(['Site 1', NAME]);
    expect(await report().locator('.report-map > svg .report-sign.site').count()).toBe(1);
    await print('report-sites');
    await page.keyboard.press('Escape');

    await openTool(page, 'sites');
    await page.getByRole('button', { name: 'Adopt', exact: true }).first().click();
    await openReport();
    expect((await tableRows(report(), 'Proposed repeater sites'))[1][0]).toBe('Repeater 2 adopted');
    expect(await labelsOf('.report-map')).toContain('Repeater 2');
    await print('report-adopted');
    expect((await tableRows(report(), 'Stations'))[3][2]).toBe(first[1]);
    expect((await tableRows(report(), 'Repeater links'))[2][4]).toBe(first[6]);
    await page.keyboard.press('Escape');
  });

  test('it is in Japanese too, and fits a phone', async () => {
    const { page } = app;
    await page.getByRole('button', { name: '日本語' }).click();
    await openReport();
    const text = await report().innerText();
    for (const words of ['基本伝送損', '中継回線', '計算条件', '航海には使用できません']) expect(text).toContain(words);
    await print('report-ja');
    await page.setViewportSize({ width: 390, height: 780 });
    expect(await report().evaluate(({ scrollWidth }) => scrollWidth)).toBe(390);
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'report-phone');
  });
});
