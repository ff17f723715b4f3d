import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';

/** The first and last byte that a Range header asks for. Undefined asks for all; a first past the last cannot be met. */
function askedRange(header: string | undefined, sizeBytes: number): [number, number] | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!from && !to) return undefined;
  if (!from) return [Math.max(0, sizeBytes - Number(to)), sizeBytes - 1];
  return [Number(from), Math.min(to ? Number(to) : sizeBytes, sizeBytes - 1)];
}

export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  type: string,
): Promise<void> {
  const { size, mtimeMs } = await stat(path);
  const tag = `"${size}-${mtimeMs}"`;
  const headers = { 'Content-Type': type, 'Accept-Ranges': 'bytes', ETag: tag };
  const range = askedRange(request.headers.range, size);
  const [start, end] = range ?? [0, size - 1];
  if (request.headers['if-none-match'] === tag) return void response.writeHead(304, headers).end();
  if (range && start > end) return void response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
  response.writeHead(range ? 206 : 200, {
    ...headers,
    'Content-Length': end - start + 1,
    ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
  });
  if (request.method === 'HEAD' || size === 0) response.end();
  else await pipeline(createReadStream(path, { start, end }), response);
}
