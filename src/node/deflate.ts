import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import type { Deflate } from '../formats/write/deflate.ts';

const deflateOffThread = promisify(deflate);

/** Node's zlib, which works on its own threads. One chunk holds the whole output, so it never waits for ours. */
export const nodeDeflate: Deflate = (bytes, level): Promise<Uint8Array> =>
  deflateOffThread(bytes, { level, chunkSize: bytes.length + 1024 });
