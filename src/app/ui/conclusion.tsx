import type { ComponentChildren, VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { t } from './preferences.ts';
import { Fold } from './section.tsx';

/** A figure is kept on one line with its unit. */
const FIGURE = /([\d.,]+ (?:%|dB|km²?|NM²?|ft|m)(?![a-z]))/;

/** The one plain sentence that a tool opens with. Its figures follow it. */
export function Conclusion({ text }: { readonly text: Text }): VNode {
  return (
    <p class="conclusion" role="status">
      {t(text)
        .split(FIGURE)
        .map((part, index) => (index % 2 === 1 ? <span key={index}>{part}</span> : part))}
    </p>
  );
}

/** Symbols, equations and whatever else only a radio engineer asks for. */
export function Details({ children }: { readonly children: ComponentChildren }): VNode {
  return <Fold title={{ en: 'Details', ja: '詳細' }}>{children}</Fold>;
}

/** A name at the left and its figure at the right. */
export function Fact({ label, value }: { readonly label: Text; readonly value: ComponentChildren }): VNode {
  return (
    <p class="radio-line">
      {t(label)} <span>{value}</span>
    </p>
  );
}
