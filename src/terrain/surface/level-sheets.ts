import { SURFACE_CLASS } from '../../core/surface.ts';
import type { HeightLayer } from '../layer.ts';
import type { SamplePoint } from '../placement.ts';
import { type Run, sampleCount } from '../stack/runs.ts';
import { surfaceCodes } from './codes.ts';
import { quantile, someValues } from './masks.ts';
import type { Seabed } from './seabed.ts';

/** Heights this close to a sheet's level belong to it: tiles round to 0.1 m, and resampling adds a little noise. */
export const LEVEL_TOLERANCE_M = 0.15;
/** Water whose level is within this of the water level is sea. */
export const SEA_TOLERANCE_M = 2;
/** Smaller level patches are mostly flood plain. On coarse terrain a few samples are level by chance. */
const SHEET = { minAreaM2: 2e6, minSamples: 24, minHigherShare: 0.8 } as const;
/** In whole metres, a gentle shore is a long band of 1 m. A sheet that touches the sea must be wider than this. */
const MIN_WIDTH_BY_SEA_M = 300;
/** Between these shares of higher rim, the part of a sheet that is in the window does not tell what the whole is. */
const DOUBTFUL_SHARE = { from: 0.6, to: 0.9 } as const;
/**
 * Resampling leaves a shallow trough along a steep shore. Beside a sheet that is wider than a flood plain, lower
 * ground counts as higher if it rises to the sheet's level within `samples`.
 */
const TROUGH = { samples: 3, minWidthSamples: 5, minWidthM: 1000 } as const;
const MAX_WIDER_VIEWS = 6;
/** How many samples to walk from a seed in search of lower ground. */
const WALK_SAMPLES = 16;

/** Connected samples of one height. */
interface Sheet {
  readonly seed: SamplePoint;
  readonly levelM: number;
  readonly runs: readonly Run[];
  readonly samples: number;
  /** Sides of its samples, by what lies beyond them. `open` is the end of the data. */
  readonly rim: Readonly<Record<'higher' | 'lower' | 'trough' | 'sea' | 'open', number>>;
}

