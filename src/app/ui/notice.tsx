import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';
import type { Tone } from './messages.ts';
import { t } from './preferences.ts';

/** In characters. Of a longer notice the first sentence is shown, and the rest on request. */
const LONG = 240;

interface NoticeProps {
  readonly tone: Tone;
  readonly text: Text;
  /** A last sentence that is never folded away. */
  readonly closing?: Text;
  /** Buttons that act on it. */
  readonly children?: ComponentChildren;
  readonly onDismiss?: () => void;
}

export function Notice({ tone, text, closing, children, onDismiss }: NoticeProps): VNode {
  const [unfolded, setUnfolded] = useState<Text>();
  const folds = tone !== 'info' && text.en.length > LONG && unfolded?.en !== text.en;
  const words = t(withoutFlags(text));
  const first = folds && /^.{20,}?(?:\.(?= [A-Z])|。(?=.))/.exec(words)?.[0];
  return (
    <div class={`notice notice-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      {tone !== 'info' && <Icon name="alert" />}
      <div class="stack">
        <p>
          {first || words} {closing && t(closing)}
        </p>
        {(children || first) && (
          <div class="row">
            {children}
            {first && <Button kind="quiet" label={{ en: 'Details', ja: '詳細' }} onClick={() => setUnfolded(text)} />}
          </div>
        )}
      </div>
      {onDismiss && <Button kind="icon" icon="close" label={{ en: 'Dismiss', ja: '閉じる' }} onClick={onDismiss} />}
    </div>
  );
}

/** In characters: about three lines of the panel. */
const BRIEF = 130;

/** A long one is cut to its first lines until it is opened, so that a few of them do not fill the panel. */
function BriefWarning({ text }: { readonly text: Text }): VNode {
  if (text.en.length <= BRIEF) return <Notice tone="warning" text={text} />;
  return (
    <div role="status">
      <details class="notice-brief">
        <summary class="notice notice-warning">
          <Icon name="alert" />
          <span>{t(withoutFlags(text))}</span>
          <Icon name="forward" />
        </summary>
      </details>
    </div>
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

const FLAG = / ?[(（]--[^)）]*[)）]/g;

/** Messages name the command's flag in brackets. The page has a control in its place. */
export function withoutFlags({ en, ja }: Text): Text {
  return { en: en.replace(FLAG, ''), ja: ja.replace(FLAG, '') };
}
