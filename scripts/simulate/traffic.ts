import { seededRandom } from '../../src/core/numbers.ts';
import type { LossRaster } from '../../src/coverage/raster.ts';
import { courseBetween } from '../../src/geo/geodesic.ts';
import { cellAt } from '../../src/geo/grid.ts';
import type { Position } from '../../src/geo/position.ts';
import { levelSentence, nameSentences, positionSentence, type SentPosition, tagBlock } from './encode.ts';
import { between, laneThrough, waterPosition, wayAlong } from './lanes.ts';

export interface Scenario {
  readonly seed: number;
  /** The loss at which half of the Class A reports that escape collision are heard. */
  readonly limitDb: number;
  readonly classA: number;
  readonly classB?: number;
  readonly moored?: number;
  /** The share of reports lost whatever the loss. */
  readonly collisions?: number;
  /** When the receiver is off, in seconds from the start. */
  readonly outageS?: readonly [from: number, to: number];
  /** How many of the ships switch off for ten minutes on their way. */
  readonly switchedOff?: number;
  /** The standard deviation of the ships' equipment. */
  readonly equipmentDb?: number;
  /** The least and the most loss through which lanes are laid. */
  readonly laneLossesDb?: readonly [least: number, most: number];
}

export interface HeardReport extends SentPosition {
  readonly timeMs: number;
  /** The receiver's floor is `FLOOR_DBM`. */
  readonly levelDbm: number;
}

export const START_MS: number = Date.UTC(2024, 5, 1, 6);
/** The standard deviations of one report's fading and of one ship's equipment. */
export const FADING_DB = 2.5;
export const EQUIPMENT_DB = 1;
/** 2 W against 12.5 W. */
export const CLASS_B_WEAKER_DB = 8;
export const FLOOR_DBM = -107;
const DEPARTURES_S = 4 * 3600;
const LONGEST_VOYAGE_S = 2.5 * 3600;
const METRES_A_SECOND_PER_KNOT = 1852 / 3600;
/** No country has the code 199, so these are no real ship's numbers. */
const FIRST_MMSI = 199_000_001;

type Random = () => number;
type Sent = Omit<HeardReport, 'mmsi' | 'classB' | 'levelDbm'>;

const gaussian = (random: Random): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

function voyage(way: readonly Position[], classB: boolean, random: Random): Sent[] {
  const speedKn = Math.round(10 * (classB ? 4 + random() * 8 : 7 + random() ** 2 * 19)) / 10;
  const periodS = classB ? 30 : [10, 6, 2][Number(speedKn > 14) + Number(speedKn > 23)];
  const sent: Sent[] = [];
  let legStartS = random() * DEPARTURES_S;
  let slotS = legStartS;
  for (let leg = 1; leg < way.length; leg++) {
    const { distanceM, bearingDeg } = courseBetween(way[leg - 1], way[leg]);
    const legS = distanceM / (speedKn * METRES_A_SECOND_PER_KNOT);
    for (; slotS < legStartS + legS; slotS += periodS) {
      // A transponder picks its slot within a fifth of the period.
      const timeS = slotS + (random() - 0.5) * 0.2 * periodS;
      const position = between(way[leg - 1], way[leg], (timeS - legStartS) / legS);
      sent.push({ ...position, timeMs: START_MS + timeS * 1000, speedKn, courseDeg: bearingDeg, status: 0 });
    }
    legStartS += legS;
  }
  return sent;
}

function atAnchor(berth: Position, random: Random): Sent[] {
  const firstS = random() * 180;
  return Array.from({ length: (DEPARTURES_S + LONGEST_VOYAGE_S) / 180 }, (_, slot) => ({
    lat: berth.lat + gaussian(random) * 2e-5,
    lon: berth.lon + gaussian(random) * 4e-5,
    timeMs: START_MS + (firstS + slot * 180 + (random() - 0.5) * 10) * 1000,
    speedKn: 0.1,
    courseDeg: 0,
    status: 1,
  }));
}

/** What a station would hear of simulated ships if the raster were the truth, in order of time. */
export function simulateTraffic(raster: LossRaster, scenario: Scenario): HeardReport[] {
  const { limitDb, classA, classB = 0, moored = 0, collisions = 0, outageS = [0, 0], switchedOff = 0 } = scenario;
  const { equipmentDb = EQUIPMENT_DB, laneLossesDb: [leastDb, mostDb] = [100, 140] } = scenario;
  const random = seededRandom(scenario.seed);
  // Lanes are spread over the losses, since most of the water is open sea that would show nothing.
  const lanes = Array.from({ length: Math.ceil(classA / 4) + 1 }, () =>
    laneThrough(raster, leastDb + (mostDb - leastDb) * random(), random),
  );
  const within = (timeMs: number, fromMs: number, toMs: number): boolean => timeMs >= fromMs && timeMs < toMs;
  return Array.from({ length: classA + classB + moored }, (_, ship) => {
    const small = ship >= classA && ship < classA + classB;
    const sent =
      ship < classA + classB
        ? voyage(wayAlong(lanes[ship % lanes.length], raster, random), small, random)
        : atAnchor(waterPosition(raster, random), random);
    const ownLimitDb = limitDb - (small ? CLASS_B_WEAKER_DB : 0) + gaussian(random) * equipmentDb;
    const offMs = ship < switchedOff ? sent[Math.floor(sent.length / 3)].timeMs : Number.NaN;
    return sent
      .map((report) => {
        const marginDb = ownLimitDb + gaussian(random) * FADING_DB - raster.lossDb[cellAt(raster.grid, report)];
        return { ...report, levelDbm: FLOOR_DBM + marginDb };
      })
      .filter(({ levelDbm }) => levelDbm > FLOOR_DBM)
      .filter(({ timeMs }) => random() >= collisions && !within(timeMs, offMs, offMs + 600_000))
      .filter(({ timeMs }) => !within(timeMs, START_MS + outageS[0] * 1000, START_MS + outageS[1] * 1000))
      .map((report) => ({ ...report, mmsi: FIRST_MMSI + ship, classB: small }));
  })
    .flat()
    .sort((a, b) => a.timeMs - b.timeMs);
}

/**
 * NMEA lines with the time in tag blocks. Each ship gives its name when it is first heard. With `hasLevels`, a VSI
 * sentence follows each position.
 */
export function logLines(heard: readonly HeardReport[], receiver = 'SIMULATED', hasLevels = false): string[] {
  const named = new Set<number>();
  return heard.flatMap((report, index) => {
    const { mmsi, classB, timeMs, levelDbm } = report;
    const name = `SIMULATED ${mmsi - FIRST_MMSI + 1}`;
    const names = named.has(mmsi) ? [] : nameSentences(mmsi, name, classB, mmsi % 10);
    named.add(mmsi);
    const tags = tagBlock(`s:${receiver},c:${Math.floor(timeMs / 1000)}`);
    const linkCode = hasLevels ? index % 10 : undefined;
    const level = linkCode === undefined ? [] : [levelSentence(linkCode, timeMs, levelDbm)];
    return [tags + positionSentence(report, linkCode), ...level, ...names.map((sentence) => tags + sentence)];
  });
}
