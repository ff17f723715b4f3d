import type { ComponentChildren, VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import { t } from '../../ui/preferences.ts';

export function Part({ title, children }: { readonly title: Text; readonly children: ComponentChildren }): VNode {
  return (
    <section class="report-part">
      <h2>{t(title)}</h2>
      {children}
    </section>
  );
}

/** On a phone a wide table scrolls sideways, which the keyboard must be able to do too. */
export function Wide({ children }: { readonly children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <div class="report-wide" tabIndex={0}>
      {children}
    </div>
  );
}
