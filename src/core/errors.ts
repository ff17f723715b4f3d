import type { Text } from './text.ts';

/** `input`: what the user gave is wrong. `failure`: a download, the disk or the like failed. */
export type ErrorKind = 'input' | 'failure';

/** An error whose message is a sentence for users, naming the cause and what to do. */
export class ShimakageError extends Error {
  override readonly name: string = 'ShimakageError';
  /** A stable, kebab-case name for the cause. */
  readonly code: string;
  /** @internal */
  readonly kind: ErrorKind;
  /** @internal */
  readonly text: Text;

  /** @internal */
  constructor(kind: ErrorKind, code: string, text: Text) {
    super(text.en);
    this.kind = kind;
    this.code = code;
    this.text = text;
  }
}

export function inputError(code: string, text: Text): ShimakageError {
  return new ShimakageError('input', code, text);
}

export function failure(code: string, text: Text): ShimakageError {
  return new ShimakageError('failure', code, text);
}

/** Whether work ended because it was cancelled, which is no fault to report. */
export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

/** What to tell the user about anything that was thrown. */
export function errorText(error: unknown): Text {
  if (error instanceof ShimakageError) return error.text;
  const cause = error instanceof Error ? error.message : String(error);
  return { en: `Something unexpected went wrong: ${cause}`, ja: `予期しない問題が起きました: ${cause}` };
}
