import { GeoTIFF, type ImageFileDirectory } from 'geotiff';
import { type RandomAccessFile, viewOf } from '../../../core/files.ts';
import type { GeoKeys } from '../crs/geokeys.ts';
import { cutShort, damaged, readExactly, tooLarge } from '../errors.ts';
import { FILE_LIMITS } from '../limits.ts';

/** The tags of one image of a TIFF. Their values are whatever the file holds. */
export interface Directory {
  readonly file: RandomAccessFile;
  readonly littleEndian: boolean;
  numbers(tag: string): ArrayLike<number>;
  number(tag: string): number | undefined;
  text(tag: string): string | undefined;
  geoKeys(): GeoKeys;
}

type Source = Parameters<typeof GeoTIFF.fromSource>[0];

const MAX_IMAGES = 64;
const MAX_TAGS = 256;
/** Tags lie close together, and over HTTP each read is a round trip. */
const READ_AHEAD_BYTES = 16_384;

export function badHeader(name: string): Error {
  return damaged(name, { en: 'its TIFF header is unreadable', ja: 'TIFF のヘッダーを読めません' });
}

function directoryOf(file: RandomAccessFile, littleEndian: boolean, directory: ImageFileDirectory): Directory {
  const value = (tag: string): unknown => directory.getValue(tag as 'ImageWidth');
  const numbers = (tag: string): ArrayLike<number> => {
    const found = value(tag);
    if (typeof found === 'number') return [found];
    return typeof found === 'object' ? (found as ArrayLike<number>) : [];
  };
  return {
    file,
    littleEndian,
    numbers,
    number: (tag) => numbers(tag)[0],
    text: (tag) => (typeof value(tag) === 'string' ? String(value(tag)).replaceAll('\0', '') : undefined),
    geoKeys: (): GeoKeys => {
      const keys = numbers('GeoKeyDirectory');
      if (keys.length > 0 && !(keys[3] * 4 + 4 <= keys.length && keys[3] <= MAX_TAGS)) throw badHeader(file.name);
      try {
        return directory.parseGeoKeyDirectory() ?? {};
      } catch {
        throw badHeader(file.name);
      }
    },
  };
}

/** Limits what geotiff reads, since it trusts every length that a header states. */
function headerReader(
  file: RandomAccessFile,
  signal?: AbortSignal,
): (offset: number, length: number) => Promise<Uint8Array> {
  let [start, buffered, askedBytes]: [number, Uint8Array, number] = [0, new Uint8Array(0), 0];
  return async (offset: number, length: number): Promise<Uint8Array> => {
    if (!(offset < file.sizeBytes)) throw cutShort(file.name);
    askedBytes += length;
    if (askedBytes > FILE_LIMITS.headerBytes) {
      throw tooLarge(file.name, askedBytes, FILE_LIMITS.headerBytes, { en: 'bytes of header', ja: 'バイトのヘッダー' });
    }
    if (offset < start || Math.min(offset + length, file.sizeBytes) > start + buffered.length) {
      buffered = await readExactly(
        file,
        offset,
        Math.min(Math.max(length, READ_AHEAD_BYTES), file.sizeBytes - offset),
        signal,
      );
      start = offset;
    }
    return buffered.subarray(offset - start, offset - start + length);
  };
}

export async function readDirectories(file: RandomAccessFile, signal?: AbortSignal): Promise<Directory[]> {
  const readHeader = headerReader(file, signal);
  let readError: unknown;
  let ranOut = false;
  const read = async (offset: number, length: number): Promise<ArrayBuffer> => {
    try {
      const bytes = await readHeader(offset, length);
      ranOut = bytes.length < length;
      return new Uint8Array(bytes).buffer;
    } catch (error) {
      readError = error;
      throw error;
    }
  };
  const source: Pick<Source, 'fetch'> = {
    fetch: (slices) => Promise.all(slices.map(({ offset, length }) => read(offset, length))),
  };
  try {
    const { parser, littleEndian, bigTiff, firstIFDOffset } = await GeoTIFF.fromSource(source as Source);
    // Arrays that geotiff loads later are read as little-endian, whatever the file is.
    parser.eager = true;
    const found = new Map<number, Directory>();
    for (let offset = firstIFDOffset; offset !== 0 && !found.has(offset) && found.size < MAX_IMAGES; ) {
      const count = viewOf(new Uint8Array(await read(offset, 8)));
      if ((bigTiff ? count.getBigUint64(0, littleEndian) : count.getUint16(0, littleEndian)) > MAX_TAGS)
        throw badHeader(file.name);
      const directory = await parser.parseFileDirectoryAt(offset);
      found.set(offset, directoryOf(file, littleEndian, directory));
      offset = directory.nextIFDByteOffset;
    }
    if (found.get(firstIFDOffset)?.number('ImageWidth')) return [...found.values()];
  } catch {
    // geotiff's own error messages would mean nothing to a user.
    throw readError ?? (ranOut ? cutShort(file.name) : badHeader(file.name));
  }
  throw badHeader(file.name);
}
