import { KNOT_M_PER_S } from '../../core/numbers.ts';
import type { Text } from '../../core/text.ts';
import { type LossRaster, SURFACE } from '../../coverage/raster.ts';
import { cellAt, gridBounds } from '../../geo/grid.ts';
import { type Bounds, longitudeNear, type Position } from '../../geo/position.ts';
import { overlapsAny, type Period } from './outages.ts';
import { intervalBetweenMs, schedulesNotKept, type Transponder } from './schedule.ts';
import { keptChance, loggedIntervalMs, type Thinning } from './thinning.ts';
import { positionBetween, type Report, roughDistanceM } from './tracks.ts';

/** Why the time between two reports is not held against the prediction. */
export const BREAKS = {
  outage: { en: 'The receiver was off', ja: '受信機の停止' },
  ducting: { en: 'A duct carried signals unusually far', ja: 'ダクト伝搬の時間帯' },
  switchedOff: { en: 'The ship was away or switched off', ja: '船の不在または電源断' },
  land: { en: 'The line crosses land', ja: '陸を横切る区間' },
  implausible: { en: "The distance does not fit the ship's speed", ja: '距離と速力が合わない区間' },
  offSchedule: { en: 'The ship keeps another reporting interval', ja: '規定と異なる通報間隔' },
} as const satisfies Record<string, Text>;

export type Break = keyof typeof BREAKS;

/** What is known of the log as a whole. */
export interface LogConditions {
  readonly raster: LossRaster;
  readonly thinning: Thinning | undefined;
  readonly outages: readonly Period[];
  readonly ducting: readonly Period[];
}

/** From one report of a ship to its next. Legs without a break make a passage. */
export interface Leg {
  readonly from: Report;
  readonly to: Report;
  readonly scheduleMs: number;
  /** Wholly beside the prediction, as most of a network's log is, so not worth walking. */
  readonly outsideGrid: boolean;
  broken: Break | undefined;
}

/** A report that a ship must have sent. */
export interface ExpectedReport extends Position {
  readonly timeMs: number;
  /** How much it counts for: less than 1 where thinning may have dropped it, or it came on top of the schedule. */
  readonly expected: number;
  readonly received: number;
}

const LONGEST_GAP_MS = 3_600_000;
/** A ship that lies still shows nothing of what it did in between. */
const LONGEST_REST_MS = 1_800_000;
/** In less time than this a ship cannot stray far from the line. */
const SHORT_GAP_MS = 120_000;
const TOP_SPEED_KN = 60;
const POSITION_SLACK_M = 200;
/** Terrain blurs the coast by about this much, so land this near to where a ship was heard is no obstacle. */
const COAST_SLACK_M = 150;

function crossesLand({ grid, surface }: LossRaster, from: Position, to: Position, distanceM: number): boolean {
  const { lat, lon } = from;
  const stepM = roughDistanceM(from, { lat: lat + grid.cellHeightDeg / 2, lon });
  for (let alongM = COAST_SLACK_M; alongM < distanceM - COAST_SLACK_M; alongM += stepM) {
    if (surface[cellAt(grid, positionBetween(from, to, alongM / distanceM))] === SURFACE.land) return true;
  }
  return false;
}

function isOutside({ west, south, east, north }: Bounds, from: Position, to: Position): boolean {
  const fromLon = longitudeNear(from.lon, (west + east) / 2);
  const toLon = longitudeNear(to.lon, fromLon);
  const beside = Math.max(fromLon, toLon) < west || Math.min(fromLon, toLon) > east;
  return beside || Math.max(from.lat, to.lat) < south || Math.min(from.lat, to.lat) > north;
}

