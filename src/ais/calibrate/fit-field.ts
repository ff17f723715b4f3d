import { seededRandom } from '../../core/numbers.ts';
import { dot, ResidualModel, type Term } from './field.ts';
import { fittedCurve, type Linearised, linearise, type Receiver } from './likelihood.ts';
import type { Observation } from './observations.ts';

export interface FieldFit {
  /** Level plus predicted loss for a usual ship, at each node. */
  readonly residualsDb: Float64Array;
  /** The same from fits that each left out a part of the ships: those for which `foldOf` gives the index. */
  readonly heldOutDb: readonly Float64Array[];
  /** Draws of the fit's error at each node. */
  readonly errorsDb: readonly Float64Array[];
  readonly shipSpreadDb: number;
  readonly receiver: Receiver;
}

const ROUNDS = 7;
const FOLDS = 8;
const FOLD_STEPS = 2;
const ERROR_DRAWS = 12;
const PROBES = 2;
/** The usual variances count for as much as this many values that the log fixes. */
const USUAL_WEIGHT = 1;
const LOCAL_SPREAD_DB = { least: 2, usual: 3.5, most: 7 } as const;

export const foldOf = (ship: number): number => ship % FOLDS;

/** With a mean of 0 and a variance of 1. */
function signs(length: number, random: () => number): Float64Array {
  return new Float64Array(length).map(() => (random() < 0.5 ? -1 : 1));
}

/**
 * Sets each term's variance to what this log shows: its sum of squares over the number of its values that the log
 * fixes (MacKay's update). That number is estimated from how far the fit follows random signs.
 */
function learnVariances(
  model: ResidualModel,
  values: Float64Array,
  { weights }: Linearised,
  random: () => number,
): void {
  const probes = Array.from({ length: PROBES }, () => {
    const target = model.summed(signs(weights.length, random).map((sign, index) => sign * Math.sqrt(weights[index])));
    return { target, answer: model.solve(weights, target) };
  });
  const deviations = model.decorrelated(values.slice());
  const { constant: _, ...terms } = model.terms;
  for (const term of Object.values<Term>(terms)) {
    const part = (vector: Float64Array): Float64Array =>
      vector.subarray(term.first, term.first + term.columns * term.rows);
    const fixed = probes.reduce((sum, { target, answer }) => sum + dot(part(target), part(answer)) / PROBES, 0);
    const squaresDb2 = term.varianceDb2 * dot(part(deviations), part(deviations));
    term.varianceDb2 = (squaresDb2 + USUAL_WEIGHT * term.usualVarianceDb2) / (Math.max(0, fixed) + USUAL_WEIGHT);
  }
}

/** `floorDb` is NaN for a log without levels. `pace` is told the share that is done. */
export async function fitField(
  observations: readonly Observation[],
  floorDb: number,
  pace: (fraction: number) => Promise<void> | undefined,
): Promise<FieldFit> {
  const model = new ResidualModel(observations);
  const random = seededRandom(1371);
  let solves = 0;
  const solved = (count: number): Promise<void> | undefined => {
    solves += count;
    return pace(solves / (ROUNDS * (1 + PROBES) + FOLDS * FOLD_STEPS + ERROR_DRAWS));
  };

  let values: Float64Array = new Float64Array(model.size);
  const heard = observations.filter(({ levels }) => levels > 0);
  values[model.terms.constant.first] = heard.reduce((sum, { residualDb }) => sum + residualDb / heard.length, 0);
  let localSpreadDb: number = LOCAL_SPREAD_DB.usual;
  const receiverNow = (): Receiver => {
    const curve = fittedCurve(observations, model.atObservations(values), localSpreadDb);
    return { curve, floorDb, localSpreadDb };
  };
  for (let round = 0; round < ROUNDS; round++) {
    const problem = linearise(observations, model.atObservations(values), receiverNow());
    values = model.solve(problem.weights, model.summed(problem.weightedDb), values);
    await solved(1);
    if (round === ROUNDS - 1) break;
    learnVariances(model, values, problem, random);
    // The first round's departures still hold the whole of the map's error.
    const { least, most } = LOCAL_SPREAD_DB;
    if (round > 0) localSpreadDb = Math.min(most, Math.max(least, Math.sqrt(problem.localVarianceDb2)));
    await solved(PROBES);
  }
  const receiver = receiverNow();
  const whole = linearise(observations, model.atObservations(values), receiver);

  const heldOutDb: Float64Array[] = [];
  for (let fold = 0; fold < FOLDS; fold++) {
    let foldValues = values;
    for (let step = 0; step < FOLD_STEPS; step++) {
      const problem = step === 0 ? whole : linearise(observations, model.atObservations(foldValues), receiver);
      const [weights, weightedDb] = [problem.weights, problem.weightedDb].map((column) =>
        column.map((value, index) => (foldOf(observations[index].ship) === fold ? 0 : value)),
      );
      foldValues = model.solve(weights, model.summed(weightedDb), foldValues);
      await solved(1);
    }
    heldOutDb.push(model.atNodes(foldValues));
  }

  // A fit to noise, in both the observations and what was assumed, is a draw of the real fit's error.
  const errorsDb: Float64Array[] = [];
  while (errorsDb.length < ERROR_DRAWS) {
    const { weights } = whole;
    const noise = model.summed(signs(weights.length, random).map((sign, index) => sign * Math.sqrt(weights[index])));
    const target = model.decorrelated(signs(model.size, random), true).map((value, index) => value + noise[index]);
    errorsDb.push(model.atNodes(model.solve(weights, target)));
    await solved(1);
  }
  const shipSpreadDb = Math.sqrt(model.terms.ship.varianceDb2 + localSpreadDb ** 2);
  return { residualsDb: model.atNodes(values), heldOutDb, errorsDb, shipSpreadDb, receiver };
}
