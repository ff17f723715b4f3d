import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { LogAnalysis } from '../../../ais/analyse.ts';
import { LAYERS } from '../../../ais/layers.ts';
import { hexColour } from '../../../formats/write/palette.ts';
import { modelOf } from '../../../propagation/models.ts';
import { Chart, type ChartProps } from '../../ui/chart/chart.tsx';
import { extentOf } from '../../ui/chart/scale.ts';
import { t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { Table } from '../../ui/table.tsx';
import { formatNumber } from '../../ui/units.ts';

const COLOUR = hexColour(LAYERS.heard.colour);
const HEARD = { en: 'Heard', ja: '受信' };

function levelCharts({ residuals, constantDb = 0, floorDb }: LogAnalysis): ChartProps[] {
  const byLoss = residuals.toSorted((a, b) => a.lossDb - b.lossDb);
  const byBearing = residuals.toSorted((a, b) => a.bearingDeg - b.bearingDeg);
  const lossesDb = byLoss.map(({ lossDb }) => lossDb);
  const endsDb = extentOf([lossesDb]);
  const model = { x: endsDb, y: endsDb.map((lossDb) => constantDb - lossDb) };
  return [
    {
      label: { en: 'Level against predicted loss', ja: '予測損失に対する受信レベル' },
      x: { title: { en: 'Predicted loss', ja: '予測損失' }, unit: 'dB' },
      y: { title: { en: 'Level', ja: '受信レベル' }, unit: 'dB' },
      series: [
        { label: HEARD, x: lossesDb, y: byLoss.map(({ levelDb }) => levelDb), kind: 'points', colour: COLOUR },
        { label: { en: 'Model', ja: 'モデル' }, ...model, colour: 'var(--station)', silent: true },
      ],
      rules: floorDb === undefined ? [] : [{ axis: 'y', value: floorDb, label: t({ en: 'Floor', ja: '受信限界' }) }],
    },
    {
      label: { en: 'Loss beyond the prediction, by bearing', ja: '方位ごとの予測との差' },
      x: {
        title: { en: 'Bearing', ja: '方位' },
        unit: '°',
        min: 0,
        max: 360,
        ticks: [0, 90, 180, 270, 360],
        decimals: 0,
      },
      y: { title: { en: 'Extra loss', ja: '予測を超える損失' }, unit: 'dB' },
      series: [
        {
          label: HEARD,
          x: byBearing.map(({ bearingDeg }) => bearingDeg),
          y: byBearing.map(({ excessDb }) => excessDb),
          kind: 'points',
          colour: COLOUR,
        },
      ],
      rules: [{ axis: 'y', value: 0 }],
    },
  ];
}

/** The log's levels against the model alone. */
export function LevelsSection({ analysis }: { readonly analysis: LogAnalysis }): VNode {
  const charts = useMemo(() => levelCharts(analysis), [analysis]);
  const models = analysis.models.toSorted((a, b) => a.spreadDb - b.spreadDb);
  const best = modelOf(models.find(({ calibrated }) => !calibrated) ?? models[0]).label;
  return (
    <Section title={{ en: 'Signal levels', ja: '受信レベル' }} aside={formatNumber(analysis.levelCount ?? 0)}>
      {charts.map((chart) => (
        <div key={chart.label.en} class="ais-chart">
          <Chart {...chart} />
        </div>
      ))}
      <Table
        label={{ en: 'How the models fit', ja: 'モデルの当てはまり' }}
        columns={[
          { title: { en: 'Model', ja: 'モデル' } },
          { title: { en: 'Bias', ja: '偏り' }, unit: 'dB' },
          { title: { en: 'Spread', ja: 'ばらつき' }, unit: 'dB' },
        ]}
        rows={models.map((fit) => [
          t(modelOf(fit).label) + (fit.calibrated ? t({ en: ', calibrated', ja: '（補正あり）' }) : ''),
          formatNumber(fit.biasDb, 1),
          formatNumber(fit.spreadDb, 1),
        ])}
      />
      <p class="help">
        {t({
          en: `${best.en} fits this station better: its spread is the smaller. The bias includes the unknown gains of your antenna and receiver.`,
          ja: `この局には、ばらつきの小さい ${best.ja} がよく合います。偏りにはアンテナと受信機の未知の利得が含まれます。`,
        })}
      </p>
    </Section>
  );
}