export interface SheetOptions {
  readonly spacingM: number;
  readonly seabed: Seabed;
  /** For sheets that run out of the window. One that is shorter than `marginM` cannot reach the job's own region. */
  readonly widerView?: { readonly marginM: number; isWater(place: SamplePoint): Promise<boolean> };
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
function floodFill(layer: HeightLayer, seen: Uint8Array, seed: SamplePoint, levelM: number): Sheet {
  const { width, height, heightsM } = layer;
  const [lowM, highM] = [Math.max(levelM - LEVEL_TOLERANCE_M, Number.MIN_VALUE), levelM + LEVEL_TOLERANCE_M];
  const isFree = (index: number): boolean => heightsM[index] >= lowM && heightsM[index] <= highM && seen[index] === 0;
  const rim = { higher: 0, lower: 0, trough: 0, sea: 0, open: 0 };
  const countSide = (index: number, stride: number): void => {
    const beyondM = heightsM[index];
    if (beyondM > highM) rim.higher++;
    else if (beyondM === 0) rim.sea++;
    else if (Number.isNaN(beyondM)) rim.open++;
    else if (beyondM < lowM) {
      let steps = 1;
      while (steps <= TROUGH.samples && heightsM[index + steps * stride] < lowM) steps++;
      if (steps <= TROUGH.samples && heightsM[index + steps * stride] >= lowM) rim.trough++;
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
function sheetAt(layer: HeightLayer, seen: Uint8Array, seed: SamplePoint): Sheet {
  const { width, heightsM } = layer;
  const sheet = floodFill(layer, seen, seed, heightsM[seed.row * width + seed.column]);
  if (sheet.samples < SHEET.minSamples) return sheet;
  const medianM = quantile(someValues(heightsM, width, sheet.runs), 0.5);
  if (medianM === sheet.levelM) return sheet;
  for (const { row, start, end } of sheet.runs) seen.fill(0, row * width + start, row * width + end);
  return floodFill(layer, seen, seed, medianM);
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

function findSheets(layer: HeightLayer, minSamples: number): Sheet[] {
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
      const sheet = sheetAt(layer, seen, { column, row });
      if (sheet.samples >= minSamples || sheet.rim.open > 0) sheets.push(sheet);
    }
  }
  return sheets;
}

/** Its mean width. */
function widthSamples({ samples, rim }: Sheet): number {
  return (2 * samples) / (rim.higher + rim.lower + rim.trough + rim.sea);
}

/** 1 if no rim is in sight, as in the middle of a great lake. */
function higherShare(sheet: Sheet, spacingM: number): number {
  const { levelM, rim } = sheet;
  const sea = levelM > SEA_TOLERANCE_M ? rim.sea : 0;
  const isWide = widthSamples(sheet) >= Math.max(TROUGH.minWidthSamples, TROUGH.minWidthM / spacingM);
  const lower = rim.lower + sea + (isWide ? 0 : rim.trough);
  return lower === 0 ? 1 : 1 - lower / (rim.higher + rim.lower + rim.trough + sea);
}

function isNarrowShore(sheet: Sheet, spacingM: number): boolean {
  const { levelM, rim } = sheet;
  const isBySea = levelM <= SEA_TOLERANCE_M && rim.sea > (rim.higher + rim.lower + rim.trough) / 10;
  return isBySea && widthSamples(sheet) < Math.max(MIN_WIDTH_BY_SEA_M / spacingM, 2);
}

function lengthSamples({ runs }: Sheet): number {
  let [left, right, top, bottom] = [Infinity, 0, Infinity, 0];
  for (const { row, start, end } of runs) {
    [left, right, top, bottom] = [
      Math.min(left, start),
      Math.max(right, end),
      Math.min(top, row),
      Math.max(bottom, row + 1),
    ];
  }
  return Math.hypot(right - left, bottom - top);
}

async function waterSheets(layer: HeightLayer, { spacingM, widerView }: SheetOptions): Promise<Sheet[]> {
  const minSamples = Math.max(SHEET.minSamples, SHEET.minAreaM2 / spacingM ** 2);
  const water: Sheet[] = [];
  let views = 0;
  for (const sheet of findSheets(layer, minSamples).sort((a, b) => b.samples - a.samples)) {
    const share = higherShare(sheet, spacingM);
    if (share < DOUBTFUL_SHARE.from || isNarrowShore(sheet, spacingM)) continue;
    const isLarge = sheet.samples >= minSamples;
    const isDoubtful = sheet.rim.open > 0 && !(isLarge && share >= DOUBTFUL_SHARE.to);
    const needsView = isDoubtful && widerView && lengthSamples(sheet) * spacingM >= widerView.marginM;
    const isWater =
      needsView && views++ < MAX_WIDER_VIEWS
        ? await widerView.isWater(sheet.seed)
        : isLarge && share >= SHEET.minHigherShare;
    if (isWater) water.push(sheet);
  }
  return water;
}

/**
 * Finds the water that an elevation model has flattened, and makes it exactly level, in place. A sheet near the water
 * level becomes sea. It returns the layer's surface if there is a lake, since heights alone cannot tell it then.
 */
export async function flattenLevelSheets(layer: HeightLayer, options: SheetOptions): Promise<Uint8Array | undefined> {
  const { width, heightsM } = layer;
  const sheets = await waterSheets(layer, options);
  const lakes = sheets.filter(({ levelM }) => levelM > SEA_TOLERANCE_M);
  for (const { levelM, runs } of sheets) {
    const isSea = levelM <= SEA_TOLERANCE_M;
    for (const { row, start, end } of runs) {
      heightsM.fill(isSea ? 0 : levelM, row * width + start, row * width + end);
      if (isSea) options.seabed.fill(levelM, row * width + start, row * width + end);
    }
  }
  if (lakes.length === 0) return undefined;
  const surface = surfaceCodes(layer);
  for (const { row, start, end } of lakes.flatMap(({ runs }) => runs)) {
    surface.fill(SURFACE_CLASS.inlandWater, row * width + start, row * width + end);
  }
  return surface;
}
