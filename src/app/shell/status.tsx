import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { PlanNotices } from '../features/plans/plan-notices.tsx';
import { addTerrainFiles, refusedRow, setEncoding } from '../features/terrain/add-terrain.ts';
import { EncodingButtons } from '../features/terrain/encoding-dialog.tsx';
import { offline, probeNetwork } from '../state/network.ts';
import { pendingUpdate, postponeUpdate } from '../state/offline.ts';
import { canUndo, undo } from '../state/plan.ts';
import { computeAgain, result, resultError, resultIsCurrent, resultProgress } from '../state/result.ts';
import { dragged } from '../state/stations.ts';
import { Button } from '../ui/button.tsx';
import { dismiss, messages } from '../ui/messages.ts';
import { Notice } from '../ui/notice.tsx';
import { t } from '../ui/preferences.ts';
import { ProgressBar } from '../ui/progress.tsx';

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

function ResultErrorNotice(): VNode | null {
  if (!resultError.value) return null;
  const { text: failure, code } = resultError.value;
  const closing = result.value && { en: 'The map still shows the earlier result.', ja: '地図は前の結果のままです。' };
  const tryAgain = async (): Promise<void> => {
    if (offline.peek()) await probeNetwork();
    computeAgain();
  };
  return (
    <Notice tone="error" text={failure} closing={closing}>
      {(code === 'encoding-needed' || code === 'wrong-encoding') && <EncodingChoice refusal={failure} />}
      {canUndo.value && <Button label={{ en: 'Undo the change', ja: '変更を取り消す' }} onClick={undo} />}
      <Button label={{ en: 'Try again', ja: '再試行' }} onClick={tryAgain} />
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
      <PlanNotices onTerrainFiles={addTerrainFiles} />
      <ResultErrorNotice />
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
