// Typed, and free of vitest, since the benchmark uses it too.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, normalize } from 'node:path';
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import type { Position } from '../../src/geo/position.ts';

export interface Site {
  readonly url: string;
  /** The path within the folder of each request so far. */
  readonly requests: string[];
  /** By path: served in place of the folder's file. */
  readonly overrides: Map<string, string | Uint8Array>;
  close(): Promise<void>;
}

/** One of the page's `performance.mark`s, without its prefix. */
export interface Mark {
  readonly name: string;
  readonly atMs: number;
  readonly detail: { readonly job: number; readonly stations: Position[]; readonly resolutionM: number } | null;
}

const SUB_PATH = '/some/where/';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};
/** This list replaces Playwright's, so it starts with what that switches off. The rest costs a second for each window. */
const FEATURES_OFF = [
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable',
  'LensOverlay,MediaRouter,DialMediaRouteProvider,GlobalMediaControls,PaintHolding,ThirdPartyStoragePartitioning',
  'AvoidCorsURLLoaderRestartOnRedirect,OptimizationHints,Translate,AutofillServerCommunication',
  'PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton',
  'SpareRendererForSitePerProcess',
];
const FLAGS = [
  `--disable-features=${FEATURES_OFF.join()}`,
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--no-proxy-server',
  // Should a request slip past the routes, it finds no host.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export const contentType = (path: string): string => TYPES[extname(path)] ?? 'application/octet-stream';

/** A plain static host on loopback, with the folder under a sub-path. */
export async function serveFolder(folder: string): Promise<Site> {
  const requests: string[] = [];
  const overrides: Site['overrides'] = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '', 'http://127.0.0.1');
    const path = normalize(pathname.slice(SUB_PATH.length) || 'index.html');
    requests.push(path);
    const body =
      pathname.startsWith(SUB_PATH) &&
      (overrides.get(path) ?? (await readFile(join(folder, path)).catch(() => false as const)));
    if (body === false) response.writeHead(404).end();
    else response.writeHead(200, { 'Content-Type': contentType(path) }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = (): Promise<void> => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(() => resolve()));
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`, requests, overrides, close };
}

export function launchChromium(executablePath: string, moreFlags: readonly string[] = []): Promise<Browser> {
  return chromium.launch({ executablePath, args: [...FLAGS, ...moreFlags] });
}

/** A fresh profile that reaches loopback and nothing else, and keeps the page's marks for `takeMarks`. */
export async function isolatedContext(browser: Browser, options: BrowserContextOptions = {}): Promise<BrowserContext> {
  const context = await browser.newContext({
    viewport: { width: 1100, height: 720 },
    locale: 'en-GB',
    serviceWorkers: 'block',
    ...options,
  });
  // Of all the ways to fail a request, this one alone leaves no error on the console.
  await context.route(
    ({ protocol, hostname }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
    (route) => route.abort('aborted'),
  );
  await context.addInitScript(`
    globalThis.marks = [];
    new PerformanceObserver((list) => {
      for (const { name, startTime, detail } of list.getEntries())
        if (name.startsWith('shimakage:')) marks.push({ name: name.slice(10), atMs: startTime, detail });
    }).observe({ type: 'mark' });`);
  return context;
}

/** The marks since the last call: `request`, `preview` and `sharp`. */
export function takeMarks(page: Page): Promise<Mark[]> {
  return page.evaluate('new Promise((resolve) => setTimeout(() => resolve(marks.splice(0))))');
}

/** Waits until no sweep is under way and the panel's figures are in. It does not wait for the map to draw. */
export async function computed(page: Page): Promise<void> {
  await page.waitForFunction(
    `document.querySelector('main:not([data-state="working"])') && !document.querySelector('.app:has([data-state="ready"]) [aria-busy="true"]')`,
    undefined,
    { polling: 25, timeout: 90_000 },
  );
}

/** Waits also for the map to have drawn everything. */
export async function drawn(page: Page): Promise<void> {
  await computed(page);
  await page.evaluate('new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))');
  await page.waitForSelector('.map[data-idle="true"]', { timeout: 90_000 });
}

/** Where positions are in the window, by Web Mercator's own formula. Longitudes are taken as given, on that copy of the world. */
export async function screenPoints(page: Page, positions: readonly Position[]): Promise<{ x: number; y: number }[]> {
  await drawn(page);
  const map = page.locator('.map');
  const [west, south, east, north] = String(await map.getAttribute('data-bounds'))
    .split(',')
    .map(Number);
  const { x = 0, y = 0, width = 0, height = 0 } = (await map.boundingBox()) ?? {};
  const northing = (lat: number): number => Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360));
  return positions.map(({ lat, lon }) => ({
    x: x + (width * (lon - west)) / (east - west),
    y: y + (height * (northing(north) - northing(lat))) / (northing(north) - northing(south)),
  }));
}

/** Watches what the engine sends to its sweep workers. The function that it gives lists the latitudes swept from since. */
export async function watchSweeps(page: Page): Promise<() => Promise<number[]>> {
  const names = await Promise.all(page.workers().map((worker) => worker.evaluate('self.name')));
  const engine = page.workers()[names.indexOf('engine')];
  await engine.evaluate(`{
    globalThis.sweptFrom = new Set();
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      const disc = message.argumentList?.[0]?.value?.disc;
      if (disc) sweptFrom.add(disc.centre.lat);
      return post.call(this, message, ...rest);
    };
  }`);
  return () => engine.evaluate('[...sweptFrom]');
}
