import { SURFACE_CLASS } from '../../core/surface.ts';
import type { HeightLayer } from '../layer.ts';
import type { SamplePoint } from '../placement.ts';
import { surfaceCodes } from './codes.ts';
import { findSheets, type Sheet } from './find-sheets.ts';
import type { Seabed } from './seabed.ts';

/** Water whose level is within this of the water level is sea. */
export const SEA_TOLERANCE_M = 2;
/** Smaller level patches are mostly flood plain. On coarse terrain a few samples are level by chance. */
const SHEET = { minAreaM2: 2e6, minSamples: 24, minHigherShare: 0.8 } as const;
/**
 * In whole metres, a delta or a gentle shore is a band of 1 m. So a sheet at sea level must have banks along this share
 * of its higher rim, or be `openM` wide; and if it runs along the sea, it must be more than a strip.
 */
const SEA_SHEET = { bankShare: 0.4, openM: 2000, stripM: 300 } as const;
/** Between these shares of higher rim, the part of a sheet that is in the window does not tell what the whole is. */
const DOUBTFUL_SHARE = { from: 0.6, to: 0.9 } as const;
/** Resampling digs a trough along a steep shore. It is no sign of lower ground beside a sheet this wide. */
const TROUGH = { minWidthSamples: 5, minWidthM: 1000 } as const;
const MAX_WIDER_VIEWS = 6;
const MAX_OUTLINE_RUNS = 100;
export interface SheetOptions {
  readonly spacingM: number;
  readonly seabed: Seabed;
  /** For sheets that run out of the window. Only those that reach into the job's own region are worth the look. */
  readonly widerView?: { isInRegion(place: SamplePoint): boolean; isWater(place: SamplePoint): Promise<boolean> };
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

function isLowShore(sheet: Sheet, spacingM: number): boolean {
  const { levelM, rim } = sheet;
  const widthM = widthSamples(sheet) * spacingM;
  if (levelM > SEA_TOLERANCE_M || widthM >= SEA_SHEET.openM) return false;
  const isBySea = rim.sea > (rim.higher + rim.lower + rim.trough) / 10;
  return rim.bank < SEA_SHEET.bankShare * rim.higher || (isBySea && widthM < Math.max(SEA_SHEET.stripM, 2 * spacingM));
}

/** The ends and middles of an even selection of its runs. */
function outlineOf({ runs }: Sheet): SamplePoint[] {
  const stride = Math.ceil(runs.length / MAX_OUTLINE_RUNS);
  return runs
    .filter((_, index) => index % stride === 0)
    .flatMap(({ row, start, end }) => [start, (start + end) >> 1, end - 1].map((column) => ({ column, row })));
}

async function waterSheets(layer: HeightLayer, { spacingM, widerView }: SheetOptions): Promise<Sheet[]> {
  const minSamples = Math.max(SHEET.minSamples, SHEET.minAreaM2 / spacingM ** 2);
  const water: Sheet[] = [];
  let views = 0;
  for (const sheet of findSheets(layer, minSamples, spacingM).sort((a, b) => b.samples - a.samples)) {
    const share = higherShare(sheet, spacingM);
    const isShore = isLowShore(sheet, spacingM);
    if (share < DOUBTFUL_SHARE.from || (isShore && sheet.rim.bank < sheet.rim.higher / 10)) continue;
    const isLarge = sheet.samples >= minSamples;
    const isNarrowSea = sheet.levelM <= SEA_TOLERANCE_M && widthSamples(sheet) * spacingM < SEA_SHEET.openM;
    const isDoubtful = sheet.rim.open > 0 && (!isLarge || share < DOUBTFUL_SHARE.to || isNarrowSea);
    const needsView = isDoubtful && widerView && outlineOf(sheet).some(widerView.isInRegion);
    const isWater =
      needsView && views++ < MAX_WIDER_VIEWS
        ? await widerView.isWater(sheet.seed)
        : isLarge && share >= SHEET.minHigherShare && !isShore;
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
