import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { emptyPlan, type Plan } from '../src/plan/plan.ts';
import { shareLink } from '../src/plan/share-link.ts';
import { computed, isolatedContext, launchChromium, watchSweeps } from '../test/support/chromium.ts';
import { ROOT, seconds } from './measure.ts';
import { stationsAlong, writeCoast } from './network.ts';
import { findChromium } from './page.ts';

function networkPlan(): Plan {
  const plan = emptyPlan();
  const stations = stationsAlong().map(({ lat, lon }, index) => ({
    id: `s${index + 1}`,
    name: `Station ${index + 1}`,
    lat,
    lon,
    heightM: 30,
    role: 'station' as const,
    enabled: true,
  }));
  return { ...plan, stations, settings: { ...plan.settings, radiusKm: 50, resolutionM: 90 } };
}

/** Opens the hundred stations on the page, moves one, and counts the stations that are swept again. */
export async function benchNetworkPage(folder: string): Promise<void> {
  const chromium = findChromium();
  if (!chromium) return console.log('Chromium is absent.');
  execFileSync('npm', ['run', '-s', 'build:page', '--', '--logLevel', 'warn'], { cwd: ROOT, stdio: 'inherit' });
  const serve = [join(ROOT, 'dist/node/cli.js'), 'serve', '--port', '0', '--dem', writeCoast(folder)];
  const server = spawn(process.execPath, serve, { stdio: ['ignore', 'pipe', 'ignore'] });
  const browser = await launchChromium(chromium, ['--disable-gpu-compositing']);
  try {
    const [url] = /http:\S+\//.exec(String(await once(server.stdout, 'data'))) ?? [''];
    const page = await (await isolatedContext(browser)).newPage();
    const plan = networkPlan();
    const timed = async (act: () => Promise<unknown>): Promise<string> => {
      const startMs = performance.now();
      await act();
      await page.locator('main[data-state="ready"]').waitFor({ timeout: 600_000 });
      await computed(page);
      return seconds((performance.now() - startMs) / 1000);
    };
    console.log(`The whole map: ${await timed(async () => page.goto(await shareLink(plan, url)))}`);
    const swept = await watchSweeps(page);
    const { lat, lon, name } = plan.stations[50];
    await page.locator('.station-name', { hasText: name }).click();
    await page
      .getByRole('textbox', { name: 'Position' })
      .first()
      .fill(`${lat + 0.01}, ${lon}`);
    const moved = await timed(() => page.keyboard.press('Enter'));
    console.log(`Moving one station: ${moved}. Stations swept: ${(await swept()).length}`);
  } finally {
    await browser.close();
    server.kill();
  }
}
