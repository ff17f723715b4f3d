import type { VNode } from 'preact';
import type { ComparisonView } from '../../../../workers/services/ais.ts';
import { findingText } from '../../../ais/calibrate/findings.ts';
import { NO_CALIBRATION_REASONS, planChanges, THRESHOLD_SOURCES } from '../../../ais/proposal.ts';
import type { Text } from '../../../core/text.ts';
import { isSameCorrection } from '../../../propagation/calibration.ts';
import { CalibrationSwitch } from '../../plan-ui/calibration-switch.tsx';
import { editPlan, plan } from '../../state/plan.ts';
import { Button } from '../../ui/button.tsx';
import { Conclusion } from '../../ui/conclusion.tsx';
import { t } from '../../ui/preferences.ts';
import { Table } from '../../ui/table.tsx';
import { areaSymbol, formatAreaNumber, formatNumber } from '../../ui/units.ts';

function conclusionOf({ proposal: { calibration, thresholds }, shipCount }: ComparisonView, isApplied: boolean): Text {
  const ships = formatNumber(shipCount);
  if (calibration) {
    const [before, after] = [calibration.spreadBeforeDb, calibration.spreadAfterDb].map((spreadDb) =>
      formatNumber(spreadDb, 1),
    );
    return {
      en: `This log of ${ships} ships ${isApplied ? 'cuts' : 'can cut'} the map's error from ${before} to ${after} dB.`,
      ja: `${ships} 隻のこのログで、地図の誤差${isApplied ? 'が' : 'を'} ${before} dB から ${after} dB に${isApplied ? '減りました' : '減らせます'}。`,
    };
  }
  return thresholds
    ? {
        en: `This log of ${ships} ships gives thresholds for your station, and no correction to the map.`,
        ja: `${ships} 隻のこのログから、この局のしきい値が求まりました。地図の補正はありません。`,
      }
    : {
        en: 'This log shows where ships were heard, but gives no thresholds and no correction.',
        ja: 'このログから受信できた場所は分かりますが、しきい値と補正は求まりません。',
      };
}

function BeforeAndAfter({ view: { proposal, water } }: { readonly view: ComparisonView }): VNode | null {
  if (!proposal.calibration || !water) return null;
  const { spreadBeforeDb, spreadAfterDb } = proposal.calibration;
  const areas = (zone: 'reliable' | 'shadow'): string[] =>
    [water.before[zone], water.after[zone]].map(formatAreaNumber);
  return (
    <Table
      label={{ en: 'Before and after the calibration', ja: '補正の前後' }}
      columns={[
        { title: { en: 'Calibration', ja: '補正' } },
        { title: { en: 'Without', ja: 'なし' } },
        { title: { en: 'With', ja: 'あり' } },
      ]}
      rows={[
        [
          t({ en: 'Error on ships left out, dB', ja: '推定に使わない船での誤差 dB' }),
          ...[spreadBeforeDb, spreadAfterDb].map((spreadDb) => formatNumber(spreadDb, 1)),
        ],
        [`${t({ en: 'Reliable water,', ja: '安定の水域' })} ${areaSymbol()}`, ...areas('reliable')],
        [`${t({ en: 'Water in shadow,', ja: '不感の水域' })} ${areaSymbol()}`, ...areas('shadow')],
      ]}
    />
  );
}

/** What the log gives to the plan, and the one button that takes it. */
export function CalibrationSection({
  view,
  stationId,
  isSettled,
}: {
  readonly view: ComparisonView;
  readonly stationId: string;
  /** The view is of the plan as it stands. */
  readonly isSettled: boolean;
}): VNode {
  const { proposal, analysis } = view;
  const { calibration, thresholds } = proposal;
  const station = plan.value.stations.find(({ id }) => id === stationId);
  const isApplied = isSameCorrection(calibration, station?.calibration);
  const hasThresholds = !thresholds || thresholds.thresholds.join() === plan.value.settings.thresholds.join();
  const [lower, upper] = thresholds?.thresholds.map((lossDb) => formatNumber(lossDb, 1)) ?? [];
  const label =
    calibration && !isApplied
      ? { en: 'Calibrate the map', ja: '地図を補正する' }
      : !hasThresholds && { en: 'Use these thresholds', ja: 'このしきい値を使う' };
  return (
    <div class="section ais-calibration">
      <Conclusion text={conclusionOf(view, isApplied)} />
      {analysis.findings.length > 0 && (
        <ul class="ais-findings">
          {analysis.findings.map((finding) => (
            <li key={finding.fromBearingDeg}>{t(findingText(finding))}</li>
          ))}
        </ul>
      )}
      {label && (
        <Button
          kind="primary"
          label={label}
          disabled={!isSettled}
          onClick={() => editPlan(planChanges(plan.peek(), stationId, proposal))}
        />
      )}
      {station && <CalibrationSwitch station={station} />}
      <BeforeAndAfter view={view} />
      {thresholds && (
        <p class="help">
          {t({
            en: `${hasThresholds ? 'The thresholds are' : 'The thresholds become'} ${lower} and ${upper} dB: ${THRESHOLD_SOURCES[thresholds.from].en}.`,
            ja: `しきい値は ${lower} dB と ${upper} dB ${hasThresholds ? 'です' : 'になります'}（${THRESHOLD_SOURCES[thresholds.from].ja}）。`,
          })}
        </p>
      )}
      {typeof analysis.calibration === 'string' && (
        <p class="help">{t(NO_CALIBRATION_REASONS[analysis.calibration])}</p>
      )}
    </div>
  );
}
