// `npm run bench` runs every part; `npm run bench -- gulf puget` only those. Add --no-splat to save its minutes.
import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './measure.ts';
import { benchGulf, benchPuget, benchScaling } from './sweep.ts';

const PARTS: Readonly<Record<string, readonly [title: string, run: (folder: string) => Promise<unknown>]>> = {
  puget: ['Puget Sound, 25 km at 90 m', benchPuget],
  gulf: ['Hauraki Gulf, 30 km at 30 m', benchGulf],
  scaling: ['95 km against 30 km, at 30 m', benchScaling],
  network: [
    '100 stations of 50 km at 90 m, along 2,000 km',
    async (folder) => (await import('./network.ts')).benchNetwork(folder),
  ],
  'network-page': [
    'The same on the page',
    async (folder) => (await import('./network-page.ts')).benchNetworkPage(folder),
  ],
  sites: ['Repeater sites, 25 km at 90 m', async (folder) => (await import('./sites.ts')).benchSites(folder)],
  page: [
    'The page in Chromium, 25 km at 90 m',
    async (folder) => console.log((await (await import('./page.ts')).benchPage(folder)) ?? 'Chromium is absent.'),
  ],
  online: [
    'The first visit over 1.5 Mbit/s, 25 km at 30 m',
    async (folder) =>
      console.log((await (await import('./first-visit.ts')).benchFirstVisit(folder)) ?? 'Chromium is absent.'),
  ],
  water: ['What a cover map costs, 25 km at 90 m', async (folder) => (await import('./water.ts')).benchWater(folder)],
  calibration: [
    'Calibrating from an AIS log with levels',
    async (folder) => (await import('./calibration.ts')).benchCalibration(folder),
  ],
  truth: ['The models against measurements', async () => (await import('./truth.ts')).benchTruth()],
  files: ['A long track, and files past the limits', async (folder) => (await import('./files.ts')).benchFiles(folder)],
  ais: ['Reading AIS logs', async () => console.table(await (await import('./ais.ts')).benchAis())],
};

const asked = process.argv.slice(2).filter((word) => !word.startsWith('--'));
if (asked.some((name) => !(name in PARTS))) {
  console.error(`The benchmark's parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

execSync('npm run -s build:node -- --logLevel warn', { cwd: ROOT, stdio: 'inherit' });
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}. Times are medians.`);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  const [title, run] = PARTS[name];
  console.log(`\n## ${title}`);
  const folder = mkdtempSync(join(tmpdir(), 'shimakage-bench-'));
  await run(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}
