import { mapFew } from '../../core/map-few.ts';

/** Enough sweeps to keep many workers busy, and few enough that their rasters take little room. */
const AT_ONCE = 4;

/** Maps a list of sweeps, and tells what share of them is done. */
export function mapInTurn<Item, Value>(
  items: readonly Item[],
  work: (item: Item) => Promise<Value>,
  onDone?: (fraction: number) => void,
): Promise<Value[]> {
  let done = 0;
  const counted = async (item: Item): Promise<Value> => {
    const value = await work(item);
    onDone?.(++done / items.length);
    return value;
  };
  return mapFew(items, counted, undefined, AT_ONCE);
}
