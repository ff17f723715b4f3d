import { gather } from '../net/request.ts';

/** Deflate grows at most about a thousandfold, so this bounds what one piece can unpack to. */
const PIECE_BYTES = 32_768;

/** Unpacks with the platform's inflater, which verifies the checksum. Undefined if it is damaged or passes the limit. */
export function inflate(
  bytes: Uint8Array,
  format: CompressionFormat,
  mostBytes: number,
): Promise<Uint8Array | undefined> {
  const { readable, writable } = new DecompressionStream(format);
  const feed = async (): Promise<void> => {
    const writer = writable.getWriter();
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      await writer.write(bytes.subarray(start, start + PIECE_BYTES) as Uint8Array<ArrayBuffer>);
    }
    await writer.close();
  };
  // A fault in the data reaches the reader as well.
  feed().catch(() => undefined);
  return gather(readable, mostBytes).catch(() => undefined);
}
