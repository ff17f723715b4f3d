import { inputError } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import { type Grid, gridCovering } from '../geo/grid.ts';
import type { Position } from '../geo/position.ts';
import { boundsAround } from '../geo/region.ts';
import type { Settings } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';
import type { Terrain } from '../terrain/source.ts';

const ROUND_RESOLUTIONS_M = [1, 2, 3, 5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 250, 350, 500, 750, 1000, 2000, 5000];
const COARSEST_M = Math.max(...ROUND_RESOLUTIONS_M);
/** At an automatic resolution, a map has between these many cells from the station to the rim. */
const FEWEST_STEPS = 140;
const MOST_STEPS = 1000;
/** And this many in all, however far apart its stations are. */
const AUTOMATIC_MAX_CELLS = 16e6;
/** Terrain this little coarser than a round figure counts as that figure: 3″ is 93 m. */
const SPACING_TOLERANCE = 1.1;

/** The grid that holds every station's disc, on the first station's lattice and copy of the world. */
export function coverageGrid(centres: readonly Position[], radiusM: number, resolutionM: number): Grid {
  return gridCovering(boundsAround(centres, radiusM), resolutionM, centres[0].lat);
}

/** A disc fills π/4 of its grid. Several stations are counted in the same way, by the box around them all. */
function cellCount(stations: readonly Station[], radiusM: number, resolutionM: number): number {
  const { width, height } = coverageGrid(stations, radiusM, resolutionM);
  return (width * height * Math.PI) / 4;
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
  const mainStations = stations.filter(({ role }) => role === 'station');
  const suitedM = suitedResolutionM(terrain, mainStations.length > 0 ? mainStations : stations, radiusM);
  const fits = (roundM: number): boolean => cellCount(stations, radiusM, roundM) <= AUTOMATIC_MAX_CELLS;
  return ROUND_RESOLUTIONS_M.find((roundM) => roundM >= suitedM && fits(roundM)) ?? Math.min(COARSEST_M, radiusM / 2);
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
  const cells = cellCount(stations, radiusM, resolutionM);
  if (cells <= LIMITS.cells) return resolutionM;
  const millions = Math.ceil(cells / 1e6);
  const limit = LIMITS.cells / 1e6;
  const enoughM = Math.ceil(resolutionM * Math.sqrt(cells / LIMITS.cells) * 1.02);
  const several = stations.length > 1;
  throw inputError('too-many-cells', {
    en: `This map would have ${millions} million cells, and the limit is ${limit} million. Choose a resolution of ${enoughM} m or coarser, or ${several ? 'map distant stations apart' : 'a smaller radius'}.`,
    ja: `セル数が ${millions * 100} 万となり、上限の ${limit * 100} 万を超えます。解像度を ${enoughM} m 以上にするか、${several ? '離れた局を別々に計算して' : '半径を小さくして'}ください。`,
  });
}
