import { rounded, seededRandom } from '../../core/numbers.ts';
import type { Text } from '../../core/text.ts';
import type { Thresholds } from '../../propagation/zone.ts';
import {
  type Bin,
  type Curve,
  fitCurve,
  pooledBins,
  rateAt,
  reliableDbOf,
  shipResampler,
  startingCurves,
  totalOf,
} from './curve.ts';

export interface Fit extends Curve {
  /** The loss at 90 % of the ceiling. */
  readonly reliableDb: number;
  /** 95 % intervals, from resampling whole ships. */
  readonly halfRateIntervalDb: readonly [number, number];
  readonly reliableIntervalDb: readonly [number, number];
}

export const NO_FIT_REASONS = {
  noTimes: {
    en: 'The log has no times to the second, so missed reports cannot be counted. Have the logger write a time stamp on each line.',
    ja: 'ログに秒までの時刻がないため、受信できなかった通報を数えられません。各行に時刻を記録するよう設定してください。',
  },
  mixedReceivers: {
    en: 'The log mixes several receivers. Choose the one at this station.',
    ja: 'ログに複数の受信機が混在しています。この局の受信機を選んでください。',
  },
  receiverElsewhere: {
    en: "The log's own GPS does not have its receiver at this station. Use a log that was taken there, or move the station.",
    ja: 'ログの GPS によると、受信機はこの局の位置にありません。この局で取ったログを使うか、局を移動してください。',
  },
  fewShips: {
    en: 'Too few ships were followed within the prediction. Use a longer log or a larger radius.',
    ja: '予測範囲内で追跡できた船が少なすぎます。より長いログを使うか、半径を広げてください。',
  },
  noWeakPaths: {
    en: 'Too few ships passed where reception fails, so the limit lies beyond what this log shows. Use a longer log or a larger radius.',
    ja: '受信できなくなる海域を通った船が少なく、このログからは限界が分かりません。より長いログを使うか、半径を広げてください。',
  },
  noStrongPaths: {
    en: "Too few ships were heard steadily to show where reception starts to fail. Check the station's position and height, or use a longer log.",
    ja: '安定して受信できた船が少なく、受信率が下がり始める損失が分かりません。局の位置と高さを確認するか、より長いログを使ってください。',
  },
  noKnee: {
    en: 'The rate falls too gently to show a limit, since the map errs by more than the fall is wide. Signal levels in the log, or more ships, would let the map be calibrated.',
    ja: '地図の誤差が大きく受信率の下がり方が緩やかなため、限界が分かりません。受信レベル付きのログか、より多くの船があれば地図を補正できます。',
  },
  uncertain: {
    en: "The ships disagree too much, or too few passed near the limit, to give it. Check the station's position and height, or use a longer log.",
    ja: '船ごとのばらつきが大きいか、限界付近を通った船が少ないため、限界を求められません。局の位置と高さを確認するか、より長いログを使ってください。',
  },
} as const satisfies Record<string, Text>;

export type NoFitReason = keyof typeof NO_FIT_REASONS;

const LEAST_SHIPS = 5;
const LEAST_EXPECTED = 300;
/** On each side of the fall. */
const LEAST_SIDE_SHIPS = 3;
const LEAST_SIDE_EXPECTED = 50;
const LEAST_BIN_EXPECTED = 3;
const WIDEST_INTERVAL_DB = 10;
/** In one bin: a ferry or a moored ship repeats one path and one antenna thousands of times. */
const MOST_EXPECTED_A_SHIP = 200;
/** A fall that is wider than this, some 20 dB from 90 % to 10 %, has no knee. */
const KNEE_SPREAD_DB = 5;
const RESAMPLES = 400;
const SEED = 1371;

function capped(bin: Bin): Bin {
  const scale = Math.min(1, MOST_EXPECTED_A_SHIP / bin.expected);
  return { ...bin, expected: bin.expected * scale, received: bin.received * scale };
}

