import { cssColour, withAlpha, ZONE_COLOURS } from '../../../formats/write/palette.ts';
import type { Thresholds } from '../../../propagation/zone.ts';
import type { ChartProps } from './chart.tsx';
import { extentOf } from './scale.ts';
import type { Series } from './series.ts';

type Span = readonly [number, number];

/** Faint enough for points to stand out on the shadow's plum. */
const ALPHA = 52;

/** The marginal and shadow zones in the map's colours, behind a chart that has the loss on `axis`. */
export function zoneBands(axis: 'x' | 'y', [reliableDb, marginalDb]: Thresholds, across: Span, up: Span): Series[] {
  const band = (zone: 'marginal' | 'shadow', lossesDb: Span): Series => {
    const [x, [bottom, top]] = axis === 'x' ? [lossesDb, up] : [across, lossesDb];
    const colour = cssColour(withAlpha(ZONE_COLOURS[zone], ALPHA));
    return { kind: 'area', x, y: [top, top], base: [bottom, bottom], colour };
  };
  return [band('marginal', [reliableDb, marginalDb]), band('shadow', [marginalDb, (axis === 'x' ? across : up)[1]])];
}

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
