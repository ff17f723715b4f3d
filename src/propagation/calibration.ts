import type { Course } from '../geo/geodesic.ts';
import type { Antenna } from './antenna.ts';

/** What a calibration was measured with. It holds for nothing else. */
export interface Installation {
  readonly lat: number;
  readonly lon: number;
  readonly heightM: number;
  readonly antenna?: Antenna;
  readonly frequencyMhz: number;
  readonly model: string;
  /** The other settings that change the model's loss, by their names in the plan. */
  readonly settings: Readonly<Record<string, string | number | boolean>>;
  /** The highest ground in each sector round the station. It identifies the terrain, whatever its files are called. */
  readonly summitsM: readonly number[];
}

/**
 * Whole decibels on rings round the station. A string is one ring: values at equal steps of bearing, clockwise from
 * north, with spaces between them. As lists of numbers they would fill thousands of lines of a plan file.
 */
export interface CalibrationTable {
  readonly firstRangeM: number;
  /** Each ring is this many times as far out as the one before. */
  readonly rangeRatio: number;
  /** To add to the model's loss. */
  readonly correctionDb: readonly string[];
  /** The standard deviation of the corrected map's own error. */
  readonly uncertaintyDb: readonly string[];
}

/** What a station's own AIS log showed of the model's error. Plain data, as the plan stores it; it names no ship. */
export interface Calibration extends CalibrationTable {
  /** False while the user has it switched off. */
  readonly enabled: boolean;
  readonly installation: Installation;
  /** `levels` uses the missed reports too. */
  readonly source: 'levels' | 'missed-reports';
  /** The times are in ISO 8601, or null if the log has none. */
  readonly log: {
    readonly from: string | null;
    readonly to: string | null;
    readonly reports: number;
    readonly ships: number;
  };
  /** The standard deviation between ships at one place, which no map can remove. */
  readonly shipSpreadDb: number;
  /** The spread on ships that were left out of the fit, without the correction and with it. */
  readonly spreadBeforeDb: number;
  readonly spreadAfterDb: number;
}

/** What a result says of the calibration that it used. */
export type CalibrationRecord = Pick<Calibration, 'source' | 'log' | 'spreadBeforeDb' | 'spreadAfterDb'>;

export function calibrationRecord({ source, log, spreadBeforeDb, spreadAfterDb }: Calibration): CalibrationRecord {
  return { source, log, spreadBeforeDb, spreadAfterDb };
}

/** False unless both are given. */
export function isSameCorrection(one: CalibrationTable | undefined, other: CalibrationTable | undefined): boolean {
  return one !== undefined && one.correctionDb.join() === other?.correctionDb.join();
}

export interface Correction {
  readonly correctionDb: number;
  readonly uncertaintyDb: number;
}

/** Where a log shows nothing: the 10 dB by which the models miss measured AIS levels, less the ships' own 4.8 dB. */
export const MODEL_UNCERTAINTY_DB = 9;

export function ringValues(ring: string): number[] {
  return ring.trim().split(/ +/).map(Number);
}

type Lookup = (bearingDeg: number, distanceM: number) => number;

/** Bilinear in bearing and in the logarithm of range. One ring beyond the last, the value is `beyond`. */
function ringLookup({ firstRangeM, rangeRatio }: CalibrationTable, rings: readonly string[], beyond: number): Lookup {
  const rows = rings.map(ringValues);
  const bearings = rows[0].length;
  const values = Float64Array.from([...rows.flat(), ...rows[0].map(() => beyond)]);
  const ringsPerLog = 1 / Math.log(rangeRatio);
  return (bearingDeg, distanceM) => {
    const ring = distanceM > firstRangeM ? Math.log(distanceM / firstRangeM) * ringsPerLog : 0;
    if (ring >= rows.length) return beyond;
    const turns = bearingDeg / 360;
    const sector = (turns - Math.floor(turns)) * bearings;
    const [inner, first] = [Math.floor(ring), Math.floor(sector)];
    const left = inner * bearings + (first % bearings);
    const right = inner * bearings + ((first + 1) % bearings);
    const near = values[left] + (values[right] - values[left]) * (sector - first);
    const far = values[left + bearings] + (values[right + bearings] - values[left + bearings]) * (sector - first);
    return near + (far - near) * (ring - inner);
  };
}

const lookups = new WeakMap<CalibrationTable, Record<keyof Correction, Lookup>>();

/** For loops over many cells. */
export function calibrationLookups(table: CalibrationTable): Readonly<Record<keyof Correction, Lookup>> {
  const known = lookups.get(table) ?? {
    correctionDb: ringLookup(table, table.correctionDb, 0),
    uncertaintyDb: ringLookup(table, table.uncertaintyDb, MODEL_UNCERTAINTY_DB),
  };
  lookups.set(table, known);
  return known;
}

export function correctionAt(table: CalibrationTable, { bearingDeg, distanceM }: Course): Correction {
  const { correctionDb, uncertaintyDb } = calibrationLookups(table);
  return { correctionDb: correctionDb(bearingDeg, distanceM), uncertaintyDb: uncertaintyDb(bearingDeg, distanceM) };
}

/** The standard deviation of one ship's loss about the calibrated map: the spread for a chance of reception. */
export function calibratedSpreadDb(calibration: Calibration, { bearingDeg, distanceM }: Course): number {
  return Math.hypot(calibrationLookups(calibration).uncertaintyDb(bearingDeg, distanceM), calibration.shipSpreadDb);
}
