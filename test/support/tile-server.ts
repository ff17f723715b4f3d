import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';

const CORS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Headers': 'Range, Authorization',
  'Access-Control-Expose-Headers': 'Content-Range, ETag, Retry-After',
};

function readFrom(folder) {
  return (path) => {
    const file = join(folder, decodeURIComponent(path));
    return file.startsWith(folder) && existsSync(file) && statSync(file).isFile() ? readFileSync(file) : undefined;
  };
}

/**
 * A tile service on loopback, with CORS and ranges. `content` is a folder, or a function from a path to bytes.
 *
 * Set `script` to a function of the path and the request to make it misbehave. It returns a status, `'html'` (a page
 * with status 200), `'half'` (half the file, as if whole), `'cut'` (the connection drops half-way), `'silence'`,
 * `'reset'`, `'whole'` (ranges are ignored), or nothing for a good answer. A promise of one of these makes it slow.
 */
export async function startTileServer(content) {
  const read = typeof content === 'string' ? readFrom(content) : content;
  let open = 0;
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://127.0.0.1').pathname;
    if (request.method === 'OPTIONS') return response.writeHead(204, CORS).end();
    service.requests.push(request.url);
    service.mostAtOnce = Math.max(service.mostAtOnce, ++open);
    response.on('close', () => open--);
    const send = (status, body, headers = {}) => {
      if (request.method !== 'HEAD') service.sentBytes += body.length;
      response.writeHead(status, { ...CORS, ...service.headers, 'Content-Length': body.length, ...headers }).end(body);
    };

    const fault = await service.script?.(path, request, response);
    if (typeof fault === 'number') return send(fault, '');
    if (fault === 'silence') return;
    if (fault === 'reset') return request.socket.destroy();
    if (fault === 'html') return send(200, '<!DOCTYPE html><title>Sign in</title>', { 'Content-Type': 'text/html' });
    const whole = read(path);
    if (!whole) return send(404, 'Not found');
    const range = fault === 'whole' ? null : /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '');
    const [first, last] = range
      ? [Number(range[1]), Math.min(Number(range[2]), whole.length - 1)]
      : [0, whole.length - 1];
    const [status, headers] = range ? [206, { 'Content-Range': `bytes ${first}-${last}/${whole.length}` }] : [200, {}];
    const body = whole.subarray(first, last + 1);
    const half = body.subarray(0, body.length >> 1);
    if (fault !== 'cut') return send(status, fault === 'half' ? half : body, headers);
    response.writeHead(status, { ...CORS, ...headers, 'Content-Length': body.length });
    response.write(half, () => request.socket.destroy());
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}`;
  const service = {
    url,
    template: (ending = 'png') => `${url}/{z}/{x}/{y}.${ending}`,
    script: undefined,
    /** Added to every answer. */
    headers: {},
    /** The path and query of each request so far. */
    requests: [],
    sentBytes: 0,
    mostAtOnce: 0,
    /** Requests that have not been answered or given up. */
    pending: () => open,
    close: () => {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
  return service;
}
