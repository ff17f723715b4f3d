import type { VNode } from 'preact';
import { wholePercents } from '../../../core/percent.ts';
import { ask } from '../../state/ask.ts';
import type { PlanResult } from '../../state/result.ts';
import { stationLabel } from '../../state/stations.ts';
import { Notice } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { Table } from '../../ui/table.tsx';
import { areaSymbol, formatAreaNumber } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';

/** What is lost with each station, the worst first. It sweeps any station whose raster is no longer kept. */
export function Failures({ about }: { readonly about: PlanResult }): VNode {
  const { value, progress, error, cancel } = useAnswer(
    async (task) => ({ job: about.job, failures: await ask('stations', 'failures', undefined, { ...task, about }) }),
    [about.job, about.settings.thresholds.join()],
  );
  if (error) return <Notice tone="error" text={error} />;
  if (value?.job !== about.job)
    return <div aria-busy>{progress && <ProgressBar progress={progress} onCancel={cancel} />}</div>;
  const nameOf = (index: number): string => stationLabel(about.stations[index]);
  const rows = [...value.failures.entries()]
    .sort(([, a], [, b]) => b.lostKm2 - a.lostKm2)
    .map(([index, { lostKm2, reliablePercent, repeaters }]) => {
      const names = repeaters.map(nameOf);
      return [
        <span key="name">
          {nameOf(index)}{' '}
          {names.length > 0 && (
            <small class="muted">{t({ en: `with ${names.join(', ')}`, ja: `${names.join('、')} も停止` })}</small>
          )}
        </span>,
        formatAreaNumber(lostKm2),
        `${wholePercents([reliablePercent, 100 - reliablePercent])[0]} %`,
      ];
    });
  return (
    <div aria-busy={progress !== undefined}>
      <Table
        label={{ en: 'What is lost if each station fails', ja: '各局が停止した場合に失われる範囲' }}
        columns={[
          { title: { en: 'Fails', ja: '停止する局' } },
          { title: { en: 'Lost', ja: '失う面積' }, unit: areaSymbol() },
          { title: { en: 'Still reliable', ja: '残る安定域' } },
        ]}
        rows={rows}
      />
    </div>
  );
}
