import type { ComponentChildren, VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Tone } from '../state/messages.ts';
import { t } from '../state/preferences.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';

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

export function Warnings({ warnings }: { readonly warnings: readonly Warning[] }): VNode {
  return (
    <>
      {warnings.map(({ text }) => (
        <Notice key={text.en} tone="warning" text={text} />
      ))}
    </>
  );
}
