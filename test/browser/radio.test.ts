import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, it } from 'vitest';
import {
  accessibilityFaults,
  clickMap,
  coloursAt,
  computed,
  dropFiles,
  enter,
  openTool,
  screenPoints,
  tableRows,
  takeMarks,
  unfold,
  useApp,
} from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

// On the bundled coast: the example's station, open water due west of it, and water behind the islands.
const STATION = { lat: 57.827, lon: 11.768 };
const WEST = { lat: 57.827, lon: 11.6 };
const HIDDEN = { lat: 57.915, lon: 11.68 };

// The paper's equations 1, 4 and 5, on its flat Earth with both antennas at 15 m.
const WAVELENGTH_M = 299.792458 / 162;
const freeSpaceDb = (distanceM) => 20 * Math.log10((4 * Math.PI * distanceM) / WAVELENGTH_M);
function paperDb(distanceM, edgeAtM, edgeHeightM) {
  const nu = (edgeHeightM - 15) * Math.sqrt((2 / WAVELENGTH_M) * (1 / edgeAtM + 1 / (distanceM - edgeAtM)));
  return freeSpaceDb(distanceM) + 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
}

const FIGURE = "Draw a figure of Yamamoto's paper";

const numbersIn = (text) => [...text.replaceAll('−', '-').matchAll(/-?\d+(?:\.\d+)?/g)].map(Number);
const numberAfter = (text, words) => numbersIn(text.slice(text.indexOf(words) + words.length))[0];
const expectNear = (value, wanted, within) =>
  expect(Math.abs(value - wanted), `${value} for ${wanted}`).toBeLessThanOrEqual(within);

