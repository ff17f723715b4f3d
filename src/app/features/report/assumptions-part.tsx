import type { VNode } from 'preact';
import { waterSourcesText } from '../../../core/surface.ts';
import type { Text } from '../../../core/text.ts';
import { modelCaption } from '../../../formats/write/captions.ts';
import { BUDGET_FIELDS, budgetLimit, type LinkBudget } from '../../../plan/budget.ts';
import { CHOICE_SETTINGS, NUMBER_SETTINGS } from '../../../plan/settings.ts';
import type { ModelSetting } from '../../../propagation/link.ts';
import { modelOf } from '../../../propagation/models.ts';
import type { Obstacle } from '../../../terrain/layer.ts';
import { budget, equipmentKnown, LINK_BUDGET, zonesFollowBudget } from '../../state/budget.ts';
import { sourceName } from '../../state/served-terrain.ts';
import { surfaceShapes } from '../../state/terrain.ts';
import { t } from '../../ui/preferences.ts';
import { formatDistance, formatHeight, formatNumber } from '../../ui/units.ts';
import type { ReportContents } from './contents.ts';
import { Part } from './part.tsx';

type Fact = readonly [label: Text, value: string];

function Facts({ facts }: { readonly facts: readonly Fact[] }): VNode {
  return (
    <dl class="report-facts">
      {facts.map(([label, value]) => (
        <div key={label.en}>
          <dt>{t(label)}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

const MOST_OBSTACLES_NAMED = 5;

function obstacleFacts(obstacles: readonly Obstacle[]): Fact[] {
  const named = obstacles
    .slice(0, MOST_OBSTACLES_NAMED)
    .map(({ name, heightM }) => `${name} ${formatHeight(heightM)}`.trim());
  const rest = obstacles.length > named.length ? ` … (${obstacles.length})` : '';
  return obstacles.length > 0 ? [[{ en: 'Obstacles', ja: '障害物' }, named.join(', ') + rest]] : [];
}

function settingFacts({ result: { settings, resolutionM, waterSources }, plan }: ReportContents): Fact[] {
  const { clutterM, polarization, missing, thresholds } = settings;
  const plain = (key: 'frequencyMhz' | 'deltaN' | 'n0'): Fact => [
    NUMBER_SETTINGS[key].label,
    `${settings[key]} ${NUMBER_SETTINGS[key].unit}`,
  ];
  const height = (key: 'shipHeightM' | 'waterLevelM'): Fact => [
    NUMBER_SETTINGS[key].label,
    formatHeight(settings[key]),
  ];
  const uses = (key: ModelSetting): boolean => modelOf(settings).settings.includes(key);
  const sources = plan.terrain.map(sourceName).join(', ');
  return [
    [CHOICE_SETTINGS.model.label, t(modelCaption(settings))],
    plain('frequencyMhz'),
    [
      CHOICE_SETTINGS.polarization.label,
      t(polarization === 'vertical' ? { en: 'Vertical', ja: '垂直' } : { en: 'Horizontal', ja: '水平' }),
    ],
    height('shipHeightM'),
    // The caption gives the model's other settings.
    ...(['deltaN', 'n0'] as const).filter(uses).map(plain),
    ...(uses('clutterM') && clutterM !== 'cover'
      ? [[NUMBER_SETTINGS.clutterM.label, formatHeight(clutterM)] satisfies Fact]
      : []),
    [{ en: 'Thresholds', ja: 'しきい値' }, `${thresholds[0]} dB, ${thresholds[1]} dB`],
    [NUMBER_SETTINGS.radiusKm.label, formatDistance(1000 * settings.radiusKm)],
    [NUMBER_SETTINGS.resolutionM.label, `${formatNumber(resolutionM)} m`],
    height('waterLevelM'),
    [
      CHOICE_SETTINGS.missing.label,
      t(missing === 'sea' ? { en: 'Taken as sea', ja: '海とみなす' } : { en: 'Left unknown', ja: '不明として扱う' }),
    ],
    [{ en: 'Terrain', ja: '地形データ' }, sources || t({ en: 'The default', ja: '既定' })],
    [{ en: 'Water told from land by', ja: '水域と陸地の判別' }, t(waterSourcesText(waterSources))],
    ...obstacleFacts(surfaceShapes.value.obstacles),
  ];
}

function Budget(): VNode {
  const [low, high] = budgetLimit(budget.value).thresholds;
  const facts = (Object.keys(BUDGET_FIELDS) as (keyof LinkBudget)[]).map((key): Fact => {
    const { label, unit } = BUDGET_FIELDS[key];
    return [label, `${String(Number(budget.value[key].toPrecision(5))).replace('-', '−')} ${unit}`];
  });
  const use = zonesFollowBudget.value
    ? { en: 'The zones use them.', ja: 'ゾーンはこの値で分けています。' }
    : { en: 'The zones do not use them.', ja: 'ゾーンにはこの値を使っていません。' };
  return (
    <div class="report-whole">
      <h3>{t(LINK_BUDGET)}</h3>
      <Facts facts={facts} />
      <p class="help">
        {t({
          en: `This budget gives thresholds of ${low} and ${high} dB. ${use.en}`,
          ja: `この回線設計から求めたしきい値は ${low} dB と ${high} dB です。${use.ja}`,
        })}
      </p>
    </div>
  );
}

export function AssumptionsPart({ contents }: { readonly contents: ReportContents }): VNode {
  return (
    <Part title={{ en: 'Assumptions', ja: '計算条件' }}>
      <Facts facts={settingFacts(contents)} />
      {equipmentKnown.value && <Budget />}
    </Part>
  );
}
