import { LIMITS } from '../core/limits.ts';
import { type Task, withoutProgress } from '../core/task.ts';
import { quoted } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import { courseBetween } from '../geo/geodesic.ts';
import { type Grid, gridBounds } from '../geo/grid.ts';
import { type Bounds, longitudeNear, type Position } from '../geo/position.ts';
import { cellsWithin, chordRangeM } from '../geo/ranges.ts';
import { boundsAround, disc, type Region, regionBounds } from '../geo/region.ts';
import { areaBounds } from '../geo/shapes.ts';
import { boundsNear, overlaps } from '../geo/sparse-grid.ts';
import { linkOf } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';
import { modelOf } from '../propagation/models.ts';
import { heightAt } from '../terrain/sample.ts';
import type { Terrain } from '../terrain/source.ts';
import { type MapRequest, mainStationsOf, type StationRaster, SURFACE } from './raster.ts';
import { sweepRegion } from './sweep/sweep.ts';

/** How far a repeater is swept. Beyond its own radius, only the study area takes its losses. */
export interface Reach {
  readonly radiusM: number;
  /** The terrain that its own disc and its paths into the study area need. */
  readonly region: Region;
  /** Whether the limit on cells cut it short. */
  readonly isCut: boolean;
}

/** A reach grows in steps of this share of the radius, so that a small change to the study area sweeps nothing again. */
const REACH_STEP = 1 / 8;
/** Over an obstacle a signal may do a little better than over open sea. */
const MARGIN_DB = 10;
const SEA_PROFILE_STEPS = 64;
/** From the repeater to the rim: a disc of half the limit on a map's cells. */
const MOST_STEPS = Math.sqrt(LIMITS.cells / 2 / Math.PI);

/** The range at which open sea alone takes the loss well past the upper threshold, or else `mostM`. */
async function signalRangeM(
  terrain: Terrain,
  map: MapRequest,
  repeater: Station,
  mostM: number,
  task: Task,
): Promise<number> {
  const { settings, resolutionM } = map;
  const { waterLevelM, missing } = settings;
  const window = await terrain.load(
    { region: disc(repeater, resolutionM), resolutionM, waterLevelM, missing },
    withoutProgress(task),
  );
  const link = linkOf(settings, repeater.heightM + Math.max(0, heightAt(window, repeater) || 0));
  const limitDb = 10 * Math.ceil(settings.thresholds[1] / 10) + MARGIN_DB;
  const heightM = new Float64Array(SEA_PROFILE_STEPS + 1);
  const radiusM = settings.radiusKm * 1000;
  for (let rangeM = 2 * radiusM; rangeM < mostM; rangeM += REACH_STEP * radiusM) {
    const distanceM = heightM.map((_, step) => (rangeM * step) / SEA_PROFILE_STEPS);
    if (modelOf(link).path({ distanceM, heightM }, link, { from: repeater, bearingDeg: 0 }).totalDb > limitDb)
      return rangeM;
  }
  return mostM;
}

/** Circles whose hull holds the study area: the stations' discs, or the polygons' corners. */
function studyCircles({ stations, settings, studyAreas }: MapRequest): { centres: Position[]; radiusM: number } {
  if (studyAreas.length === 0) return { centres: mainStationsOf(stations), radiusM: settings.radiusKm * 1000 };
  return { centres: studyAreas.flatMap(({ rings: [outline] }) => outline), radiusM: 0 };
}

function furthestM(from: Position, { centres, radiusM }: ReturnType<typeof studyCircles>): number {
  return radiusM + centres.reduce((mostM, centre) => Math.max(mostM, chordRangeM(from, centre)), 0);
}

