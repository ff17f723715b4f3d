import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Text } from '../../../core/text.ts';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import type { LossCurve } from '../../../propagation/what-if.ts';
import { type Thresholds, zoneOf } from '../../../propagation/zone.ts';
import { MissingEnd } from '../../plan-ui/path-ends.tsx';
import { Chart, type ChartProps } from '../../ui/chart/chart.tsx';
import { zoneBands } from '../../ui/chart/loss-chart.ts';
import { Notice } from '../../ui/notice.tsx';
import { preferences, t } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { ZoneTag } from '../../ui/swatch.tsx';
import { distanceUnit, formatDb, heightUnit } from '../../ui/units.ts';
import type { Work } from '../../ui/use-work.ts';

export interface CurveProps {
  readonly curve: LossCurve;
  readonly thresholds: Thresholds;
  /** What varies. */
  readonly title: Text;
  readonly measure: 'height' | 'distance';
}

const TOTAL_COLOUR = hexColour(CHART_COLOURS.station);
/** Above and below the curves, so that every zone shows. */
const ROOM_DB = 6;

function chartOf({ curve, thresholds, title, measure }: CurveProps): ChartProps {
  const { symbol, metres } = measure === 'height' ? heightUnit() : distanceUnit();
  const { xM, totalDb, freeSpaceDb, excessDb, present } = curve;
  const x = xM.map((valueM) => valueM / metres);
  const drawnDb = [...totalDb, ...freeSpaceDb, ...thresholds];
  const [min, max] = [Math.min(...drawnDb) - ROOM_DB, Math.max(...drawnDb) + ROOM_DB];
  return {
    label: { en: `Loss against ${title.en.toLowerCase()}`, ja: `${title.ja}と損失の関係` },
    x: { title, unit: symbol, min: 0, decimals: measure === 'height' ? 1 : 2 },
    y: { title: { en: 'Loss', ja: '損失' }, unit: 'dB', min, max },
    series: [
      ...zoneBands('y', thresholds, [0, x[x.length - 1]], [min, max]),
      { label: { en: 'Total', ja: '合計' }, x, y: totalDb, colour: TOTAL_COLOUR },
      {
        label: { en: 'Free space', ja: '自由空間損' },
        kind: 'dashes',
        x,
        y: freeSpaceDb,
        colour: hexColour(CHART_COLOURS.ink),
      },
      { label: { en: 'Excess', ja: '付加損失' }, x, y: excessDb, colour: 'transparent' },
    ],
    marks: [{ x: x[present], y: totalDb[present], label: t({ en: 'Now', ja: '現在' }) }],
  };
}

export function CurveChart(props: CurveProps): VNode {
  const chart = useMemo(() => chartOf(props), [props.curve, preferences.value]);
  // A cursor that was left on another curve would read this one at a place where it has no value.
  const [cursor, setCursor] = useState<{ readonly on: ChartProps; readonly x?: number }>();
  return (
    <Chart
      {...chart}
      cursor={cursor?.on === chart ? cursor.x : undefined}
      onCursor={(x) => setCursor({ on: chart, x })}
    />
  );
}

/** The zone and the loss at the present value. */
export function PresentLoss({ curve, thresholds, note }: CurveProps & { readonly note: string }): VNode {
  const lossDb = curve.totalDb[curve.present];
  return (
    <p class="row profile-verdict">
      <ZoneTag zone={zoneOf(lossDb, thresholds)} />
      <strong>{formatDb(lossDb)}</strong>
      <span class="aside">{note}</span>
    </p>
  );
}

const NO_POINT: Text = {
  en: 'Click the spot that must be heard, or type its position.',
  ja: '受信したい地点をクリックするか、位置を入力してください。',
};

/** What stands in a chart's place while it has no curve. */
export function NoCurve({ work: { error, progress } }: { readonly work: Work<unknown> }): VNode {
  if (error) return <Notice tone="error" text={error} />;
  return progress ? <ProgressBar progress={progress} /> : <MissingEnd noPoint={NO_POINT} />;
}
