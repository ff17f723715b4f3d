import { KNIFE_EDGE } from './knife-edge/model.ts';
import type { Link } from './link.ts';
import type { Model, Term } from './model.ts';
import { P1812 } from './p1812/model.ts';

/** The registry. A model that is listed here is offered by the command, the library, plans and the page. */
export const MODELS = { 'knife-edge': KNIFE_EDGE, p1812: P1812 } as const satisfies Record<string, Model>;

export type ModelName = keyof typeof MODELS;
export type PathLoss = ReturnType<(typeof MODELS)[ModelName]['path']>;

export function modelNames(): ModelName[] {
  return Object.keys(MODELS) as ModelName[];
}

/** The model that a link, the settings or a result names. */
export function modelOf({ model }: Pick<Link, 'model'>): Model<PathLoss> {
  return MODELS[model as ModelName];
}

/** The model that gives a second opinion. */
export function otherModel({ model }: Pick<Link, 'model'>): ModelName {
  return modelNames().filter((name) => name !== model)[0];
}

/** A model and its `otherModel`, in the registry's order. */
export function comparedModels(chosen: Pick<Link, 'model'>): ModelName[] {
  return modelNames().filter((name) => name === chosen.model || name === otherModel(chosen));
}

/** How far the ground falls away from a level radio ray over a distance, as the link's model has it. */
export function earthDropM(distanceM: number, link: Link): number {
  return (distanceM * distanceM) / (2 * modelOf(link).earthRadiusM(link));
}

export interface TermLoss extends Term {
  readonly lossDb: number;
}

/** What a station adds to the model's loss. */
export interface StationTerms {
  /** What a directional antenna loses on this bearing. */
  readonly antennaDb: number;
  /** What the station's own AIS log showed here; absent if no calibration is in use. */
  readonly calibrationDb?: number;
}

/** The lines of a path's table: the model's terms, the antenna's if it costs anything, and a calibration's. */
export function termsOf(
  loss: Pick<Link, 'model'>,
  { antennaDb = 0, calibrationDb }: Partial<StationTerms> = {},
): TermLoss[] {
  const fields: Readonly<Record<string, unknown>> = loss;
  const terms: TermLoss[] = modelOf(loss).terms.map((term) => ({ ...term, lossDb: Number(fields[term.key]) }));
  if (antennaDb !== 0) {
    terms.push({ key: 'antennaDb', name: { en: 'Antenna pattern', ja: 'アンテナの指向性' }, lossDb: antennaDb });
  }
  if (calibrationDb !== undefined) {
    const name = { en: 'Calibration from the AIS log', ja: 'AIS ログによる補正' };
    terms.push({ key: 'calibrationDb', name, lossDb: calibrationDb });
  }
  return terms;
}
