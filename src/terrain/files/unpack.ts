import { inputError } from '../../core/errors.ts';
import { type RandomAccessFile, viewOf } from '../../core/files.ts';
import { InflateError, inflateStream } from '../../core/inflate.ts';
import { cachedLoader } from './block-cache.ts';
import { damaged, readExactly } from './errors.ts';
import { FILE_LIMITS, megabytes } from './limits.ts';

/** Headers are read from this much, so that opening a folder of archives does not unpack them. */
const HEAD_BYTES = 16_384;
const FIRST_READ_BYTES = 32_768;
const READ_BYTES = 4 * 2 ** 20;

/** A file's contents in pieces, from its start each time. */
export type ByteStream = (signal?: AbortSignal) => AsyncIterable<Uint8Array>;

export async function* piecesOf(
  file: RandomAccessFile,
  offset: number,
  length: number,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  for (let done = 0; done < length; ) {
    const size = Math.min(done === 0 ? FIRST_READ_BYTES : READ_BYTES, length - done);
    yield await readExactly(file, offset + done, size, signal);
    done += size;
  }
}

/** Unpacks gzip, never past the size that it states. Its length and checksum are verified at its end. */
export async function* gunzipStream(
  name: string,
  sizeBytes: number,
  gzip: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  let filled = 0;
  try {
    for await (const piece of inflateStream(gzip, 'gzip')) {
      filled += piece.length;
      if (filled > sizeBytes) break;
      yield piece;
    }
    if (filled === sizeBytes) return;
  } catch (error) {
    if (!(error instanceof InflateError)) throw error;
  }
  throw damaged(name, {
    en: 'it does not unpack to the size and checksum that it states',
    ja: '展開した内容が、記録されたサイズやチェックサムと合いません',
  });
}

/** A compressed file as a plain one. It is unpacked when first read. */
export function unpackedFile(name: string, sizeBytes: number, stream: ByteStream): RandomAccessFile {
  const hold = cachedLoader<Uint8Array>();
  const unpack = async (wantedBytes: number, signal?: AbortSignal): Promise<Uint8Array> => {
    const bytes = new Uint8Array(wantedBytes);
    let filled = 0;
    for await (const piece of stream(signal)) {
      bytes.set(piece.subarray(0, wantedBytes - filled), filled);
      filled += piece.length;
      if (filled >= wantedBytes && wantedBytes < sizeBytes) break;
    }
    return bytes;
  };
  const read = async (offset: number, length: number, signal?: AbortSignal): Promise<Uint8Array> => {
    const wantedBytes = offset + length <= HEAD_BYTES ? Math.min(HEAD_BYTES, sizeBytes) : sizeBytes;
    return (await hold(wantedBytes, () => unpack(wantedBytes, signal))).subarray(offset, offset + length);
  };
  return { name, sizeBytes, read };
}

export function checkUnpackedSize(name: string, sizeBytes: number): void {
  if (sizeBytes <= FILE_LIMITS.unpackedBytes) return;
  const [size, limit] = [megabytes(sizeBytes), megabytes(FILE_LIMITS.unpackedBytes)];
  throw inputError('file-too-large', {
    en: `${name} claims to unpack to ${size}, past the limit of ${limit}. Unpack it yourself and use what is inside; if that fails, it is damaged or cut short.`,
    ja: `${name} は展開すると ${size} になり、上限の ${limit} を超えます。先に展開して中のファイルを使ってください。展開できない場合は、壊れているか途中で切れています。`,
  });
}

export async function gunzipped(file: RandomAccessFile, signal?: AbortSignal): Promise<RandomAccessFile> {
  const sizeBytes = viewOf(await readExactly(file, file.sizeBytes - 4, 4, signal)).getUint32(0, true);
  checkUnpackedSize(file.name, sizeBytes);
  const name = file.name.replace(/\.gz$/i, '');
  return unpackedFile(name, sizeBytes, (readSignal) =>
    gunzipStream(name, sizeBytes, piecesOf(file, 0, file.sizeBytes, readSignal)),
  );
}
