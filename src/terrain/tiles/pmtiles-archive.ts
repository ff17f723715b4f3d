import { Compression, type Entry, type Header, PMTiles, ResolvedValueCache, type Source, tileIdToZxy } from 'pmtiles';
import { inputError, isAbort, ShimakageError } from '../../core/errors.ts';
import { baseName, type RandomAccessFile } from '../../core/files.ts';
import { inflate } from '../../core/inflate.ts';
import type { Bounds } from '../../geo/position.ts';
import { cutShort, damaged } from '../files/errors.ts';
import { withoutKeys } from '../net/keys.ts';
import { checkTileBytes } from './decode.ts';
import { evenSample } from './encodings.ts';
import { DEEPEST_ZOOM, type Tile, tileBounds } from './grid.ts';
import { overlap } from './zoom-reader.ts';

/** For a directory, the metadata or a tile that is packed again. */
const UNPACKED_BYTES = 4 * 2 ** 20;

/** A PMTiles archive, whatever its tiles hold. */
export interface Archive {
  readonly name: string;
  readonly header: Header;
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly credit?: string;
  readonly zooms: readonly number[];
  /** Absent if the header's are impossible. */
  readonly bounds?: Bounds;
  /** Some tiles of its deepest zoom. */
  readonly samples: readonly Tile[];
  tileBytes(tile: Tile, signal: AbortSignal): Promise<Uint8Array | undefined>;
}

function badIndex(name: string): ShimakageError {
  return damaged(name, { en: 'its index is unreadable', ja: '索引を読めません' });
}

function readerOf(file: RandomAccessFile): PMTiles {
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
export function creditOf(attribution: unknown): string | undefined {
  if (typeof attribution !== 'string') return undefined;
  const text = attribution.slice(0, 2000).replace(/<[^<>]*>/g, '');
  const plain = text.replaceAll('&copy;', '©').replaceAll('&nbsp;', ' ').replaceAll('&amp;', '&');
  return plain.replace(/https?:\/\/\S+/g, withoutKeys).trim() || undefined;
}

export async function openArchive(file: RandomAccessFile): Promise<Archive> {
  const name = baseName(file.name);
  const rethrow = (error: unknown): never => {
    throw error instanceof ShimakageError || isAbort(error) ? error : badIndex(name);
  };
  const archive = readerOf(file);
  const header = await archive.getHeader().catch(rethrow);
  const { minZoom, maxZoom } = header;
  if (header.specVersion !== 3 || minZoom > maxZoom || maxZoom > DEEPEST_ZOOM) throw badIndex(name);
  if (header.tileDataOffset + (header.tileDataLength ?? 0) > file.sizeBytes) throw cutShort(name);
  const metadata: Record<string, unknown> =
    header.jsonMetadataLength > 0 ? Object(await archive.getMetadata().catch(rethrow)) : {};
  const samples = await lastTiles(archive).catch(rethrow);

  const { minLon: west, minLat: south, maxLon, maxLat: north } = header;
  const east = maxLon < west ? maxLon + 360 : maxLon;
  const bounds = { west, south, east, north };
  // Bounds that miss the archive's own deepest tiles are wrong.
  const isWithin = (tile: Tile): boolean =>
    [tile, { ...tile, x: tile.x + 2 ** tile.z }].some((copy) => overlap(bounds, tileBounds(copy)));
  const hasBounds = west < east && south < north && Math.max(-south, north) <= 90 && samples.some(isWithin);
  return {
    name,
    header,
    metadata,
    credit: creditOf(metadata.attribution),
    zooms: Array.from({ length: maxZoom - minZoom + 1 }, (_, index) => minZoom + index),
    bounds: hasBounds ? bounds : undefined,
    samples,
    async tileBytes({ z, x, y }: Tile, signal: AbortSignal): Promise<Uint8Array | undefined> {
      const found = await archive.getZxy(z, x, y, signal).catch(rethrow);
      return found && new Uint8Array(found.data);
    },
  };
}
