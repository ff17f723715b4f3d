import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Text, verbatim } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Tone } from '../state/messages.ts';
import { t } from '../state/preferences.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';

/** In characters. Less than this is not worth a button. */
const LONG_REST = 90;

interface NoticeProps {
  readonly tone: Tone;
  readonly text: Text;
  /** Buttons that act on it. */
  readonly children?: ComponentChildren;
  readonly onDismiss?: () => void;
}

export function Notice({ tone, text, children, onDismiss }: NoticeProps): VNode {
  return (
    <div class={`notice notice-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      {tone !== 'info' && <Icon name="alert" />}
      <div class="stack">
        <p>{t(text)}</p>
        {children && <div class="row">{children}</div>}
      </div>
      {onDismiss && <Button kind="icon" icon="close" label={{ en: 'Dismiss', ja: '閉じる' }} onClick={onDismiss} />}
    </div>
  );
}

/** Shows the first sentence, and the rest on request. */
function BriefWarning({ text }: { readonly text: Text }): VNode {
  const [whole, setWhole] = useState(false);
  const first = /^.{30,}?(?:\.(?= [A-Z])|。)/.exec(t(text))?.[0];
  if (whole || !first || t(text).length - first.length < LONG_REST) return <Notice tone="warning" text={text} />;
  return (
    <Notice tone="warning" text={verbatim(first)}>
      <Button kind="quiet" label={{ en: 'Details', ja: '詳細' }} onClick={() => setWhole(true)} />
    </Notice>
  );
}

export function Warnings({ warnings }: { readonly warnings: readonly Warning[] }): VNode {
  return (
    <>
      {warnings.map(({ text }) => (
        <BriefWarning key={text.en} text={text} />
      ))}
    </>
  );
}
