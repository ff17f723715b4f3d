import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Text } from '../../core/text.ts';
import { Icon } from './icon.tsx';
import { t } from './preferences.ts';

interface SectionProps {
  readonly title: Text;
  /** A few words or a small control at the right of the title. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Section({ title, aside, children }: SectionProps): VNode {
  return (
    <section class="section" aria-label={t(title)}>
      <div class="section-head">
        <h2>{t(title)}</h2>
        {aside && <div class="aside">{aside}</div>}
      </div>
      {children}
    </section>
  );
}

/** What is seldom needed. Its contents exist only while it is open, so they may load on demand. */
export function Fold({ title, aside, children }: SectionProps): VNode {
  const [open, setOpen] = useState(false);
  return (
    <div class="fold">
      <button type="button" class="fold-head" aria-expanded={open} onClick={() => setOpen(!open)}>
        <Icon name="forward" />
        <span>{t(title)}</span>
        {aside && <span class="aside">{aside}</span>}
      </button>
      {open && <div class="stack fold-body">{children}</div>}
    </div>
  );
}
