import type { VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import { BUDGET_FIELDS, budgetLimit, LIMITED_BY, type LinkBudget, SHIP_HEIGHT_PRESETS } from '../../../plan/budget.ts';
import { SettingField } from '../../plan-ui/setting-fields.tsx';
import { ShipAndNoise, ThresholdWarnings } from '../../plan-ui/threshold-fields.tsx';
import { budget, editBudget, zonesFollowBudget } from '../../state/budget.ts';
import { editSettings, settings } from '../../state/plan.ts';
import { Presets } from '../../ui/choice.tsx';
import { Conclusion } from '../../ui/conclusion.tsx';
import { NumberField } from '../../ui/number-field.tsx';
import { t } from '../../ui/preferences.ts';
import { Fold, Section } from '../../ui/section.tsx';
import { ZoneTag } from '../../ui/swatch.tsx';
import { Table } from '../../ui/table.tsx';
import { formatHeight, formatNumber } from '../../ui/units.ts';

const COMMON_FIELDS: readonly (keyof LinkBudget)[] = ['powerW', 'stationGainDbi', 'sensitivityDbm', 'noiseDbm'];
const RARE_FIELDS = (Object.keys(BUDGET_FIELDS) as (keyof LinkBudget)[]).filter((key) => !COMMON_FIELDS.includes(key));

function BudgetField({ name }: { readonly name: keyof LinkBudget }): VNode {
  return (
    <NumberField
      field={BUDGET_FIELDS[name]}
      value={budget.value[name]}
      onChange={(value) => editBudget({ [name]: value })}
    />
  );
}

function ShipPresets(): VNode {
  const withHeight = ({ en, ja }: Text, heightM: number): Text => ({
    en: `${en} (${formatHeight(heightM)})`,
    ja: `${ja} ${formatHeight(heightM)}`,
  });
  const { shipHeightM } = settings.value;
  const ships = SHIP_HEIGHT_PRESETS.map((ship) => ({ ...ship, name: withHeight(ship.name, ship.heightM) }));
  return (
    <Presets
      label={{ en: 'Ship and antenna height', ja: '船の種類とアンテナ高' }}
      layout="wide"
      presets={ships}
      chosenId={ships.find(({ heightM }) => heightM === shipHeightM)?.id}
      otherwise={withHeight({ en: 'Another ship', ja: 'その他の船' }, shipHeightM)}
      onChoose={({ heightM }) => editSettings({ shipHeightM: heightM })}
    />
  );
}

function Limits(): VNode {
  const { bySensitivityDb, byNoiseDb, limitedBy, thresholds } = budgetLimit(budget.value);
  const limit = (name: Text, limitDb: number, applies: boolean): VNode[] =>
    [t(name), formatNumber(limitDb, 1)].map((words) =>
      applies ? (
        <strong key={words}>{words}</strong>
      ) : (
        <span key={words} class="muted">
          {words}
        </span>
      ),
    );
  const zones = (['reliable', 'marginal'] as const).map((zone, index) => [
    <ZoneTag key={zone} zone={zone} />,
    formatNumber(thresholds[index], 1),
  ]);
  const mostLoss = { title: { en: 'Greatest loss', ja: '許容損失' }, unit: 'dB' };
  return (
    <>
      <Table
        label={{ en: "The budget's thresholds", ja: '回線設計によるしきい値' }}
        columns={[{ title: { en: 'Zone', ja: 'ゾーン' } }, mostLoss]}
        rows={zones}
      />
      <Table
        label={{ en: 'What limits the link', ja: '回線の限界を決める要因' }}
        columns={[{ title: { en: 'Limit', ja: '要因' } }, mostLoss]}
        rows={[
          limit(BUDGET_FIELDS.sensitivityDbm.label, bySensitivityDb, limitedBy === 'sensitivity'),
          limit(BUDGET_FIELDS.noiseDbm.label, byNoiseDb, limitedBy === 'noise'),
        ]}
      />
      <p class="help" role="status">
        {t(LIMITED_BY[limitedBy])}
      </p>
    </>
  );
}

export function BudgetTool(): VNode {
  const [low, high] = budgetLimit(budget.value).thresholds;
  const conclusion = {
    en: `With this equipment a ship is heard reliably up to ${low} dB of loss, and not at all beyond ${high} dB.`,
    ja: `この機器では、損失 ${low} dB まで安定して受信でき、${high} dB を超えると受信できません。`,
  };
  return (
    <>
      <div class="section">
        <Conclusion text={conclusion} />
        <ThresholdWarnings />
        <ShipAndNoise />
        <ShipPresets />
        {COMMON_FIELDS.map((name) => (
          <BudgetField key={name} name={name} />
        ))}
        <Fold
          title={{ en: 'Feeders and margins', ja: '給電線とマージン' }}
          aside={`${settings.value.frequencyMhz} MHz`}
        >
          {RARE_FIELDS.map((name) => (
            <BudgetField key={name} name={name} />
          ))}
          <SettingField name="shipHeightM" />
          <SettingField name="frequencyMhz" />
          <p class="help">
            {t({
              en: "The ship sends, and every station listens with this equipment. Noise is measured at the antenna's terminals and differs most between sites: measure yours.",
              ja: '船が送信し、すべての局がこの機器で受信するものとします。背景雑音はアンテナ端子での値です。場所による差が大きいため、現地での測定をおすすめします。',
            })}
          </p>
        </Fold>
      </div>
      <Section
        title={{ en: 'Thresholds', ja: 'しきい値' }}
        aside={zonesFollowBudget.value && t({ en: 'Applied to the map', ja: '地図に適用中' })}
      >
        <Limits />
      </Section>
    </>
  );
}