function breakIn(
  { from, to, scheduleMs, outsideGrid }: Leg,
  { raster, thinning, outages, ducting }: LogConditions,
): Break | undefined {
  const lengthMs = to.timeMs - from.timeMs;
  const loggedMs = loggedIntervalMs(thinning, scheduleMs);
  const [slowKn, fastKn] = [Math.min(from.speedKn, to.speedKn), Math.max(from.speedKn, to.speedKn)];
  if (overlapsAny(outages, from.timeMs, to.timeMs)) return 'outage';
  if (overlapsAny(ducting, from.timeMs, to.timeMs)) return 'ducting';
  if (lengthMs > Math.max(slowKn < 1 ? LONGEST_REST_MS : LONGEST_GAP_MS, 3 * loggedMs)) return 'switchedOff';

  const distanceM = roughDistanceM(from, to);
  const sailedM = (speedKn: number): number => (speedKn * KNOT_M_PER_S * lengthMs) / 1000;
  if (distanceM > sailedM(TOP_SPEED_KN) + POSITION_SLACK_M) return 'implausible';
  if (lengthMs > SHORT_GAP_MS + loggedMs) {
    // Too short a line means a detour or a stop; and a ship that set out or arrived did so at an unknown time.
    const straight = distanceM > 0.85 * sailedM(slowKn) - POSITION_SLACK_M;
    const steady = sailedM(fastKn - slowKn) < sailedM(fastKn) / 2 + 2 * POSITION_SLACK_M;
    if (!straight || !steady || distanceM > 1.3 * sailedM(fastKn) + POSITION_SLACK_M) return 'implausible';
  }
  return !outsideGrid && lengthMs > 1.5 * loggedMs && crossesLand(raster, from, to, distanceM) ? 'land' : undefined;
}

export function legsOf(timed: readonly Report[], transponder: Transponder, conditions: LogConditions): Leg[] {
  const notKept = schedulesNotKept(timed, transponder, conditions.thinning?.intervalMs ?? 0);
  const bounds = gridBounds(conditions.raster.grid);
  return timed.slice(1).map((to, index) => {
    const from = timed[index];
    const scheduleMs = intervalBetweenMs(transponder, from, to);
    const leg: Leg = { from, to, scheduleMs, outsideGrid: isOutside(bounds, from, to), broken: undefined };
    leg.broken = notKept.has(scheduleMs) ? 'offSchedule' : breakIn(leg, conditions);
    return leg;
  });
}

/** The reports that were missed on a leg, evenly along its line, and then the one that ends it. */
export function expectedReports(
  { from, to, scheduleMs, outsideGrid }: Leg,
  thinning: Thinning | undefined,
): ExpectedReport[] {
  if (outsideGrid) return [];
  const lengthMs = to.timeMs - from.timeMs;
  const intervalMs = thinning?.keeps === 'sample' ? loggedIntervalMs(thinning, scheduleMs) : scheduleMs;
  // Halves round down: in whole seconds, reports sent 2 s apart are often logged 3 s apart.
  const slots = Math.max(1, Math.ceil(lengthMs / intervalMs - 0.5));
  const span = { fromMs: from.timeMs, toMs: to.timeMs, scheduleMs };
  const due: ExpectedReport[] = [];
  for (let slot = 1; slot < slots; slot++) {
    const timeMs = from.timeMs + (lengthMs * slot) / slots;
    const expected = keptChance(thinning, span, timeMs);
    if (expected === 0) continue;
    const { lat, lon } = positionBetween(from, to, slot / slots);
    due.push({ lat, lon, timeMs, expected, received: 0 });
  }
  // A ship that turns reports three times as often, which must not outweigh the misses of the others.
  const received = lengthMs < 0.6 * intervalMs ? lengthMs / intervalMs : 1;
  const expected = received * keptChance(thinning, span, to.timeMs);
  due.push({ lat: to.lat, lon: to.lon, timeMs: to.timeMs, expected, received });
  return due;
}

/** The predicted loss; NaN outside the prediction, or where it has no value. */
export function lossAt({ grid, lossDb }: LossRaster, position: Position): number {
  return lossDb[cellAt(grid, position)] ?? Number.NaN;
}

/** On land the raster holds the loss to an antenna on the ground, which says nothing of a ship beside it. */
export function lossOnWater({ grid, lossDb, surface }: LossRaster, position: Position): number {
  const cell = cellAt(grid, position);
  return surface[cell] === SURFACE.water ? lossDb[cell] : Number.NaN;
}
