import { inputError, type ShimakageError } from '../../core/errors.ts';
import { joinBytes, type RandomAccessFile } from '../../core/files.ts';
import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { LOG_LIMITS } from '../log.ts';

export interface LogFile {
  readonly name: string;
  /** In bytes, as it is stored. */
  readonly size: number;
  stream(): ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;
  /** A zip needs it, since its list of files is at its end. */
  readonly read?: RandomAccessFile['read'];
}

type Chunks = AsyncIterable<Uint8Array>;

/** A plain file, or one out of an archive. */
export interface UnpackedFile {
  readonly name: string;
  readonly chunks: Chunks;
}

export interface UnpackProgress {
  /** Of the file as it is stored. */
  onRead(bytes: number): void;
  onWarning(warning: Warning): void;
}

/** Unpacks to at most 16 MB at a time, so that limits are checked before memory is spent. */
const PACKED_SLICE_BYTES = 16_384;
const SIGNATURE_BYTES = 8;
/** Below this, a high packing ratio does no harm. */
const HARMLESS_BYTES = 32e6;
/** What archivers and publishers put beside the logs. */
const NOT_A_LOG = /\/$|(?:^|\/)(?:__MACOSX\/|\.|read_?me|licen[cs]e)|\.(?:pdf|xml|html?|md|png|jpe?g|ini|db)$/i;

const SAVE_AS_CSV: Text = { en: 'Save the sheet as CSV', ja: 'シートを CSV で保存してください' };
const run = (command: string): Text => ({ en: `Convert it first: ${command}`, ja: `先に変換してください: ${command}` });

/** By their first bytes. */
const OTHER_FORMATS: readonly (readonly [signature: string, format: string, remedy: Text])[] = [
  ['BZh', 'bzip2', run('bunzip2 FILE')],
  ['\xfd7zXZ', 'xz', run('unxz FILE')],
  ['7z\xbc\xaf', '7z', run('7z x FILE')],
  ['Rar!', 'RAR', run('unrar x FILE')],
  ['PAR1', 'Parquet', run('ogr2ogr -lco GEOMETRY=AS_XY log.csv FILE')],
  ['SQLite f', 'SQLite', run('sqlite3 -header -csv FILE "select * from TABLE" > log.csv')],
  ['\xd0\xcf\x11\xe0', 'Excel', SAVE_AS_CSV],
  ['PK\x03\x04', 'zip', run('unzip FILE')],
];

function otherFormat(name: string, format: string, remedy: Text): ShimakageError {
  return inputError('not-a-log', {
    en: `${name} is in the ${format} format, which is not read as a log here. ${remedy.en}`,
    ja: `${name} は ${format} 形式で、このままではログとして読めません。${remedy.ja}`,
  });
}

function checkRatio(name: string, packedBytes: number, unpackedBytes: number): void {
  if (unpackedBytes <= Math.max(HARMLESS_BYTES, packedBytes * LOG_LIMITS.packingRatio)) return;
  throw inputError('too-large', {
    en: `${name} unpacks to more than ${LOG_LIMITS.packingRatio} times its size, which no AIS log does. Check that it is the right file.`,
    ja: `${name} は展開すると ${LOG_LIMITS.packingRatio} 倍を超える大きさになり、AIS ログとは考えられません。ファイルを確認してください。`,
  });
}

export function logTooLarge(): ShimakageError {
  const gigabytes = LOG_LIMITS.unpackedBytes / 1e9;
  return inputError('too-large', {
    en: `The log is larger than ${gigabytes} GB unpacked, which is the limit. Use a shorter period; a few days are usually enough.`,
    ja: `ログが展開後の上限 ${gigabytes} GB を超えています。期間を短くしてください（通常は数日分で十分です）。`,
  });
}

/** Streams are not iterable in every browser. */
async function* chunksOf(file: LogFile): Chunks {
  const stream = file.stream();
  if (!('getReader' in stream)) return yield* stream;
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

async function* counted(chunks: Chunks, onBytes: (bytes: number) => void): Chunks {
  for await (const chunk of chunks) {
    onBytes(chunk.length);
    yield chunk;
  }
}

/** The first bytes, the whole again, and a way to close it unread. */
async function peek(source: Chunks): Promise<{ signature: string; chunks: Chunks; close(): Promise<unknown> }> {
  const iterator = source[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < SIGNATURE_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = joinBytes([head, next.value]);
  }
  const close = async (): Promise<unknown> => iterator.return?.();
  async function* chunks(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await close();
    }
  }
  return { signature: String.fromCharCode(...head.subarray(0, SIGNATURE_BYTES)), chunks: chunks(), close };
}

/** Takes a slice of packed bytes, or none at the end, and gives what it unpacks to. Throws on damage. */
type Decoder = (slice?: Uint8Array) => Iterable<Uint8Array>;

/** Not the platform's inflater: a browser's refuses gzip files that were joined, as rotated logs often are. */
async function gzipDecoder(): Promise<Decoder> {
  const { Gunzip } = await import('fflate');
  const ready: Uint8Array[] = [];
  const gunzip = new Gunzip((bytes) => ready.push(bytes));
  return (slice) => {
    gunzip.push(slice ?? new Uint8Array(0), slice === undefined);
    return ready.splice(0);
  };
}

