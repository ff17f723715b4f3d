import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { rounded } from '../../../core/numbers.ts';
import type { Text } from '../../../core/text.ts';
import { THRESHOLD_FIELD } from '../../../plan/settings.ts';
import { NOISE_SITES, noiseOf, noiseText, shipText } from '../../../plan/ship-and-noise.ts';
import { THRESHOLD_ORIGINS, type ThresholdOrigin, thresholdOrigin } from '../../../plan/thresholds.ts';
import { modelOf } from '../../../propagation/models.ts';
import { ModelChoice, SettingField } from '../../plan-ui/setting-fields.tsx';
import { BudgetButton, ShipAndNoise, ThresholdWarnings } from '../../plan-ui/threshold-fields.tsx';
import { budget, zonesFollowBudget } from '../../state/budget.ts';
import { editSettings, plan, settings } from '../../state/plan.ts';
import { Icon } from '../../ui/icon.tsx';
import { NumberField } from '../../ui/number-field.tsx';
import { t } from '../../ui/preferences.ts';

/** The line has already named the ship and the noise. */
const SHORT_ORIGINS: Readonly<Record<ThresholdOrigin, Text>> = {
  ...THRESHOLD_ORIGINS,
  paper: { en: 'from a field trial', ja: '受信実験による値' },
  'ship-and-noise': { en: 'from ship and noise', ja: '船と雑音から求めた値' },
};

function Thresholds(): VNode {
  const [reliableDb, marginalDb] = settings.value.thresholds;
  return (
    <>
      <NumberField
        field={THRESHOLD_FIELD}
        label={{ en: 'Reliable up to', ja: '安定の上限' }}
        value={reliableDb}
        onChange={(valueDb) => editSettings({ thresholds: [valueDb, marginalDb] })}
      />
      <NumberField
        field={THRESHOLD_FIELD}
        label={{ en: 'Shadow beyond', ja: '不感の下限' }}
        value={marginalDb}
        onChange={(valueDb) => editSettings({ thresholds: [reliableDb, valueDb] })}
      />
    </>
  );
}

/** The ship and the noise are left out where the thresholds do not come from them. */
function assumptionsLine(): string {
  const { powerW, noiseDbm } = budget.value;
  const [noise, origin] = [noiseOf(noiseDbm), thresholdOrigin(plan.value)];
  const [low, high] = settings.value.thresholds.map((valueDb) => rounded(valueDb, 2));
  const equipment = [shipText(powerW), typeof noise === 'number' ? noiseText(noiseDbm) : NOISE_SITES[noise].name];
  const [model, from] = [modelOf(settings.value).label, SHORT_ORIGINS[origin]];
  return [
    ...(zonesFollowBudget.value && origin !== 'log' ? equipment : []),
    { en: `${model.en} model`, ja: `${model.ja}モデル` },
    { en: `${low}/${high}\u00a0dB ${from.en}`, ja: `${low}/${high}\u00a0dB（${from.ja}）` },
  ]
    .map(t)
    .join(' · ');
}

/** One line beside the result that says what it assumes, and opens the controls for that. */
export function Assumptions(): VNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <div class="fold assumptions">
        <button type="button" class="fold-head" aria-expanded={open} onClick={() => setOpen(!open)}>
          <Icon name="forward" />
          <span>
            {t({ en: 'Assumes', ja: '前提' })} <span class="muted">{assumptionsLine()}</span>
          </span>
        </button>
        {open && (
          <div class="stack fold-body">
            <ShipAndNoise />
            <SettingField name="shipHeightM" />
            <ModelChoice />
            <Thresholds />
            <div class="row">
              <BudgetButton />
            </div>
          </div>
        )}
      </div>
      <ThresholdWarnings />
    </>
  );
}