describeWith(['chromium'], 'radio tools on the page', () => {
  const app = useApp();
  const folder = scratchFolder();
  const button = (name) => app.page.getByRole('button', { name, exact: true });
  const panelText = () => app.page.locator('.panel').innerText();
  const thresholds = () =>
    Promise.all(
      ['Reliable up to', 'Shadow beyond'].map((name) => app.page.getByRole('textbox', { name }).inputValue()),
    );
  const waterKm2 = async () => (await tableRows(app.page, 'Area of each zone')).slice(1).map((row) => Number(row[2]));
  const presentDb = async () => Number.parseFloat(await app.page.locator('.profile-verdict strong').innerText());

  async function press(name) {
    await button(name).click();
    await computed(app.page);
  }
  async function choose(name, option) {
    await app.page.getByRole('combobox', { name, exact: true }).selectOption(option);
    await computed(app.page);
  }
  async function check(name) {
    await app.page.getByRole('radio', { name, exact: true }).check();
    await computed(app.page);
  }
  async function readoutAt(position) {
    const [{ x, y }] = await screenPoints(app.page, [position]);
    const readout = app.page.locator('.readout');
    await app.page.mouse.move(5, 5);
    await readout.waitFor({ state: 'detached' });
    await app.page.mouse.move(x, y);
    await readout.locator('.readout-main').waitFor();
    if (await app.page.getByText('Both at').isVisible()) await readout.locator('.other-model').waitFor();
    return readout.innerText();
  }
  /** What the chart says after these keys, as `[x, total, free space, excess]`. */
  async function chartAfter(...keys) {
    const chart = app.page.getByRole('slider', { name: 'Loss against' });
    for (const key of keys) await chart.press(key);
    return numbersIn(await chart.getAttribute('aria-valuetext'));
  }

  beforeAll(() => unfold(app.page, 'Assumes'));
  // Each test leaves the plan as it found it, by the user's own undo.
  afterEach(async () => {
    for (const close of [button('Close'), button('Back')]) if (await close.isVisible()) await close.click();
    await app.page.evaluate(async () => {
      const undo = document.querySelector('[aria-label="Undo"]');
      while (!undo.disabled) await Promise.resolve(undo.click()).then(() => new Promise((done) => setTimeout(done)));
    });
    await choose('Map view', 'zones');
  });

  it('switches to P.1812, shows its settings, and warns that the default thresholds do not carry over', async () => {
    const { page } = app;
    const timePercent = page.getByRole('textbox', { name: 'Time percentage' });
    await unfold(page, 'Radio');
    const before = await waterKm2();
    expect(await panelText()).toMatch(
      /Class A \(12\.5 W\) · Noisy site · Knife-edge model · 120\/130\sdB from a field trial/,
    );
    expect(await timePercent.count()).toBe(0);

    await check('P.1812');
    expect(await timePercent.inputValue()).toBe('50');
    expect((await waterKm2())[0]).toBeLessThan(before[0]);
    const warning = page.locator('.notice-warning', { hasText: 'were found with the knife-edge model' });
    await warning.waitFor();
    await choose('Noise', 'residential');
    expect(await warning.count()).toBe(0);
  });

  it('never gives a weaker ship more coverage at the same noise', async () => {
    for (const noise of ['noisy', 'residential']) {
      await choose('Noise', noise);
      const reliableKm2 = [];
      for (const ship of ['vhf-voice', 'class-a', 'class-b-so', 'class-b-cs']) {
        await choose('Ship', ship);
        expect(await app.page.getByRole('combobox', { name: 'Noise', exact: true }).inputValue()).toBe(noise);
        reliableKm2.push((await waterKm2())[0]);
      }
      expect(reliableKm2).toEqual(reliableKm2.toSorted((one, other) => other - one));
      expect(reliableKm2[3]).toBeLessThan(reliableKm2[1]);
    }
    await choose('Noise', 'noisy');
    // 2 W is 8 dB less than 12.5 W.
    expect(await panelText()).toMatch(/Class B CS \(2 W\) · Noisy site · Knife-edge model · 112\/122\sdB/);
    await enter(app.page, 'Reliable up to', 100);
    expect(await app.page.getByRole('button', { name: 'Assumes' }).innerText()).toMatch(
      /^Assumes Knife-edge model · 100\/122\sdB typed in/,
    );
  });

  it('takes thresholds and zones from a budget without a sweep, and says when they no longer follow it', async () => {
    const { page } = app;
    const before = await waterKm2();
    await takeMarks(page);
    await openTool(page, 'budget');
    await page.getByText('An amplifier would raise the noise with the signal').waitFor();

    // 2 W is 33 dBm; + 2 + 2 − 3 dB against −107 dBm of sensitivity, or + 2 + 2 against −124 dBm of noise and 14 dB.
    await choose('Ship', 'class-b-cs');
    await choose('Noise', 'quiet');
    await enter(page, 'Station antenna gain', 2);
    await enter(page, 'Receiver sensitivity', -107);
    expect((await tableRows(page, 'What limits the link')).slice(1)).toEqual([
      ['Receiver sensitivity', '141.0'],
      ['Ambient noise', '147.0'],
    ]);
    expect(await panelText()).toContain("The receiver's sensitivity sets the limit");
    await enter(page, 'Transmit power', 0);
    expect(await page.locator('.field-fault').innerText()).toContain('from 0.001 to 1000 W');
    await enter(page, 'Transmit power', 2);
    await unfold(page, 'Feeders and margins');
    expect(await accessibilityFaults(page)).toEqual([]);
    await press('Back');
    expect(await thresholds()).toEqual(['131', '141']);
    expect((await waterKm2())[0]).toBeGreaterThan(before[0]);

    await choose('Map view', 'power');
    const reading = await readoutAt(WEST);
    const [lossDb] = numbersIn(reading);
    expectNear(numberAfter(reading, 'Received power'), 34 - lossDb, 0.11);
    expectNear(numberAfter(reading, 'Margin'), 141 - lossDb, 0.11);

    // The limit is the receiver's −107 dBm, and reliable is 10 dB above it.
    expect(await page.locator('.legend').innerText()).toMatch(/−97\.0 dBm[\s\S]*−107\.0 dBm/);
    await choose('Map view', 'margin');
    expect(await page.locator('.legend').innerText()).toMatch(/10\.0 dB[\s\S]*\b0\.0 dB/);
    // Reliable water is the darker, the more it has to spare.
    const brightness = async () => (await coloursAt(page, [WEST]))[0].reduce((sum, part) => sum + part);
    const strong = await brightness();
    for (let step = 0; step < 4; step++) await press('Undo');
    expect(await thresholds()).toEqual(['120', '130']);
    expect(await brightness()).toBeGreaterThan(strong);
    for (let step = 0; step < 4; step++) await press('Redo');
    expect((await takeMarks(page)).filter(({ name }) => name === 'request')).toEqual([]);

    await enter(page, 'Reliable up to', 125);
    expect(await panelText()).toContain('thresholds of 131 and 141 dB, but the zones use 125 and 141 dB');
    await press("Use the budget's thresholds");
    expect(await thresholds()).toEqual(['131', '141']);

    await openTool(page, 'budget');
    await choose('Ship and antenna height', 'small-boat');
    await press('Back');
    expect(await page.getByRole('textbox', { name: 'Ship antenna above water' }).inputValue()).toBe('2');
  });

  it('gives no received power for typed thresholds with no equipment behind them', async () => {
    const views = app.page.getByRole('combobox', { name: 'Map view' });
    expect(await views.innerText()).toContain('Received power');
    await enter(app.page, 'Reliable up to', 110);
    expect(await views.innerText()).not.toContain('Received power');
  });

  it('maps where the models disagree, and the profile gives both totals there', async () => {
    const { page } = app;
    await choose('Map view', 'models');
    await page.getByText('Both at 120 and 130 dB').waitFor();
    const places = Array.from({ length: 2500 }, (_, index) => ({
      lat: STATION.lat + 0.0032 * (Math.floor(index / 50) - 25),
      lon: STATION.lon + 0.003 * ((index % 50) - 50),
    }));
    const isOrange = ([red, , blue]) => red - blue > 120;
    const orange = (await coloursAt(page, places)).map(isOrange);
    const worse = places.find((_, index) => [0, -1, 1, -50, 50].every((step) => orange[index + step]));
    const ranks = (text) => text.match(/Reliable|Marginal|Shadow/g).map((zone) => 'RMS'.indexOf(zone[0]));
    const reading = await readoutAt(worse);
    expect(ranks(reading)[1]).toBeGreaterThan(ranks(reading)[0]);

    await clickMap(page, worse, { button: 'right' });
    await unfold(page, 'Details');
    const other = page.locator('.drawer-side .other-model');
    const otherDb = async (model) => numberAfter(await other.filter({ hasText: model }).innerText(), model);
    const [p1812Db, knifeEdgeDb] = [await otherDb('P.1812'), await presentDb()];
    expectNear(p1812Db, numberAfter(reading, 'P.1812'), 2);

    await check('P.1812');
    expect([await otherDb('Knife-edge'), await presentDb()]).toEqual([knifeEdgeDb, p1812Db]);
    expect(String(await tableRows(page, 'The loss, term by term'))).toContain('delta-Bullington');
    expect(await accessibilityFaults(page)).toEqual([]);

    // The colours name the models, whichever is in use.
    await press('Close');
    await page.getByText('Both at 120 and 130 dB').waitFor();
    expect((await coloursAt(page, [worse])).map(isOrange)).toEqual([true]);
  });

  it('changes the map by a beam and by a dropped pattern, and says what it added', async () => {
    const { page } = app;
    await button('Show all stations').click();
    const [plainDb] = numbersIn(await readoutAt(WEST));
    const before = await waterKm2();
    await unfold(page, 'Antenna direction');
    await choose('Antenna type', 'beam');
    // West is a whole beamwidth off north: 12 dB, by 12 (θ / beamwidth)².
    const reading = await readoutAt(WEST);
    expectNear(numbersIn(reading)[0], plainDb + 12, 0.3);
    expectNear(numberAfter(reading, 'Pattern loss, included'), 12, 0.2);
    expect((await waterKm2())[0]).toBeLessThan(before[0]);
    expect(await page.locator('.legend').innerText()).toContain('Pattern included');
    expect(await accessibilityFaults(page)).toEqual([]);

    const lines = Array.from({ length: 360 }, (_, angle) => `${angle} ${angle > 180 ? 20 : 0}`);
    writeFileSync(join(folder, 'half.txt'), ['NAME Half', 'GAIN 6 dBi', 'HORIZONTAL 360', ...lines].join('\r\n'));
    writeFileSync(join(folder, 'short.msi'), ['HORIZONTAL 360', ...lines.slice(0, 90)].join('\n'));
    await dropFiles(page, [join(folder, 'half.txt')]);
    await press('Use 6 dBi');
    expect(await thresholds()).toEqual(['126', '136']);
    await dropFiles(page, [join(folder, 'short.msi')]);
    await page.getByText('90 of its 360 angles').waitFor();
    await page.evaluate(() => document.querySelectorAll('[aria-label="Dismiss"]').forEach((each) => void each.click()));
    expectNear(numbersIn(await readoutAt(WEST))[0], plainDb + 20, 0.11);

    await button('Aim on the map').click();
    await clickMap(page, { lat: STATION.lat - 0.06, lon: STATION.lon });
    expect(await page.getByRole('textbox', { name: 'Antenna bearing' }).inputValue()).toBe('180');
    expectNear(numbersIn(await readoutAt(WEST))[0], plainDb, 0.11);
  });

  it("draws the paper's Figures 9, 11 and 12, to be read by keyboard and pointer", async () => {
    const { page } = app;
    await openTool(page, 'what-if');
    await unfold(page, 'Details');
    await choose(FIGURE, 'figure-9');
    const [heightM, totalDb, freeDb, excessDb] = await chartAfter('Home', 'PageUp', 'PageUp', 'PageUp');
    expect(heightM).toBe(300);
    expectNear(totalDb, paperDb(2000, 1000, 300), 0.051);
    expectNear(freeDb, freeSpaceDb(2000), 0.051);
    expectNear(excessDb, paperDb(2000, 1000, 300) - freeSpaceDb(2000), 0.051);
    await enter(page, 'Edge height', 150);
    expectNear(await presentDb(), paperDb(2000, 1000, 150), 0.051);
    await enter(page, 'Edge from the station', 2);
    expect(await page.locator('.field-fault').innerText()).toContain('to 1.999 km');

    await choose(FIGURE, 'figure-11');
    const [atKm, nearEndDb] = await chartAfter('End');
    expect(atKm).toBe(4.9);
    expectNear(nearEndDb, paperDb(5000, 4900, 300), 0.051);

    await choose(FIGURE, 'figure-12');
    await page.getByRole('slider', { name: 'Loss against distance' }).hover();
    const [km, pointedDb] = await chartAfter();
    expect(km).toBeGreaterThan(5);
    expectNear(pointedDb, paperDb(1000 * km, 500 * km, 300), 0.051);
    await choose(FIGURE, 'figure-11');
    expect(await chartAfter(), 'the reading of the curve before').toEqual([]);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  it('finds the least mast for a point, which the profile bears out', async () => {
    const { page } = app;
    await openTool(page, 'mast');
    await enter(page, /^To/, `${HIDDEN.lat}, ${HIDDEN.lon}`);
    await enter(page, 'Reliable up to', Math.floor(await presentDb()) - 3);
    const reliableDb = Number((await thresholds())[0]);
    const [leastM] = numbersIn((await tableRows(page, 'The least antenna height'))[1][1]);
    expect(leastM).toBeGreaterThan(15);
    expect(await page.locator('.tool-drawer .conclusion').innerText()).toContain(`${leastM.toFixed(1)} m mast hears`);
    await enter(page, 'Reliable up to', 90);
    expect(await page.locator('.tool-drawer .conclusion').innerText()).toMatch(/^No practical mast .*: try a repeater/);
    await press('Undo');
    expect((await chartAfter('Home'))[1]).toBeGreaterThan(reliableDb);
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.getByRole('row', { name: 'Reliable' }).getByRole('button', { name: 'Use' }).click();
    await openTool(page, 'profile');
    const verdict = page.locator('.profile-verdict .tag');
    await page.getByRole('table', { name: 'The loss, term by term' }).waitFor();
    await computed(page);
    expect(await verdict.innerText()).toBe('Reliable');
    await enter(page, 'Antenna above ground', (leastM - 0.1).toFixed(1));
    expect(await verdict.innerText()).not.toBe('Reliable');

    const pathDb = await presentDb();
    await page.locator('.tool-drawer').getByRole('button', { name: 'What if' }).click();
    const basis = await page.getByText('Only the main edge is kept').innerText();
    expect(numberAfter(basis, 'the whole path loses')).toBe(pathDb);
  });
});
