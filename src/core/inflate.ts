import { joinBytes } from './files.ts';

/** Deflate grows at most about a thousandfold, so this bounds what one piece of input can unpack to. */
const PIECE_BYTES = 16_384;

/** The compressed data is cut short, or fails its checksum. */
export class InflateError extends Error {}

/**
 * Unpacks gzip or zlib (`deflate`) data piece by piece, and stops when the caller does. It uses the platform's inflater,
 * which verifies the checksum and is 1.6 to 2.7 times as fast as pako on a whole file.
 */
export async function* inflateStream(
  packed: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  format: 'gzip' | 'deflate',
): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream(format);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let readError: unknown;
  const feed = async (): Promise<void> => {
    try {
      for await (const bytes of packed) {
        for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
          const piece = bytes.subarray(start, start + PIECE_BYTES) as Uint8Array<ArrayBuffer>;
          const isRefused = await writer.write(piece).catch(() => true);
          if (isRefused) return;
        }
      }
    } catch (error) {
      readError = error;
      return reader.cancel();
    }
    return writer.close();
  };
  // A fault in the data reaches the reader as well, and is reported there.
  feed().catch(() => undefined);

  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) yield piece.value;
  } catch (cause) {
    throw readError ?? new InflateError('The compressed data is damaged.', { cause });
  } finally {
    await reader.cancel().catch(() => undefined);
  }
  if (readError) throw readError;
}

/** Unpacks data that is in memory, and gives up as soon as more than `maxBytes` have come out. */
export async function inflate(
  packed: Uint8Array,
  format: 'gzip' | 'deflate',
  maxBytes: number,
): Promise<Uint8Array | 'too-large' | 'damaged'> {
  const pieces: Uint8Array[] = [];
  let sizeBytes = 0;
  try {
    for await (const piece of inflateStream([packed], format)) {
      sizeBytes += piece.length;
      if (sizeBytes > maxBytes) return 'too-large';
      pieces.push(piece);
    }
  } catch {
    return 'damaged';
  }
  return joinBytes(pieces);
}
