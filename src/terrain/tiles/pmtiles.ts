import { Compression, type Entry, PMTiles, ResolvedValueCache, type Source, TileType, tileIdToZxy } from 'pmtiles';
import { inputError, isAbort, ShimakageError } from '../../core/errors.ts';
import { baseName, type RandomAccessFile } from '../../core/files.ts';
import { inflate } from '../../core/inflate.ts';
import { cutShort, damaged } from '../files/errors.ts';
import type { Encoding } from '../input.ts';
import { withoutKeys } from '../net/keys.ts';
import type { TerrainPlatform } from '../platform.ts';
import { checkTileBytes, decodeTile } from './decode.ts';
import { checkSampleTiles, evenSample } from './encodings.ts';
import { lossyError } from './errors.ts';
import { boundsContain, DEEPEST_ZOOM, ringOf, spacingAt, type Tile, tileBounds, tileName } from './grid.ts';
import type { TileColours, TileSet } from './tile-set.ts';
import { overlap } from './zoom-reader.ts';

/** For a directory, the metadata or a tile that is packed again. */
const UNPACKED_BYTES = 4 * 2 ** 20;
const NAMED_ENCODINGS: ReadonlyMap<unknown, Encoding> = new Map([
  ['terrarium', 'terrarium'],
  ['mapbox', 'terrain-rgb'],
  ['terrain-rgb', 'terrain-rgb'],
  ['gsi', 'gsi'],
]);

function badIndex(name: string): ShimakageError {
  return damaged(name, { en: 'its index is unreadable', ja: '索引を読めません' });
}

function openArchive(file: RandomAccessFile): PMTiles {
  const { name } = file;
  const source: Source = {
    getKey: () => name,
    getBytes: async (offset, length, signal) => {
      checkTileBytes(name, length);
      // The first read asks for more than a small archive has.
      if (!(offset >= 0 && length >= 0) || (offset > 0 && offset + length > file.sizeBytes)) throw cutShort(name);
      return { data: new Uint8Array(await file.read(offset, length, signal)).buffer };
    },
  };
  const decompress = async (data: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> => {
    if (compression === Compression.None || compression === Compression.Unknown) return data;
    if (compression !== Compression.Gzip) {
      throw inputError('unsupported-file', {
        en: `${name} is packed with something other than gzip. Write the archive again with gzip or with no compression.`,
        ja: `${name} は gzip 以外の方式で圧縮されています。gzip か無圧縮で書き出し直してください。`,
      });
    }
    const bytes = await inflate(new Uint8Array(data), 'gzip', UNPACKED_BYTES);
    if (typeof bytes === 'string') throw badIndex(name);
    return bytes.buffer as ArrayBuffer;
  };
  // This cache, unlike the default one, keeps no failure.
  return new PMTiles(source, new ResolvedValueCache(64, true, decompress), decompress);
}

/** Some tiles from the end of the index, where the deepest zoom is. */
async function lastTiles(archive: PMTiles): Promise<Tile[]> {
  const header = await archive.getHeader();
  let [offset, length] = [header.rootDirectoryOffset, header.rootDirectoryLength];
  let entries: Entry[] = [];
  for (let depth = 0; depth <= 3; depth++) {
    entries = await archive.cache.getDirectory(archive.source, offset, length, header);
    const last = entries.at(-1);
    if (!last || last.runLength > 0) break;
    [offset, length] = [header.leafDirectoryOffset + last.offset, last.length];
  }
  return evenSample(entries).map(({ tileId }) => {
    const [z, x, y] = tileIdToZxy(tileId);
    return { z, x, y };
  });
}

/** An attribution is HTML; a credit is plain text. */
function creditOf(attribution: unknown): string | undefined {
  if (typeof attribution !== 'string') return undefined;
  const text = attribution.slice(0, 2000).replace(/<[^<>]*>/g, '');
  const plain = text.replaceAll('&copy;', '©').replaceAll('&nbsp;', ' ').replaceAll('&amp;', '&');
  return plain.replace(/https?:\/\/\S+/g, withoutKeys).trim() || undefined;
}

export async function pmtilesTiles(
  file: RandomAccessFile,
  { platform, encoding: given }: { readonly platform: TerrainPlatform; readonly encoding?: Encoding },
  signal?: AbortSignal,
): Promise<TileSet> {
  const name = baseName(file.name);
  const rethrow = (error: unknown): never => {
    throw error instanceof ShimakageError || isAbort(error) ? error : badIndex(name);
  };
  const archive = openArchive(file);
  const header = await archive.getHeader().catch(rethrow);
  const { minZoom, maxZoom, tileType } = header;
  if (header.specVersion !== 3 || minZoom > maxZoom || maxZoom > DEEPEST_ZOOM) throw badIndex(name);
  if (header.tileDataOffset + (header.tileDataLength ?? 0) > file.sizeBytes) throw cutShort(name);
  if (tileType === TileType.Jpeg || tileType === TileType.Avif) throw lossyError(name);
  if (![TileType.Png, TileType.Webp, TileType.Unknown].includes(tileType)) {
    throw inputError('not-elevation', {
      en: `${name} holds vector tiles, not elevation. Use an archive of PNG or WebP elevation tiles.`,
      ja: `${name} はベクトルタイルで、標高データではありません。PNG か WebP の標高タイルのアーカイブを使ってください。`,
    });
  }

  const get = async (tile: Tile, readSignal: AbortSignal): Promise<TileColours | undefined> => {
    const found = await archive.getZxy(tile.z, tile.x, tile.y, readSignal).catch(rethrow);
    return found && decodeTile(`${name} (${tileName(tile)})`, new Uint8Array(found.data), platform);
  };
  const metadata: Record<string, unknown> =
    header.jsonMetadataLength > 0 ? Object(await archive.getMetadata().catch(rethrow)) : {};
  const named = given ?? NAMED_ENCODINGS.get(metadata.encoding);
  const samples = await lastTiles(archive).catch(rethrow);
  const { encoding, sizePx } = await checkSampleTiles({ name, get, encoding: named }, samples, signal);

  const { minLon: west, minLat: south, maxLon, maxLat: north } = header;
  const east = maxLon < west ? maxLon + 360 : maxLon;
  const bounds = { west, south, east, north };
  // Bounds that miss the archive's own deepest tiles are wrong.
  const isWithin = (tile: Tile): boolean =>
    [tile, { ...tile, x: tile.x + 2 ** tile.z }].some((copy) => overlap(bounds, tileBounds(copy)));
  const hasBounds = west < east && south < north && Math.max(-south, north) <= 90 && samples.some(isWithin);
  return {
    info: {
      name,
      kind: 'pmtiles',
      credit: creditOf(metadata.attribution),
      outlines: hasBounds ? [ringOf(bounds)] : undefined,
      resolutionM: spacingAt(hasBounds ? (south + north) / 2 : 0, maxZoom, sizePx),
    },
    encoding,
    sizePx,
    zooms: Array.from({ length: maxZoom - minZoom + 1 }, (_, index) => minZoom + index),
    surveyBounds: hasBounds ? bounds : undefined,
    resolutionAt: (position) =>
      !hasBounds || boundsContain(bounds, position) ? spacingAt(position.lat, maxZoom, sizePx) : undefined,
    get,
  };
}
