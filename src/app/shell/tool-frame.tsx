import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { cancelMode } from '../map/modes.ts';
import { closeTool, TOOL_PLACES, type ToolId } from '../state/workspace.ts';
import { Button } from '../ui/button.tsx';
import { t } from '../ui/preferences.ts';
import { TOOLS } from './tools.ts';

/** A tool under its title. The focus goes to it when it opens, and back to where it was when it closes. */
export function ToolFrame({ id }: { readonly id: ToolId }): VNode {
  const [{ title, Body }, place] = [TOOLS[id], TOOL_PLACES[id]];
  const heading = useRef<HTMLHeadingElement>(null);
  const opener = useRef(document.activeElement);
  useLayoutEffect(() => {
    // Someone who opened it from the map goes on working there.
    if (!(opener.current instanceof HTMLCanvasElement)) heading.current?.focus({ preventScroll: true });
    return (): void => {
      cancelMode();
      queueMicrotask(() => {
        if (document.activeElement === document.body && opener.current instanceof HTMLElement) opener.current.focus();
      });
    };
  }, []);
  const close = (): void => closeTool(place);
  return (
    <section class={`tool tool-${place}`} aria-label={t(title)}>
      <div class="tool-head">
        {place === 'panel' && <Button kind="icon" icon="back" label={{ en: 'Back', ja: '戻る' }} onClick={close} />}
        <h2 ref={heading} tabIndex={-1}>
          {t(title)}
        </h2>
        {place === 'drawer' && (
          <Button kind="icon" icon="close" label={{ en: 'Close', ja: '閉じる' }} onClick={close} />
        )}
      </div>
      <div class="tool-body">
        <Body />
      </div>
    </section>
  );
}
