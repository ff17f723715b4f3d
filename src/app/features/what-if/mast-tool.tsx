import type { VNode } from 'preact';
import { LIMITS } from '../../../core/limits.ts';
import type { Task } from '../../../core/task.ts';
import type { Text } from '../../../core/text.ts';
import { modelOf } from '../../../propagation/models.ts';
import type { MastCurve } from '../../../propagation/what-if.ts';
import { Ends } from '../../plan-ui/path-ends.tsx';
import { AntennaIncluded } from '../../plan-ui/path-levels.tsx';
import { PathOnMap } from '../../plan-ui/path-on-map.tsx';
import { ask } from '../../state/ask.ts';
import { profileTarget, type TracedPath, tracePath } from '../../state/path.ts';
import { plan } from '../../state/plan.ts';
import { result } from '../../state/result.ts';
import { editStation } from '../../state/stations.ts';
import { Button } from '../../ui/button.tsx';
import { Warnings } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { ZoneTag } from '../../ui/swatch.tsx';
import { Table } from '../../ui/table.tsx';
import { formatDb, formatHeight, formatNumber, heightUnit } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';
import { CurveChart, type CurveProps, PresentLoss } from './curve-chart.tsx';
import { NoCurve, usePointPicking } from './point-picking.tsx';

interface MastAnswer extends CurveProps {
  readonly traced: TracedPath;
  readonly curve: MastCurve;
}

const ANTENNA_HEIGHT: Text = { en: 'Antenna height', ja: 'アンテナ高' };

async function answerMast(task: Task): Promise<MastAnswer | undefined> {
  const traced = await tracePath(profileTarget.peek(), task);
  if (!traced) return undefined;
  const { thresholds } = traced.settings;
  const curve = await ask('curves', 'againstMast', { path: traced.path, thresholds }, task);
  return { traced, curve, thresholds, title: ANTENNA_HEIGHT, measure: 'height' };
}

/** Rounded up, since a mast a little short of it would not do. */
function formatLeastHeight(heightM: number): string {
  const { symbol, metres } = heightUnit();
  return `${formatNumber(Math.ceil((10 * heightM) / metres - 1e-6) / 10, 1)} ${symbol}`;
}

function LeastHeights({ answer: { curve, traced } }: { readonly answer: MastAnswer }): VNode {
  const top = formatHeight(LIMITS.antennaHeightM);
  const rows = (['reliable', 'marginal'] as const).map((zone, index) => {
    const heightM = curve.leastHeightM[index];
    const tag = <ZoneTag key={zone} zone={zone} />;
    if (heightM === null) return [tag, t({ en: `None up to ${top}`, ja: `${top} でも届きません` })];
    return [
      tag,
      <span key="height" class="row radio-height">
        {formatLeastHeight(heightM)}
        <Button label={{ en: 'Use', ja: '適用' }} onClick={() => editStation(traced.station.id, { heightM })} />
      </span>,
    ];
  });
  return (
    <Table
      label={{ en: 'The least antenna height for each zone', ja: 'ゾーンごとに必要な最小のアンテナ高' }}
      columns={[
        { title: { en: 'Zone', ja: 'ゾーン' } },
        { title: { en: 'Least height above ground', ja: '必要な地上高' } },
      ]}
      rows={rows}
    />
  );
}

export function MastTool(): VNode {
  const work = useAnswer(answerMast, [profileTarget.value, plan.value, result.value?.job]);
  usePointPicking(true);
  const answer = work.value;
  const traced = answer?.traced;
  return (
    <div class="drawer-split" aria-busy={work.progress !== undefined}>
      <div class="drawer-main">
        <Ends traced={traced} />
        {answer ? <CurveChart {...answer} /> : <NoCurve work={work} />}
        {traced && <PathOnMap path={traced.path} />}
      </div>
      {answer && traced && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold no button.
        <div class="drawer-side" tabIndex={0}>
          <PresentLoss {...answer} note={t(modelOf(traced.path.link).label)} />
          <LeastHeights answer={answer} />
          {traced.station.antenna && <AntennaIncluded antennaDb={traced.path.antennaDb} />}
          {traced.path.calibrationDb !== undefined && (
            <p class="help">
              {t({
                en: `The curve leaves out the calibration's ${formatDb(traced.path.calibrationDb)}, which holds only at the present height.`,
                ja: `補正の ${formatDb(traced.path.calibrationDb)} は現在のアンテナ高でしか成り立たないため、グラフには含めていません。`,
              })}
            </p>
          )}
          <p class="help">
            {t({
              en: 'The loss can rise again higher up, as one edge gives way to another, so read the curve too.',
              ja: '主エッジが入れ替わると、高くしても損失が増えることがあります。グラフも確認してください。',
            })}
          </p>
          <Warnings warnings={traced.path.warnings} />
        </div>
      )}
    </div>
  );
}
