import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Text } from '../../core/text.ts';
import { Button } from './button.tsx';
import { t } from './preferences.ts';

interface DialogProps {
  readonly title: Text;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** A question that must be answered or dismissed before anything else. */
export function Dialog({ title, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="card dialog" aria-label={t(title)} onClose={onClose}>
      <div class="tool-head">
        <h2>{t(title)}</h2>
        <Button kind="icon" icon="close" label={{ en: 'Cancel', ja: 'キャンセル' }} onClick={onClose} />
      </div>
      <div class="stack">{children}</div>
    </dialog>
  );
}
