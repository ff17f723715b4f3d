import type { VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import { SITE_NUMBERS, SITE_TARGET } from '../../../plan/site-options.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { editPlan, plan, settings } from '../../state/plan.ts';
import { editSiteOptions, type PlanList, removeFrom } from '../../state/plan-lists.ts';
import { Button, FileButton } from '../../ui/button.tsx';
import { Segments, Switch } from '../../ui/choice.tsx';
import { droppedFile } from '../../ui/files.ts';
import { NumberField } from '../../ui/number-field.tsx';
import { t } from '../../ui/preferences.ts';
import { Fold } from '../../ui/section.tsx';
import { drawArea, importAreas, importCandidates, placeCandidate } from './site-edits.ts';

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

/** A longer list is only counted. */
const MOST_LISTED = 6;
const DRAW: Text = { en: 'Draw', ja: '描く' };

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

interface ListProps {
  readonly list: Exclude<PlanList, 'routes'>;
  readonly title: Text;
  /** What it does to the search. */
  readonly help: Text;
  readonly addLabel: Text;
  readonly onAdd: () => unknown;
  readonly onImport: (files: DroppedFile[]) => unknown;
}

function ListFold({ list, title, help, addLabel, onAdd, onImport }: ListProps): VNode {
  const names = plan.value[list].map(({ name }, index) => name || `No. ${index + 1}`);
  return (
    <Fold title={title} aside={names.length > 0 && names.length}>
      <p class="help">{t(help)}</p>
      {names.length > 0 && names.length <= MOST_LISTED && (
        <ul>
          {names.map((name, index) => (
            <li key={index} class="field">
              <span class="clipped">{name}</span>
              <Button
                kind="icon"
                icon="bin"
                label={{ en: `Delete ${name}`, ja: `${name} を削除` }}
                onClick={() => removeFrom(list, index)}
              />
            </li>
          ))}
        </ul>
      )}
      <div class="row">
        <Button icon="plus" label={addLabel} onClick={onAdd} />
        <FileButton
          icon="upload"
          pick="files"
          label={{ en: 'Import', ja: '読み込む' }}
          onFiles={(files) => onImport(files.map(droppedFile))}
        />
        {names.length > 1 && (
          <Button
            kind="quiet"
            label={{ en: 'Delete all', ja: 'すべて削除' }}
            onClick={() => editPlan({ [list]: [] })}
          />
        )}
      </div>
    </Fold>
  );
}

export function PlaceFolds(): VNode {
  return (
    <>
      <ListFold
        list="targetAreas"
        title={{ en: 'Target areas', ja: '対象区域' }}
        help={{
          en: 'Serve only what lies inside these, such as a fairway. GeoJSON, KML or KMZ.',
          ja: '航路筋など、この区域の中だけを対象にします（GeoJSON、KML、KMZ）。',
        }}
        addLabel={DRAW}
        onAdd={() => drawArea('targetAreas')}
        onImport={(files) => importAreas('targetAreas', files)}
      />
      <ListFold
        list="excludedAreas"
        title={{ en: 'Excluded areas', ja: '除外区域' }}
        help={{
          en: 'No site may stand inside these, such as a nature reserve. GeoJSON, KML or KMZ.',
          ja: '自然保護区など、この区域には中継局を置きません（GeoJSON、KML、KMZ）。',
        }}
        addLabel={DRAW}
        onAdd={() => drawArea('excludedAreas')}
        onImport={(files) => importAreas('excludedAreas', files)}
      />
      <ListFold
        list="candidates"
        title={{ en: 'Your own candidates', ja: '候補地を指定' }}
        help={{
          en: 'Choose only among these, such as lighthouses and masts. CSV, GeoJSON, KML or GPX, with antenna heights if you like.',
          ja: '灯台や既設の鉄塔など、この中からだけ選びます（CSV、GeoJSON、KML、GPX。アンテナ高も指定できます）。',
        }}
        addLabel={{ en: 'Add', ja: '追加' }}
        onAdd={placeCandidate}
        onImport={importCandidates}
      />
    </>
  );
}
