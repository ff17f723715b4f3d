import { type ReadonlySignal, signal } from '@preact/signals';
import { errorText, isAbort } from '../../core/errors.ts';
import type { Text } from '../../core/text.ts';
import { distinctWarnings, type Warning } from '../../core/warnings.ts';

export type Tone = 'info' | 'warning' | 'error';

/** Shown over the map. Information fades by itself; the rest stays until it is dismissed. */
export interface Message {
  readonly tone: Tone;
  readonly text: Text;
  readonly action?: { readonly label: Text; readonly run: () => void };
}

const MOST_SHOWN = 3;
const INFO_MS = 7000;

const refusals = new WeakSet<Message>();
const shown = signal<readonly Message[]>([]);
export const messages: ReadonlySignal<readonly Message[]> = shown;

export function dismiss(message: Message): void {
  shown.value = shown.peek().filter((other) => other !== message);
}

export function tell(message: Message): void {
  shown.value = [...shown.peek().filter(({ text }) => text.en !== message.text.en), message].slice(-MOST_SHOWN);
  if (message.tone === 'info') setTimeout(() => dismiss(message), INFO_MS);
}

/** Many become one message, since only a few are shown at a time. */
export function tellWarnings(warnings: readonly Warning[]): void {
  const texts = distinctWarnings(warnings).map(({ text }) => text);
  const text = { en: texts.map(({ en }) => en).join(' '), ja: texts.map(({ ja }) => ja).join('') };
  for (const shown of texts.length < MOST_SHOWN ? texts : [text]) tell({ tone: 'warning', text: shown });
}

/** A refusal is old news once the user has gone on to change the plan. */
export function dismissRefusals(): void {
  if (shown.peek().some((message) => refusals.has(message)))
    shown.value = shown.peek().filter((message) => !refusals.has(message));
}

/** Does what the user asked for, and tells them in a sentence if it fails. */
export function attempt(action: () => unknown): void {
  void attemptToEnd(action);
}

/** The same, for a caller that waits for it. It never rejects. */
export async function attemptToEnd(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (isAbort(error)) return;
    const refusal: Message = { tone: 'error', text: errorText(error) };
    refusals.add(refusal);
    tell(refusal);
  }
}
