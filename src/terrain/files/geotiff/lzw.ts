// TIFF 6.0, sections 9 and 13. geotiff's decoders have no bound on their output, and its LZW can loop on damaged data.
const CLEAR = 256;
const END = 257;
const TABLE_SIZE = 4096;

/** Stops at `sizeBytes`, or at the first code that cannot be. */
export function unpackLzw(packed: Uint8Array, sizeBytes: number): Uint8Array {
  const bytes = new Uint8Array(sizeBytes);
  // Each string in the table has been written out before, so its place there is all that is kept.
  const [starts, lengths] = [new Int32Array(TABLE_SIZE), new Int32Array(TABLE_SIZE)];
  let [filled, read, buffer, buffered] = [0, 0, 0, 0];
  let [codeBits, next, previousLength] = [9, END + 1, 0];
  while (filled < sizeBytes) {
    for (; buffered < codeBits && read < packed.length; buffered += 8) buffer = (buffer << 8) | packed[read++];
    if (buffered < codeBits) break;
    buffered -= codeBits;
    const code = (buffer >>> buffered) & ((1 << codeBits) - 1);
    if (code === CLEAR) {
      [codeBits, next, previousLength] = [9, END + 1, 0];
      continue;
    }
    if (previousLength > 0 && next < TABLE_SIZE) {
      starts[next] = filled - previousLength;
      lengths[next++] = previousLength + 1;
      if (next === (1 << codeBits) - 1 && codeBits < 12) codeBits++;
    }
    if (code === END || code >= next) break;
    if (code < CLEAR) {
      bytes[filled++] = code;
      previousLength = 1;
    } else {
      previousLength = lengths[code];
      const end = Math.min(filled + previousLength, sizeBytes);
      for (let from = starts[code]; filled < end; ) bytes[filled++] = bytes[from++];
    }
  }
  return bytes.subarray(0, filled);
}

export function unpackBits(packed: Uint8Array, sizeBytes: number): Uint8Array {
  const bytes = new Uint8Array(sizeBytes);
  let filled = 0;
  for (let read = 0; read + 1 < packed.length && filled < sizeBytes; ) {
    const header = packed[read++];
    if (header < 128) {
      const literal = packed.subarray(read, read + Math.min(header + 1, sizeBytes - filled));
      bytes.set(literal, filled);
      filled += literal.length;
      read += literal.length;
    } else if (header > 128) {
      bytes.fill(packed[read++], filled, filled + 257 - header);
      filled += 257 - header;
    }
  }
  return bytes.subarray(0, filled);
}
