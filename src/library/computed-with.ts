import type { WaterSource } from '../core/surface.ts';
import type { Position } from '../geo/position.ts';
import type { Plan } from '../plan/plan.ts';
import type { Station } from '../plan/station.ts';
import { type ThresholdOrigin, thresholdOrigin } from '../plan/thresholds.ts';
import { type CalibrationRecord, calibrationRecord } from '../propagation/calibration.ts';
import type { Job } from './job.ts';
import type { Options } from './options.ts';

type UsedStation = Pick<Station, 'name' | 'heightM' | 'role' | 'antenna'> & Partial<Position>;

/** What a result was computed with, once lists, plans, options and defaults have all had their say. */
export interface ComputedWith {
  /** A profile with no positions has a station with neither latitude nor longitude. A calibration is named only if it was used. */
  readonly stations: readonly (UsedStation & { readonly calibration?: CalibrationRecord })[];
  /** The names of the stations that were given and are switched off. */
  readonly switchedOff: readonly string[];
  readonly model: string;
  readonly frequencyMhz: number;
  readonly shipHeightM: number;
  /** A map's cell, or a path's step. Null for a profile from a file. */
  readonly stepM: number | null;
  readonly thresholds: readonly [number, number];
  readonly thresholdsFrom: ThresholdOrigin;
  /** What told water from land, in the order in which they win. */
  readonly waterSources: readonly WaterSource[];
  /** How many obstacles were added to the terrain. */
  readonly obstacleCount: number;
}

export function computedWith(
  plan: Plan,
  stations: readonly (UsedStation & Pick<Station, 'calibration'>)[],
  stepM: number | null,
  waterSources: readonly WaterSource[] = [{ origin: 'heights' }],
): ComputedWith {
  const { model, frequencyMhz, shipHeightM, thresholds } = plan.settings;
  return {
    stations: stations.map(({ name, lat, lon, heightM, role, antenna, calibration }, index) => ({
      name: name || `Station ${index + 1}`,
      ...(lat !== undefined && { lat, lon }),
      heightM,
      role,
      ...(antenna && { antenna }),
      ...(calibration && { calibration: calibrationRecord(calibration) }),
    })),
    switchedOff: plan.stations.filter(({ enabled }) => !enabled).map(({ name, id }) => name || id),
    model,
    frequencyMhz,
    shipHeightM,
    stepM,
    thresholds,
    thresholdsFrom: thresholdOrigin(plan),
    waterSources,
    // A profile from a file stands for the terrain, obstacles and all.
    obstacleCount: stepM === null ? 0 : plan.obstacles.length,
  };
}

/** Warns of those of these options that were given. `reason` ends the sentence. */
export function warnOfUnused(
  job: Job,
  options: Options,
  keys: readonly string[],
  reason: { en: string; ja: string },
): void {
  const given = Object.entries(options).flatMap(([key, value]) =>
    keys.includes(key) && value !== undefined ? key : [],
  );
  if (given.length === 0) return;
  const text = {
    en: `Options that were not used, since ${reason.en}: ${given.join(', ')}.`,
    ja: `${reason.ja}ため、次のオプションは使われませんでした: ${given.join('、')}。`,
  };
  job.warnings.push({ code: 'unused-setting', text });
}

export function warnOfUnusedZones(job: Job, options: Options): void {
  warnOfUnused(job, options, ['zones'], {
    en: 'only a coverage exports zones',
    ja: 'ゾーンを書き出すのは coverage だけである',
  });
}
