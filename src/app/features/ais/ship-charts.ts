import type { SeriesPoint } from '../../../ais/compare/series.ts';
import { LAYERS } from '../../../ais/layers.ts';
import { MINUTE_MS } from '../../../core/numbers.ts';
import { hexColour } from '../../../formats/write/palette.ts';
import type { Thresholds } from '../../../propagation/zone.ts';
import type { Axis, ChartProps } from '../../ui/chart/chart.tsx';
import { zoneBands } from '../../ui/chart/loss-chart.ts';
import { extentOf } from '../../ui/chart/scale.ts';
import { formatNumber } from '../../ui/units.ts';

const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880];
const MOST_TICKS = 6;
const INTERVAL_TICKS_S = [1, 10, 100, 1000];

function timeAxis(points: readonly SeriesPoint[]): Axis & { readonly min: number; readonly max: number } {
  const [firstMs, lastMs] = [points[0].timeMs, points[points.length - 1].timeMs];
  const marginMs = Math.max((lastMs - firstMs) / 100, 5000);
  const minutes = TICK_MINUTES.find((step) => (lastMs - firstMs) / (step * MINUTE_MS) < MOST_TICKS) ?? 10_080;
  const ticks: number[] = [];
  for (let tick = Math.ceil(firstMs / minutes / MINUTE_MS); tick * minutes * MINUTE_MS <= lastMs; tick++) {
    ticks.push(tick * minutes * MINUTE_MS);
  }
  const [from, to] = minutes < 1440 ? [11, 16] : [5, 10];
  const format = (timeMs: number): string =>
    new Date(timeMs).toISOString().slice(from, ticks.includes(timeMs) ? to : 19);
  return {
    title: { en: 'Time', ja: '時刻' },
    unit: 'UTC',
    min: firstMs - marginMs,
    max: lastMs + marginMs,
    ticks,
    format,
  };
}

/** The wait between receptions, on a logarithmic scale, and under it the predicted loss. */
export function shipCharts(points: readonly SeriesPoint[], thresholds: Thresholds): ChartProps[] {
  const [time, x] = [timeAxis(points), points.map(({ timeMs }) => timeMs)];
  const waits = points.map(({ intervalS }) => Math.log10(intervalS));
  const lossesDb = points.map(({ lossDb }) => lossDb);
  const [leastDb, mostDb] = extentOf([lossesDb, thresholds]);
  const [lowDb, highDb] = [leastDb - 3, mostDb + 3];
  const top = Math.max(2, ...waits.filter(Number.isFinite)) + 0.2;
  return [
    {
      label: { en: 'Interval between receptions', ja: '受信間隔' },
      x: time,
      y: {
        title: { en: 'Interval', ja: '受信間隔' },
        unit: 's',
        min: -0.1,
        max: top,
        ticks: INTERVAL_TICKS_S.map(Math.log10).filter((tick) => tick <= top),
        format: (power) => formatNumber(10 ** power),
      },
      series: [
        { label: { en: 'Heard', ja: '受信' }, x, y: waits, kind: 'points', colour: hexColour(LAYERS.heard.colour) },
        {
          label: { en: 'Expected', ja: '規定' },
          x,
          y: points.map(({ expectedS }) => Math.log10(expectedS)),
          kind: 'dashes',
          colour: 'var(--muted)',
        },
      ],
    },
    {
      label: { en: 'Predicted loss along the track', ja: '航跡に沿った予測損失' },
      x: time,
      y: { title: { en: 'Predicted loss', ja: '予測損失' }, unit: 'dB', min: lowDb, max: highDb },
      series: [
        ...zoneBands('y', thresholds, [time.min, time.max], [lowDb, highDb]),
        {
          label: { en: 'On its track', ja: '航跡上' },
          x,
          y: lossesDb,
          colour: 'var(--station)',
        },
      ],
    },
  ];
}
