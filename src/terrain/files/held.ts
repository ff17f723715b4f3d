import { ByteCache } from '../../core/cache.ts';

/** Unpacked files, decoded blocks and parsed grids share one budget. */
const cache = new ByteCache<string, ArrayBufferView>(320 * 2 ** 20);
let owners = 0;

/** Gives the part that was kept under a number, or makes and keeps it. */
export type Holder<Part> = (index: number, make: () => Promise<Part>) => Promise<Part>;

/** Keeps the costly parts of one file, since dragging a station reads them many times a second. Failures are not kept. */
export function holder<Part extends ArrayBufferView>(): Holder<Part> {
  const owner = owners++;
  return async (index: number, make: () => Promise<Part>): Promise<Part> => {
    const key = `${owner}/${index}`;
    const kept = cache.get(key);
    if (kept) return kept as Part;
    const part = await make();
    cache.set(key, part, part.byteLength + 256);
    return part;
  };
}
