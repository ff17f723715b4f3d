import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Text } from '../../core/text.ts';
import { PlanNotices } from '../features/plans/plan-notices.tsx';
import { addTerrainFiles, refusedRow, setEncoding } from '../features/terrain/add-terrain.ts';
import { EncodingButtons } from '../features/terrain/encoding-dialog.tsx';
import { online, retryDownloads } from '../state/network.ts';
import { pendingUpdate, postponeUpdate } from '../state/offline.ts';
import { canUndo, undo } from '../state/plan.ts';
import { computeAgain, result, resultError, resultIsCurrent, resultProgress } from '../state/result.ts';
import { dragged } from '../state/stations.ts';
import { absentFiles } from '../state/terrain.ts';
import { Button, FileButton } from '../ui/button.tsx';
import { droppedFile } from '../ui/files.ts';
import { dismiss, messages } from '../ui/messages.ts';
import { Notice } from '../ui/notice.tsx';
import { t } from '../ui/preferences.ts';
import { ProgressBar } from '../ui/progress.tsx';
import { takeFiles } from './dropped-files.ts';

const READY: Text = {
  en: 'A new version of Shimakage is ready. Updating reloads the page and keeps your plan.',
  ja: 'Shimakage の新しい版があります。更新するとページを再読み込みしますが、計画はそのまま残ります。',
};

function UpdateNotice(): VNode | null {
  const update = pendingUpdate.value;
  if (!update) return null;
  return (
    <Notice tone="info" text={READY} onDismiss={postponeUpdate}>
      <Button label={{ en: 'Update', ja: '更新' }} onClick={update} />
    </Notice>
  );
}

const SERVED_ENCODING: Text = {
  en: 'This terrain comes from shimakage serve: start that again with --encoding.',
  ja: 'この地形データは shimakage serve のものです。--encoding を付けて起動し直してください。',
};

function EncodingChoice({ refusal }: { readonly refusal: Text }): VNode {
  const row = refusedRow(refusal);
  return row ? <EncodingButtons onChoose={(encoding) => setEncoding(row, encoding)} /> : <p>{t(SERVED_ENCODING)}</p>;
}

const TRY_AGAIN: Text = { en: 'Try again', ja: '再試行' };
const PART_NOT_DOWNLOADED: Text = {
  en: 'Part of the terrain could not be downloaded, so the hatched area is unknown.',
  ja: '地形データの一部をダウンロードできなかったため、斜線の範囲は不明です。',
};

async function tryAgain(): Promise<void> {
  await retryDownloads();
  computeAgain();
}

function AddTerrainButton(): VNode {
  return (
    <FileButton
      pick="files"
      label={{ en: 'Add terrain', ja: '地形データを追加' }}
      onFiles={(files) => addTerrainFiles(files.map(droppedFile))}
    />
  );
}

/** With no network at all, the warning beside the result says enough, and the page tries again by itself. */
function DownloadNotice(): VNode | null {
  const [isDismissed, setDismissed] = useState(false);
  const hasFailed = resultIsCurrent.value && result.value?.warnings.some(({ code }) => code === 'terrain-unreachable');
  if (!hasFailed || !online.value || isDismissed) return null;
  return (
    <Notice tone="warning" text={PART_NOT_DOWNLOADED} onDismiss={() => setDismissed(true)}>
      <Button label={TRY_AGAIN} onClick={tryAgain} />
      <AddTerrainButton />
    </Notice>
  );
}

function ResultErrorNotice(): VNode | null {
  if (!resultError.value) return null;
  const { text: failure, code } = resultError.value;
  // The plan's own notice is asking for the terrain that is missing.
  if (code === 'no-terrain' && absentFiles.value.length > 0 && !result.value) return null;
  const closing = result.value && { en: 'The map still shows the earlier result.', ja: '地図は前の結果のままです。' };
  return (
    <Notice tone="error" text={failure} closing={closing}>
      {(code === 'encoding-needed' || code === 'wrong-encoding') && <EncodingChoice refusal={failure} />}
      {canUndo.value && <Button label={{ en: 'Undo the change', ja: '変更を取り消す' }} onClick={undo} />}
      <Button label={TRY_AGAIN} onClick={tryAgain} />
      {(code === 'no-terrain' || code?.startsWith('download-')) && <AddTerrainButton />}
    </Notice>
  );
}

function Working(): VNode {
  const progress = !dragged.value && resultProgress.value;
  return (
    <>
      {progress && (
        <div class="card working">
          <ProgressBar progress={progress} />
        </div>
      )}
      <p class="unseen" role="status">
        {resultIsCurrent.value && t({ en: 'The coverage is up to date.', ja: '受信範囲を更新しました。' })}
      </p>
    </>
  );
}

/** Over the map: work under way, why it failed, and other messages. */
export function Status(): VNode {
  return (
    <div class="status">
      <PlanNotices onTerrainFiles={takeFiles} />
      <ResultErrorNotice />
      <DownloadNotice />
      {messages.value.map((message) => (
        <Notice key={message.text.en} tone={message.tone} text={message.text} onDismiss={() => dismiss(message)}>
          {message.action && (
            <Button
              label={message.action.label}
              onClick={() => {
                dismiss(message);
                return message.action?.run();
              }}
            />
          )}
        </Notice>
      ))}
      <UpdateNotice />
      <Working />
    </div>
  );
}
