import type { Text } from './text.ts';

/** Something that the user should know about a result that is still worth having. */
export interface Warning {
  /** A stable, kebab-case name for the cause. */
  readonly code: string;
  readonly text: Text;
  /** Warnings of one code and subject are the same warning, even if their details differ. */
  readonly subject?: string;
}

/** Several stations or windows often raise the same warning; say it once. */
export function distinctWarnings(warnings: readonly Warning[]): Warning[] {
  const keyOf = ({ code, text, subject }: Warning): string => (subject === undefined ? text.en : `${code} ${subject}`);
  return [...new Map(warnings.map((warning) => [keyOf(warning), warning])).values()];
}
