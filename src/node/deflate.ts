import { promisify } from 'node:util';
import { constants, deflate } from 'node:zlib';
import type { Deflate } from '../formats/write/deflate.ts';

const deflateOffThread = promisify(deflate);

/** Node's zlib, which works on threads of its own. */
export const nodeDeflate: Deflate = async (bytes): Promise<Uint8Array> => {
  // Predicted rows repeat only as runs, so a search for longer matches is wasted. With room for the whole output, the
  // thread never waits for ours.
  const options = { strategy: constants.Z_RLE, chunkSize: bytes.length + 1024 };
  // A copy, so that the unused room is freed.
  return new Uint8Array(await deflateOffThread(bytes, options));
};
