import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { seededRandom } from '../src/core/numbers.ts';
import type { Position } from '../src/geo/position.ts';
import {
  computed,
  drawn,
  isolatedContext,
  launchChromium,
  type Mark,
  screenPoints,
  serveFolder,
  takeMarks,
} from '../test/support/chromium.ts';
import { median, REFERENCE, ROOT, repeat } from './measure.ts';
import { memoryUnderPressure, type PageMemory, pageMemory } from './page-memory.ts';

export interface PageFigures {
  readonly terrain: string;
  /** Everything fetched for the first screen, workers included and terrain aside. */
  readonly firstLoadGzipKb: number;
  /** From the click to the hand-over to MapLibre. */
  readonly firstPictureMs: number;
  readonly fullPictureMs: number;
  readonly dragPreviewsPerSecond: number;
  readonly sweepsForNewThreshold: number;
  /** Before the moves, and after each tenth of them. */
  readonly memory: readonly PageMemory[];
  readonly memoryUnderPressure: PageMemory;
  /** Pictures handed over during the moves that were not of the latest request. */
  readonly stalePictures: number;
}

const PUGET_TILE = join(REFERENCE, 'data/terrain/puget-sound/N48W123.hgt');
const PUGET: Position = { lat: 48.5, lon: -122.55 };
const BUNDLED_COAST: Position = { lat: 57.72, lon: 11.5 };
const CLICKS = 15;
/** `--long` shows where the memory levels off, and takes twenty minutes. */
const MOVES = process.argv.includes('--long') ? 2000 : 200;
const MEMORY_READINGS = 10;
const DRAG_MS = 4000;
/** Clicks fall this far from the middle at most, which keeps the whole radius on the terrain. */
const SCATTER_PX = 50;

async function type(page: Page, label: string, text: string): Promise<void> {
  await page.getByRole('textbox', { name: label }).fill(text);
  await page.keyboard.press('Enter');
  await computed(page);
}

/** Moves the pointer in a circle sixty times a second, as a hand would, however slowly the map is drawn. */
async function dragRate(page: Page): Promise<number> {
  await page.locator('.station-pin').hover();
  await page.mouse.down();
  await takeMarks(page);
  await page.evaluate(`new Promise((resolve) => {
    const { x, y, width } = document.querySelector('.station-pin').getBoundingClientRect();
    const startMs = performance.now();
    const timer = setInterval(() => {
      const turn = (performance.now() - startMs) / 400;
      const [clientX, clientY] = [x + width / 2 + 30 * Math.sin(turn), y + width / 2 + 30 * (1 - Math.cos(turn))];
      document.querySelector('.map canvas').dispatchEvent(new MouseEvent('mousemove', { clientX, clientY, buttons: 1, bubbles: true }));
      if (performance.now() - startMs > ${DRAG_MS}) resolve(clearInterval(timer));
    }, 16);
  })`);
  const previews = (await takeMarks(page)).filter(({ name }) => name === 'preview');
  await page.mouse.up();
  await drawn(page);
  return Math.round((1000 * (previews.length - 1)) / (previews[previews.length - 1].atMs - previews[0].atMs));
}

function countStale(marks: readonly Mark[]): number {
  let wanted = '';
  return marks.filter(({ name, detail }) => {
    const places = JSON.stringify(detail?.stations);
    if (name === 'request') wanted = places;
    return places !== wanted;
  }).length;
}

