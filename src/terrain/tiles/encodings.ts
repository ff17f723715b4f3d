import { mapConcurrently } from '../../core/async.ts';
import { ENCODINGS, type Encoding } from '../input.ts';
import { HIGHEST_M, LOWEST_M } from '../stack/clamp.ts';
import { encodingNeeded, notHeights, wrongEncoding } from './errors.ts';
import { type Tile, tileSpacingM } from './grid.ts';
import type { TileColours, TileSet } from './tile-set.ts';

const GSI_NO_DATA = 2 ** 23;
/** No dry land lies lower. */
const LOWEST_LAND_M = -450;

/** A colour less `zeroColour` counts steps of 1 / `stepsPerM`. From `firstNegative` on it is in two's complement. */
type Scale = Readonly<Record<'zeroColour' | 'stepsPerM' | 'noDataColour' | 'firstNegative', number>>;

/** Black is −32768 m or −10000 m in the first two, which is how tile makers fill what they do not have. */
const SCALES: Readonly<Record<Encoding, Scale>> = {
  terrarium: { zeroColour: 2 ** 23, stepsPerM: 256, noDataColour: 0, firstNegative: 2 ** 24 },
  'terrain-rgb': { zeroColour: 100_000, stepsPerM: 10, noDataColour: 0, firstNegative: 2 ** 24 },
  gsi: { zeroColour: 0, stepsPerM: 100, noDataColour: GSI_NO_DATA, firstNegative: 2 ** 23 },
};

/** Fills `into` with the heights of every `stride`th colour. */
export function decodeRow(
  colours: Int32Array,
  into: Float32Array,
  { encoding, stride, noDataM }: { readonly encoding: Encoding; readonly stride: number; readonly noDataM: number },
): void {
  const { zeroColour, stepsPerM, noDataColour, firstNegative } = SCALES[encoding];
  for (let index = 0; index < into.length; index++) {
    const colour = colours[index * stride];
    if (colour < 0 || colour === noDataColour) into[index] = noDataM;
    else into[index] = (colour - (colour < firstNegative ? zeroColour : 2 ** 24)) / stepsPerM;
  }
}

export interface SampleTile extends TileColours {
  readonly spacingM: number;
}

/** What tiles look like as one encoding. */
interface EncodingFit {
  readonly encoding: Encoding;
  /** Nearly all heights are possible, and the ground is no rougher than real ground. */
  readonly fits: boolean;
  readonly heights: number;
  readonly lowestM: number;
  readonly seaLevels: number;
}

function readAs(tiles: readonly SampleTile[], encoding: Encoding): EncodingFit {
  let [heights, impossible, seaLevels, lowestM, steps, slopes] = [0, 0, 0, Number.POSITIVE_INFINITY, 0, 0];
  for (const { sizePx, colours, spacingM } of tiles) {
    const heightsM = new Float32Array(sizePx);
    for (let row = 0; row < sizePx; row += Math.ceil(sizePx / 64)) {
      const line = colours.subarray(row * sizePx);
      decodeRow(line, heightsM, { encoding, stride: 1, noDataM: Number.NaN });
      let beforeM = Number.NaN;
      for (let index = 0; index < sizePx; index++) {
        // Black tells nothing: it is no data in two encodings.
        let heightM = line[index] === 0 ? Number.NaN : heightsM[index];
        if (heightM <= LOWEST_M || heightM >= HIGHEST_M) {
          impossible++;
          heightM = Number.NaN;
        }
        const stepM = Math.abs(heightM - beforeM);
        beforeM = heightM;
        if (Number.isNaN(heightM)) continue;
        heights++;
        lowestM = Math.min(lowestM, heightM);
        if (heightM === 0) seaLevels++;
        if (Number.isNaN(stepM)) continue;
        steps++;
        // Whole metres make steps of their own in a fine tile.
        slopes += Math.min(stepM / (spacingM + 1), 10);
      }
    }
  }
  // A mean slope of 56° is past that of any mountain.
  return { encoding, fits: impossible <= 0.1 * heights && slopes <= 1.5 * steps, heights, lowestM, seaLevels };
}

function fitting(tiles: readonly SampleTile[]): EncodingFit[] {
  return ENCODINGS.map((encoding) => readAs(tiles, encoding)).filter(({ fits }) => fits);
}

/** Refuses a tile that is a picture, or that is plainly not in the encoding given. */
export function checkHeights(name: string, tile: SampleTile, encoding?: Encoding): void {
  if (encoding && readAs([tile], encoding).fits) return;
  const candidates = fitting([tile]).map((reading) => reading.encoding);
  if (candidates.length === 0) throw notHeights(name);
  if (encoding) throw wrongEncoding(name, encoding, candidates);
}

/**
 * Detects the encoding from the values. Terrarium's colours are impossible in the other two, but those overlap: land of
 * 0 to 8900 m in Terrain-RGB is a plateau of 1000 to 1890 m in GSI's, and GSI's lowland is Terrain-RGB's seabed.
 */
export function detectEncoding(name: string, tiles: readonly SampleTile[]): Encoding {
  const readings = fitting(tiles);
  if (readings.length === 0) throw notHeights(name);
  // Terrarium's 0 m is GSI's no-data; tiles of nothing else are sea in either.
  const candidates = readings.filter(({ heights }) => heights > 0);
  if (candidates.length === 1) return candidates[0].encoding;
  const [rgb, gsi] = ['terrain-rgb', 'gsi'].map((each) => candidates.find(({ encoding }) => encoding === each));
  if (rgb && gsi) {
    if (rgb.seaLevels > 0.01 * rgb.heights || (rgb.lowestM > LOWEST_LAND_M && rgb.lowestM < 500)) return 'terrain-rgb';
    // Only trenches lie this deep, and Terrain-RGB has no use for GSI's no-data colour.
    if (rgb.lowestM < -8000 || tiles.some(({ colours }) => colours.includes(GSI_NO_DATA))) return 'gsi';
  }
  const open = candidates.length > 0 ? candidates : readings;
  throw encodingNeeded(
    name,
    open.map(({ encoding }) => encoding),
  );
}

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
  const samples = (await mapConcurrently(tiles, set.get, signal)).flatMap((colours, index) =>
    colours ? [{ ...colours, spacingM: tileSpacingM(tiles[index], colours.sizePx) }] : [],
  );
  if (samples.length === 0) throw notHeights(set.name);
  const encoding = set.encoding ?? detectEncoding(set.name, samples);
  for (const sample of samples) checkHeights(set.name, sample, encoding);
  return { encoding, sizePx: samples[0].sizePx };
}
