import type { VNode } from 'preact';
import { waterSourcesText } from '../../../core/surface.ts';
import type { Language, Text } from '../../../core/text.ts';
import { modelCaption } from '../../../formats/write/captions.ts';
import { BUDGET_FIELDS, budgetLimit, type LinkBudget } from '../../../plan/budget.ts';
import { hostOf, type PlanTerrain } from '../../../plan/plan.ts';
import { CHOICE_SETTINGS, NUMBER_SETTINGS } from '../../../plan/settings.ts';
import { noiseText, shipText } from '../../../plan/ship-and-noise.ts';
import { THRESHOLD_ORIGINS, thresholdOrigin } from '../../../plan/thresholds.ts';
import type { ModelSetting } from '../../../propagation/link.ts';
import { modelOf } from '../../../propagation/models.ts';
import { BUNDLED_CREDIT, type ServiceName } from '../../../terrain/input.ts';
import type { Obstacle } from '../../../terrain/layer.ts';
import { budget, LINK_BUDGET, zonesFollowBudget } from '../../state/budget.ts';
import { fewNames, surfaceShapes, terrainEntries } from '../../state/terrain.ts';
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

const TERRAIN_NAMES: Readonly<Record<ServiceName | 'bundled', Text>> = {
  bundled: { en: 'the sample of the coast off Gothenburg', ja: 'ヨーテボリ沖のサンプル' },
  aws: { en: 'worldwide heights from AWS Terrain Tiles', ja: 'AWS Terrain Tiles の全世界の標高' },
  mapterhorn: { en: 'worldwide heights from Mapterhorn', ja: 'Mapterhorn の全世界の標高' },
  gsi: { en: 'heights of Japan from its Geospatial Information Authority', ja: '国土地理院の標高タイル' },
};

/** The sources in their order. Files are named together, and the sample only if it gave heights. */
function terrainText(listed: readonly PlanTerrain[], credits: readonly string[]): Text {
  const sources = listed.filter(
    ({ kind }) => kind !== 'bundled' || listed.length === 1 || credits.includes(BUNDLED_CREDIT),
  );
  const files = sources.flatMap((source) => (source.kind === 'file' ? source.name : []));
  const names = sources.map((source): Text => {
    if (source.kind === 'url') return { en: `heights from ${hostOf(source.url)}`, ja: `${hostOf(source.url)} の標高` };
    if (source.kind !== 'file') return TERRAIN_NAMES[source.kind === 'service' ? source.name : source.kind];
    return { en: `the file${files.length > 1 ? 's' : ''} ${fewNames(files)}`, ja: `ファイル ${fewNames(files)}` };
  });
  const joined = (language: Language, between: string): string =>
    [...new Set(names.map((name) => name[language]))].join(between);
  const en = joined('en', '; elsewhere, ');
  return { en: en.charAt(0).toUpperCase() + en.slice(1), ja: joined('ja', '。その範囲外は ') };
}

const MOST_OBSTACLES_NAMED = 5;

function obstacleFacts(obstacles: readonly Obstacle[]): Fact[] {
  const named = obstacles
    .slice(0, MOST_OBSTACLES_NAMED)
    .map(({ name, heightM }) => (name ? `${name} (${formatHeight(heightM)})` : formatHeight(heightM)));
  const rest = obstacles.length > named.length ? ` … (${obstacles.length})` : '';
  return obstacles.length > 0 ? [[{ en: 'Obstacles', ja: '障害物' }, named.join(', ') + rest]] : [];
}

function settingFacts({ result: { settings, resolutionM, waterSources, credits }, plan }: ReportContents): Fact[] {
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
  const origin = thresholdOrigin(plan);
  const { powerW, noiseDbm } = budget.value;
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
    ...(zonesFollowBudget.value && origin !== 'log'
      ? ([
          [{ en: 'Ship', ja: '船' }, t(shipText(powerW))],
          [{ en: 'Noise', ja: '雑音' }, t(noiseText(noiseDbm))],
        ] satisfies Fact[])
      : []),
    [
      { en: 'Thresholds', ja: 'しきい値' },
      t({
        en: `${thresholds[0]} and ${thresholds[1]} dB, ${THRESHOLD_ORIGINS[origin].en}`,
        ja: `${thresholds[0]} dB と ${thresholds[1]} dB（${THRESHOLD_ORIGINS[origin].ja}）`,
      }),
    ],
    [NUMBER_SETTINGS.radiusKm.label, formatDistance(1000 * settings.radiusKm)],
    [NUMBER_SETTINGS.resolutionM.label, `${formatNumber(resolutionM)} m`],
    height('waterLevelM'),
    [
      CHOICE_SETTINGS.missing.label,
      t(missing === 'sea' ? { en: 'Taken as sea', ja: '海とみなす' } : { en: 'Left unknown', ja: '不明として扱う' }),
    ],
    [
      { en: 'Terrain', ja: '地形データ' },
      t(terrainText(plan.terrain.length > 0 ? plan.terrain : terrainEntries.value, credits)),
    ],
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
      {contents.plan.budget && <Budget />}
    </Part>
  );
}
