import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { failure } from '../../core/errors.ts';
import { checkedNumber, type NumberField } from '../../plan/fields.ts';
import type { Encoding } from '../../terrain/input.ts';
import { openCoverMaps } from '../cover.ts';
import { openTerrain } from '../terrain.ts';
import { sendFile } from './send-file.ts';
import { type GivenSurface, listServedFiles, type ServedFiles } from './served-files.ts';

export interface ServeOptions {
  readonly port?: number;
  readonly dem: readonly string[];
  readonly encoding?: Encoding;
  readonly surface?: GivenSurface;
}

const LOOPBACK = '127.0.0.1';
/** The browser keeps the autosaved plan by port, so the usual one should stay the same. */
const DEFAULT_PORTS = Array.from({ length: 20 }, (_, offset) => 8162 + offset);
const PORT: NumberField = { label: { en: 'The port', ja: 'ポート番号' }, unit: '', min: 0, max: 65535, whole: true };

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain' }).end(`${reason}\n`);
}

async function answer(
  { files, inputs, surface }: ServedFiles,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { host = '' } = request.headers;
  response.setHeader('Cache-Control', 'no-cache');
  response.setHeader('X-Content-Type-Options', 'nosniff');
  // A site that points its own name at this computer must not be able to read the user's terrain.
  if (!/^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i.test(host))
    return refuse(response, 403, 'Use 127.0.0.1 or localhost.');
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return refuse(response, 405, 'This server only gives out files.');

  const [address] = (request.url ?? '/').split('?');
  if (address === '/served-terrain.json') {
    const withHost = (key: string, value: unknown): unknown =>
      key === 'url' && String(value).startsWith('/') ? `http://${host}${value}` : value;
    return void response
      .writeHead(200, { 'Content-Type': 'application/json' })
      .end(JSON.stringify({ inputs, surface }, withHost));
  }
  const file = files.get(address === '/' ? '/index.html' : address);
  if (!file) return refuse(response, 404, 'Not found.');
  await sendFile(request, response, file.path, file.type);
}

async function listen(server: Server, ports: readonly number[]): Promise<void> {
  let code: string | undefined;
  for (const port of ports) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      return;
    } catch (error) {
      ({ code } = error as NodeJS.ErrnoException);
    }
  }
  const inUse = code === 'EADDRINUSE';
  throw failure('port-unavailable', {
    en: `Port ${ports[0]} ${inUse ? 'is in use' : `cannot be opened (${code})`}. Choose another with --port.`,
    ja: `ポート ${ports[0]} ${inUse ? 'は使用中です' : `を開けません（${code}）`}。--port で別のポートを指定してください。`,
  });
}

/** Serves the built page and the given terrain on loopback, and gives the page's address. */
export async function servePage({ port, dem, encoding, surface }: ServeOptions): Promise<string> {
  const ports = port === undefined ? DEFAULT_PORTS : [checkedNumber(PORT, port)];
  // A bad file is better refused here than on the page.
  await openTerrain(dem, { encoding });
  await openCoverMaps(surface?.cover ?? []);
  const served = await listServedFiles(dem, encoding, surface);
  const server = createServer((request, response) => {
    answer(served, request, response).catch(() => {
      if (response.headersSent) response.destroy();
      else refuse(response, 500, 'The file can no longer be read.');
    });
  });
  await listen(server, ports);
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