/** The repeater's whole disc, or the corridor to the middle of the study area if that takes less terrain. */
function regionFor(repeater: Position, reachM: number, map: MapRequest): Region {
  const { settings, resolutionM } = map;
  const circles = studyCircles(map);
  const { west, south, east, north } = boundsAround(circles.centres, 0);
  const middle = { lat: (south + north) / 2, lon: longitudeNear((west + east) / 2, repeater.lon) };
  const halfWidthM = Math.max(furthestM(middle, circles), settings.radiusKm * 1000);
  const corridorM2 = Math.PI * halfWidthM ** 2 + 2 * halfWidthM * courseBetween(repeater, middle).distanceM;
  if (corridorM2 >= Math.PI * reachM ** 2) return sweepRegion(repeater, reachM, resolutionM);
  return { ...sweepRegion(repeater, halfWidthM + resolutionM, resolutionM), to: middle };
}

/** A repeater reaches across the study area, as far as its signal can. Undefined if its own radius does that. */
export async function reachOf(
  terrain: Terrain,
  map: MapRequest,
  station: Station,
  task: Task,
): Promise<Reach | undefined> {
  if (station.role !== 'repeater' || mainStationsOf(map.stations)[0].role !== 'station') return undefined;
  const radiusM = map.settings.radiusKm * 1000;
  const stepM = REACH_STEP * radiusM;
  const acrossM = stepM * Math.ceil(furthestM(station, studyCircles(map)) / stepM);
  if (acrossM <= radiusM) return undefined;
  const mostM = Math.min(acrossM, LIMITS.radiusKm * 1000);
  const wantedM = mostM <= 2 * radiusM ? mostM : await signalRangeM(terrain, map, station, mostM, task);
  const reachM = Math.max(radiusM, Math.min(wantedM, MOST_STEPS * map.resolutionM));
  const { lat, lon } = station;
  return { radiusM: reachM, region: regionFor({ lat, lon }, reachM, map), isCut: reachM < wantedM };
}

/** The boxes in which a repeater may serve the user's polygons, which the map must hold. */
export function reachBounds(repeater: Position, { radiusM }: Reach, { studyAreas }: MapRequest): Bounds[] {
  const own = regionBounds(disc(repeater, radiusM));
  return studyAreas
    .map((area) => boundsNear(areaBounds(area), repeater.lon))
    .filter((box) => overlaps(box, own))
    .map((box) => ({
      west: Math.max(box.west, own.west),
      south: Math.max(box.south, own.south),
      east: Math.min(box.east, own.east),
      north: Math.min(box.north, own.north),
    }));
}

export function reachWarnings({ name }: Station, reach: Reach | undefined): Warning[] {
  if (!reach?.isCut) return [];
  const [who, km] = [quoted(name), Number((reach.radiusM / 1000).toPrecision(3))];
  const text = {
    en: `The repeater ${who.en} is mapped only to ${km} km, though its signal may reach more of the study area. Choose a coarser resolution to map it further.`,
    ja: `中継局${who.ja}は ${km} km までしか計算していませんが、電波は対象区域のさらに遠くまで届く可能性があります。解像度を粗くすると遠くまで計算できます。`,
  };
  return [{ code: 'repeater-reach-cut', text }];
}

/** A reach loads more terrain than its paths need. What is missing matters only if a cell that counts has no loss. */
export async function withoutNeedlessWarnings(raster: StationRaster, map: MapRequest): Promise<StationRaster> {
  const { grid, lossDb, surface, inRadius } = raster;
  const warnings = raster.warnings.filter(({ code }) => code !== 'terrain-missing');
  if (!inRadius || warnings.length === raster.warnings.length) return raster;
  const { centres, radiusM } = studyCircles(map);
  const inStudy =
    map.studyAreas.length > 0
      ? (await import('./area-mask.ts')).areaMask(grid, map.studyAreas)
      : cellsWithin(
          grid,
          centres.filter((centre) => touchesGrid(grid, centre, radiusM)),
          radiusM,
        );
  const matters = surface.some(
    (code, cell) => code !== SURFACE.outside && Number.isNaN(lossDb[cell]) && (inRadius[cell] || inStudy[cell]),
  );
  return matters ? raster : { ...raster, warnings };
}

function touchesGrid(grid: Grid, centre: Position, radiusM: number): boolean {
  const box = gridBounds(grid);
  return overlaps(box, boundsNear(boundsAround([centre], radiusM), box.west));
}
