import type { VNode } from 'preact';
import type { BeforeAndAfter } from '../../../workers/services/stations.ts';
import { type Proposal, proposal, proposalFigures, proposalIsPending } from '../state/proposal.ts';
import { t } from '../ui/preferences.ts';
import { Table } from '../ui/table.tsx';
import { amountNumber, areaSymbol } from '../ui/units.ts';

/** The study area before and after the proposal. */
export function ProposalGain(): VNode {
  const [proposed, figures] = [proposal.value, proposalFigures.value];
  if (!proposed || !figures) return <div hidden aria-busy={proposalIsPending.value} />;
  return <GainTable proposed={proposed} figures={figures} />;
}

export function GainTable({
  proposed,
  figures,
}: {
  readonly proposed: Proposal;
  readonly figures: BeforeAndAfter;
}): VNode {
  const { ground, before, after, gainedKm2, gainedBeyondKm2 } = figures;
  const { name, ids, isStation } = proposed;
  const title = { en: `What ${name.en} ${ids.length === 1 ? 'adds' : 'add'}`, ja: `${name.ja}による増加` };
  const gained = <strong>+{amountNumber(gainedKm2, 'km2')}</strong>;
  const beyond = `${amountNumber(gainedBeyondKm2, 'km2')} ${areaSymbol()}`;
  const unreliable = [before, after].map(({ marginal, shadow }) => amountNumber(marginal + shadow, 'km2'));
  return (
    <div class="gain">
      <h3 class="clipped">{t(title)}</h3>
      <Table
        label={title}
        columns={[
          { title: ground === 'all' ? { en: 'Land', ja: '陸地' } : { en: 'Water', ja: '水域' }, unit: areaSymbol() },
          { title: { en: 'Before', ja: '追加前' } },
          { title: { en: 'After', ja: '追加後' } },
          { title: { en: 'Gained', ja: '増加' } },
        ]}
        rows={[
          [
            t({ en: 'Reliable', ja: '安定' }),
            amountNumber(before.reliable, 'km2'),
            amountNumber(after.reliable, 'km2'),
            gained,
          ],
          // Without a station, much of its disc is not mapped at all.
          ...(isStation ? [] : [[t({ en: 'Not reliable', ja: '不安定＋不感' }), ...unreliable, '']]),
        ]}
      />
      {gainedBeyondKm2 > 0 && (
        <p class="help">
          {t({
            en: `After includes ${beyond} more beyond the radius, where it is not known what the stations hear.`,
            ja: `追加後の値には、計算半径の外の ${beyond} も含みます。そこで受信局が受信できるかどうかは未計算です。`,
          })}
        </p>
      )}
    </div>
  );
}
