import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Text } from '../../../core/text.ts';
import { formatPosition } from '../../../geo/position.ts';
import type { Plan } from '../../../plan/plan.ts';
import { closeTool } from '../../state/workspace.ts';
import { Button } from '../../ui/button.tsx';
import { attempt } from '../../ui/messages.ts';
import { preferences, t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { useAnswer } from '../../ui/use-work.ts';
import { storedIn } from './autosave.ts';
import { forgetRecentPlan, recentPlans, refreshRecentPlans, setAsideAt } from './recent-plans.ts';
import { planInSlot, readSlot, type Slot } from './slots.ts';
import { replacePlan } from './switch-plan.ts';

/** `plan` is absent for one that cannot be read. Opening it says why. */
function titleOf(plan: Plan | undefined): string {
  const names = plan?.stations.slice(0, 3).map(({ name }) => name);
  return plan?.name || names?.filter(Boolean).join(', ') || t({ en: 'Untitled', ja: '無題' });
}

function factsOf(slot: Slot, plan: Plan | undefined): string {
  const locale = preferences.value.language === 'ja' ? 'ja' : 'en-GB';
  const count = plan?.stations.length ?? 0;
  const stations: Text = { en: `${count} stations`, ja: `${count} 局` };
  const where = count === 1 && plan ? formatPosition(plan.stations[0]) : t(stations);
  return `${setAsideAt(slot).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short' })} · ${where}`;
}

async function reopen(slot: Slot): Promise<void> {
  const stored = await storedIn(slot);
  if (!stored) return refreshRecentPlans();
  const title = titleOf(stored.plan);
  replacePlan(stored.plan, { en: `Opened ${title}.`, ja: `${title} を開きました。` }, stored.files);
  closeTool('panel');
}

export function RecentSection(): VNode | null {
  useEffect(refreshRecentPlans, []);
  const slots = recentPlans.value;
  const read = (slot: Slot): Promise<{ slot: Slot; plan?: Plan }> =>
    planInSlot(readSlot(slot) ?? '').then(
      (plan) => ({ slot, plan }),
      () => ({ slot }),
    );
  const rows = useAnswer(() => Promise.all(slots.map(read)), [slots]).value ?? [];
  if (rows.length === 0) return null;
  return (
    <Section title={{ en: 'Recent plans', ja: '最近の計画' }}>
      <ul class="tools recent-plans">
        {rows.map(({ slot, plan }) => (
          <li key={slot.key}>
            <button type="button" class="tool-link" onClick={() => attempt(() => reopen(slot))}>
              <span>
                <strong>{titleOf(plan)}</strong> <small>{factsOf(slot, plan)}</small>
              </span>
            </button>
            <Button
              kind="icon"
              icon="bin"
              label={{ en: `Forget ${titleOf(plan)}`, ja: `${titleOf(plan)} を一覧から削除` }}
              onClick={() => forgetRecentPlan(slot)}
            />
          </li>
        ))}
      </ul>
    </Section>
  );
}
