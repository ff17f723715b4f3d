import type { VNode } from 'preact';
import { LIMITS } from '../../../core/limits.ts';
import type { Task } from '../../../core/task.ts';
import type { Text } from '../../../core/text.ts';
import { modelOf } from '../../../propagation/models.ts';
import type { MastCurve } from '../../../propagation/what-if.ts';
import { zoneOf } from '../../../propagation/zone.ts';
import { Ends } from '../../plan-ui/path-ends.tsx';
import { AntennaIncluded } from '../../plan-ui/path-levels.tsx';
import { PathOnMap } from '../../plan-ui/path-on-map.tsx';
import { ask } from '../../state/ask.ts';
import { profileTarget, type TracedPath, tracePath } from '../../state/path.ts';
import { plan } from '../../state/plan.ts';
import { result } from '../../state/result.ts';
import { editStation } from '../../state/stations.ts';
import { closeTool, openTool } from '../../state/workspace.ts';
import { Button } from '../../ui/button.tsx';
import { Conclusion, Details } from '../../ui/conclusion.tsx';
import { Warnings } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { ZoneTag } from '../../ui/swatch.tsx';
import { Table } from '../../ui/table.tsx';
import { formatDb, formatHeight, formatNumber, heightUnit, withArticle } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';
import { CurveChart, type CurveProps, NoCurve, PresentLoss } from './curve-chart.tsx';

interface MastAnswer extends CurveProps {
  readonly traced: TracedPath;
  readonly curve: MastCurve;
}

const ANTENNA_HEIGHT: Text = { en: 'Antenna height', ja: 'アンテナ高' };

/** Few coast stations' towers are taller. */
const PRACTICAL_MAST_M = 100;

const isPractical = (heightM: number | null): heightM is number => heightM !== null && heightM <= PRACTICAL_MAST_M;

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

function conclusionOf({ curve, thresholds, traced }: MastAnswer): Text {
  const [reliableM, marginalM] = curve.leastHeightM;
  const [zone, present] = [zoneOf(curve.totalDb[curve.present], thresholds), formatHeight(traced.station.heightM)];
  if (zone === 'reliable') {
    return {
      en: `The present ${present} is enough to hear this spot reliably.`,
      ja: `現在のアンテナ高 ${present} で、この地点を安定して受信できます。`,
    };
  }
  if (isPractical(reliableM)) {
    const height = formatLeastHeight(reliableM);
    return {
      en: `${withArticle(height)} mast hears this spot reliably.`,
      ja: `アンテナ高を ${height} にすると、この地点を安定して受信できます。`,
    };
  }
  if (zone === 'shadow' && !isPractical(marginalM)) {
    return {
      en: 'No practical mast reaches this spot: try a repeater.',
      ja: '現実的なアンテナ高ではこの地点に届きません。中継局を検討してください。',
    };
  }
  return {
    en: 'No practical mast makes this spot better than marginal: try a repeater.',
    ja: '現実的なアンテナ高では、この地点の受信は安定しません。中継局を検討してください。',
  };
}

function LeastHeights({ answer: { curve, traced } }: { readonly answer: MastAnswer }): VNode {
  const top = formatHeight(LIMITS.antennaHeightM);
  const rows = (['reliable', 'marginal'] as const).map((zone, index) => {
    const heightM = curve.leastHeightM[index];
    const tag = <ZoneTag key={zone} zone={zone} />;
    if (heightM === null) return [tag, t({ en: `None up to ${top}`, ja: `${top} でも届きません` })];
    if (!isPractical(heightM)) {
      const height = formatHeight(Math.ceil(heightM));
      return [tag, t({ en: `${height}: not practical`, ja: `${height}（非現実的）` })];
    }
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

function findSites(): void {
  closeTool('drawer');
  openTool('sites');
}

export function MastTool(): VNode {
  const work = useAnswer(answerMast, [profileTarget.value, plan.value, result.value?.job]);
  const answer = work.value;
  const traced = answer?.traced;
  return (
    <div class="drawer-split" aria-busy={work.progress !== undefined}>
      <div class="drawer-main">
        {answer && <Conclusion text={conclusionOf(answer)} />}
        <Ends traced={traced} />
        {answer ? <CurveChart {...answer} /> : <NoCurve work={work} />}
        {traced && <PathOnMap path={traced.path} />}
      </div>
      {answer && traced && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold no button.
        <div class="drawer-side" tabIndex={0}>
          <PresentLoss {...answer} note={t(modelOf(traced.path.link).label)} />
          <LeastHeights answer={answer} />
          {!isPractical(answer.curve.leastHeightM[0]) && (
            <Button icon="search" label={{ en: 'Find repeater sites', ja: '中継局の地点を探す' }} onClick={findSites} />
          )}
          {traced.station.antenna && <AntennaIncluded antennaDb={traced.path.antennaDb} />}
          {traced.path.calibrationDb !== undefined && (
            <p class="help">
              {t({
                en: `The curve leaves out the calibration's ${formatDb(traced.path.calibrationDb)}, which holds only at the present height.`,
                ja: `補正の ${formatDb(traced.path.calibrationDb)} は現在のアンテナ高でしか成り立たないため、グラフには含めていません。`,
              })}
            </p>
          )}
          <Warnings warnings={traced.path.warnings} />
          <Details>
            <p class="help">
              {t({
                en: `A mast over ${formatHeight(PRACTICAL_MAST_M)} counts as not practical. The loss can rise again higher up, as one edge gives way to another, so read the curve too.`,
                ja: `${formatHeight(PRACTICAL_MAST_M)} を超えるアンテナ高は非現実的としています。主エッジが入れ替わると、高くしても損失が増えることがあります。グラフも確認してください。`,
              })}
            </p>
          </Details>
        </div>
      )}
    </div>
  );
}
