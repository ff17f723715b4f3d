import './radio.css';
import type { VNode } from 'preact';
import { type Text, verbatim } from '../../core/text.ts';
import { budgetLimit } from '../../plan/budget.ts';
import { modelOf } from '../../propagation/models.ts';
import { PAPER_THRESHOLDS } from '../../propagation/zone.ts';
import { budget, editBudget, equipmentName, LINK_BUDGET, thresholdsAre, zonesFollowBudget } from '../state/budget.ts';
import { plan, settings } from '../state/plan.ts';
import { openTool } from '../state/workspace.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { t } from '../ui/preferences.ts';

const PAPER_LIMITS: Text = {
  en: "120 and 130 dB belong to the paper's knife-edge model and its noisy site. P.1812 reads up to about 10 dB higher on the same paths.",
  ja: '120 dB と 130 dB は、論文のナイフエッジモデルと雑音の多い受信場所での値です。P.1812 では同じ経路の損失が最大 10 dB ほど大きく出ます。',
};
const TAKE_FROM_EQUIPMENT: Text = {
  en: `${PAPER_LIMITS.en} Take its thresholds from your equipment.`,
  ja: `${PAPER_LIMITS.ja}しきい値は機器の条件から求めてください。`,
};
const OWN_LIMITS: Text = {
  en: 'These thresholds are your own, and hold for one model: P.1812 reads up to about 10 dB higher on the same paths.',
  ja: '独自のしきい値です。P.1812 では同じ経路の損失が最大 10 dB ほど大きく出るため、モデル間で流用はできません。',
};
const UNDERSTATED: Text = {
  en: "Knife edges understate the loss over real hills, and only the paper's 120 and 130 dB allow for that. P.1812 reads up to about 10 dB higher.",
  ja: 'ナイフエッジモデルは実際の山の損失を小さく見積もり、それを見込んでいるのは論文の 120 dB と 130 dB だけです。P.1812 では最大 10 dB ほど大きく出ます。',
};

/** Shown while the zones use thresholds other than the budget's. */
export function LeftBudget(): VNode {
  const [[low, high], [ownLow, ownHigh]] = [budgetLimit(budget.value).thresholds, settings.value.thresholds];
  const text = {
    en: `The map's thresholds, ${ownLow} and ${ownHigh} dB, no longer come from the link budget, which gives ${low} and ${high} dB.`,
    ja: `地図のしきい値（${ownLow} dB と ${ownHigh} dB）は、回線設計の値（${low} dB と ${high} dB）ではなくなっています。`,
  };
  return (
    <Notice tone="warning" text={text}>
      <Button
        kind="quiet"
        label={{ en: "Use the budget's thresholds", ja: '回線設計の値を使う' }}
        onClick={() => editBudget({})}
      />
    </Notice>
  );
}

/** What to bear in mind about this model with these thresholds, if anything. */
export function modelWarning(): Text | undefined {
  const paper = thresholdsAre(PAPER_THRESHOLDS);
  if (!modelOf(settings.value).suitsPaperThresholds) return paper ? TAKE_FROM_EQUIPMENT : undefined;
  return !paper && zonesFollowBudget.value ? UNDERSTATED : undefined;
}

export function BudgetButton(): VNode {
  return <Button kind="quiet" icon="sliders" label={LINK_BUDGET} onClick={() => openTool('budget')} />;
}

function thresholdOrigin(): Text {
  if (thresholdsAre(PAPER_THRESHOLDS)) return PAPER_LIMITS;
  if (!zonesFollowBudget.value) return OWN_LIMITS;
  const [{ en, ja }, warning] = [equipmentName(), modelWarning() ?? verbatim('')];
  return { en: `From the link budget: ${en}. ${warning.en}`, ja: `回線設計「${ja}」から求めた値です。${warning.ja}` };
}

/** Where the thresholds come from, and whether they suit the model. */
export function ThresholdNote(): VNode {
  const left = plan.value.budget !== null && !zonesFollowBudget.value;
  const unsuited = modelWarning() === TAKE_FROM_EQUIPMENT;
  return (
    <>
      {left && <LeftBudget />}
      {unsuited ? (
        <Notice tone="warning" text={TAKE_FROM_EQUIPMENT}>
          <BudgetButton />
        </Notice>
      ) : (
        <div class="radio-note">
          {!left && <p class="help">{t(thresholdOrigin())}</p>}
          <BudgetButton />
        </div>
      )}
    </>
  );
}
