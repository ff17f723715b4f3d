import type { HeightLayer } from '../layer.ts';
import type { SamplePoint } from '../placement.ts';
import { type Run, sampleCount } from '../stack/runs.ts';
import { quantile, someValues } from './masks.ts';

/** Heights this close to a sheet's level belong to it: tiles round to 0.1 m, and resampling adds a little noise. */
export const LEVEL_TOLERANCE_M = 0.15;
/** A bank rises this much within `withinM` of the water, or as steeply by the next sample. */
const BANK = { riseM: 1.5, withinM: 90 } as const;
const TROUGH_SAMPLES = 3;
const MIN_REFILL_SAMPLES = 24;
/** How many samples to walk from a seed in search of lower ground. */
const WALK_SAMPLES = 16;

/** Connected samples of one height. */
export interface Sheet {
  readonly seed: SamplePoint;
  readonly levelM: number;
  readonly runs: readonly Run[];
  readonly samples: number;
  /** Sides of its samples, by what lies beyond them. `open` is the end of the data, and `bank` is part of `higher`. A `trough` is lower, but soon rises to the sheet's level. */
  readonly rim: Readonly<Record<'higher' | 'bank' | 'lower' | 'trough' | 'sea' | 'open', number>>;
}

/** Whether a sample is the middle of nine level ones, and not on a terrace of a slope. */
function isSeed({ width, heightsM }: HeightLayer, index: number): boolean {
  const levelM = heightsM[index];
  for (let row = index - width; row <= index + width; row += width) {
    for (let at = row - 1; at <= row + 1; at++)
      if (!(Math.abs(heightsM[at] - levelM) <= LEVEL_TOLERANCE_M)) return false;
  }
  let falls = 0;
  for (let side = 0; side < 4; side++) {
    const stride = (side < 2 ? 1 : width) * (side % 2 ? 1 : -1);
    let steps = 2;
    while (steps < WALK_SAMPLES && Math.abs(heightsM[index + steps * stride] - levelM) <= LEVEL_TOLERANCE_M) steps++;
    const beyondM = heightsM[index + steps * stride];
    if (beyondM < levelM - LEVEL_TOLERANCE_M && beyondM > 0) falls++;
  }
  return falls < 2;
}

/** A flood fill, row by row. It marks the sheet's samples in `seen`. */
function floodFill(layer: HeightLayer, seen: Uint8Array, seed: SamplePoint, levelM: number, spacingM: number): Sheet {
  const { width, height, heightsM } = layer;
  const [lowM, highM] = [Math.max(levelM - LEVEL_TOLERANCE_M, Number.MIN_VALUE), levelM + LEVEL_TOLERANCE_M];
  const isFree = (index: number): boolean => heightsM[index] >= lowM && heightsM[index] <= highM && seen[index] === 0;
  const rim = { higher: 0, bank: 0, lower: 0, trough: 0, sea: 0, open: 0 };
  const bankM = levelM + BANK.riseM * Math.max(1, spacingM / BANK.withinM);
  const bankSteps = Math.max(0, Math.round(BANK.withinM / spacingM) - 1);
  const countSide = (index: number, stride: number): void => {
    const beyondM = heightsM[index];
    if (beyondM > highM) {
      rim.higher++;
      if (Math.max(beyondM, heightsM[index + bankSteps * stride] || 0) > bankM) rim.bank++;
    } else if (beyondM === 0) rim.sea++;
    else if (Number.isNaN(beyondM)) rim.open++;
    else if (beyondM < lowM) {
      let steps = 1;
      while (steps <= TROUGH_SAMPLES && heightsM[index + steps * stride] < lowM) steps++;
      if (steps <= TROUGH_SAMPLES && heightsM[index + steps * stride] >= lowM) rim.trough++;
      else rim.lower++;
    }
  };
  const runs: Run[] = [];
  const waiting = [seed.row * width + seed.column];
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    if (!isFree(index)) continue;
    const row = Math.floor(index / width);
    const first = row * width;
    let [from, to] = [index, index + 1];
    while (from > first && isFree(from - 1)) from--;
    while (to < first + width && isFree(to)) to++;
    seen.fill(1, from, to);
    runs.push({ row, start: from - first, end: to - first });
    if (from > first) countSide(from - 1, -1);
    else rim.open++;
    if (to < first + width) countSide(to, 1);
    else rim.open++;
    for (const stride of [-width, width]) {
      if (row === (stride < 0 ? 0 : height - 1)) {
        rim.open += to - from;
        continue;
      }
      for (let at = from + stride, wasFree = false; at < to + stride; at++) {
        const free = isFree(at);
        if (free && !wasFree) waiting.push(at);
        if (!free) countSide(at, stride);
        wasFree = free;
      }
    }
  }
  return { seed, levelM, runs, samples: sampleCount(runs), rim };
}

/** The sheet at a seed, filled again from its median height, so that it hardly depends on which sample came first. */
function sheetAt(layer: HeightLayer, seen: Uint8Array, seed: SamplePoint, spacingM: number): Sheet {
  const { width, heightsM } = layer;
  const sheet = floodFill(layer, seen, seed, heightsM[seed.row * width + seed.column], spacingM);
  if (sheet.samples < MIN_REFILL_SAMPLES) return sheet;
  const someM = someValues(heightsM, width, sheet.runs);
  const medianM = someM.every((heightM) => heightM === sheet.levelM) ? sheet.levelM : quantile(someM, 0.5);
  if (medianM === sheet.levelM) return sheet;
  for (const { row, start, end } of sheet.runs) seen.fill(0, row * width + start, row * width + end);
  return floodFill(layer, seen, seed, medianM, spacingM);
}

/** The next column from `column`, in steps of `stride`, that is above the sea and level with its two neighbours. */
function nextLevel({ width, heightsM }: HeightLayer, row: number, column: number, stride: number): number {
  let at = column;
  for (let index = row * width + at; at < width - 1; at += stride, index += stride) {
    const heightM = heightsM[index];
    if (heightM > 0 && Math.abs(heightsM[index + 1] - heightM) + Math.abs(heightsM[index + width] - heightM) < 1) break;
  }
  return at;
}

/** The level areas above the sea that have `minSamples`, or run out of the data. */
export function findSheets(layer: HeightLayer, minSamples: number, spacingM: number): Sheet[] {
  const { width, height } = layer;
  // Seeds are sought on a lattice that no sheet slips through, which leaves most samples unread.
  const stride = Math.min(7, 1 + 2 * Math.floor(Math.sqrt(minSamples) / 15));
  const sheets: Sheet[] = [];
  let seen: Uint8Array | undefined;
  for (let row = 1; row < height - 1; row += stride) {
    // Staggered, so that a narrow river from north to south is met too.
    let column = nextLevel(layer, row, 1 + (((row - 1) / stride) % stride), stride);
    for (; column < width - 1; column = nextLevel(layer, row, column + stride, stride)) {
      if (seen?.[row * width + column] || !isSeed(layer, row * width + column)) continue;
      seen ??= new Uint8Array(width * height);
      const sheet = sheetAt(layer, seen, { column, row }, spacingM);
      if (sheet.samples >= minSamples || sheet.rim.open > 0) sheets.push(sheet);
    }
  }
  return sheets;
}
