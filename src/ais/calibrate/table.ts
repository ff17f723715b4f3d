import { type CalibrationTable, MODEL_UNCERTAINTY_DB } from '../../propagation/calibration.ts';
import { BEARING_STEP_DEG, type Observation, POLAR_GRID } from './observations.ts';

const { bearings, firstRangeM, rangeRatio } = POLAR_GRID;

/** The correction is whole within the first of these distances from an observation, and gone at the second. */
const FADE = { fromUnits: 1, toUnits: 2.5 } as const;
/** One unit is as far round as the errors are correlated, or this many times as far out, or twice as many rings inward. */
const UNIT_DEG = 20;
const UNIT_RANGE_RATIO = 1.7;
/** What a plan can hold. */
const MOST_DB = 99;
const RINGS_A_UNIT = Math.log(UNIT_RANGE_RATIO) / Math.log(rangeRatio);

/** For each node, out to where it has faded, the share of the fitted correction that is applied. */
function fadeAtNodes(observed: readonly number[], fittedRings: number): Float64Array {
  const [ringReach, sectorReach] = [RINGS_A_UNIT, UNIT_DEG / BEARING_STEP_DEG].map((perUnit) =>
    Math.floor(FADE.toUnits * perUnit),
  );
  const shares = new Float64Array((fittedRings + ringReach) * bearings);
  for (const node of observed) {
    const ring = Math.floor(node / bearings);
    for (let outward = -Math.min(ring, 2 * ringReach); outward <= ringReach; outward++) {
      const ringUnits = outward / RINGS_A_UNIT / (outward < 0 ? 2 : 1);
      for (let across = -sectorReach; across <= sectorReach; across++) {
        const units = Math.sqrt(ringUnits ** 2 + ((across * BEARING_STEP_DEG) / UNIT_DEG) ** 2);
        const near = (ring + outward) * bearings + ((node + across + bearings) % bearings);
        shares[near] = Math.max(shares[near], Math.min(1, (FADE.toUnits - units) / (FADE.toUnits - FADE.fromUnits)));
      }
    }
  }
  return shares;
}

export interface FieldTable {
  readonly table: CalibrationTable;
  /** Level plus corrected loss: the ships' power and the station's gains, which are no part of the map. */
  readonly constantDb: number;
}

/** The stored form of a fitted field. Without draws of its error, the uncertainty is only that of the fading. */
export function fieldTable(
  observations: readonly Observation[],
  residualsDb: Float64Array,
  errorsDb: readonly Float64Array[] = [],
): FieldTable {
  const observed = [...new Set(observations.map(({ node }) => node))];
  // The median, so that one deep shadow does not lift the map everywhere else.
  const constantDb = Float64Array.from(observed, (node) => residualsDb[node]).sort()[observed.length >> 1];
  const commonErrorsDb = errorsDb.map((draw) => observed.reduce((sum, node) => sum + draw[node], 0) / observed.length);
  const shares = fadeAtNodes(observed, residualsDb.length / bearings);
  const fittedNode = (node: number): number =>
    node < residualsDb.length ? node : residualsDb.length - bearings + (node % bearings);

  const errorVarianceDb2 = (node: number): number => {
    const ringStart = node - (node % bearings);
    // The draws are few, so the neighbours' count too.
    const near = [-1, 0, 1].map((across) => ringStart + ((node + across + bearings) % bearings));
    let sumDb2 = 0;
    errorsDb.forEach((draw, index) => {
      for (const each of near) sumDb2 += (draw[each] - commonErrorsDb[index]) ** 2;
    });
    return sumDb2 / Math.max(1, errorsDb.length * near.length);
  };
  const rings = (valueAt: (node: number, share: number) => number): string[] =>
    Array.from({ length: shares.length / bearings }, (_, ring) =>
      Array.from(shares.subarray(ring * bearings, (ring + 1) * bearings), (share, sector) =>
        Math.round(valueAt(fittedNode(ring * bearings + sector), share)),
      ).join(' '),
    );
  const correctionDb = rings((node, share) =>
    Math.max(-MOST_DB, Math.min(MOST_DB, share * (constantDb - residualsDb[node]))),
  );
  const uncertaintyDb = rings((node, share) => {
    const fittedDb2 = Math.min(errorVarianceDb2(node), MODEL_UNCERTAINTY_DB ** 2);
    return Math.max(1, Math.sqrt(share * fittedDb2 + (1 - share) * MODEL_UNCERTAINTY_DB ** 2));
  });
  return { table: { firstRangeM, rangeRatio, correctionDb, uncertaintyDb }, constantDb };
}
