import pLimit from 'p-limit';
import { ByteCache } from '../../core/cache.ts';

/** Unpacked files, decoded blocks and parsed grids share one budget. */
const cache = new ByteCache<string, ArrayBufferView>(320 * 2 ** 20);
let owners = 0;

interface BlockCache<Part> {
  get(index: number): Part | undefined;
  set(index: number, part: Part): void;
}

/** Keeps the costly parts of one file by number, since dragging a station reads them many times a second. */
export function blockCache<Part extends ArrayBufferView>(): BlockCache<Part> {
  const owner = owners++;
  return {
    get: (index) => cache.get(`${owner}/${index}`) as Part | undefined,
    set: (index, part) => cache.set(`${owner}/${index}`, part, part.buffer.byteLength + 256),
  };
}

/** Gives the part that was kept under a number, or makes and keeps it. Failures are not kept. */
export function cachedLoader<Part extends ArrayBufferView>(): (
  index: number,
  make: () => Promise<Part>,
) => Promise<Part> {
  const kept = blockCache<Part>();
  const obtain = async (index: number, make: () => Promise<Part>): Promise<Part> => {
    const part = kept.get(index) ?? (await make());
    kept.set(index, part);
    return part;
  };
  // One at a time, so that two callers who want one part do not both make it.
  const limit = pLimit(1);
  return (index: number, make: () => Promise<Part>): Promise<Part> => limit(obtain, index, make);
}
