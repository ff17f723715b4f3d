import { rounded } from '../../core/numbers.ts';
import type { Position } from '../../geo/position.ts';
import type { Observation } from './observations.ts';
import { levelErrors, mean } from './proof.ts';

/** How the levels lie about one prediction, each ship counting once. */
export interface LevelFit {
  /** Predicted less measured loss, so negative is optimistic. It is true only if the levels are in dBm. */
  readonly biasDb: number;
  readonly spreadDb: number;
}

/** Class A's 12.5 W. With the antennas' gains taken to equal the cables' losses, this less a level is the loss. */
export const CLASS_A_DBM = 41;

/** Undefined if no level was heard within the prediction. */
export function levelFit(observations: readonly Observation[]): LevelFit | undefined {
  const { meanDb, spreadDb } = levelErrors(observations, (index) => observations[index].residualDb);
  return Number.isNaN(meanDb)
    ? undefined
    : { biasDb: rounded(meanDb - CLASS_A_DBM, 1), spreadDb: rounded(spreadDb, 1) };
}

/** The mean of the ships on one patch of water. */
export interface Residual extends Position {
  readonly bearingDeg: number;
  readonly lossDb: number;
  /** As a Class A ship would arrive. */
  readonly levelDb: number;
  /** How much more is lost than the model says, apart from what is the same everywhere. */
  readonly excessDb: number;
}

export function residualsOf(observations: readonly Observation[], constantDb: number): Residual[] {
  const byNode = new Map<number, Observation[]>();
  for (const each of observations) {
    if (each.levels > 0 && !each.isAshore) byNode.set(each.node, [...(byNode.get(each.node) ?? []), each]);
  }
  return [...byNode.values()].map((there) => {
    const [lossDb, residualDb] = [mean(there.map((each) => each.lossDb)), mean(there.map((each) => each.residualDb))];
    // A mean position could lie on land, or across north.
    const { lat, lon, bearingDeg } = there[0];
    return { lat, lon, bearingDeg, lossDb, levelDb: residualDb - lossDb, excessDb: constantDb - residualDb };
  });
}
