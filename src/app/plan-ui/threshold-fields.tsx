import './radio.css';
import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import type { Settings } from '../../plan/settings.ts';
import {
  NOISE_SITE_NAMES,
  NOISE_SITES,
  noiseOf,
  noiseText,
  SHIP_CLASSES,
  SHIPS,
  shipOf,
  shipText,
} from '../../plan/ship-and-noise.ts';
import { thresholdWarnings, withShipAndNoise } from '../../plan/thresholds.ts';
import { budget, editBudget, LINK_BUDGET, zonesFollowBudget } from '../state/budget.ts';
import { editPlan, plan } from '../state/plan.ts';
import { openTool } from '../state/workspace.ts';
import { Button } from '../ui/button.tsx';
import { Presets } from '../ui/choice.tsx';
import { Notice } from '../ui/notice.tsx';

const NOT_USED: Text = { en: 'Choose, to set the thresholds', ja: '選ぶとしきい値を設定します' };

function choose(changes: Partial<Pick<Settings, 'ship' | 'noise'>>): void {
  editPlan(withShipAndNoise(plan.peek(), changes));
}

/** Two separate choices. While the thresholds come from elsewhere, neither claims to describe the map. */
export function ShipAndNoise(): VNode {
  const [{ powerW, noiseDbm }, inUse] = [budget.value, zonesFollowBudget.value];
  return (
    <>
      <Presets
        label={{ en: 'Ship', ja: '船の無線機' }}
        presets={SHIP_CLASSES.map((id) => ({ id, name: SHIPS[id].name }))}
        chosenId={inUse ? shipOf(powerW) : undefined}
        otherwise={inUse ? shipText(powerW) : NOT_USED}
        onChoose={({ id }) => choose({ ship: id })}
      />
      <Presets
        label={{ en: 'Noise', ja: '周囲の雑音' }}
        presets={NOISE_SITE_NAMES.map((id) => ({ id, name: NOISE_SITES[id].name }))}
        chosenId={inUse ? String(noiseOf(noiseDbm)) : undefined}
        otherwise={inUse ? noiseText(noiseDbm) : NOT_USED}
        onChoose={({ id }) => choose({ noise: id })}
      />
    </>
  );
}

export function BudgetButton(): VNode {
  return <Button kind="quiet" icon="sliders" label={LINK_BUDGET} onClick={() => openTool('budget')} />;
}

/** Where the thresholds do not suit the model, or do not follow the equipment that the plan states. */
export function ThresholdWarnings(): VNode {
  return (
    <>
      {thresholdWarnings(plan.value).map(({ code, text }) => (
        <Notice key={code} tone="warning" text={text}>
          {code === 'budget-not-used' && !zonesFollowBudget.value && (
            <Button
              kind="quiet"
              label={{ en: "Use the budget's thresholds", ja: '回線設計の値を使う' }}
              onClick={() => (plan.peek().budget ? editBudget({}) : choose({}))}
            />
          )}
        </Notice>
      ))}
    </>
  );
}
