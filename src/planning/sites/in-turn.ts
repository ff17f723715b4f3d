/** Enough sweeps to keep many workers busy, and few enough that their rasters take little room. */
const AT_ONCE = 4;

/** Maps a list a few items at a time. The results keep its order, whichever ends first. */
export async function mapInTurn<Item, Value>(
  items: readonly Item[],
  work: (item: Item) => Promise<Value>,
  onDone?: (fraction: number) => void,
): Promise<Value[]> {
  const values: Value[] = [];
  let [taken, done] = [0, 0];
  const takeTurns = async (): Promise<void> => {
    try {
      while (taken < items.length) {
        const index = taken++;
        values[index] = await work(items[index]);
        onDone?.(++done / items.length);
      }
    } finally {
      taken = items.length;
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, takeTurns));
  return values;
}
