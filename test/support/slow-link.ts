// Typed, and free of vitest, since the benchmark uses it too.
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { encode } from 'fast-png';
import { contentType } from './chromium.ts';

export interface SlowSite {
  readonly url: string;
  /** `z/x/y` of each tile asked for so far. */
  readonly tileRequests: string[];
  /** Gives a status to answer a tile with. */
  script?: (tile: string) => number | undefined;
  bitsPerSecond: number;
  /** Waits until nothing has been sent for two seconds, and gives the length of that pause in ms. */
  untilQuiet(): Promise<number>;
  close(): Promise<void>;
}

const AWS_HOST = 'https://s3.amazonaws.com';
const TILE_BYTES = 105_000;
const PACKET_BYTES = 1460;
const TICK_MS = 20;
const QUIET_MS = 2000;

/** The built page's scripts that name `host`, by path, with `replacement` in its place. */
export function scriptsWithHost(folder: string, host: string, replacement: string): [string, string][] {
  return readdirSync(join(folder, 'assets'))
    .filter((name) => name.endsWith('.js'))
    .map((name): [string, string] => [`assets/${name}`, readFileSync(join(folder, 'assets', name), 'utf8')])
    .filter(([, text]) => text.includes(host))
    .map(([path, text]) => [path, text.replaceAll(host, replacement)]);
}

/** Simulated: a sea with a round island every 0.1°, one of them under the example's station. */
function islandsTile(z: number, x: number, y: number): Uint8Array {
  const data = new Uint8Array(3 * 256 * 256);
  const wave = (degrees: number): number => Math.cos(20 * Math.PI * degrees);
  const across = Array.from({ length: 256 }, (_, at) => wave(((x + (at + 0.5) / 256) / 2 ** z) * 360 - 180 - 132.53));
  for (let row = 0; row < 256; row++) {
    const lat = (Math.atan(Math.sinh(Math.PI * (1 - (2 * (y + (row + 0.5) / 256)) / 2 ** z))) * 180) / Math.PI;
    const down = wave(lat - 34.22);
    for (let column = 0, at = 3 * 256 * row; column < 256; column++, at += 3) {
      const value = 32768 + Math.round(180 * (across[column] + down - 0.8));
      [data[at], data[at + 1]] = [value >> 8, value & 255];
    }
  }
  const png = encode({ width: 256, height: 256, channels: 3, data }, { zlib: { level: 1 } });
  // Readers stop at the image's last chunk, so the rest only brings it to the size of a real tile.
  return Buffer.concat([png], Math.max(png.length, TILE_BYTES));
}

/** Sends bodies a packet at a time, in turn, as connections share one link. */
function sharedLink(bitsPerSecond: () => number): {
  send(response: ServerResponse, body: Uint8Array): void;
  quietMs(): number;
  stop(): void;
} {
  const sending: { response: ServerResponse; rest: Uint8Array }[] = [];
  let [creditBytes, lastMs, sentAtMs] = [0, performance.now(), 0];
  const timer = setInterval(() => {
    const nowMs = performance.now();
    creditBytes = sending.length > 0 ? creditBytes + (bitsPerSecond() / 8000) * (nowMs - lastMs) : 0;
    lastMs = nowMs;
    if (sending.length > 0) sentAtMs = nowMs;
    while (creditBytes > 0 && sending.length > 0) {
      const [{ response, rest }] = sending.splice(0, 1);
      if (response.destroyed) continue;
      creditBytes -= Math.min(PACKET_BYTES, rest.length);
      if (rest.length <= PACKET_BYTES) response.end(rest);
      else {
        response.write(rest.subarray(0, PACKET_BYTES));
        sending.push({ response, rest: rest.subarray(PACKET_BYTES) });
      }
    }
  }, TICK_MS);
  return {
    send: (response, rest) => void sending.push({ response, rest }),
    quietMs: () => lastMs - sentAtMs,
    stop: () => clearInterval(timer),
  };
}

/** The built page in `folder`, and an imitation of the default terrain service, over HTTP/1.1 behind one link. */
export async function serveOverSlowLink(folder: string, bitsPerSecond: number): Promise<SlowSite> {
  const link = sharedLink(() => site.bitsPerSecond);
  const send = (response: ServerResponse, body: Uint8Array, headers: Record<string, string>): void =>
    link.send(response.writeHead(200, { ...headers, 'Content-Length': body.length }), body);
  const cors = { 'Access-Control-Allow-Origin': '*' };
  const tiles = createServer(({ url = '', method }, response) => {
    const tile = /\d+\/\d+\/\d+/.exec(url)?.[0] ?? '';
    const status = site.script?.(tile);
    if (method === 'GET') site.tileRequests.push(tile);
    if (status || method === 'HEAD') return void response.writeHead(status ?? 200, cors).end();
    const [z, x, y] = tile.split('/').map(Number);
    send(response, islandsTile(z, x, y), cors);
  });
  const pages = createServer(({ url = '' }, response) => {
    const path = new URL(url, 'http://127.0.0.1').pathname.slice(1) || 'index.html';
    try {
      const body = gzipSync(scripts.get(path) ?? readFileSync(join(folder, path)));
      send(response, body, {
        'Content-Type': contentType(path),
        'Content-Encoding': 'gzip',
        'Cache-Control': 'max-age=600',
      });
    } catch {
      response.writeHead(404).end();
    }
  });
  const servers = [tiles, pages];
  await Promise.all(servers.map((server) => new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))));
  const [tilesUrl, pageUrl] = servers.map((server) => `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const scripts = new Map(scriptsWithHost(folder, AWS_HOST, tilesUrl));
  const site: SlowSite = {
    url: `${pageUrl}/`,
    tileRequests: [],
    bitsPerSecond,
    async untilQuiet(): Promise<number> {
      while (link.quietMs() < QUIET_MS) await new Promise((resolve) => setTimeout(resolve, 100));
      return link.quietMs();
    },
    async close(): Promise<void> {
      link.stop();
      for (const server of servers) server.closeAllConnections();
      await Promise.all(servers.map((server) => new Promise((resolve) => server.close(resolve))));
    },
  };
  return site;
}
