import type { PlanCover, PlanTerrain } from '../../../plan/plan.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import './plans.css';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Text } from '../../../core/text.ts';
import { editPlan, plan } from '../../state/plan.ts';
import { absentFiles, absentFileWarnings } from '../../state/terrain.ts';
import { Button, FileButton } from '../../ui/button.tsx';
import { download, droppedFile } from '../../ui/files.ts';
import { Notice } from '../../ui/notice.tsx';
import { type AutosaveProblem, autosaveProblem, loadAutosave, overwriteAutosave, sharedPlanShown } from './autosave.ts';
import { ConsentDialog } from './consent.tsx';
import { keepSharedPlan, leaveSharedPlan, showPlan } from './switch-plan.ts';

const REFUSALS: Readonly<Record<'full' | 'unavailable', Text>> = {
  full: {
    en: "This browser's storage is full, so your changes are not autosaved. Save the plan as a file.",
    ja: 'ブラウザーの保存領域がいっぱいで、変更を自動保存できません。計画をファイルに保存してください。',
  },
  unavailable: {
    en: 'This browser does not let the page store anything, so your changes are not autosaved. Save the plan as a file.',
    ja: 'ブラウザーがデータの保存を許可していないため、変更を自動保存できません。計画をファイルに保存してください。',
  },
};

const OTHER_TAB: Text = {
  en: 'Another tab has autosaved a different plan. This tab is not autosaved until you choose between them.',
  ja: '別のタブが異なる計画を自動保存しました。どちらかを選ぶまで、このタブの計画は自動保存されません。',
};

function SaveButton(): VNode {
  const save = async (): Promise<void> => (await import('./plan-files.ts')).savePlan();
  return <Button label={{ en: 'Save as a file', ja: 'ファイルに保存' }} onClick={save} />;
}

/** It can be given up only once the user has a copy. */
function Unreadable({ failure, stored }: AutosaveProblem & { readonly kind: 'unreadable' }): VNode {
  const [downloaded, setDownloaded] = useState(false);
  const take = (): void => {
    download({ name: 'autosave.plan.json', bytes: new TextEncoder().encode(stored) });
    setDownloaded(true);
  };
  const text = {
    en: `${failure.en} It is left untouched, and what you do now is not autosaved.`,
    ja: `${failure.ja}そのまま残してあり、これからの変更は自動保存されません。`,
  };
  return (
    <Notice tone="warning" text={text}>
      <Button label={{ en: 'Download it', ja: 'ダウンロード' }} onClick={take} />
      {downloaded && (
        <Button
          label={{ en: 'Discard it and autosave again', ja: '破棄して自動保存を再開' }}
          onClick={overwriteAutosave}
        />
      )}
    </Notice>
  );
}

function AutosaveNotice(): VNode | null {
  const [dismissed, setDismissed] = useState<AutosaveProblem>();
  const now = autosaveProblem.value;
  if (!now || now === dismissed) return null;
  if (now.kind === 'unreadable') return <Unreadable {...now} />;
  if (now.kind !== 'other-tab') {
    return (
      <Notice tone="warning" text={REFUSALS[now.kind]} onDismiss={() => setDismissed(now)}>
        <SaveButton />
      </Notice>
    );
  }
  const load = async (): Promise<void> => {
    const loaded = await loadAutosave();
    if (loaded) showPlan(loaded);
  };
  return (
    <Notice tone="warning" text={OTHER_TAB}>
      <Button label={{ en: 'Load the other plan', ja: '別のタブの計画を開く' }} onClick={load} />
      <Button label={{ en: 'Autosave this one', ja: 'この計画を自動保存' }} onClick={overwriteAutosave} />
      <SaveButton />
    </Notice>
  );
}

/** One notice says all that there is to say of a link: whose plan it is, and what terrain it has and lacks. */
function SharedNotice({ onTerrainFiles }: TakesTerrain): VNode {
  const { own: hasOwn, notes = [] } = sharedPlanShown.value ?? {};
  const text = hasOwn
    ? {
        en: 'This plan came from a link. Your own is unchanged, unless you keep this one in its place.',
        ja: 'リンクから開いた計画です。この計画に置き換えない限り、自分の計画は変わりません。',
      }
    : {
        en: 'This plan came from a link. Keep it to find it here next time.',
        ja: 'リンクから開いた計画です。自分の計画にすると、次回もこの計画が開きます。',
      };
  const leave = hasOwn ? { en: 'Back to my plan', ja: '自分の計画に戻る' } : { en: 'Close it', ja: '計画を閉じる' };
  const warnings = [...absentFileWarnings.value.map((warning) => warning.text), ...notes];
  const closing = { en: warnings.map(({ en }) => en).join(' '), ja: warnings.map(({ ja }) => ja).join('') };
  return (
    <Notice tone={warnings.length > 0 ? 'warning' : 'info'} text={text} closing={closing}>
      {absentFiles.value.length > 0 && <ChooseFiles onTerrainFiles={onTerrainFiles} />}
      <Button label={{ en: 'Keep this plan', ja: '自分の計画にする' }} onClick={keepSharedPlan} />
      <Button label={leave} onClick={leaveSharedPlan} />
    </Notice>
  );
}

interface TakesTerrain {
  readonly onTerrainFiles: (files: readonly DroppedFile[]) => Promise<void>;
}

function ChooseFiles({ onTerrainFiles }: TakesTerrain): VNode {
  const add = (files: File[]): Promise<void> => onTerrainFiles(files.map(droppedFile));
  return (
    <>
      <FileButton pick="files" label={{ en: 'Choose the files', ja: 'ファイルを選ぶ' }} onFiles={add} />
      <FileButton pick="folder" label={{ en: 'Choose the folder', ja: 'フォルダーを選ぶ' }} onFiles={add} />
    </>
  );
}

function AbsentFilesNotice({ onTerrainFiles }: TakesTerrain): VNode | null {
  const [warning] = absentFileWarnings.value;
  if (!warning) return null;
  const isHeld = (source: PlanTerrain | PlanCover): boolean => !absentFiles.peek().includes(source);
  const without = (): void =>
    editPlan({ terrain: plan.peek().terrain.filter(isHeld), cover: plan.peek().cover?.filter(isHeld) ?? null });
  return (
    <Notice tone="warning" text={warning.text}>
      <ChooseFiles onTerrainFiles={onTerrainFiles} />
      <Button label={{ en: 'Take it out of the plan', ja: '計画から外す' }} onClick={without} />
    </Notice>
  );
}

/** Over the map, for as long as each holds: whose plan this is, whether it is safe, and whether its terrain is here. */
export function PlanNotices({ onTerrainFiles }: TakesTerrain): VNode {
  return (
    <>
      {sharedPlanShown.value ? <SharedNotice onTerrainFiles={onTerrainFiles} /> : <AutosaveNotice />}
      {!sharedPlanShown.value && <AbsentFilesNotice onTerrainFiles={onTerrainFiles} />}
      <ConsentDialog />
    </>
  );
}
