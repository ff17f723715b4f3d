import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { emptyPlan } from '../../src/plan/plan.ts';
import { shareLink } from '../../src/plan/share-link.ts';
import {
  accessibilityFaults,
  computed,
  downloads,
  dropFiles,
  enter,
  exportAs,
  FEW_PIXELS,
  openTool,
  screenshot,
  unfold,
  useApp,
} from '../support/browser.ts';
import { shimakageJson, startServe } from '../support/command.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startTileServer } from '../support/tile-server.ts';

const SAMPLE = join(ROOT, 'tiles/N57E011.hgt.zip');
const station = (name) => ({ id: 's1', name, lat: 57.84, lon: 11.7, heightM: 20, role: 'station', enabled: true });
const planOf = (name, more = {}) => ({
  ...emptyPlan(),
  name,
  settings: { ...emptyPlan().settings, radiusKm: 3, thresholds: [90, 100] },
  stations: [station(name)],
  ...more,
});

const button = (page, name) => page.getByRole('button', { name, exact: true });
const autosave = (page) => page.evaluate(() => localStorage.getItem('shimakage.plan'));
const radius = (page) => page.getByRole('textbox', { name: 'Radius' }).inputValue();
const shows = (page, name) => page.locator('.station-name', { hasText: name }).waitFor();
const notice = (page, words) => page.locator('.status .notice', { hasText: words });

async function reload(page) {
  await page.reload();
  await computed(page);
}

async function save(page) {
  await button(page, 'Plan').click();
  const [file] = await downloads(page, () => button(page, 'Save').click());
  await button(page, 'Back').click();
  return file;
}

