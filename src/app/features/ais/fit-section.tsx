import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ComparisonView } from '../../../../workers/services/ais.ts';
import type { ClassResult } from '../../../ais/compare/compare.ts';
import { BIN_DB, rateAt } from '../../../ais/compare/curve.ts';
import type { Fit } from '../../../ais/compare/fit.ts';
import { SHIP_CLASSES, type ShipClass } from '../../../ais/compare/schedule.ts';
import { LAYERS } from '../../../ais/layers.ts';
import { noFitText } from '../../../ais/proposal.ts';
import { hexColour } from '../../../formats/write/palette.ts';
import type { Thresholds } from '../../../propagation/zone.ts';
import { settings } from '../../state/plan.ts';
import { Chart, type ChartProps } from '../../ui/chart/chart.tsx';
import { zoneBands } from '../../ui/chart/loss-chart.ts';
import type { Series } from '../../ui/chart/series.ts';
import { Segments } from '../../ui/choice.tsx';
import { t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { Table } from '../../ui/table.tsx';
import { formatNumber } from '../../ui/units.ts';

const TITLE = { en: 'Reception rate', ja: '受信率' };
/** A rate from fewer reports is mostly chance, and is drawn faintly. */
const SURE_EXPECTED = 20;
const CURVE_STEP_DB = 0.25;

function rateChart({ bins, fit }: ClassResult, thresholds: Thresholds): ChartProps {
  const x = bins.map(({ fromDb }) => fromDb + BIN_DB / 2);
  const rates = (least: number): number[] =>
    bins.map(({ expected, received }) => (expected >= least ? (100 * received) / expected : Number.NaN));
  const [min, max] = [Math.min(x[0], thresholds[0]) - 2, Math.max(x[x.length - 1], thresholds[1]) + 2];
  const label = { en: 'Heard', ja: '受信' };
  const series: Series[] = [
    { x, y: rates(0), kind: 'points', colour: 'var(--edge)' },
    { x, y: rates(SURE_EXPECTED), kind: 'points', colour: hexColour(LAYERS.heard.colour), label, silent: true },
    { x, y: rates(0), colour: 'transparent', label: { en: 'Rate', ja: '受信率' } },
  ];
  if (typeof fit !== 'string') {
    const lossesDb = Array.from({ length: (max - min) / CURVE_STEP_DB }, (_, step) => min + step * CURVE_STEP_DB);
    const y = lossesDb.map((lossDb) => 100 * rateAt(fit, lossDb));
    series.unshift({ x: lossesDb, y, colour: 'var(--station)', label: { en: 'Fit', ja: '推定' }, silent: true });
  }
  return {
    label: { en: 'Reception rate against predicted loss', ja: '予測損失に対する受信率' },
    x: { title: { en: 'Predicted loss', ja: '予測損失' }, unit: 'dB', min, max },
    y: { title: TITLE, unit: '%', min: -4, max: 104, ticks: [0, 25, 50, 75, 100], decimals: 0 },
    series: [...zoneBands('x', thresholds, [min, max], [-4, 104]), ...series],
  };
}

function Limits({
  fit,
  shipClass,
  ships,
}: {
  readonly fit: Fit;
  readonly shipClass: ShipClass;
  readonly ships: number;
}): VNode {
  const row = (heading: string, lossDb: number, intervalDb: readonly number[]): (string | VNode)[] => [
    heading,
    <strong key="loss">{formatNumber(lossDb, 1)}</strong>,
    intervalDb.map((value) => formatNumber(value, 1)).join('–'),
  ];
  const [ceiling, count] = [formatNumber(100 * fit.ceiling), formatNumber(ships)];
  return (
    <>
      <Table
        label={{ en: 'Fitted limits', ja: '推定した限界' }}
        columns={[
          { title: { en: 'Limit', ja: '限界' } },
          { title: { en: 'Loss', ja: '損失' }, unit: 'dB' },
          { title: { en: '95 % interval', ja: '95 % 信頼区間' } },
        ]}
        rows={[
          row(t({ en: 'Reliable up to', ja: '安定の上限' }), fit.reliableDb, fit.reliableIntervalDb),
          row(t({ en: 'Shadow beyond', ja: '不感の下限' }), fit.halfRateDb, fit.halfRateIntervalDb),
        ]}
      />
      <p class="help">
        {t({
          en: `Where the rate falls to 90 % and to half of its ceiling of ${ceiling} %, from ${count} Class ${shipClass} ships.`,
          ja: `受信率が上限（${ceiling} %）の 9 割と半分に下がる損失です。クラス ${shipClass} の ${count} 隻から求めました。`,
        })}
      </p>
    </>
  );
}

export function FitSection({ view }: { readonly view: ComparisonView }): VNode {
  const [chosen, choose] = useState<ShipClass>();
  const shipClass = chosen ?? view.mainClass;
  const shown = view.classes[shipClass];
  const { thresholds } = settings.value;
  const chart = useMemo(() => (shown.bins.length > 0 ? rateChart(shown, thresholds) : undefined), [shown, thresholds]);
  const noFit = noFitText(shown);
  const classes = (
    <Segments
      layout="bare"
      label={{ en: 'Class of ship', ja: '船のクラス' }}
      value={shipClass}
      options={SHIP_CLASSES.map((value) => ({ value, label: { en: `Class ${value}`, ja: `クラス ${value}` } }))}
      onChange={choose}
    />
  );
  return (
    <Section title={TITLE} aside={classes}>
      {chart && (
        <div class="ais-chart ais-curve">
          <Chart {...chart} />
        </div>
      )}
      {noFit && <p class="help">{t(noFit)}</p>}
      {typeof shown.fit !== 'string' && <Limits fit={shown.fit} shipClass={shipClass} ships={shown.ships} />}
    </Section>
  );
}
