import { mapConcurrently } from '../../../core/async.ts';
import type { Task } from '../../../core/task.ts';
import { blockCache } from '../block-cache.ts';
import { damaged, readExactly } from '../errors.ts';
import { blockRuns, type Patch, type PixelBox, type Selection } from '../raster.ts';
import { type Codec, codecLoader, type Unpacked } from './codecs.ts';
import { type BlockLayout, type ByteRange, UNCOMPRESSED } from './layout.ts';
import { samplesIn } from './samples.ts';

/** Calls `visit` with each block that holds selected samples, and with the box of the selection that it holds. */
export type BandReader = (
  selection: Selection,
  visit: (patch: Patch, box: PixelBox) => void,
  task: Task,
) => Promise<void>;

interface Block extends ByteRange {
  readonly column: number;
  readonly row: number;
  readonly box: PixelBox;
}

interface Batch {
  readonly offset: number;
  end: number;
  readonly blocks: Block[];
}

/** Blocks that lie this close in the file are fetched as one, up to a size. */
const GAP_BYTES = 16_384;
const BATCH_BYTES = 4 * 2 ** 20;
const BATCHES_AT_ONCE = 4;
/** Keeping the blocks of a larger read would push out everything else, and then each other. */
const MAX_CACHED_READ_BYTES = 128 * 2 ** 20;

function blocksOf(layout: BlockLayout, plane: number, { columns, rows, isNeeded }: Selection): Block[] {
  const { width, blockWidth, blockHeight } = layout;
  const columnRuns = blockRuns(columns, blockWidth);
  // Strips and single rows are too many and too thin to be worth testing.
  const isTiled = blockWidth < width && blockHeight > 1;
  return blockRuns(rows, blockHeight).flatMap(({ block: row, start: top, end: bottom }) =>
    columnRuns.flatMap(({ block: column, start: left, end: right }) => {
      const box = { left, top, right, bottom };
      if (isTiled && !isNeeded(box)) return [];
      const { offset, length } = layout.byteRange(column, row, plane);
      return [{ column, row, box, offset, length }];
    }),
  );
}

function batchesOf(blocks: readonly Block[]): Batch[] {
  const batches: Batch[] = [];
  for (const block of blocks.toSorted((a, b) => a.offset - b.offset)) {
    const [last, end] = [batches.at(-1), block.offset + block.length];
    if (last && block.offset <= last.end + GAP_BYTES && end <= last.offset + BATCH_BYTES) {
      last.blocks.push(block);
      last.end = Math.max(last.end, end);
    } else batches.push({ offset: block.offset, end, blocks: [block] });
  }
  return batches;
}

async function unpacked(layout: BlockLayout, codec: Codec, packed: Uint8Array, row: number): Promise<Unpacked> {
  const { height, blockHeight, rowBytes, compression, directory } = layout;
  // Samples are changed in place and must be aligned, and these bytes are the file's own.
  if (compression === UNCOMPRESSED) return { bytes: new Uint8Array(packed) };
  const neededBytes = Math.min(blockHeight, height - row * blockHeight) * rowBytes;
  try {
    const { bytes, mask } = await codec(packed);
    if (bytes.length >= neededBytes) return { bytes: bytes.subarray(0, neededBytes), mask };
  } catch {
    // Whatever the codec calls it, the cause is the one below.
  }
  throw damaged(directory.file.name, {
    en: 'some of its values cannot be unpacked',
    ja: 'データの一部を展開できません',
  });
}

function bandValues({ bytes, mask }: Unpacked, layout: BlockLayout, band: number, noData: number): Float32Array {
  const { interleave } = layout;
  const samples = samplesIn(bytes, layout);
  const values =
    samples instanceof Float32Array && interleave === 1 ? samples : new Float32Array(samples.length / interleave);
  if (interleave > 1)
    for (let index = 0; index < values.length; index++) values[index] = samples[index * interleave + band];
  else if (values !== samples) values.set(samples);
  const missing = Math.fround(noData);
  if (!Number.isNaN(missing))
    for (let index = 0; index < values.length; index++) if (values[index] === missing) values[index] = Number.NaN;
  if (mask) for (let index = 0; index < values.length; index++) if (mask[index] === 0) values[index] = Number.NaN;
  return values;
}

/**
 * `noData` is undefined if the file names no such value; then the blocks that a sparse file leaves out are 0.
 *
 * geotiff parses the tags and decodes JPEG. Its `readRasters` (3.0.5) is not used: it takes 1.7 to 4.8 times the CPU,
 * reads an uncompressed strip whole however large, misreads big-endian files with predictor 2, and refuses Int64.
 */
export function bandReader(layout: BlockLayout, band: number, noData: number | undefined): BandReader {
  const { width, blockWidth, blockHeight, interleave, directory } = layout;
  const loadCodec = codecLoader(layout);
  const cache = blockCache<Float32Array>();
  const keyOf = ({ column, row }: Block): number => row * width + column;
  const plane = interleave === 1 ? band : 0;

  return async (selection, visit, { signal, onProgress }): Promise<void> => {
    const emit = ({ column, row, box }: Block, values: Float32Array, rowLength: number): void =>
      visit({ left: column * blockWidth, top: row * blockHeight, width: rowLength, values }, box);
    const blocks = blocksOf(layout, plane, selection);
    const isCached =
      layout.compression !== UNCOMPRESSED && 4 * blocks.length * blockWidth * blockHeight <= MAX_CACHED_READ_BYTES;
    const emptyRow = new Float32Array(blockWidth).fill(noData === undefined ? 0 : Number.NaN);
    const toFetch: Block[] = [];
    for (const block of blocks) {
      const values = cache.get(keyOf(block));
      if (values) emit(block, values, blockWidth);
      else if (block.length === 0) emit(block, emptyRow, 0);
      else toFetch.push(block);
    }
    if (toFetch.length === 0) return;

    const codec = await loadCodec();
    let done = 0;
    const work = async (batch: Batch): Promise<void> => {
      const bytes = await readExactly(directory.file, batch.offset, batch.end - batch.offset, signal);
      for (const block of batch.blocks) {
        signal?.throwIfAborted();
        const packed = bytes.subarray(block.offset - batch.offset).subarray(0, block.length);
        const values = bandValues(await unpacked(layout, codec, packed, block.row), layout, band, noData ?? Number.NaN);
        if (isCached) cache.set(keyOf(block), values);
        emit(block, values, blockWidth);
      }
      done += batch.blocks.length;
      onProgress?.({ stage: 'terrain', fraction: done / toFetch.length });
    };
    // Large blocks go one at a time, to bound the memory.
    const concurrency = 4 * blockWidth * blockHeight > 4 * BATCH_BYTES ? 1 : BATCHES_AT_ONCE;
    await mapConcurrently(batchesOf(toFetch), work, signal, concurrency);
  };
}
