import type { Period } from '../../src/ais/compare/outages.ts';
import type { SeriesPoint } from '../../src/ais/compare/series.ts';

/** A ship's series in pieces that each fit a chart: weeks of a ferry would be a blur. */
export interface Visits {
  readonly periods: readonly Period[];
  /** The index of the one whose points these are. */
  readonly visit: number;
  readonly points: readonly SeriesPoint[];
}

const AWAY_MS = 3_600_000;
const MOST_POINTS = 3000;

/** The worst wait against the schedule. */
function worstWait(points: readonly SeriesPoint[]): number {
  return points.slice(1).reduce((worst, { intervalS, expectedS }) => Math.max(worst, intervalS / expectedS || 0), 0);
}

/** The visit that is wanted or, failing that, the one with the longest gap. */
export function visitsOf(series: readonly SeriesPoint[], wanted: number | undefined): Visits {
  const visits: SeriesPoint[][] = [];
  series.forEach((point, index) => {
    const last = visits.at(-1);
    const goesOn = last && last.length < MOST_POINTS && point.timeMs - series[index - 1].timeMs < AWAY_MS;
    if (goesOn) last.push(point);
    else visits.push([point]);
  });
  const waits = visits.map(worstWait);
  const worst = waits.reduce((best, wait, index) => (wait > waits[best] ? index : best), 0);
  const visit = wanted !== undefined && wanted < visits.length ? wanted : worst;
  const periods = visits.map((points) => ({ fromMs: points[0].timeMs, toMs: points[points.length - 1].timeMs }));
  return { periods, visit, points: visits[visit] ?? [] };
}
