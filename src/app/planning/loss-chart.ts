import type { Thresholds } from '../../propagation/zone.ts';
import type { ChartProps } from '../chart/chart.tsx';
import { extentOf } from '../chart/scale.ts';
import type { Series } from '../chart/series.ts';
import { zoneBands } from '../chart/zone-bands.ts';

/** Above and below the curve, so that the rules' labels fit. */
const ROOM_DB = 6;
const WIDE_DB = 100;

/** The parts of a chart that show losses against the two thresholds, over a `span` of its x axis. */
export function lossChart(
  losses: readonly Series[],
  thresholds: Thresholds,
  span: readonly [number, number],
): Pick<ChartProps, 'y' | 'series' | 'rules'> {
  const [leastDb, mostDb] = extentOf([thresholds, ...losses.map(({ y }) => y)]);
  const [min, max] = [leastDb - ROOM_DB, mostDb + ROOM_DB];
  // A low chart would be left with one tick or none.
  const stepDb = max - min > WIDE_DB ? 40 : 20;
  const ticks = Array.from({ length: Math.floor(max / stepDb) + 1 }, (_, step) => step * stepDb).filter(
    (db) => db >= min,
  );
  return {
    y: { title: { en: 'Loss', ja: '損失' }, unit: 'dB', min, max, ticks },
    series: [...zoneBands('y', thresholds, span, [min, max]), ...losses],
    rules: thresholds.map((value) => ({ axis: 'y', value })),
  };
}
