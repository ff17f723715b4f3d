import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { errorText } from '../../../core/errors.ts';
import { READ_LIMITS } from '../../../core/limits.ts';
import type { Text } from '../../../core/text.ts';
import { emptyPlan } from '../../../plan/plan.ts';
import { shareLink } from '../../../plan/share-link.ts';
import { withoutKeys } from '../../../terrain/net/keys.ts';
import { worksOffline } from '../../state/offline.ts';
import { editPlan, plan } from '../../state/plan.ts';
import { withTerrainInUse } from '../../state/terrain.ts';
import { closeTool, openTool } from '../../state/workspace.ts';
import { Button, FileButton } from '../../ui/button.tsx';
import { droppedFile } from '../../ui/files.ts';
import { Notice } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { autosaveProblem, sharedPlanShown } from './autosave.ts';
import { openPlan, savePlan } from './plan-files.ts';
import { RecentSection } from './recent-section.tsx';
import { replacePlan } from './switch-plan.ts';

const AUTOSAVED: Text = {
  en: 'Every change is autosaved in this browser. Save a file to keep it for good, or to run it with the command.',
  ja: '変更はこのブラウザーに自動保存されます。長く残すときや、コマンドで使うときは、ファイルに保存してください。',
};
const NOT_AUTOSAVED: Text = {
  en: 'This plan is not being autosaved. Save a file to keep it.',
  ja: 'この計画は自動保存されていません。残すにはファイルに保存してください。',
};

/** What whoever gets the plan will lack. */
function caveats(): Text[] {
  const { terrain } = withTerrainInUse(plan.value);
  const files = terrain.some(({ kind }) => kind === 'file') && {
    en: 'Terrain files are only named in a plan. Send them along with it.',
    ja: '計画には地形ファイルの名前だけが入ります。ファイルは別に渡してください。',
  };
  const keys = terrain.some((source) => source.kind === 'url' && withoutKeys(source.url) !== source.url) && {
    en: 'Keys in terrain addresses are left out of files and links. Whoever opens the plan adds their own.',
    ja: '地形データのアドレスに含まれるキーは、ファイルやリンクには入りません。開いた人が自分のキーを追加します。',
  };
  const local = /^(?:127\.0\.0\.1|localhost|\[::1\])$/.test(location.hostname) && {
    en: 'This page runs on your own computer, so send others a file rather than a link.',
    ja: 'このページは手元のコンピューターで動いています。ほかの人にはリンクではなくファイルを渡してください。',
  };
  return [files, keys, local].filter((text) => text !== false);
}

function Sharing(): VNode {
  const [shared, setShared] = useState<
    { readonly link: string; readonly copied: boolean } | { readonly failure: Text }
  >();
  useEffect(() => setShared(undefined), [plan.value]);
  const copy = async (): Promise<void> => {
    try {
      const link = await shareLink(withTerrainInUse(plan.peek()), location.href);
      // There is no clipboard on plain HTTP, and a browser may refuse it.
      const copied = await navigator.clipboard?.writeText(link).then(
        () => true,
        () => false,
      );
      setShared({ link, copied });
    } catch (error) {
      setShared({ failure: errorText(error) });
    }
  };
  return (
    <Section title={{ en: 'For a colleague', ja: '共有' }}>
      <div class="row">
        <Button icon="link" label={{ en: 'Copy a link', ja: 'リンクをコピー' }} onClick={copy} />
        <Button icon="print" label={{ en: 'Report', ja: '報告書' }} onClick={() => openTool('report')} />
      </div>
      {shared && 'failure' in shared && <Notice tone="error" text={shared.failure} />}
      {shared && 'link' in shared && (
        <>
          <span class="input-box">
            <input
              type="text"
              readOnly
              aria-label={t({ en: 'Link to the plan', ja: '計画へのリンク' })}
              value={shared.link}
              onFocus={(event) => event.currentTarget.select()}
            />
          </span>
          <p class="help" role="status">
            {t(
              shared.copied
                ? { en: 'Copied. ', ja: 'コピーしました。' }
                : { en: 'Copy it from here. ', ja: 'ここからコピーしてください。' },
            )}
            {t({
              en: 'The link holds the plan as it is now, and anyone who has it can read that.',
              ja: 'リンクには現時点の計画が入っており、リンクを知っている人は誰でも内容を読めます。',
            })}
          </p>
        </>
      )}
      {caveats().map((text) => (
        <p key={text.en} class="help">
          {t(text)}
        </p>
      ))}
    </Section>
  );
}

export function PlanTool(): VNode {
  const open = async (files: File[]): Promise<void> => {
    const before = plan.peek();
    await openPlan(files.map(droppedFile));
    if (plan.peek() !== before) closeTool('panel');
  };
  const startAfresh = (): void => {
    replacePlan(emptyPlan(), { en: 'Started a new plan.', ja: '新しい計画を始めました。' });
    closeTool('panel');
  };
  return (
    <>
      <div class="section">
        <TextField
          layout="wide"
          label={{ en: 'Name of the plan', ja: '計画の名前' }}
          placeholder={{ en: 'Untitled', ja: '無題' }}
          maxLength={READ_LIMITS.nameCharacters}
          value={plan.value.name}
          onCommit={(name) => editPlan({ name: name.trim() })}
        />
        <div class="row">
          <Button kind="primary" icon="download" label={{ en: 'Save', ja: '保存' }} onClick={savePlan} />
          <FileButton icon="upload" accept=".json" label={{ en: 'Open', ja: '開く' }} onFiles={open} />
          <Button icon="plus" label={{ en: 'New', ja: '新規' }} onClick={startAfresh} />
        </div>
        <p class="help">{t(autosaveProblem.value || sharedPlanShown.value ? NOT_AUTOSAVED : AUTOSAVED)}</p>
      </div>
      <RecentSection />
      <Sharing />
      <div class="section">
        <p class="help">
          {worksOffline.value &&
            t({ en: 'This page now opens with no network. ', ja: 'このページはオフラインでも開けます。' })}
          <a href="./third-party-licences.txt" target="_blank" rel="noopener">
            {t({ en: 'Third-party licences', ja: 'サードパーティのライセンス' })}
          </a>
        </p>
      </div>
    </>
  );
}
