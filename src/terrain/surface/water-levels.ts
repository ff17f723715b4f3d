import { isLand, isWater, SURFACE_CLASS } from '../../core/surface.ts';
import { COVER } from '../cover/source.ts';
import { connectedAreas, type Run } from '../stack/runs.ts';
import { CLASS_MASK, FROM_MAP } from './codes.ts';
import { LEVEL_TOLERANCE_M } from './find-sheets.ts';
import { SEA_TOLERANCE_M } from './level-sheets.ts';
import { FAR, quantile, runsOf, someValues, toDistances } from './masks.ts';
import type { WorkLayer } from './work-layer.ts';

// A map says where water is, but not how high. Open water is level. Narrow water may be a river, and keeps its fall.

/** Water is open where it lies this far from land, and from there to its shore. */
const OPEN_WATER_M = 500;
/** Narrow water takes the lowest level within this distance along it, which removes bridges and the blur of its banks. */
const RIVER_REACH_M = 200;
/** Open water is sea if this share of it, or of its shore, lies at the water level: the rest is false land. */
const SEA_SHARE = 0.1;
/** Uneven open water that runs out of the window and comes this low is false land at sea too. */
const FALSE_LAND_M = 10;
/** Ground within so many of the source's samples of a map's shore is a cliff if it stands this high above the water. */
const CLIFF = { samples: 3, heightM: 5, slope: 0.15 } as const;

export function wideSamples({ spacingM }: WorkLayer): number {
  return Math.min(Math.max(Math.round(OPEN_WATER_M / spacingM), 2), 150);
}

/** Gives a sample of water its level and class. `kind` is its `COVER` code. */
function setLevel({ heightsM, surface }: WorkLayer, index: number, levelM: number, kind: number): void {
  const isAtSeaLevel = Math.abs(levelM) <= SEA_TOLERANCE_M;
  const isSea = isAtSeaLevel && kind !== COVER.lake && kind !== COVER.river;
  heightsM[index] = isAtSeaLevel ? 0 : levelM;
  surface[index] = (surface[index] & ~CLASS_MASK) | (isSea ? SURFACE_CLASS.sea : SURFACE_CLASS.inlandWater);
}

/** The heights on the two sides of an area's shore, and whether it runs out of the data. */
function shoreOf(
  layer: WorkLayer,
  area: readonly Run[],
  toLand: Uint8Array,
): { waterM: number[]; landM: number[]; isCut: boolean } {
  const { width, height, surface, measuredM } = layer;
  const shore = { waterM: [] as number[], landM: [] as number[], isCut: false };
  for (const { row, start, end } of area) {
    const [first, last] = [row * width + start, row * width + end - 1];
    shore.isCut ||= row === 0 || row === height - 1 || start === 0 || end === width;
    shore.isCut ||= surface[first - 1] === SURFACE_CLASS.unknown || surface[last + 1] === SURFACE_CLASS.unknown;
    // One of the source's samples out, since the first is blurred with the bank.
    for (let index = first; index <= last; index++)
      if (toLand[index] <= 2 * layer.factor) shore.waterM.push(measuredM[index]);
    if (start > 0 && toLand[first - 1] === 0) shore.landM.push(measuredM[first - 1]);
    if (end < width && toLand[last + 1] === 0) shore.landM.push(measuredM[last + 1]);
  }
  return shore;
}

function openWaterLevelM(layer: WorkLayer, area: readonly Run[], toLand: Uint8Array): number {
  const allM = someValues(layer.measuredM, layer.width, area);
  const shareNear = (levelM: number, withinM: number): number =>
    allM.filter((heightM) => Math.abs(heightM - levelM) <= withinM).length / allM.length;
  const medianM = quantile(allM, 0.5);
  const isLevel = shareNear(medianM, LEVEL_TOLERANCE_M) >= 0.5;
  if (isLevel && medianM >= -SEA_TOLERANCE_M) return medianM;

  const shore = shoreOf(layer, area, toLand);
  // Among land that is itself below the sea lies a lake such as the Caspian.
  if (quantile(shore.landM, 0.75) < -FALSE_LAND_M) return isLevel ? medianM : quantile(shore.waterM, 0.5);
  // Some heights hold a lake's bed, which may reach below the sea. Its shore still tells its level.
  const tellingM = shore.waterM.length > 0 ? shore.waterM : allM;
  if (quantile(tellingM, SEA_SHARE) <= (shore.isCut ? FALSE_LAND_M : SEA_TOLERANCE_M)) return 0;
  return shareNear(0, SEA_TOLERANCE_M) >= SEA_SHARE ? 0 : quantile(tellingM, 0.5);
}

