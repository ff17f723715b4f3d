import type { VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import { SITE_NUMBERS, SITE_TARGET } from '../../../plan/site-options.ts';
import { AreaEditor, ListEditor, StudyAreaEditor } from '../../plan-ui/list-editor.tsx';
import { plan, settings } from '../../state/plan.ts';
import { editSiteOptions, type PlanList } from '../../state/plan-lists.ts';
import { Segments, Switch } from '../../ui/choice.tsx';
import { NumberField } from '../../ui/number-field.tsx';
import { Fold } from '../../ui/section.tsx';
import { importCandidates, placeCandidate } from './site-edits.ts';

const TARGETS = [
  { value: 'water', label: { en: 'Water', ja: '水域' } },
  { value: 'all', label: { en: 'Land too', ja: '水域と陸地' } },
  { value: 'route', label: { en: 'Routes', ja: '航路' } },
] as const;

const QUESTIONS = [
  { value: 'count', label: { en: 'A number', ja: '局数' } },
  { value: 'goal', label: { en: 'A goal', ja: '目標' } },
] as const;
const USUAL_GOAL_PERCENT = 95;

export function MainOptions(): VNode {
  const { count, goalPercent, mastM, target } = plan.value.siteOptions;
  return (
    <div class="stack site-fields">
      <Segments
        label={SITE_TARGET.label}
        value={target}
        options={TARGETS}
        onChange={(target) => editSiteOptions({ target })}
      />
      <Segments
        label={{ en: 'Ask for', ja: '求め方' }}
        value={goalPercent === null ? 'count' : 'goal'}
        options={QUESTIONS}
        onChange={(question) => editSiteOptions({ goalPercent: question === 'goal' ? USUAL_GOAL_PERCENT : null })}
      />
      {goalPercent === null ? (
        <NumberField
          key="count"
          field={SITE_NUMBERS.count}
          value={count}
          onChange={(count) => editSiteOptions({ count })}
        />
      ) : (
        <NumberField
          key="goal"
          field={SITE_NUMBERS.goalPercent}
          label={{ en: 'As few as reach', ja: '目標のカバー率' }}
          value={goalPercent}
          onChange={(goalPercent) => editSiteOptions({ goalPercent })}
        />
      )}
      <NumberField
        field={SITE_NUMBERS.mastM}
        measure="height"
        value={mastM}
        onChange={(mastM) => editSiteOptions({ mastM })}
      />
    </div>
  );
}

export function LimitsFold(): VNode {
  const { serveDb, backhaulDb, maxElevationM } = plan.value.siteOptions;
  const lower = String(settings.value.thresholds[0]);
  const limit = (key: 'serveDb' | 'backhaulDb' | 'maxElevationM', value: number | null, meaning: Text): VNode => (
    <NumberField
      field={SITE_NUMBERS[key]}
      measure={key === 'maxElevationM' ? 'height' : undefined}
      value={value}
      onChange={(typed) => editSiteOptions({ [key]: typed })}
      blank={{ meaning, onBlank: () => editSiteOptions({ [key]: null }) }}
    />
  );
  return (
    <Fold title={{ en: 'Limits', ja: '損失と標高の上限' }}>
      {limit('serveDb', serveDb, { en: lower, ja: lower })}
      <Switch
        label={{ en: 'Needs a radio link to a station', ja: '局まで電波で中継する' }}
        checked={backhaulDb !== 'off'}
        onChange={(needed) => editSiteOptions({ backhaulDb: needed ? null : 'off' })}
      />
      {backhaulDb !== 'off' && limit('backhaulDb', backhaulDb, { en: lower, ja: lower })}
      {limit('maxElevationM', maxElevationM, { en: 'any', ja: 'なし' })}
    </Fold>
  );
}

export function PlaceFolds(): VNode {
  const count = (list: PlanList): number | false => plan.value[list].length > 0 && plan.value[list].length;
  return (
    <>
      <Fold title={{ en: 'Study area', ja: '対象区域' }} aside={count('targetAreas')}>
        <StudyAreaEditor />
      </Fold>
      <Fold title={{ en: 'Excluded areas', ja: '除外区域' }} aside={count('excludedAreas')}>
        <AreaEditor
          list="excludedAreas"
          help={{
            en: 'No site may stand inside these, such as a nature reserve. GeoJSON, KML or KMZ.',
            ja: '自然保護区など、この区域には中継局を置きません（GeoJSON、KML、KMZ）。',
          }}
        />
      </Fold>
      <Fold title={{ en: 'Your own candidates', ja: '候補地を指定' }} aside={count('candidates')}>
        <ListEditor
          list="candidates"
          help={{
            en: 'Choose only among these, such as lighthouses and masts. CSV, GeoJSON, KML or GPX, with antenna heights if you like.',
            ja: '灯台や既設の鉄塔など、この中からだけ選びます（CSV、GeoJSON、KML、GPX。アンテナ高も指定できます）。',
          }}
          addLabel={{ en: 'Add', ja: '追加' }}
          onAdd={placeCandidate}
          onImport={importCandidates}
        />
      </Fold>
    </>
  );
}