describeWith(['chromium'], 'plans on the page', () => {
  const folder = scratchFolder();
  const app = useApp({ ...FEW_PIXELS, open: false, viewport: { width: 1000, height: 640 } });
  const written = (name, content) => {
    writeFileSync(
      join(folder, name),
      typeof content === 'object' && 'format' in content ? JSON.stringify(content) : content,
    );
    return join(folder, name);
  };
  /** A fresh profile that already has an autosave. */
  const openOn = (stored, options = {}) => {
    const value = typeof stored === 'string' ? stored : JSON.stringify(stored);
    const origins = [{ origin: new URL(app.site.url).origin, localStorage: [{ name: 'shimakage.plan', value }] }];
    return app.open({ storageState: { cookies: [], origins }, ...options });
  };
  const expectCommandToAgree = async (page) => {
    const plan = written('same.plan.json', (await save(page)).bytes);
    const [exported] = await exportAs(page, 'GeoJSON');
    const env = { SHIMAKAGE_AWS_URL: tiles.template() };
    await shimakageJson(['coverage', '--project', plan, '-o', 'same.geojson'], { cwd: folder, env });
    const ofPage = JSON.parse(exported.bytes);
    expect(ofPage.features.length).toBeGreaterThan(1);
    expect(JSON.parse(readFileSync(join(folder, 'same.geojson')))).toEqual(ofPage);
    return JSON.parse(readFileSync(plan));
  };
  let tiles;
  beforeAll(async () => {
    tiles = await startTileServer((path) => (path.endsWith('.zip') ? readFileSync(SAMPLE) : undefined));
  });
  afterAll(() => tiles.close());

  test('a plan is named, autosaved, saved, replaced and opened again', async () => {
    const page = await app.open();
    expect(await autosave(page), 'the untouched example').toBeNull();
    await enter(page, 'Radius', 4);
    await button(page, 'Plan').click();
    await enter(page, 'Name of the plan', 'Outer <b>skerries');
    await button(page, 'Copy a link').click();
    await page.getByRole('textbox', { name: 'Link to the plan' }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'plan-tool');

    await reload(page);
    expect([await page.title(), await radius(page)]).toEqual(['Outer <b>skerries – Shimakage', '4']);
    const file = await save(page);
    expect(file.name).toBe('Outer-b-skerries.plan.json');
    expect(JSON.parse(await autosave(page))).toEqual(JSON.parse(file.bytes));

    await button(page, 'Plan').click();
    await button(page, 'New').click();
    await page.getByText('No station yet').waitFor();
    await button(page, 'Plan').click();
    const choosing = page.waitForEvent('filechooser');
    await button(page, 'Open').click();
    await (await choosing).setFiles(written(file.name, file.bytes));
    await shows(page, 'Station 1');
    expect(await radius(page)).toBe('4');

    await dropFiles(page, [written('other.json', planOf('Dropped'))]);
    await shows(page, 'Dropped');
    await button(page, 'Undo').click();
    await shows(page, 'Station 1');
  });

  test('an earlier plan comes back after New and a reload', async () => {
    const { page } = app;
    const before = await autosave(page);
    await button(page, 'Plan').click();
    await button(page, 'New').click();
    await page.reload();
    await page.getByText('No station yet').waitFor();
    await button(page, 'Plan').click();
    const recent = page.locator('.recent-plans .tool-link');
    await recent.first().waitFor();
    // It was set aside three times, and is listed once.
    expect(await recent.allInnerTexts()).toEqual([expect.stringMatching(/^Outer <b>skerries\s.*57\.827/)]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'plan-recent');
    await recent.click();
    await shows(page, 'Station 1');
    expect(await autosave(page)).toBe(before);
  });

  test('a damaged or newer file is explained, and the plan stays', async () => {
    const { page } = app;
    const before = await autosave(page);
    await dropFiles(page, [written('cut.json', JSON.stringify(planOf('Cut')).slice(0, 200))]);
    await notice(page, /cut\.json.*ends too soon/).waitFor();
    await dropFiles(page, [written('newer.json', { ...planOf('Newer'), version: 99 })]);
    await notice(page, /newer\.json was made by a newer Shimakage/).waitFor();
    expect(await autosave(page)).toBe(before);
  });

  test('terrain files are asked for, outlast a reload, and give the command the same zones', async () => {
    const terrain = [
      { kind: 'file', name: 'survey/N57E011.hgt.zip' },
      { kind: 'bundled' },
      { kind: 'service', name: 'aws' },
    ];
    const page = await openOn(planOf('Mine'));
    const beam = { kind: 'beam', bearingDeg: 250, beamwidthDeg: 60, frontToBackDb: 25 };
    const stations = [
      { ...station('Local'), antenna: beam },
      { ...station('Off'), id: 's2', lat: 57.83, enabled: false },
    ];
    await dropFiles(page, [written('local.json', planOf('Local', { terrain, stations }))]);
    await notice(page, /does not hold: N57E011\.hgt\.zip/).waitFor();
    await computed(page);
    await screenshot(page, 'plan-needs-files');
    expect(String((await exportAs(page, 'GeoJSON'))[0].bytes)).toContain('terrain-files-absent');

    const dem = join(folder, 'N57E011.hgt.zip');
    copyFileSync(SAMPLE, dem);
    await dropFiles(page, [dem]);
    await notice(page, /does not hold/).waitFor({ state: 'detached' });
    await computed(page);
    const storedDrops = async () => {
      if ((await indexedDB.databases()).length === 0) return 0;
      const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await settled(indexedDB.open('shimakage'));
      return settled(database.transaction('terrain-files').objectStore('terrain-files').count());
    };
    await expect.poll(() => page.evaluate(storedDrops), { timeout: 20_000 }).toBe(1);
    rmSync(dem);
    await reload(page);
    expect(await page.locator('.status .notice').count()).toBe(0);

    copyFileSync(SAMPLE, dem);
    const saved = await expectCommandToAgree(page);
    expect(saved.terrain).toEqual([{ kind: 'file', name: 'N57E011.hgt.zip' }, ...terrain.slice(1)]);
  });

  test('a link takes the terrain that the browser holds, and says all in one notice', async () => {
    const { page } = app;
    const linkTo = (name, file) => shareLink(planOf(name, { terrain: [{ kind: 'file', name: file }] }), app.site.url);
    const notices = page.locator('.status .notice');
    // The file is then a recent plan's alone.
    await button(page, 'Plan').click();
    await button(page, 'New').click();
    await page.goto('about:blank');
    await page.goto(await linkTo('Held', 'N57E011.hgt.zip'));
    await computed(page);
    expect(await notices.allInnerTexts()).toEqual([expect.stringMatching(/from a link.*uses what you added earlier/)]);

    await page.goto('about:blank');
    await page.goto(await linkTo('Lacking', 'survey.tif'));
    await shows(page, 'Lacking');
    await page.locator('.working').waitFor({ state: 'detached' });
    await screenshot(page, 'plan-shared-lacking');
    expect(await notices.allInnerTexts()).toEqual([expect.stringMatching(/from a link.*does not hold: survey\.tif/)]);
  });

  test('the exports of sites and of a log say that terrain was absent', async () => {
    const terrain = [{ kind: 'file', name: 'survey.tif' }, { kind: 'bundled' }];
    const page = await openOn(planOf('Lacking', { terrain }));
    const warningsIn = async (name) => {
      const [{ bytes }] = await downloads(page, () => button(page, name).click());
      return JSON.parse(bytes).shimakage.warnings.map(({ code }) => code);
    };
    await openTool(page, 'sites');
    await unfold(page, 'Export the sites');
    expect(await warningsIn('GeoJSON')).toContain('terrain-files-absent');

    await dropFiles(page, [written('heard.csv', 'mmsi,time,lat,lon\n199000001,2024-01-20T10:00:00Z,57.84,11.68\n')]);
    await unfold(page, 'Export the comparison');
    expect(await warningsIn('Map, GeoJSON')).toContain('terrain-files-absent');
  });

  test('a plan saved from serve names the served terrain', async () => {
    copyFileSync(SAMPLE, join(folder, 'N57E011.hgt.zip'));
    const server = await startServe(['--dem', join(folder, 'N57E011.hgt.zip')]);
    try {
      const page = await app.open({
        url: `${server.url}${new URL(await shareLink(planOf('Served'), server.url)).hash}`,
      });
      await notice(page, /terrain that the plan does not name: N57E011/).waitFor();
      await button(page, 'Keep this plan').click();
      await reload(page);
      expect(await page.locator('.status .notice').count()).toBe(0);
      expect((await expectCommandToAgree(page)).terrain.map(({ kind }) => kind)).toEqual([
        'file',
        'bundled',
        'service',
      ]);
    } finally {
      await app.page.close();
      server.stop();
    }
  });

  test("a link leaves the user's own plan alone until it is kept", async () => {
    const link = await shareLink(planOf('Theirs'), app.site.url);
    const page = await openOn(planOf('Mine', { cover: [] }), { url: link, viewport: { width: 390, height: 780 } });
    const own = await autosave(page);
    await shows(page, 'Theirs');
    await screenshot(page, 'plan-shared-phone');
    await page.setViewportSize({ width: 1000, height: 640 });
    await enter(page, 'Radius', 2);
    await reload(page);
    expect([await radius(page), await autosave(page)]).toEqual(['2', own]);
    await button(page, 'Back to my plan').click();
    await shows(page, 'Mine');

    await page.goto(link.slice(0, -20));
    await notice(page, /link is cut short/).waitFor();
    await page.goto(link);
    await shows(page, 'Theirs');
    expect(await autosave(page)).toBe(own);
    await button(page, 'Keep this plan').click();
    expect(JSON.parse(await autosave(page)).name).toBe('Theirs');
    await button(page, 'Undo').click();
    expect(JSON.parse(await autosave(page))).toEqual(JSON.parse(own));
  });

  test('no host that a link or a file names is contacted unasked, and no key leaves', async () => {
    const { page } = app;
    const url = `${tiles.url}/N57E011.hgt.zip`;
    const hosted = planOf('Hosted', { terrain: [{ kind: 'url', url: `${url}?key=SECRET` }] });
    tiles.requests.length = 0;
    await page.goto('about:blank');
    await page.goto(await shareLink(hosted, app.site.url));
    const dialog = page.getByRole('dialog', { name: 'Download terrain?' });
    await dialog.getByText(new URL(url).host).waitFor();
    await page.keyboard.press('Escape');
    await shows(page, 'Mine');
    await dropFiles(page, [written('hosted.json', hosted)]);
    await dialog.waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'plan-consent');
    expect(tiles.requests).toEqual([]);
    await button(page, 'Allow and open').click();
    await shows(page, 'Hosted');
    await computed(page);
    expect(tiles.requests).toContain('/N57E011.hgt.zip?key=SECRET');

    expect(String((await save(page)).bytes)).not.toContain('SECRET');
    await button(page, 'Plan').click();
    await button(page, 'Copy a link').click();
    const [address, payload] = (await page.getByRole('textbox', { name: 'Link to the plan' }).inputValue()).split(
      '#plan=',
    );
    expect(address).toBe(app.site.url);
    expect(JSON.parse(inflateSync(Buffer.from(payload, 'base64url'))).terrain).toEqual([{ kind: 'url', url }]);
  });

  test('a plan too long for a link says so', async () => {
    const { page } = app;
    const candidates = Array.from({ length: 6000 }, (_, at) => ({
      name: '',
      lat: 57 + Math.sin(at),
      lon: 11 + Math.cos(at),
    }));
    await dropFiles(page, [written('long.json', planOf('Long', { candidates }))]);
    await notice(page, 'Opened long.json').waitFor();
    await button(page, 'Copy a link').click();
    await page.getByRole('alert').getByText('too large for a link').waitFor();
  });

  test.each([
    ['damaged', JSON.stringify(planOf('Cut')).slice(0, 99), /autosaved plan is damaged/],
    ['newer', JSON.stringify({ ...planOf('Newer'), version: 99 }), /made by a newer Shimakage/],
  ])('a %s autosave is explained, never overwritten, and can be downloaded', async (kind, stored, words) => {
    const page = await openOn(stored);
    await enter(page, 'Radius', 2);
    await reload(page);
    await notice(page, words).waitFor();
    expect([await radius(page), await autosave(page)]).toEqual(['2', stored]);
    const [file] = await downloads(page, () => button(page, 'Download it').click());
    expect(String(file.bytes)).toBe(stored);
    await screenshot(page, `plan-autosave-${kind}`);
    await button(page, 'Discard it and autosave again').click();
    expect(JSON.parse(await autosave(page)).settings.radiusKm).toBe(2);
  });

  test("two tabs do not destroy each other's work", async () => {
    const first = await openOn(planOf('Mine'));
    await enter(first, 'Radius', 1);
    const second = await first.context().newPage();
    await second.goto(app.site.url);
    await enter(second, 'Radius', 2);
    await notice(first, /Another tab/).waitFor();
    await enter(first, 'Radius', 1.5);
    await reload(first);
    expect([await radius(first), JSON.parse(await autosave(first)).settings.radiusKm]).toEqual(['1.5', 2]);
    await button(first, 'Autosave this one').click();
    await button(second, 'Load the other plan').click();
    await expect.poll(() => radius(second)).toBe('1.5');
    expect(await notice(first, /Another tab/).count()).toBe(0);
    await button(second, 'Undo').click();
    expect(await radius(second)).toBe('2');
    await second.close();
  });

  test('full storage is said, and saving goes on once there is room', async () => {
    const page = await openOn(planOf('Mine'));
    await page.evaluate(() => {
      for (let size = 2 ** 23, ballast = ''; size >= 1; size /= 2) {
        try {
          localStorage.setItem('ballast', ballast + 'x'.repeat(size));
          ballast += 'x'.repeat(size);
        } catch {}
      }
    });
    await enter(page, 'Radius', 2.25);
    await notice(page, /storage is full/).waitFor();
    await page.evaluate(() => localStorage.removeItem('ballast'));
    await reload(page);
    expect([await radius(page), JSON.parse(await autosave(page)).settings.radiusKm]).toEqual(['2.25', 2.25]);
  });

  test('forbidden storage is said', async () => {
    const forbid = () => {
      const get = () => {
        throw new DOMException('Access is denied', 'SecurityError');
      };
      for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(globalThis, name, { get });
    };
    const page = await app.open({ prepare: (context) => context.addInitScript(forbid) });
    await enter(page, 'Radius', 2);
    await notice(page, /does not let the page store/).waitFor();
    const [file] = await downloads(page, () => button(page, 'Save as a file').click());
    expect(JSON.parse(file.bytes).settings.radiusKm).toBe(2);
  });
});
