import { type BlockLayout, FLOAT, SIGNED } from './layout.ts';

// Typed arrays have the machine's byte order, which is little-endian wherever browsers and Node run.

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let at = 0; at < bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** Predictor 2: each sample of a row is stored as its difference from the one before. */
function sumSamples(bytes: Uint8Array, { bits, rowBytes, interleave }: BlockLayout): void {
  const count = (bytes.length * 8) / bits;
  const rowLength = (rowBytes * 8) / bits;
  if (bits === 64) {
    const words = new BigUint64Array(bytes.buffer, bytes.byteOffset, count);
    for (let at = 0; at < count; at++) if (at % rowLength >= interleave) words[at] += words[at - interleave];
    return;
  }
  const Words = bits === 8 ? Uint8Array : bits === 16 ? Uint16Array : Uint32Array;
  const words = new Words(bytes.buffer as ArrayBuffer, bytes.byteOffset, count);
  for (let start = 0; start < count; start += rowLength) {
    for (let at = start + interleave; at < start + rowLength; at++) words[at] += words[at - interleave];
  }
}

/** Predictor 3 (Adobe's Technical Note 3): a row's bytes are sorted by significance, highest first, then differenced. */
function sumBytes(bytes: Uint8Array, { bits, rowBytes, interleave }: BlockLayout): void {
  const size = bits / 8;
  const sorted = new Uint8Array(rowBytes);
  for (let start = 0; start < bytes.length; start += rowBytes) {
    sorted.set(bytes.subarray(start, start + rowBytes));
    for (let at = interleave; at < rowBytes; at++) sorted[at] += sorted[at - interleave];
    for (let place = size - 1, from = 0; place >= 0; place--) {
      for (let to = start + place; to < start + rowBytes; to += size) bytes[to] = sorted[from++];
    }
  }
}

function halfFloat(word: number): number {
  const [exponent, fraction] = [(word >> 10) & 31, (word & 1023) / 1024];
  const size = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return exponent === 31 ? Number.NaN : word >> 15 ? -size : size;
}

/** Samples of any width, highest bit first. Each row starts on a new byte. */
function packedSamples(bytes: Uint8Array, { bits, rowBytes, blockWidth, interleave }: BlockLayout): Float32Array {
  const rowLength = blockWidth * interleave;
  const samples = new Float32Array(Math.ceil(bytes.length / rowBytes) * rowLength);
  for (let index = 0; index < samples.length; index++) {
    const first = Math.floor(index / rowLength) * rowBytes * 8 + (index % rowLength) * bits;
    let value = 0;
    for (let bit = first; bit < first + bits; bit++) value = value * 2 + ((bytes[bit >> 3] >> (7 - (bit & 7))) & 1);
    samples[index] = value;
  }
  return samples;
}

function typedSamples({ buffer, byteOffset, length }: Uint8Array, { format, bits }: BlockLayout): ArrayLike<number> {
  const place = [buffer as ArrayBuffer, byteOffset, (length * 8) / bits] as const;
  if (format === FLOAT) {
    return bits === 16
      ? Float32Array.from(new Uint16Array(...place), halfFloat)
      : new (bits === 32 ? Float32Array : Float64Array)(...place);
  }
  if (bits === 64) return Float64Array.from(new (format === SIGNED ? BigInt64Array : BigUint64Array)(...place), Number);
  const types = format === SIGNED ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
  return new types[Math.log2(bits / 8)](...place);
}

/** The samples in whole rows of unpacked bytes, with their bands side by side. The bytes are changed in place. */
export function samplesIn(bytes: Uint8Array, layout: BlockLayout): ArrayLike<number> {
  const { bits, predictor, directory } = layout;
  if (![8, 16, 32, 64].includes(bits)) return packedSamples(bytes, layout);
  if (predictor === 3) sumBytes(bytes, layout);
  else if (!directory.littleEndian) swapBytes(bytes, bits / 8);
  if (predictor === 2) sumSamples(bytes, layout);
  return typedSamples(bytes, layout);
}