/** The rate in the bins that pass a test; NaN if too few ships or reports are there. */
function rateWhere(ships: readonly (readonly Bin[])[], test: (bin: Bin) => boolean): number {
  const there = ships.map((bins) => bins.filter(test)).filter((bins) => totalOf(bins, 'expected') >= 3);
  const [expected, received] = [totalOf(there.flat(), 'expected'), totalOf(there.flat(), 'received')];
  return there.length >= LEAST_SIDE_SHIPS && expected >= LEAST_SIDE_EXPECTED ? received / expected : Number.NaN;
}

/** The ends of the range of loss, around `lossDb`, that has next to no reports; nothing if its own bin has some. */
function emptyRangeAround(bins: readonly Bin[], lossDb: number): number[] {
  const seen = bins.filter(({ expected }) => expected >= LEAST_BIN_EXPECTED);
  const below = seen.findLast(({ fromDb }) => fromDb <= lossDb);
  const above = seen.find(({ toDb }) => toDb > lossDb);
  return below === above ? [] : [below?.toDb ?? lossDb, above?.fromDb ?? lossDb];
}

/** Resampling cannot move a fall that lies where no ship went, so the interval takes in that whole range. */
function intervalOf(valuesDb: readonly number[], emptyRangeDb: readonly number[]): [number, number] {
  const sortedDb = Float64Array.from(valuesDb).sort();
  const at = (share: number): number => rounded(sortedDb[Math.round(share * (sortedDb.length - 1))], 1);
  return [Math.min(at(0.025), ...emptyRangeDb), Math.max(at(0.975), ...emptyRangeDb)];
}

/** Fits the ships' bins. One ship's reports share an antenna and a route, so the interval resamples ships, not reports. */
export async function fitShips(
  shipBins: readonly (readonly Bin[])[],
  pace: (fraction: number) => Promise<void> | undefined,
): Promise<Fit | NoFitReason> {
  const ships = shipBins.map((bins) => bins.map(capped));
  const bins = pooledBins(ships);
  if (ships.length < LEAST_SHIPS || totalOf(bins, 'expected') < LEAST_EXPECTED) return 'fewShips';
  const curve = fitCurve(bins, startingCurves(bins));
  const reliableDb = reliableDbOf(curve);
  // A gentle fall fails one test or another, as the radius has it, and their advice would mislead.
  const falls = rateAt(curve, bins[bins.length - 1].toDb) < 0.75 * rateAt(curve, bins[0].fromDb);
  const noFit = (reason: NoFitReason): NoFitReason => (falls && curve.spreadDb > KNEE_SPREAD_DB ? 'noKnee' : reason);
  // The curve must be seen on both sides, not guessed from its beginning.
  if (!(rateWhere(ships, ({ fromDb }) => fromDb >= curve.halfRateDb) < curve.ceiling / 2)) return noFit('noWeakPaths');
  if (!(rateWhere(ships, ({ toDb }) => toDb <= reliableDb) > 0.25)) return noFit('noStrongPaths');

  const random = seededRandom(SEED);
  const resample = shipResampler(ships);
  const curves: Curve[] = [];
  while (curves.length < RESAMPLES) {
    await pace(curves.length / RESAMPLES);
    curves.push(fitCurve(resample(random), [curve]));
  }
  const halfRateIntervalDb = intervalOf(
    curves.map(({ halfRateDb }) => halfRateDb),
    emptyRangeAround(bins, curve.halfRateDb),
  );
  if (halfRateIntervalDb[1] - halfRateIntervalDb[0] > WIDEST_INTERVAL_DB) return noFit('uncertain');
  return {
    halfRateDb: rounded(curve.halfRateDb, 1),
    reliableDb: rounded(reliableDb, 1),
    halfRateIntervalDb,
    reliableIntervalDb: intervalOf(curves.map(reliableDbOf), emptyRangeAround(bins, reliableDb)),
    ceiling: rounded(curve.ceiling, 3),
    spreadDb: rounded(curve.spreadDb, 2),
  };
}

export function hasKnee(fit: Fit | NoFitReason): boolean {
  return typeof fit !== 'string' && fit.spreadDb <= KNEE_SPREAD_DB;
}

/** Reliable up to 90 % of the ceiling, and shadow beyond half of it. */
export function thresholdsOf({ reliableDb, halfRateDb }: Fit): Thresholds {
  return [reliableDb, halfRateDb];
}
