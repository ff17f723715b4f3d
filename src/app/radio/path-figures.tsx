import type { VNode } from 'preact';
import { CHOICE_SETTINGS } from '../../project/settings.ts';
import { zoneOf } from '../../propagation/zone.ts';
import { ask } from '../engine/ask.ts';
import type { TracedPath } from '../profile/traced-path.ts';
import { settings } from '../state/plan.ts';
import { t } from '../state/preferences.ts';
import { formatNumber } from '../state/units.ts';
import { openTool } from '../state/workspace.ts';
import { Button } from '../ui/button.tsx';
import { Notice, Warnings } from '../ui/notice.tsx';
import { ZoneTag } from '../ui/swatch.tsx';
import { Table } from '../ui/table.tsx';
import { useAnswer } from '../ui/use-work.ts';
import { MODEL_NAMES } from './model-names.ts';
import { AntennaIncluded, Levels } from './radio-reading.tsx';
import { startFrom } from './what-if-state.ts';

/** Beside a profile: both models' totals, and what the station receives. */
export function PathFigures({ traced: { path, station, repeater } }: { readonly traced: TracedPath }): VNode {
  const work = useAnswer(async (task) => ({ path, ...(await ask('models', 'otherTotal', path, task)) }), [path]);
  const other = work.value?.path === path ? work.value : undefined;
  const rows = CHOICE_SETTINGS.model.choices.map((model) => {
    const inUse = model === path.link.model;
    const totalDb = inUse ? path.totalDb : other?.totalDb;
    return [
      <span key="name">
        {t(MODEL_NAMES[model])} {inUse && <small class="muted">{t({ en: 'in use', ja: '使用中' })}</small>}
      </span>,
      totalDb !== undefined && <ZoneTag key="zone" zone={zoneOf(totalDb, settings.value.thresholds)} />,
      totalDb === undefined ? '–' : formatNumber(totalDb, 1),
    ];
  });
  return (
    <div class="stack" aria-busy={work.progress !== undefined}>
      <Table
        label={{ en: "Both models' totals", ja: '両モデルの合計' }}
        columns={[
          { title: CHOICE_SETTINGS.model.label },
          { title: { en: 'Zone', ja: 'ゾーン' }, words: true },
          { title: { en: 'Total', ja: '合計' }, unit: 'dB' },
        ]}
        rows={rows}
      />
      <div>
        {/* The budget describes a ship's transmitter, not a repeater's. */}
        {!repeater && <Levels lossDb={path.totalDb} />}
        {station.antenna && <AntennaIncluded antennaDb={path.antennaDb} />}
      </div>
      {work.error && <Notice tone="error" text={work.error} />}
      <Warnings warnings={other?.warnings ?? []} />
    </div>
  );
}

export function WhatIfButtons(): VNode {
  const varyEdge = (): void => {
    startFrom('path');
    openTool('what-if');
  };
  return (
    <div class="row">
      <Button kind="quiet" icon="chart" label={{ en: 'What if', ja: '条件を変える' }} onClick={varyEdge} />
      <Button
        kind="quiet"
        icon="mast"
        label={{ en: 'Mast height', ja: '必要なアンテナ高' }}
        onClick={() => openTool('mast')}
      />
    </div>
  );
}
