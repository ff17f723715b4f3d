import { termsOf } from '../propagation/models.ts';

export const PATH_FORMATS = { '.csv': 'csv' } as const;

/** A path's table: each term's name and its loss in dB, the total last. */
export function pathTerms(result: {
  readonly model: string;
  readonly antennaDb: number;
  readonly calibrationDb?: number;
  readonly totalDb: number;
}): [name: string, lossDb: number][] {
  const terms = termsOf(result, result);
  return [...terms.map(({ name, lossDb }): [string, number] => [name.en, lossDb]), ['Total', result.totalDb]];
}
