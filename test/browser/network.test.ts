import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { emptyPlan } from '../../src/plan/plan.ts';
import { shareLink } from '../../src/plan/share-link.ts';
import {
  accessibilityFaults,
  computed,
  dropFiles,
  enter,
  FEW_PIXELS,
  openTool,
  press,
  screenshot,
  tableRows,
  useApp,
} from '../support/browser.ts';
import { watchSweeps } from '../support/chromium.ts';
import { shimakageJson, startServe } from '../support/command.ts';
import { FAR_RADIUS_KM, FAR_STATIONS, writeFarTiles } from '../support/far-stations.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { waterAreas, zonesShownAt } from './zone-colours.ts';

const PLAN = {
  ...emptyPlan(),
  settings: { ...emptyPlan().settings, radiusKm: FAR_RADIUS_KM },
  stations: FAR_STATIONS.map((station, index) => ({
    ...station,
    id: `s${index}`,
    heightM: 15,
    role: 'station',
    enabled: true,
  })),
};

// Each test starts where the one before it ended.
describeWith(['chromium'], 'three stations 1,000 km apart on the page', () => {
  const app = useApp({ open: false, ...FEW_PIXELS });
  const folder = scratchFolder();
  const studyOf = (station, ...flags) =>
    shimakageJson([
      'coverage',
      '--station',
      `${station.lat},${station.lon}`,
      '--dem',
      folder,
      '--radius',
      FAR_RADIUS_KM,
      ...flags,
    ]);
  const scratch = scratchFolder();
  let server;
  beforeAll(async () => {
    writeFarTiles(folder);
    server = await startServe(['--dem', folder]);
  });
  afterAll(async () => {
    await app.page?.close();
    server?.stop();
  });

  test('give the areas that they give alone, at the same resolution, and each is drawn in its place', async () => {
    const page = await app.open({ url: await shareLink(PLAN, server.url) });
    const alone = await Promise.all(FAR_STATIONS.map((station) => studyOf(station)));
    await page.getByText(`${alone[0].resolutionM} m cells`).waitFor();
    for (const [zone, km2] of Object.entries(await waterAreas(page))) {
      expect(Math.abs(km2 / alone.reduce((sum, { study }) => sum + study[zone], 0) - 1), zone).toBeLessThan(0.01);
    }
    await screenshot(page, 'network');
    await openTool(page, 'report');
    await page.getByText('Closer map 3').waitFor();
    await page.keyboard.press('Escape');
    const { name, lat, lon } = FAR_STATIONS[2];
    await page.locator('.station-name', { hasText: name }).click();
    // With all Japan in sight a disc is a few pixels wide, and its rim tints them all.
    await page.getByPlaceholder('Search for a place').fill(`${lat}, ${lon}`);
    await page.keyboard.press('Enter');
    await expect.poll(() => zonesShownAt(page, [{ lat: lat - 0.012, lon }]), { timeout: 20_000 }).toEqual(['reliable']);
    await screenshot(page, 'network-one');
  });

  test('moving one sweeps only that one', async () => {
    const swept = await watchSweeps(app.page);
    await enter(app.page, /^Position/, '43.501, 141.5');
    expect(await swept()).toEqual([43.501]);
  });

  test('a dropped polygon becomes the study area, and the radius can be widened to reach all of it', async () => {
    const { page } = app;
    const ring = [
      [127.45, 26.45],
      [127.7, 26.45],
      [127.7, 26.55],
      [127.45, 26.55],
      [127.45, 26.45],
    ];
    const file = join(scratch, 'port.geojson');
    writeFileSync(file, JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
    await dropFiles(page, [file]);
    await page.getByRole('button', { name: 'Widen the radius to 21' }).waitFor();
    await computed(page);
    const { study } = await studyOf(FAR_STATIONS[0], '--area', file);
    const shown = async () =>
      (await tableRows(page, 'Area of each zone')).slice(1).map(([zone, , km2]) => [zone, Number(km2)]);
    const near = (km2) => expect.closeTo(km2, km2 < 100 ? 0.9 : 0);
    expect(await shown()).toEqual([
      ['Reliable', near(study.reliable)],
      ['Marginal', near(study.marginal)],
      ['Shadow', near(study.shadow)],
      ['Not computed', near(study.notComputed)],
    ]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'study-area');
    await press(page, /^Widen the radius/);
    expect((await shown()).map(([zone]) => zone)).toEqual(['Reliable', 'Marginal', 'Shadow']);
  });
});
