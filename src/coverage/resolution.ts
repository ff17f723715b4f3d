import { inputError } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import type { Warning } from '../core/warnings.ts';
import { cellAreaKm2, gridBounds, type MapGrid, partsOf } from '../geo/grid.ts';
import type { Position } from '../geo/position.ts';
import { nearestRangesM } from '../geo/ranges.ts';
import { boundsAround } from '../geo/region.ts';
import { boundsNear, type Footprint, gridOver, overlaps } from '../geo/sparse-grid.ts';
import type { Settings } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';
import type { Terrain } from '../terrain/source.ts';
import { type MapRequest, mainStationsOf } from './raster.ts';
import { type Reach, reachBounds } from './repeater-reach.ts';

const ROUND_RESOLUTIONS_M = [1, 2, 3, 5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 250, 350, 500, 750, 1000, 2000, 5000];
const COARSEST_M = Math.max(...ROUND_RESOLUTIONS_M);
/** At an automatic resolution, a map has between these many cells from the station to the rim. */
const FEWEST_STEPS = 140;
const MOST_STEPS = 1000;
/** And at most this many within its stations' radius. */
const AUTOMATIC_MAX_CELLS = 30e6;
/** Terrain this little coarser than a round figure counts as that figure: 3″ is 93 m. */
const SPACING_TOLERANCE = 1.1;

/** Stations share a lattice if circles of this many radii meet, so that no repeater between them changes one. */
const NEIGHBOURHOOD_RADII = 3;
/** The discs' area is measured on cells of this share of the radius. */
const MEASURING_SHARE = 1 / 40;

function discFootprint(centre: Position, radiusM: number): Footprint {
  return { bounds: boundsAround([centre], radiusM), lat: centre.lat };
}

/** The cells of every station's disc, and of the user's polygons as far as repeaters reach. */
export function coverageGrid(map: MapRequest, reaches: readonly (Reach | undefined)[]): MapGrid {
  const { stations, settings, resolutionM } = map;
  const radiusM = settings.radiusKm * 1000;
  const mainStations = new Set(mainStationsOf(stations));
  const footprints = stations.flatMap((station, index): Footprint[] => {
    const own = discFootprint(station, radiusM);
    if (mainStations.has(station))
      return [{ ...own, neighbourhood: boundsAround([station], NEIGHBOURHOOD_RADII * radiusM) }];
    const reach = reaches[index];
    return [own.bounds, ...(reach ? reachBounds(station, reach, map) : [])].map((bounds) => ({ bounds }));
  });
  return gridOver(footprints, resolutionM);
}

/** The area within the radius of any station. Where discs overlap it counts once. */
function discsAreaM2(stations: readonly Station[], radiusM: number): number {
  const apartM2 = stations.length * Math.PI * radiusM ** 2;
  if (stations.length === 1) return apartM2;
  const footprints = stations.map((station) => discFootprint(station, radiusM));
  let areaM2 = 0;
  for (const part of partsOf(gridOver(footprints, MEASURING_SHARE * radiusM))) {
    const box = gridBounds(part);
    const near = stations.filter((_, index) =>
      overlaps(box, boundsNear(footprints[index].bounds, (box.west + box.east) / 2)),
    );
    const rangesM = nearestRangesM(part, near);
    for (let row = 0; row < part.height; row++) {
      const within = rangesM.subarray(row * part.width, (row + 1) * part.width).filter((rangeM) => rangeM <= radiusM);
      areaM2 += 1e6 * cellAreaKm2(part, row) * within.length;
    }
  }
  return Math.min(areaM2, apartM2);
}

/** The terrain's own spacing at these positions, as a round figure within what the radius makes sensible. */
export function suitedResolutionM(terrain: Terrain, positions: readonly Position[], radiusM: number): number {
  const terrainM = Math.min(...positions.map((position) => terrain.resolutionAt(position) ?? Number.POSITIVE_INFINITY));
  const coarsestM = Math.min(terrainM * SPACING_TOLERANCE, radiusM / FEWEST_STEPS);
  const wantedM = Math.max(ROUND_RESOLUTIONS_M.findLast((roundM) => roundM <= coarsestM) ?? 0, radiusM / MOST_STEPS);
  return ROUND_RESOLUTIONS_M.find((roundM) => roundM >= wantedM) ?? COARSEST_M;
}

/** Repeaters are left out, so that adopting one keeps the map that it was chosen on. */
function automaticResolutionM(terrain: Terrain, stations: readonly Station[], radiusM: number): number {
  const mainStations = mainStationsOf(stations);
  const suitedM = suitedResolutionM(terrain, mainStations, radiusM);
  const finestM = Math.max(suitedM, Math.sqrt(discsAreaM2(mainStations, radiusM) / AUTOMATIC_MAX_CELLS));
  return ROUND_RESOLUTIONS_M.find((roundM) => roundM >= finestM) ?? COARSEST_M;
}

/** Says so if the cells were made coarser than each station alone would get. */
export function coarseningWarnings(terrain: Terrain, { stations, settings, resolutionM }: MapRequest): Warning[] {
  const suitedM =
    settings.resolutionM ?? suitedResolutionM(terrain, mainStationsOf(stations), settings.radiusKm * 1000);
  if (resolutionM <= suitedM) return [];
  const text = {
    en: `These stations cover so much that the cells are ${resolutionM} m, where one station alone would get ${suitedM} m. Narrow shadows may be lost. Set the resolution, or map the stations in groups.`,
    ja: `範囲が広いため、セルを ${resolutionM} m にしました（1 局だけなら ${suitedM} m）。狭い不感域を見落とすことがあります。解像度を指定するか、局を分けて計算してください。`,
  };
  return [{ code: 'coarse-cells', text }];
}

/** The size of a cell for these stations. It refuses a job that is past the limits, before anything is loaded. */
export function resolutionFor(terrain: Terrain, stations: readonly Station[], settings: Settings): number {
  const radiusM = settings.radiusKm * 1000;
  const resolutionM = settings.resolutionM ?? automaticResolutionM(terrain, stations, radiusM);
  if (radiusM < 2 * resolutionM) {
    throw inputError('out-of-range', {
      en: `A radius of ${settings.radiusKm} km is under two cells of ${resolutionM} m. Choose a larger radius or a finer resolution.`,
      ja: `半径 ${settings.radiusKm} km は解像度 ${resolutionM} m の 2 セル分に足りません。半径を大きくするか、解像度を細かくしてください。`,
    });
  }
  const cells = discsAreaM2(stations, radiusM) / resolutionM ** 2;
  if (cells <= LIMITS.cells) return resolutionM;
  const millions = Math.ceil(cells / 1e6);
  const limit = LIMITS.cells / 1e6;
  const enoughM = Math.ceil(resolutionM * Math.sqrt(cells / LIMITS.cells) * 1.02);
  const several = stations.length > 1;
  throw inputError('too-many-cells', {
    en: `This map would have ${millions} million cells, and the limit is ${limit} million. Choose a resolution of ${enoughM} m or coarser, or ${several ? 'map the stations in groups' : 'a smaller radius'}.`,
    ja: `セル数が ${millions * 100} 万となり、上限の ${limit * 100} 万を超えます。解像度を ${enoughM} m 以上にするか、${several ? '局を分けて計算して' : '半径を小さくして'}ください。`,
  });
}
