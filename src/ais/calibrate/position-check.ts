import type { Warning } from '../../core/warnings.ts';
import { destination } from '../../geo/geodesic.ts';
import { formatPosition, type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import type { Observation } from './observations.ts';

// Two signs that a log was not taken where its station stands: the levels peak elsewhere, or the shadows fall elsewhere.

const SEARCH = { reachM: 5000, stepM: 250, mostPoints: 500 } as const;
const LEAST_SHIPS = 10;
/** A ship's antenna and the station's are never quite together. */
const NEAREST_M = 100;
const LEAST_MOVE_M = 500;
/** Buildings pull the best position about, but do not halve the variance. */
const MOST_VARIANCE_LEFT = 0.5;
/** With shallower shadows than this, as a standard deviation, there is nothing to look for. */
const LEAST_SHADOW_DB = 4;
/** Of each decibel of predicted shadow, the least that the ships should show. */
const LEAST_SHADOW_SHARE = 0.25;

function covariance(a: readonly number[], b: readonly number[]): number {
  let [sumA, sumB, products] = [0, 0, 0];
  for (let index = 0; index < a.length; index++) {
    sumA += a[index];
    sumB += b[index];
    products += a[index] * b[index];
  }
  return products / a.length - (sumA * sumB) / a.length ** 2;
}

/** What is left of `values` beside their straight line against `x`. */
function lessTrend(values: readonly number[], x: readonly number[]): number[] {
  const slope = covariance(values, x) / covariance(x, x) || 0;
  return values.map((value, index) => value - slope * x[index]);
}

/** Where the levels fall best with the logarithm of range, if that is far better than the prediction from the station. */
function betterPosition(heard: readonly Observation[], station: Position): Warning | undefined {
  const sample = heard.filter((_, index) => index % Math.ceil(heard.length / SEARCH.mostPoints) === 0);
  const [eastsM, northsM] = [Math.sin, Math.cos].map((part) =>
    sample.map(({ bearingDeg, distanceM }) => distanceM * part(bearingDeg * RADIANS_PER_DEGREE)),
  );
  const levelsDb = sample.map(({ residualDb, lossDb }) => residualDb - lossDb);
  const levelVariance = covariance(levelsDb, levelsDb);
  const varianceFrom = (eastM: number, northM: number): number => {
    const logRanges = eastsM.map((ownM, index) =>
      Math.log((ownM - eastM) ** 2 + (northsM[index] - northM) ** 2 + NEAREST_M ** 2),
    );
    return levelVariance - Math.min(0, covariance(logRanges, levelsDb)) ** 2 / covariance(logRanges, logRanges);
  };
  let best = { eastM: 0, northM: 0, variance: Number.POSITIVE_INFINITY };
  for (let eastM = -SEARCH.reachM; eastM <= SEARCH.reachM; eastM += SEARCH.stepM) {
    for (let northM = -SEARCH.reachM; northM <= SEARCH.reachM; northM += SEARCH.stepM) {
      const variance = varianceFrom(eastM, northM);
      if (variance < best.variance) best = { eastM, northM, variance };
    }
  }
  const residualsDb = sample.map(({ residualDb }) => residualDb);
  const atStation = Math.min(varianceFrom(0, 0), covariance(residualsDb, residualsDb));
  const distanceM = Math.hypot(best.eastM, best.northM);
  if (distanceM < LEAST_MOVE_M || !(best.variance < MOST_VARIANCE_LEFT * atStation)) return undefined;
  const bearingDeg = Math.atan2(best.eastM, best.northM) / RADIANS_PER_DEGREE;
  const [place, km] = [formatPosition(destination(station, { bearingDeg, distanceM })), (distanceM / 1000).toFixed(1)];
  const text = {
    en: `The log's levels fit a receiver near ${place} much better than one at the station, ${km} km from there. Check the station's position before you trust a calibration.`,
    ja: `ログの受信レベルは、局の位置よりも ${km} km 離れた ${place} 付近の受信機によく合います。補正を使う前に、局の位置を確認してください。`,
  };
  return { code: 'position-doubtful', text };
}

/** Whether ships are weaker where the terrain should hide them than others at the same range. */
function missingShadows(heard: readonly Observation[]): Warning | undefined {
  const logRanges = heard.map(({ distanceM }) => Math.log(distanceM + NEAREST_M));
  const shadowsDb = lessTrend(
    heard.map(({ lossDb }) => lossDb),
    logRanges,
  );
  const fadesDb = lessTrend(
    heard.map(({ residualDb, lossDb }) => lossDb - residualDb),
    logRanges,
  );
  const shadowDb2 = covariance(shadowsDb, shadowsDb);
  const share = covariance(shadowsDb, fadesDb) / shadowDb2;
  if (!(shadowDb2 >= LEAST_SHADOW_DB ** 2 && share < LEAST_SHADOW_SHARE)) return undefined;
  const text = {
    en: "The shadows that the terrain casts from this position do not show in the log: ships behind hills arrive as strong as the others. Check the station's position and height before you trust a calibration.",
    ja: 'この位置から見た地形の影がログに現れていません（山陰の船もほかの船と同じ強さで届いています）。補正を使う前に、局の位置とアンテナ高を確認してください。',
  };
  return { code: 'position-doubtful', text };
}

export function positionWarnings(observations: readonly Observation[], station: Position): Warning[] {
  const heard = observations.filter(({ levels, isAshore }) => levels > 0 && !isAshore);
  if (new Set(heard.map(({ ship }) => ship)).size < LEAST_SHIPS) return [];
  const warning = betterPosition(heard, station) ?? missingShadows(heard);
  return warning ? [warning] : [];
}
