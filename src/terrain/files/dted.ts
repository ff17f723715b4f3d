// Digital Terrain Elevation Data, levels 0 to 2, as MIL-PRF-89020B lays it out.
import { type RandomAccessFile, viewOf } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import { affine } from './affine.ts';
import { cachedLoader } from './block-cache.ts';
import { GEOGRAPHIC } from './crs/projection.ts';
import { cutShort, damaged, readExactly, tooLarge } from './errors.ts';
import { FILE_LIMITS } from './limits.ts';
import { AS_STORED, blockRuns, copyPatch, type Raster, type Selection } from './raster.ts';

/** The user header, the data set identification and the accuracy record. */
const HEADER_BYTES = 80 + 648 + 2700;
/** A column's record has a sentinel and three counters before its heights, and a checksum after them. */
const [RECORD_HEAD_BYTES, RECORD_TAIL_BYTES] = [8, 4];
const SENTINEL = 0xaa;
const VOID = 0xffff;
const BLOCK_COLUMNS = 128;

/** Labels of the tape may come first. Then the south-west post, the spacings in tenths of a second, and the counts. */
const USER_HEADER =
  /^((?:(?:VOL|HDR).{77}){0,3})UHL1(\d{3})(\d\d)(\d\d)([EW])(\d{3})(\d\d)(\d\d)([NS])(\d{4})(\d{4}).{19}(\d{4})(\d{4})/s;

function decodeColumns(name: string, bytes: Uint8Array, columns: number, height: number): Float32Array {
  const view = viewOf(bytes);
  const values = new Float32Array(columns * height);
  const recordBytes = bytes.length / columns;
  for (let column = 0, start = 0; column < columns; column++, start += recordBytes) {
    const end = start + recordBytes - RECORD_TAIL_BYTES;
    let sum = 0;
    for (let at = start; at < end; at++) sum += bytes[at];
    if (bytes[start] !== SENTINEL || sum !== view.getUint32(end)) {
      throw damaged(name, { en: 'a column of heights fails its checksum', ja: '標高の列のチェックサムが合いません' });
    }
    // A column runs from the south. Its heights have a sign bit; some producers wrote two's complement instead.
    for (let row = height - 1, at = start + RECORD_HEAD_BYTES; row >= 0; row--, at += 2) {
      const word = view.getUint16(at);
      const heightM = word < 0x8000 ? word : word < 0xc000 ? 0x8000 - word : word - 0x10000;
      values[row * columns + column] = word === VOID ? Number.NaN : heightM;
    }
  }
  return values;
}

/** `head` is the file's first bytes. */
export function openDted(file: RandomAccessFile, head: Uint8Array): Raster {
  const { name } = file;
  const [, labels = '', ...fields] = USER_HEADER.exec(String.fromCharCode(...head.subarray(0, 320))) ?? [];
  const degrees = ([whole, minutes, seconds, side]: string[]): number =>
    (Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600) * (side === 'W' || side === 'S' ? -1 : 1);
  const [west, south] = [degrees(fields.slice(0, 4)), degrees(fields.slice(4, 8))];
  const [lonStep, latStep] = fields.slice(8, 10).map((tenths) => Number(tenths) / 36_000);
  const [width, height] = fields.slice(10).map(Number);
  const north = south + (height - 1) * latStep;
  if (!(width >= 2 && height >= 2 && lonStep * latStep > 0 && Math.abs(west) <= 180 && south >= -90 && north < 90.001))
    throw damaged(name, { en: 'its DTED header is unreadable', ja: 'DTED のヘッダーを読めません' });
  if (Math.max(width, height) > FILE_LIMITS.dtedSideSamples) {
    const things = { en: 'samples along a side', ja: '点（1 辺）' };
    throw tooLarge(name, Math.max(width, height), FILE_LIMITS.dtedSideSamples, things);
  }
  const [dataAt, recordBytes] = [labels.length + HEADER_BYTES, RECORD_HEAD_BYTES + 2 * height + RECORD_TAIL_BYTES];
  if (dataAt + width * recordBytes > file.sizeBytes) throw cutShort(name);

  const cached = cachedLoader<Float32Array>();
  const copy = async (selection: Selection, { signal, onProgress }: Task): Promise<void> => {
    for (const { block, start, end } of blockRuns(selection.columns, BLOCK_COLUMNS)) {
      signal?.throwIfAborted();
      const left = block * BLOCK_COLUMNS;
      const columns = Math.min(BLOCK_COLUMNS, width - left);
      const values = await cached(block, async () => {
        const bytes = await readExactly(file, dataAt + left * recordBytes, columns * recordBytes, signal);
        return decodeColumns(name, bytes, columns, height);
      });
      const box = { left: start, top: 0, right: end, bottom: selection.rows.length };
      copyPatch({ left, top: 0, width: columns, values }, box, selection, AS_STORED);
      onProgress?.({ stage: 'terrain', fraction: end / selection.columns.length });
    }
  };
  return {
    name,
    kind: 'dted',
    projection: GEOGRAPHIC,
    // The header places posts, which are the centres of samples.
    transform: affine([west - lonStep / 2, lonStep, 0, north + latStep / 2, 0, -latStep]),
    images: [{ width, height, copy }],
    maybePicture: false,
    warnings: [],
  };
}