/** Levels open water and lakes, and clears them from `kinds`. */
function levelOpenWater(layer: WorkLayer, kinds: Uint8Array, toLand: Uint8Array): void {
  const { width } = layer;
  const wide = wideSamples(layer);
  const open = new Uint8Array(kinds.length);
  if (kinds.includes(COVER.water)) {
    for (let index = 0; index < open.length; index++) open[index] = toLand[index] >= wide ? 0 : FAR;
    toDistances(open, width);
  }
  for (let index = 0; index < open.length; index++) {
    const kind = kinds[index];
    open[index] = kind === COVER.lake || (kind === COVER.water && open[index] <= 1.5 * wide) ? 1 : 0;
  }
  for (const area of connectedAreas(runsOf(open, width))) {
    const levelM = openWaterLevelM(layer, area, toLand);
    for (const { row, start, end } of area) {
      for (let index = row * width + start; index < row * width + end; index++)
        setLevel(layer, index, levelM, kinds[index]);
      kinds.fill(COVER.none, row * width + start, row * width + end);
    }
  }
}

/** Whether narrow water that reads below the sea has only such land around it, as the Jordan has. Else it is seabed. */
function hasSunkenBanks({ width, factor, measuredM, surface }: WorkLayer, index: number, toLand: Uint8Array): boolean {
  const steps = toLand[index] + CLIFF.samples * factor;
  const banks = [1, -1, width, -width]
    .map((stride) => index + steps * stride)
    .filter((at) => isLand(surface[at] & CLASS_MASK));
  return banks.length > 0 && banks.every((at) => measuredM[at] < -FALSE_LAND_M);
}

function levelNarrowWater(layer: WorkLayer, kinds: Uint8Array, toLand: Uint8Array): void {
  const { width, heightsM, surface, measuredM, spacingM } = layer;
  const narrow: number[] = [];
  for (let index = 0; index < kinds.length; index++) if (kinds[index] !== COVER.none) narrow.push(index);
  for (const index of narrow) heightsM[index] = measuredM[index];
  const lowestM = new Float32Array(narrow.length);
  const waterM = (index: number): number => (isWater(surface[index] & CLASS_MASK) ? heightsM[index] : Infinity);
  for (let pass = Math.min(Math.ceil(RIVER_REACH_M / spacingM), 12); pass > 0; pass--) {
    for (let at = 0; at < narrow.length; at++) {
      const index = narrow[at];
      const leftM = index % width > 0 ? waterM(index - 1) : Infinity;
      const rightM = index % width < width - 1 ? waterM(index + 1) : Infinity;
      lowestM[at] = Math.min(heightsM[index], leftM, rightM, waterM(index - width), waterM(index + width));
    }
    for (let at = 0; at < narrow.length; at++) heightsM[narrow[at]] = lowestM[at];
  }
  for (const index of narrow) {
    const isSeabed = heightsM[index] < -SEA_TOLERANCE_M && !hasSunkenBanks(layer, index, toLand);
    setLevel(layer, index, isSeabed ? 0 : heightsM[index], kinds[index]);
  }
}

/** A map's shore is often a little off the heights' own. The user's polygons are taken at their word. */
function keepCliffs({ heightsM, surface, measuredM, spacingM, factor }: WorkLayer, toLand: Uint8Array): void {
  const riseM = CLIFF.heightM + CLIFF.slope * spacingM * factor;
  const reach = Math.min(CLIFF.samples * factor, FAR - 1);
  for (let index = 0; index < toLand.length; index++) {
    if (toLand[index] === 0 || toLand[index] > reach || (surface[index] & ~CLASS_MASK) !== FROM_MAP) continue;
    if (measuredM[index] - heightsM[index] <= riseM) continue;
    heightsM[index] = measuredM[index];
    surface[index] = SURFACE_CLASS.cliff | FROM_MAP;
  }
}

/** Finds the level of each sample of water that has a `COVER` code in `kinds`, in place. `kinds` is used up. */
export function levelWater(layer: WorkLayer, kinds: Uint8Array): void {
  const { width, heightsM, surface } = layer;
  const toLand = new Uint8Array(kinds.length);
  let isAllSea = true;
  for (let index = 0; index < kinds.length; index++) {
    if (!isLand(surface[index] & CLASS_MASK)) toLand[index] = FAR;
    if (kinds[index] === COVER.sea) {
      heightsM[index] = 0;
      kinds[index] = COVER.none;
    } else if (kinds[index] !== COVER.none) isAllSea = false;
  }
  toDistances(toLand, width);
  if (!isAllSea) {
    levelOpenWater(layer, kinds, toLand);
    levelNarrowWater(layer, kinds, toLand);
  }
  keepCliffs(layer, toLand);
}