async function measure(browser: Browser, page: Page): Promise<Omit<PageFigures, 'firstLoadGzipKb'>> {
  const onPuget = existsSync(PUGET_TILE);
  const centre = onPuget ? PUGET : BUNDLED_COAST;
  await page.getByRole('button', { name: 'Terrain' }).click();
  if (onPuget) {
    await page.locator('.fold input[type="file"]').first().setInputFiles(PUGET_TILE);
    await page.getByText('Added terrain').waitFor();
  }
  await type(page, 'Position', `${centre.lat}, ${centre.lon}`);
  await type(page, 'Radius', '25');
  await type(page, 'Resolution', '90');
  await page.getByRole('button', { name: 'Show all stations' }).click();
  const [middle] = await screenPoints(page, [centre]);
  const random = seededRandom(7);
  let side = 1;
  // The times run from the second click, on the card's button.
  const clickNearby = async (): Promise<void> => {
    // On alternate sides, so as never to hit the station's own pin.
    side = -side;
    await page.mouse.click(
      middle.x + side * SCATTER_PX * (0.4 + 0.6 * random()),
      middle.y + SCATTER_PX * (2 * random() - 1),
    );
    await page.getByRole('button', { name: 'Put the station here' }).click();
  };

  await page.evaluate(`addEventListener('click', (event) => (globalThis.clickedAtMs = event.timeStamp), true)`);
  const clicks = await repeat(CLICKS, async () => {
    await drawn(page);
    await takeMarks(page);
    await clickNearby();
    await computed(page);
    const [marks, clickedAtMs] = [await takeMarks(page), await page.evaluate<number>('clickedAtMs')];
    return ['preview', 'sharp'].map(
      (wanted) => (marks.find(({ name }) => name === wanted)?.atMs ?? Number.NaN) - clickedAtMs,
    );
  });
  const dragPreviewsPerSecond = await dragRate(page);

  await takeMarks(page);
  await page.getByRole('button', { name: 'Assumes' }).click();
  await type(page, 'Reliable up to', '118');
  const sweepsForNewThreshold = (await takeMarks(page)).length;

  const memory = [await pageMemory(browser, page)];
  for (let move = 0; move < MOVES; move++) {
    await clickNearby();
    // Every other move is overtaken by the next.
    if (move % 2 === 1) await computed(page);
    if ((move + 1) % (MOVES / MEMORY_READINGS) === 0) memory.push(await pageMemory(browser, page));
  }
  return {
    terrain: onPuget ? 'Puget Sound' : 'the bundled coast',
    firstPictureMs: Math.round(median(clicks.map(([firstMs]) => firstMs))),
    fullPictureMs: Math.round(median(clicks.map(([, fullMs]) => fullMs))),
    dragPreviewsPerSecond,
    sweepsForNewThreshold,
    stalePictures: countStale(await takeMarks(page)),
    memory,
    memoryUnderPressure: await memoryUnderPressure(browser, page),
  };
}

export function findChromium(): string | undefined {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((each) => join(each, 'chromium'));
  return process.env.SHIMAKAGE_CHROMIUM ?? onPath.find((file) => existsSync(file));
}

/** Builds the page into `folder` and starts Chromium for the work. Undefined if there is no Chromium. */
export async function withBuiltPage<Value>(
  folder: string,
  work: (browser: Browser) => Promise<Value>,
): Promise<Value | undefined> {
  const executable = findChromium();
  if (!executable) return undefined;
  const build = ['node_modules/vite/bin/vite.js', 'build', '--outDir', folder, '--logLevel', 'error'];
  execFileSync(process.execPath, build, { cwd: ROOT, stdio: 'inherit' });
  const browser = await launchChromium(executable, ['--js-flags=--expose-gc']);
  return work(browser).finally(() => browser.close());
}

/** Measures 25 km at 90 m. */
export function benchPage(folder: string): Promise<PageFigures | undefined> {
  return withBuiltPage(folder, async (browser) => {
    const site = await serveFolder(folder);
    try {
      const page = await (await isolatedContext(browser)).newPage();
      await page.goto(site.url);
      await drawn(page);
      const fetched = [...new Set(site.requests)].filter((path) => !path.endsWith('.zip'));
      const bytes = fetched.reduce((sum, path) => sum + gzipSync(readFileSync(join(folder, path))).length, 0);
      return { firstLoadGzipKb: Math.round(bytes / 1000), ...(await measure(browser, page)) };
    } finally {
      await site.close();
    }
  });
}
