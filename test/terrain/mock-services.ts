import { afterEach, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { startTileServer } from '../support/tile-server.ts';
import { pathOf, pngTile, request, terrainOf, testPlatform, tileIn, tileOf } from './made-up.ts';

export const scratch = scratchFolder();
export const KURE = { lat: 34.2, lon: 132.5 };
export const JOB = request(KURE, 12_000);
export const FAULTS = [
  [403, /HTTP 403.*key/],
  [404, /HTTP 404/],
  [429, /HTTP 429/],
  [500, /HTTP 500/],
  ['html', /web page/],
  ['half', /cut short/],
  ['cut', /cut short/],
  ['silence', /did not answer/],
  ['reset', /cannot be reached/],
];

afterEach(() => vi.unstubAllEnvs());

export async function serve(content) {
  const server = await startTileServer(content);
  onTestFinished(server.close);
  return server;
}

/** Level ground of 100 m plus the zoom, so that a height tells which zoom gave it. */
export function levelTiles({ has = () => true, ...options } = {}) {
  const made = new Map();
  return (path) => {
    const tile = tileIn(path);
    if (!made.has(tile.z))
      made.set(
        tile.z,
        pngTile(tile, () => 100 + tile.z, options),
      );
    return has(tile) ? made.get(tile.z) : undefined;
  };
}

export async function service(name, options, fallback = false) {
  const server = await serve(levelTiles(options));
  const platform = testPlatform({ serviceUrls: { [name]: server.template() } });
  const open = () => terrainOf([{ kind: 'service', name, fallback }], platform);
  return { server, platform, open, terrain: await open() };
}

export const failing = (server, fault) => {
  const bad = pathOf(tileOf(KURE, 11));
  server.script = (path) => (path === bad ? fault : undefined);
  return server.url + bad;
};