async function zstdDecoder(): Promise<Decoder> {
  const { ZSTDDecoder } = await import('zstddec/stream');
  const zstd = new ZSTDDecoder();
  await zstd.init();
  // The library pulls its input, at most one slice for each step, and takes an empty queue for the end.
  const queue: Uint8Array[] = [];
  function* slices(): Generator<Uint8Array> {
    for (let slice = queue.shift(); slice !== undefined; slice = queue.shift()) yield slice;
  }
  const steps = zstd.decodeStreaming(slices());
  return function* (slice) {
    if (slice !== undefined) queue.push(slice);
    for (let emptySteps = 0; slice === undefined || queue.length > 0; ) {
      const { done, value } = steps.next();
      if (done) return;
      // On damaged data it steps for ever, and gives nothing.
      emptySteps = value.length === 0 ? emptySteps + 1 : 0;
      if (emptySteps > PACKED_SLICE_BYTES) throw new Error('The Zstandard data is damaged.');
      if (value.length > 0) yield value;
    }
  };
}

/** A log is often copied while it is still being written, so what comes before a cut is kept. */
async function* decoded(name: string, packed: Chunks, decode: Decoder, progress: UnpackProgress): Chunks {
  let [packedBytes, unpackedBytes, damaged] = [0, 0, false];
  function* untilDamage(slice?: Uint8Array): Generator<Uint8Array> {
    try {
      if (!damaged) yield* decode(slice);
    } catch {
      damaged = true;
    }
  }
  function* feed(slice?: Uint8Array): Generator<Uint8Array> {
    packedBytes += slice?.length ?? 0;
    for (const bytes of untilDamage(slice)) {
      unpackedBytes += bytes.length;
      checkRatio(name, packedBytes, unpackedBytes);
      yield bytes;
    }
  }
  for await (const chunk of packed) {
    for (let first = 0; first < chunk.length; first += PACKED_SLICE_BYTES) {
      yield* feed(chunk.subarray(first, first + PACKED_SLICE_BYTES));
    }
  }
  yield* feed();
  if (!damaged) return;
  if (unpackedBytes === 0) {
    throw inputError('damaged-file', {
      en: `${name} is a packed file that is cut short or damaged. Copy it again.`,
      ja: `${name} は途中で切れているか壊れた圧縮ファイルです。コピーし直してください。`,
    });
  }
  const text = {
    en: `${name} is cut short or damaged, so only its beginning was read. Copy it again to use all of it.`,
    ja: `${name} は途中で切れているか壊れているため、先頭部分だけを読みました。すべて使うにはコピーし直してください。`,
  };
  progress.onWarning({ code: 'log-cut-short', text });
}

async function unpackedFile(
  name: string,
  { signature, chunks, close }: Awaited<ReturnType<typeof peek>>,
  progress: UnpackProgress,
): Promise<UnpackedFile> {
  const other = OTHER_FORMATS.find(([start]) => signature.startsWith(start));
  if (other !== undefined) {
    await close();
    throw otherFormat(name, other[1], other[2]);
  }
  if (signature.startsWith('\x1f\x8b')) return { name, chunks: decoded(name, chunks, await gzipDecoder(), progress) };
  // pzstd opens with a frame to skip.
  const isZstd = signature.startsWith('\x28\xb5\x2f\xfd') || signature.startsWith('\x50\x2a\x4d\x18');
  return { name, chunks: isZstd ? decoded(name, chunks, await zstdDecoder(), progress) : chunks };
}

async function* zippedLogs(zip: RandomAccessFile, progress: UnpackProgress): AsyncGenerator<UnpackedFile> {
  const { zipEntries } = await import('../../terrain/files/zip.ts');
  let isWorkbook = false;
  const entries = await zipEntries(zip, (path) => {
    isWorkbook ||= path === 'xl/workbook.xml';
    return !NOT_A_LOG.test(path);
  });
  if (isWorkbook) throw otherFormat(zip.name, 'Excel', SAVE_AS_CSV);
  const unpackedBytes = entries.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  if (unpackedBytes > LOG_LIMITS.unpackedBytes) throw logTooLarge();
  checkRatio(zip.name, zip.sizeBytes, unpackedBytes);
  if (entries.length === 0) yield { name: zip.name, chunks: (async function* (): Chunks {})() };
  for (const { name, sizeBytes, packedBytes, stream } of entries) {
    const chunks = counted(stream(), (bytes) => progress.onRead((bytes * packedBytes) / sizeBytes));
    yield unpackedFile(name, await peek(chunks), progress);
  }
}

/** What a file holds, as streams. Its first bytes say how it is packed, whatever its name. */
export async function* unpackedFiles(file: LogFile, progress: UnpackProgress): AsyncGenerator<UnpackedFile> {
  const { name, size, read } = file;
  const start = await peek(counted(chunksOf(file), progress.onRead));
  if (read !== undefined && start.signature.startsWith('PK\x03\x04')) {
    await start.close();
    yield* zippedLogs({ name, sizeBytes: size, read }, progress);
  } else yield unpackedFile(name, start, progress);
}
