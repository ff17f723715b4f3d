import { mapFew } from '../../core/map-few.ts';
import type { Encoding } from '../input.ts';
import { checkHeights, detectEncoding } from './encodings.ts';
import { tileSpacingM } from './grid.ts';
import type { Tile } from './names.ts';
import { notHeights } from './refusals.ts';
import type { TileSet } from './tile-set.ts';

const SAMPLE_TILES = 8;

/** A few items, evenly spread. */
export function evenSample<Item>(items: readonly Item[]): Item[] {
  const count = Math.min(SAMPLE_TILES, items.length);
  return Array.from({ length: count }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / count)]);
}

/** Looks at a few tiles of a set when it is opened, so that pictures are refused at once. */
export async function checkSampleTiles(
  set: Pick<TileSet, 'get' | 'encoding'> & { readonly name: string },
  tiles: readonly Tile[],
  signal?: AbortSignal,
): Promise<{ encoding: Encoding; sizePx: number }> {
  const samples = (await mapFew(tiles, set.get, signal)).flatMap((colours, index) =>
    colours ? [{ ...colours, spacingM: tileSpacingM(tiles[index], colours.sizePx) }] : [],
  );
  if (samples.length === 0) throw notHeights(set.name);
  const encoding = set.encoding ?? detectEncoding(set.name, samples);
  for (const sample of samples) checkHeights(set.name, sample, encoding);
  return { encoding, sizePx: samples[0].sizePx };
}
