import { inputError } from '../../core/errors.ts';
import type { RandomAccessFile } from '../../core/files.ts';
import { viewOf } from './bytes.ts';
import { holder } from './held.ts';
import { FILE_LIMITS, megabytes } from './limits.ts';
import { damaged, readExactly } from './refusals.ts';

/** Headers are read from this much, so that opening a folder of archives does not unpack them. */
const HEAD_BYTES = 16_384;
/** Deflate grows at most about a thousandfold, so this bounds what one piece can unpack to. */
const PIECE_BYTES = 32_768;
const READ_BYTES = 4 * 2 ** 20;

/** A gzip stream in pieces, from its start each time. */
type GzipStream = (signal?: AbortSignal) => AsyncIterable<Uint8Array>;

export async function* piecesOf(
  file: RandomAccessFile,
  offset: number,
  length: number,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  for (let done = 0; done < length; ) {
    const size = Math.min(done === 0 ? PIECE_BYTES : READ_BYTES, length - done);
    const bytes = await readExactly(file, offset + done, size, signal);
    for (let start = 0; start < size; start += PIECE_BYTES) yield bytes.subarray(start, start + PIECE_BYTES);
    done += size;
  }
}

/** The first `wantedBytes`. If that is all of the file, its length and checksum are verified too. */
async function inflate(
  { name, sizeBytes }: Pick<RandomAccessFile, 'name' | 'sizeBytes'>,
  pieces: AsyncIterable<Uint8Array>,
  wantedBytes: number,
): Promise<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let readFault: unknown;
  const feed = async (): Promise<void> => {
    try {
      for await (const piece of pieces) {
        const taken = await writer.write(piece as Uint8Array<ArrayBuffer>).then(
          () => true,
          () => false,
        );
        if (!taken) return;
      }
    } catch (error) {
      readFault = error;
      return reader.cancel();
    }
    return writer.close();
  };
  // A fault in the data reaches the reader as well, and is reported there.
  feed().catch(() => undefined);

  const bytes = new Uint8Array(wantedBytes);
  let filled = 0;
  let sound = true;
  try {
    while (filled <= wantedBytes) {
      const { done, value } = await reader.read();
      if (done) break;
      bytes.set(value.subarray(0, wantedBytes - filled), filled);
      filled += value.length;
    }
    await reader.cancel();
  } catch {
    sound = false;
  }
  if (readFault) throw readFault;
  if (wantedBytes < sizeBytes ? filled >= wantedBytes : sound && filled === sizeBytes) return bytes;
  throw damaged(name, {
    en: 'it does not unpack to the size and checksum that it states',
    ja: '展開した内容が、記録されたサイズやチェックサムと合いません',
  });
}

/** A compressed file as a plain one. It is unpacked when first read, and never past the size that it states. */
export function unpackedFile(name: string, sizeBytes: number, stream: GzipStream): RandomAccessFile {
  const hold = holder<Uint8Array>();
  const read = async (offset: number, length: number, signal?: AbortSignal): Promise<Uint8Array> => {
    const wantedBytes = offset + length <= HEAD_BYTES ? Math.min(HEAD_BYTES, sizeBytes) : sizeBytes;
    const bytes = await hold(wantedBytes, () => inflate({ name, sizeBytes }, stream(signal), wantedBytes));
    return bytes.subarray(offset, offset + length);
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
  const stream: GzipStream = (readSignal) => piecesOf(file, 0, file.sizeBytes, readSignal);
  return unpackedFile(file.name.replace(/\.gz$/i, ''), sizeBytes, stream);
}
