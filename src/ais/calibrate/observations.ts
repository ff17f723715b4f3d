import { seededRandom } from '../../core/numbers.ts';
import { type LossRaster, SURFACE } from '../../coverage/raster.ts';
import type { Course } from '../../geo/geodesic.ts';
import { cellAt } from '../../geo/grid.ts';
import { localCourse } from '../../geo/local-course.ts';
import { longitudeNear, type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import type { ExpectedReport } from '../compare/passages.ts';
import type { Report } from '../compare/tracks.ts';

/** The correction is fitted at nodes on rings round the station, numbered clockwise and then outward. */
export const POLAR_GRID = { bearings: 120, firstRangeM: 300, rangeRatio: 1.25 } as const;
export const BEARING_STEP_DEG: number = 360 / POLAR_GRID.bearings;

export function ringOf(distanceM: number): number {
  return Math.max(0, Math.round(Math.log(distanceM / POLAR_GRID.firstRangeM) / Math.log(POLAR_GRID.rangeRatio)));
}

const ringRangesM: number[] = [];

/** Kept, since it is asked for every report. */
export function ringRangeM(ring: number): number {
  ringRangesM[ring] ??= POLAR_GRID.firstRangeM * POLAR_GRID.rangeRatio ** ring;
  return ringRangesM[ring];
}

function nodeOf({ bearingDeg, distanceM }: Course): number {
  return ringOf(distanceM) * POLAR_GRID.bearings + (Math.round(bearingDeg / BEARING_STEP_DEG) % POLAR_GRID.bearings);
}

/** What one ship showed on one patch of water, over which the predicted loss is about even. */
export interface Observation extends Position, Course {
  /** The ships are numbered from 0. */
  readonly ship: number;
  readonly node: number;
  /** The mean predicted loss, plus the decibels by which the ship sends less than Class A. */
  readonly lossDb: number;
  readonly levels: number;
  /** The mean of level plus `lossDb`, which a true map would make the same everywhere. NaN without levels. */
  readonly residualDb: number;
  /** The mean level as it was logged. */
  readonly levelDb: number;
  readonly expected: number;
  readonly received: number;
  /** The terrain has land here, as at a quay. The loss is then to an antenna on that ground, and less sure. */
  readonly isAshore: boolean;
  /** Less than 1 where the ship has several observations on the patch, which are not independent. */
  readonly weight: number;
}

interface Sums {
  readonly patch: number;
  readonly isAshore: boolean;
  count: number;
  lat: number;
  lon: number;
  lossDb: number;
  levels: number;
  residualDb: number;
  levelDb: number;
  expected: number;
  received: number;
}

const LEAST_PATCH_M = 200;
const LOSS_STEP_DB = 4;
/** More at a node would lower its error by under a decibel. So the fit costs the same for a log of any length. */
const MOST_A_NODE = 24;

/** Near the station the sectors are narrow, and a patch takes in several. */
function patchOf(station: Position, position: Position): number {
  const { bearingDeg, distanceM } = localCourse(station, position);
  const ring = ringOf(distanceM);
  const sectors = Math.ceil(LEAST_PATCH_M / (ringRangeM(ring) * BEARING_STEP_DEG * RADIANS_PER_DEGREE));
  const sector = Math.round(bearingDeg / BEARING_STEP_DEG) % POLAR_GRID.bearings;
  return ring * POLAR_GRID.bearings + Math.floor(sector / sectors);
}

/** A ship's reports that have levels, and the patch of each, which is the same for every prediction. */
interface PlacedLevels {
  readonly reports: readonly Report[];
  readonly patches: readonly number[];
}

export function placedLevels(station: Position, all: readonly Report[]): PlacedLevels {
  const reports = all.filter(({ levelDb }) => !Number.isNaN(levelDb));
  return { reports, patches: reports.map((report) => patchOf(station, report)) };
}

/** Boils a log down to observations, a ship at a time. */
export class ObservationCollector {
  private readonly raster: LossRaster;
  private readonly station: Position;
  private readonly byNode = new Map<number, Observation[]>();
  /** A busy node keeps the ships that draw the lowest, so that the same ships are kept from node to node. */
  private readonly lots: number[] = [];
  /** At each full node, the lot above which a ship can no longer be kept. */
  private readonly highestLots = new Map<number, number>();
  private readonly random = seededRandom(162);

  constructor(raster: LossRaster, station: Position) {
    this.raster = raster;
    this.station = station;
  }

  addShip(withLevels: PlacedLevels, counted: readonly ExpectedReport[], weakerDb: number): void {
    const { grid, surface, lossDb } = this.raster;
    const patches = new Map<number, Sums>();
    const sumsAt = (position: Position, cell: number, patch: number): Sums => {
      const isAshore = surface[cell] !== SURFACE.water;
      const key = patch * 1024 + 2 * Math.floor(lossDb[cell] / LOSS_STEP_DB) + Number(isAshore);
      let sums = patches.get(key);
      if (sums === undefined) {
        sums = {
          patch,
          isAshore,
          count: 0,
          lat: 0,
          lon: 0,
          lossDb: 0,
          levels: 0,
          residualDb: 0,
          levelDb: 0,
          expected: 0,
          received: 0,
        };
        patches.set(key, sums);
      }
      sums.count++;
      sums.lat += position.lat;
      sums.lon += longitudeNear(position.lon, this.station.lon);
      sums.lossDb += lossDb[cell] + weakerDb;
      return sums;
    };
    for (let index = 0; index < withLevels.reports.length; index++) {
      const report = withLevels.reports[index];
      const cell = cellAt(grid, report);
      if (!(lossDb[cell] > 0)) continue;
      const sums = sumsAt(report, cell, withLevels.patches[index]);
      sums.levels++;
      sums.levelDb += report.levelDb;
      sums.residualDb += report.levelDb + lossDb[cell] + weakerDb;
    }
    for (const report of counted) {
      const cell = cellAt(grid, report);
      if (!(lossDb[cell] > 0) || surface[cell] !== SURFACE.water) continue;
      const sums = sumsAt(report, cell, patchOf(this.station, report));
      sums.expected += report.expected;
      sums.received += report.received;
    }
    if (patches.size > 0) this.keep([...patches.values()]);
  }

  /** With the ships that are left numbered afresh. */
  result(): Observation[] {
    const kept = [...this.byNode.values()].flatMap((atNode) => this.thinned(atNode)).sort((a, b) => a.ship - b.ship);
    let ship = -1;
    return kept.map((each, index) => ({ ...each, ship: each.ship === kept[index - 1]?.ship ? ship : ++ship }));
  }

  private thinned(atNode: Observation[]): Observation[] {
    return atNode.sort((a, b) => this.lots[a.ship] - this.lots[b.ship]).slice(0, MOST_A_NODE);
  }

  private keep(all: readonly Sums[]): void {
    const ship = this.lots.push(this.random()) - 1;
    const onPatch = new Map<number, number>();
    for (const { patch } of all) onPatch.set(patch, (onPatch.get(patch) ?? 0) + 1);
    for (const sums of all) {
      const { patch, isAshore, count, levels, expected, received } = sums;
      const lat = sums.lat / count;
      const lon = sums.lon / count;
      const { bearingDeg, distanceM } = localCourse(this.station, { lat, lon });
      const node = nodeOf({ bearingDeg, distanceM });
      if (this.lots[ship] > (this.highestLots.get(node) ?? 1)) continue;
      const atNode = this.byNode.get(node) ?? [];
      atNode.push({
        ship,
        node,
        lat,
        lon,
        bearingDeg,
        distanceM,
        isAshore,
        levels,
        expected,
        received,
        lossDb: sums.lossDb / count,
        residualDb: sums.residualDb / levels,
        levelDb: sums.levelDb / levels,
        weight: 1 / (onPatch.get(patch) ?? 1),
      });
      const kept = atNode.length > 2 * MOST_A_NODE ? this.thinned(atNode) : atNode;
      this.byNode.set(node, kept);
      if (kept !== atNode) this.highestLots.set(node, this.lots[kept[MOST_A_NODE - 1].ship]);
    }
  }
}
