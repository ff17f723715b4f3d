import { SURFACE_CLASS } from '../../core/surface.ts';
import { COVER } from '../cover/source.ts';
import { connectedAreas } from '../stack/runs.ts';
import { CLASS_MASK, FROM_MAP, FROM_POLYGONS, MAP_OVERRULED } from './codes.ts';
import { LEVEL_TOLERANCE_M } from './find-sheets.ts';
import { SEA_TOLERANCE_M } from './level-sheets.ts';
import { FAR, runsOf, toDistances } from './masks.ts';
import { levelWater, wideSamples } from './water-levels.ts';
import type { WorkLayer } from './work-layer.ts';

/** No polder lies this deep, so it is seabed if a map calls it land only for lack of water there. */
const DEEPEST_POLDER_M = -10;
/** A shore may be out by this many of the source's samples. */
const SHORE_ERROR_SAMPLES = 2;

/** The `SURFACE_CLASS` of each `COVER` code that is land. */
const LAND_CLASSES = new Uint8Array(256);
for (const name of [
  'land',
  'trees',
  'shrub',
  'grass',
  'crop',
  'built',
  'bare',
  'snow',
  'wetland',
  'mangrove',
  'moss',
] as const) {
  LAND_CLASSES[COVER[name]] = SURFACE_CLASS[name];
}

/** Takes the map's land off each connected area of `suspect` that has a wide part of `proof`. Both masks are used up. */
function overrule(layer: WorkLayer, cover: Uint8Array, suspect: Uint8Array, proof: Uint8Array): void {
  const { width, surface } = layer;
  const runs = runsOf(suspect, width);
  const distances = toDistances(proof, width);
  const wide = Math.max(3, wideSamples(layer));
  for (const area of connectedAreas(runs)) {
    const isWide = area.some(({ row, start, end }) =>
      distances.subarray(row * width + start, row * width + end).some((distance) => distance >= wide),
    );
    for (const { row, start, end } of isWide ? area : []) {
      cover.fill(COVER.none, row * width + start, row * width + end);
      surface.fill(SURFACE_CLASS.sea | MAP_OVERRULED, row * width + start, row * width + end);
    }
  }
}

/** Some maps lack the sea. Their land is not believed on a wide, level sheet at sea level, nor on a wide seabed. */
function overruleFalseLand(layer: WorkLayer, cover: Uint8Array): void {
  const { surface, measuredM } = layer;
  const [level, low, deep] = [0, 1, 2].map(() => new Uint8Array(cover.length));
  let [levelCount, deepCount] = [0, 0];
  for (let index = 0; index < cover.length; index++) {
    if (surface[index] !== SURFACE_CLASS.sea || LAND_CLASSES[cover[index]] === 0) continue;
    if (measuredM[index] >= -LEVEL_TOLERANCE_M) {
      level[index] = FAR;
      levelCount++;
    }
    if (cover[index] !== COVER.land) continue;
    low[index] = FAR;
    if (measuredM[index] < DEEPEST_POLDER_M) {
      deep[index] = FAR;
      deepCount++;
    }
  }
  const fewest = Math.max(3, wideSamples(layer)) ** 2;
  if (levelCount >= fewest) overrule(layer, cover, level, level);
  if (deepCount >= fewest) overrule(layer, cover, low, deep);
}

/** Heights that hold the seabed run it in under a map's shore. A quay there must not lie under the sea beside it. */
function raiseSeabedAtShore({ width, factor, heightsM, surface }: WorkLayer, lowLand: readonly number[]): void {
  const strides = [1, width - 1, width, width + 1].flatMap((stride) => [stride, -stride]);
  for (const index of lowLand) {
    const column = index % width;
    const reach = Math.min(SHORE_ERROR_SAMPLES * factor, column, width - 1 - column);
    const meetsSea = (stride: number): boolean => {
      for (let steps = 1; steps <= reach; steps++) {
        if ((surface[index + steps * stride] & CLASS_MASK) === SURFACE_CLASS.sea) return true;
      }
      return false;
    };
    if (strides.some(meetsSea)) heightsM[index] = 0;
  }
}

/**
 * Decides the layer's surface, in place: the user's polygons win, then the map, then the heights. Then it makes the
 * heights agree. `cover` and `drawn` hold a `COVER` code for each sample, and `cover` is used up.
 */
export function agreeWithMap(layer: WorkLayer, cover: Uint8Array, drawn: Uint8Array | undefined): void {
  const { heightsM, surface, measuredM } = layer;
  overruleFalseLand(layer, cover);
  const lowLand: number[] = [];
  // From here `cover` holds the kind of water whose level is still to be found, and nothing elsewhere.
  for (let index = 0; index < cover.length; index++) {
    const mapped = cover[index];
    const own = drawn ? drawn[index] : COVER.none;
    cover[index] = COVER.none;
    if (surface[index] === SURFACE_CLASS.unknown || (mapped === COVER.none && own === COVER.none)) continue;
    const origin = own === COVER.none ? FROM_MAP : FROM_POLYGONS;
    const landClass = LAND_CLASSES[mapped];
    if (own === COVER.land || (own === COVER.none && landClass > 0)) {
      surface[index] = (landClass || SURFACE_CLASS.land) | origin;
      heightsM[index] = measuredM[index];
      if (measuredM[index] < -SEA_TOLERANCE_M) lowLand.push(index);
    } else if (surface[index] === SURFACE_CLASS.inlandWater && mapped !== COVER.sea) {
      // A level sheet knows its own level.
      surface[index] |= origin;
    } else {
      surface[index] = SURFACE_CLASS.sea | origin;
      cover[index] = mapped === COVER.none || landClass > 0 ? COVER.water : mapped;
    }
  }
  levelWater(layer, cover);
  raiseSeabedAtShore(layer, lowLand);
}

/** Gives a layer without heights the sea of the map and the polygons, and returns whether there is any. */
export function markSeaOnly(
  { heightsM, surface }: Pick<WorkLayer, 'heightsM' | 'surface'>,
  cover: Uint8Array,
  drawn: Uint8Array | undefined,
  isInland: boolean,
): boolean {
  let hasSea = false;
  for (let index = 0; index < cover.length; index++) {
    const own = drawn ? drawn[index] : COVER.none;
    const kind = own === COVER.none ? cover[index] : own;
    if (kind !== COVER.sea && (kind !== COVER.water || isInland)) continue;
    heightsM[index] = 0;
    surface[index] = SURFACE_CLASS.sea | (own === COVER.none ? FROM_MAP : FROM_POLYGONS);
    hasSea = true;
  }
  return hasSea;
}
