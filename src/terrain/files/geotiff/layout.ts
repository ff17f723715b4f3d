import { cutShort, tooLarge, unsupported } from '../errors.ts';
import { FILE_LIMITS } from '../limits.ts';
import { badHeader, type Directory } from './directories.ts';

export const UNCOMPRESSED = 1;
export const [UNSIGNED, SIGNED, FLOAT] = [1, 2, 3];

/** Where some bytes lie in the file. The length is 0 for a block that a sparse file leaves out. */
export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

/** How one image's samples are stored: in blocks, which are tiles, strips or, if not compressed, parts of rows. */
export interface BlockLayout {
  readonly directory: Directory;
  readonly width: number;
  readonly height: number;
  readonly compression: number;
  readonly predictor: number;
  readonly format: number;
  readonly bits: number;
  /** The bands that lie side by side in a block. */
  readonly interleave: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** Of one row of a block. */
  readonly rowBytes: number;
  /** `plane` is the band, if bands are stored apart. */
  byteRange(blockColumn: number, blockRow: number, plane: number): ByteRange;
}

/** Rows of plain strips are read in parts of this many samples, so that a window of a wide file costs only its width. */
const ROW_PART_SAMPLES = 2048;

function sampleType(directory: Directory): { format: number; bits: number } {
  const sizes = Array.from(directory.numbers('BitsPerSample'));
  const [bits = 1] = sizes;
  const stated = directory.number('SampleFormat') ?? UNSIGNED;
  // 4 is "undefined", which readers take as unsigned.
  const format = stated === 4 ? UNSIGNED : stated;
  const isRead =
    (format === UNSIGNED && Number.isInteger(bits) && bits >= 1 && bits <= 32) ||
    ([UNSIGNED, SIGNED].includes(format) && [8, 16, 32, 64].includes(bits)) ||
    (format === FLOAT && [16, 32, 64].includes(bits));
  if (isRead && sizes.every((size) => size === bits)) return { format, bits };
  throw unsupported(directory.file.name, {
    en: `samples of format ${format} with ${bits} bits`,
    ja: `形式 ${format}、${bits} ビットの値`,
  });
}

function checkByteRanges(
  { file }: Directory,
  offsets: ArrayLike<number>,
  lengths: ArrayLike<number>,
  count: number,
): void {
  if (offsets.length < count || lengths.length < count) throw badHeader(file.name);
  let totalBytes = 0;
  for (let block = 0; block < count; block++) {
    if (!Number.isInteger(offsets[block] + lengths[block]) || offsets[block] < 0 || lengths[block] < 0)
      throw badHeader(file.name);
    if (offsets[block] + lengths[block] > file.sizeBytes) throw cutShort(file.name);
    totalBytes += lengths[block];
  }
  // Blocks that share their bytes are how a small file would take hours to decode.
  if (totalBytes > 2 * file.sizeBytes) throw badHeader(file.name);
}

/** Checks every size that the header claims, against the limits and against the file's own length. */
export function layoutOf(directory: Directory): BlockLayout {
  const { name } = directory.file;
  const whole = (tag: string, fallback?: number): number => {
    const value = directory.number(tag) ?? fallback;
    if (value === undefined || !Number.isInteger(value) || value < 1) throw badHeader(name);
    return value;
  };
  const [width, height, bands] = [whole('ImageWidth'), whole('ImageLength'), whole('SamplesPerPixel', 1)];
  const side = Math.max(width, height);
  if (side > FILE_LIMITS.sideSamples)
    throw tooLarge(name, side, FILE_LIMITS.sideSamples, { en: 'samples along a side', ja: '点（1 辺）' });
  const kind = directory.number('TileWidth') === undefined ? 'Strip' : 'Tile';
  const blockWidth = whole('TileWidth', width);
  const blockHeight = kind === 'Tile' ? whole('TileLength') : Math.min(whole('RowsPerStrip', height), height);
  const { format, bits } = sampleType(directory);
  const interleave = directory.number('PlanarConfiguration') === 2 ? 1 : bands;
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(height / blockHeight)];
  const [offsets, lengths] = [directory.numbers(`${kind}Offsets`), directory.numbers(`${kind}ByteCounts`)];
  checkByteRanges(directory, offsets, lengths, (across * down * bands) / interleave);

  const compression = whole('Compression', UNCOMPRESSED);
  const rowBytes = Math.ceil((blockWidth * interleave * bits) / 8);
  const blockBytes = Math.max(rowBytes, 4 * blockWidth) * (compression === UNCOMPRESSED ? 1 : blockHeight);
  if (blockBytes > FILE_LIMITS.blockBytes) {
    throw tooLarge(name, blockBytes, FILE_LIMITS.blockBytes, {
      en: 'bytes in one tile or strip',
      ja: 'バイトのタイルまたはストリップ',
    });
  }
  const byteRange = (blockColumn: number, blockRow: number, plane: number): ByteRange => {
    const block = (plane * down + blockRow) * across + blockColumn;
    return { offset: offsets[block], length: lengths[block] };
  };
  const predictor = directory.number('Predictor') ?? 1;
  const layout = {
    directory,
    width,
    height,
    compression,
    predictor,
    format,
    bits,
    interleave,
    blockWidth,
    blockHeight,
    rowBytes,
    byteRange,
  };
  return compression === UNCOMPRESSED ? byRows(layout) : layout;
}

/** Plain samples can be read from anywhere, so each row of a block, or each part of a long row, is a block. */
function byRows(stored: BlockLayout): BlockLayout {
  const { width, blockHeight, interleave, bits } = stored;
  const isSplit = stored.blockWidth >= width && stored.blockWidth > ROW_PART_SAMPLES;
  const blockWidth = isSplit ? ROW_PART_SAMPLES : stored.blockWidth;
  const rowBytes = Math.ceil((blockWidth * interleave * bits) / 8);
  const byteRange = (blockColumn: number, row: number, plane: number): ByteRange => {
    const block = stored.byteRange(isSplit ? 0 : blockColumn, Math.floor(row / blockHeight), plane);
    if (block.length === 0) return block;
    const [rowStart, partStart] = [(row % blockHeight) * stored.rowBytes, isSplit ? blockColumn * rowBytes : 0];
    if (rowStart + stored.rowBytes > block.length) throw badHeader(stored.directory.file.name);
    return { offset: block.offset + rowStart + partStart, length: Math.min(rowBytes, stored.rowBytes - partStart) };
  };
  return { ...stored, predictor: 1, blockWidth, blockHeight: 1, rowBytes, byteRange };
}
