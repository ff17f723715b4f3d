import type { ShimakageError } from '../../core/errors.ts';
import { viewOf } from '../../core/files.ts';
import { inflate } from '../../core/inflate.ts';
import { cutShort, damaged } from '../files/errors.ts';
import { checkTileSize, notHeights } from './errors.ts';
import { colourOf, type TileColours, TRANSPARENT } from './tile-set.ts';

// After the W3C's PNG specification. fast-png unpacks without a limit, and misreads interlaced tiles of under 8 bits.
const [GREY, RGB, PALETTE, GREY_ALPHA, RGBA] = [0, 2, 3, 4, 6];
const CHANNELS: Readonly<Record<number, number>> = { [GREY]: 1, [RGB]: 3, [PALETTE]: 1, [GREY_ALPHA]: 2, [RGBA]: 4 };

type Pass = readonly [left: number, top: number, stepAcross: number, stepDown: number];
const PLAIN: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}

function unsound(name: string): ShimakageError {
  return damaged(name, { en: 'its PNG data is unsound', ja: 'PNG のデータが正しくありません' });
}

/** The chunks by type, with the image data joined. */
function readChunks(name: string, bytes: Uint8Array): Map<string, Uint8Array> {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array>();
  const data = new Uint8Array(bytes.length);
  let dataLength = 0;
  for (let at = 8; !chunks.has('IEND'); ) {
    const end = at + 12 <= bytes.length ? at + 8 + view.getUint32(at) : Number.POSITIVE_INFINITY;
    if (end + 4 > bytes.length) throw cutShort(name);
    if (crcOf(bytes.subarray(at + 4, end)) !== view.getInt32(end)) throw unsound(name);
    const [type, body] = [String.fromCharCode(...bytes.subarray(at + 4, at + 8)), bytes.subarray(at + 8, end)];
    chunks.set(type, body);
    if (type === 'IDAT') {
      data.set(body, dataLength);
      dataLength += body.length;
    }
    at = end + 4;
  }
  return chunks.set('IDAT', data.subarray(0, dataLength));
}

function paeth(left: number, up: number, upLeft: number): number {
  const [offLeft, offUp] = [Math.abs(up - upLeft), Math.abs(left - upLeft)];
  const offUpLeft = Math.abs(left + up - 2 * upLeft);
  if (offLeft <= offUp && offLeft <= offUpLeft) return left;
  return offUp <= offUpLeft ? up : upLeft;
}

function unfilter(filter: number, line: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  for (let at = 0; filter > 0 && at < line.length; at++) {
    const left = at < pixelBytes ? 0 : line[at - pixelBytes];
    if (filter === 1) line[at] += left;
    else if (filter === 2) line[at] += above[at];
    else if (filter === 3) line[at] += (left + above[at]) >> 1;
    else line[at] += paeth(left, above[at], at < pixelBytes ? 0 : above[at - pixelBytes]);
  }
}

/** The colour of each value of a one-channel pixel. A value past the palette has none. */
function colourTable(colourType: number, depth: number, chunks: Map<string, Uint8Array>): Int32Array {
  const [palette, alphas] = [chunks.get('PLTE') ?? [], chunks.get('tRNS') ?? []];
  return Int32Array.from({ length: 2 ** depth }, (_, value) => {
    const grey = (value * 255) / (2 ** depth - 1);
    if (colourType !== PALETTE) return colourOf(grey, grey, grey, value === alphas[1] ? 0 : 255);
    if (3 * value + 3 > palette.length) return TRANSPARENT;
    return colourOf(palette[3 * value], palette[3 * value + 1], palette[3 * value + 2], alphas[value] ?? 255);
  });
}

export async function decodePng(name: string, bytes: Uint8Array): Promise<TileColours> {
  const chunks = readChunks(name, bytes);
  const header = chunks.get('IHDR');
  if (header?.length !== 13) throw unsound(name);
  const sizePx = viewOf(header).getUint32(0);
  checkTileSize(name, sizePx, viewOf(header).getUint32(4));
  const [depth, colourType] = header.subarray(8);
  const channels = CHANNELS[colourType];
  if (depth === 16) throw notHeights(name);
  if (!channels || !(channels === 1 ? [1, 2, 4, 8] : [8]).includes(depth)) throw unsound(name);
  if (colourType === PALETTE && !chunks.has('PLTE')) throw unsound(name);

  const passes = (header[12] === 1 ? ADAM7 : PLAIN).map(([left, top, stepAcross, stepDown]) => {
    const across = Math.ceil((sizePx - left) / stepAcross);
    const down = across > 0 ? Math.ceil((sizePx - top) / stepDown) : 0;
    return { left, top, stepAcross, stepDown, across, down, lineBytes: Math.ceil((across * channels * depth) / 8) };
  });
  const rawBytes = passes.reduce((sum, pass) => sum + pass.down * (pass.lineBytes + 1), 0);
  const raw = await inflate(chunks.get('IDAT') ?? new Uint8Array(), 'deflate', rawBytes);
  if (typeof raw === 'string' || raw.length !== rawBytes) throw unsound(name);

  const table = colourTable(colourType, depth, chunks);
  const key = chunks.get('tRNS');
  const keyColour = key?.length === 6 ? colourOf(key[1], key[3], key[5], 255) : TRANSPARENT;
  const colourAt = (line: Uint8Array, pixel: number): number => {
    const at = pixel * channels;
    if (channels === 1)
      return table[(line[(at * depth) >> 3] >> (8 - depth - ((at * depth) & 7))) & (table.length - 1)];
    if (channels === 2) return colourOf(line[at], line[at], line[at], line[at + 1]);
    const colour = colourOf(line[at], line[at + 1], line[at + 2], channels === 4 ? line[at + 3] : 255);
    return colour === keyColour ? TRANSPARENT : colour;
  };
  const colours = new Int32Array(sizePx * sizePx);
  let offset = 0;
  for (const { left, top, stepAcross, stepDown, across, down, lineBytes } of passes) {
    let above: Uint8Array = new Uint8Array(lineBytes);
    for (let row = 0; row < down; row++, offset += lineBytes + 1) {
      const line = raw.subarray(offset + 1, offset + 1 + lineBytes);
      if (raw[offset] > 4) throw unsound(name);
      unfilter(raw[offset], line, above, channels);
      const first = (top + row * stepDown) * sizePx + left;
      for (let pixel = 0; pixel < across; pixel++) colours[first + pixel * stepAcross] = colourAt(line, pixel);
      above = line;
    }
  }
  return { sizePx, colours };
}
