import type { VNode } from 'preact';
import type { Text } from '../core/text.ts';
import { UpdateNotice } from './offline/update-notice.tsx';
import { PlanNotices } from './plans/plan-notices.tsx';
import { dismiss, messages } from './state/messages.ts';
import { canUndo, undo } from './state/plan.ts';
import { t } from './state/preferences.ts';
import { computeAgain, result, resultFault, resultIsCurrent, resultProgress } from './state/result.ts';
import { dragged } from './state/stations.ts';
import { refusedRow, setEncoding } from './terrain/add-terrain.ts';
import { EncodingButtons } from './terrain/encoding-dialog.tsx';
import { offline, probeNetwork } from './terrain/reach.ts';
import { Button } from './ui/button.tsx';
import { Notice } from './ui/notice.tsx';
import { ProgressBar } from './ui/progress.tsx';

const SERVED_ENCODING: Text = {
  en: 'This terrain comes from shimakage serve: start that again with --encoding.',
  ja: 'この地形データは shimakage serve のものです。--encoding を付けて起動し直してください。',
};

function EncodingChoice({ refusal }: { readonly refusal: Text }): VNode {
  const row = refusedRow(refusal);
  return row ? <EncodingButtons onChoose={(encoding) => setEncoding(row, encoding)} /> : <p>{t(SERVED_ENCODING)}</p>;
}

function Fault(): VNode | null {
  if (!resultFault.value) return null;
  const { text: fault, code } = resultFault.value;
  const closing = result.value && { en: 'The map still shows the earlier result.', ja: '地図は前の結果のままです。' };
  const tryAgain = async (): Promise<void> => {
    if (offline.peek()) await probeNetwork();
    computeAgain();
  };
  return (
    <Notice tone="error" text={fault} closing={closing}>
      {(code === 'encoding-needed' || code === 'wrong-encoding') && <EncodingChoice refusal={fault} />}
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
      <PlanNotices />
      <Fault />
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
