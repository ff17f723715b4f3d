import { inputError, type ShimakageError } from '../../core/errors.ts';
import { type RandomAccessFile, viewOf } from '../../core/files.ts';
import { cutShort, damaged, readExactly } from './errors.ts';
import { FILE_LIMITS } from './limits.ts';
import { type ByteStream, checkUnpackedSize, gunzipStream, piecesOf, unpackedFile } from './unpack.ts';

// The records are those of PKWARE's APPNOTE.TXT, section 4.3.
// unzipit verifies no checksum, and zip.js would add 108 kB and 80 ms to the first map, whose terrain is a zip.
const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255);

interface Entry {
  readonly path: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly sizeBytes: number;
  readonly packedBytes: number;
  readonly headerOffset: number;
}

function badDirectory(zip: RandomAccessFile): ShimakageError {
  return damaged(zip.name, { en: 'its list of files is unreadable', ja: 'ファイルの一覧を読めません' });
}

export function tooManyEntries(name: string): ShimakageError {
  const limit = FILE_LIMITS.archiveEntries.toLocaleString('en');
  return inputError('file-too-large', {
    en: `${name} holds more than ${limit} files. Unpack it and use only the files for your area.`,
    ja: `${name} には ${limit} 個を超えるファイルがあります。展開して、必要な範囲のファイルだけを使ってください。`,
  });
}

async function readDirectory(zip: RandomAccessFile, signal?: AbortSignal): Promise<Uint8Array> {
  // The end record may be followed by a comment of up to 65,535 bytes.
  const tailBytes = Math.min(zip.sizeBytes, 65_535 + 22 + 20);
  const tail = viewOf(await readExactly(zip, zip.sizeBytes - tailBytes, tailBytes, signal));
  let end = tailBytes - 22;
  while (end >= 0 && tail.getUint32(end, true) !== DIRECTORY_END) end--;
  if (end < 0) throw cutShort(zip.name);
  let [length, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === ZIP64_LOCATOR) {
    const record = viewOf(await readExactly(zip, Number(tail.getBigUint64(end - 12, true)), 56, signal));
    [length, offset] = [Number(record.getBigUint64(40, true)), Number(record.getBigUint64(48, true))];
  }
  if (offset + length > zip.sizeBytes) throw badDirectory(zip);
  if (length > FILE_LIMITS.archiveEntries * 512) throw tooManyEntries(zip.name);
  return readExactly(zip, offset, length, signal);
}

/** Sizes and offsets that do not fit 32 bits stand, in order, in the extra field with id 1. */
function widened(values: readonly number[], extra: DataView): number[] {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  at -= 4;
  return values.map((value) => {
    if (value !== IN_ZIP64) return value;
    at += 8;
    return at + 8 <= extra.byteLength ? Number(extra.getBigUint64(at, true)) : value;
  });
}

function parseDirectory(zip: RandomAccessFile, bytes: Uint8Array): Entry[] {
  const view = viewOf(bytes);
  const decoder = new TextDecoder();
  const entries: Entry[] = [];
  for (let at = 0; at < bytes.length; ) {
    if (at + 46 > bytes.length || view.getUint32(at, true) !== DIRECTORY_ENTRY) throw badDirectory(zip);
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const [sizeBytes, packedBytes, headerOffset] = widened(
      [24, 20, 42].map((field) => view.getUint32(at + field, true)),
      viewOf(bytes.subarray(nameEnd, extraEnd)),
    );
    entries.push({
      path: decoder.decode(bytes.subarray(at + 46, nameEnd)).replaceAll('\\', '/'),
      encrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      sizeBytes,
      packedBytes,
      headerOffset,
    });
    at = extraEnd + view.getUint16(at + 32, true);
  }
  // Entries that share their bytes are how a small zip unpacks to terabytes.
  if (entries.reduce((sum, entry) => sum + entry.packedBytes, 0) > zip.sizeBytes) throw badDirectory(zip);
  return entries;
}

export interface ZipEntry {
  /** The zip's name, a slash, and the path inside it. */
  readonly name: string;
  readonly sizeBytes: number;
  readonly packedBytes: number;
  /** The contents piece by piece, whatever their size. */
  readonly stream: ByteStream;
  /** The contents by random access. A compressed entry is held in memory, so a large one is refused. */
  open(): RandomAccessFile;
}

function openEntry(zip: RandomAccessFile, entry: Entry): ZipEntry {
  const name = `${zip.name}/${entry.path}`;
  const { sizeBytes, packedBytes } = entry;
  if (entry.encrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
    throw inputError('unsupported-file', {
      en: `${name} has a password or is packed with something other than Deflate. Unpack it yourself and use what is inside.`,
      ja: `${name} はパスワード付きか、Deflate 以外の方式で圧縮されています。先に展開して中のファイルを使ってください。`,
    });
  }
  const dataOffset = async (signal?: AbortSignal): Promise<number> => {
    const header = viewOf(await readExactly(zip, entry.headerOffset, 30, signal));
    if (header.getUint32(0, true) !== LOCAL_HEADER) throw badDirectory(zip);
    return entry.headerOffset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  };
  async function* packed(signal?: AbortSignal): AsyncGenerator<Uint8Array> {
    yield* piecesOf(zip, await dataOffset(signal), packedBytes, signal);
  }
  if (entry.method === STORED) {
    if (sizeBytes !== packedBytes) throw badDirectory(zip);
    const read = async (offset: number, length: number, signal?: AbortSignal): Promise<Uint8Array> =>
      readExactly(zip, (await dataOffset(signal)) + offset, Math.max(0, Math.min(length, sizeBytes - offset)), signal);
    return { name, sizeBytes, packedBytes, stream: packed, open: () => ({ name, sizeBytes, read }) };
  }
  // Framed as gzip, the entry has its checksum verified by the platform's own inflater.
  async function* asGzip(signal?: AbortSignal): AsyncGenerator<Uint8Array> {
    yield GZIP_HEADER;
    yield* packed(signal);
    const trailer = new Uint8Array(8);
    viewOf(trailer).setUint32(0, entry.checksum, true);
    viewOf(trailer).setUint32(4, sizeBytes, true);
    yield trailer;
  }
  const stream: ByteStream = (signal) => gunzipStream(name, sizeBytes, asGzip(signal));
  const open = (): RandomAccessFile => {
    checkUnpackedSize(name, sizeBytes);
    return unpackedFile(name, sizeBytes, stream);
  };
  return { name, sizeBytes, packedBytes, stream, open };
}

/** The entries of a zip whose paths are wanted. Nothing is unpacked until it is read. */
export async function zipEntries(
  zip: RandomAccessFile,
  isWanted: (path: string) => boolean,
  signal?: AbortSignal,
): Promise<ZipEntry[]> {
  const entries = parseDirectory(zip, await readDirectory(zip, signal));
  return entries.filter((entry) => isWanted(entry.path)).map((entry) => openEntry(zip, entry));
}

/** The wanted entries of a zip, each opened for random access. */
export async function zippedFiles(
  zip: RandomAccessFile,
  isWanted: (path: string) => boolean,
  signal?: AbortSignal,
): Promise<RandomAccessFile[]> {
  return (await zipEntries(zip, isWanted, signal)).map((entry) => entry.open());
}
