import type { Text } from './text.ts';

/** Something that the user should know about a result that is still worth having. */
export interface Warning {
  /** A stable, kebab-case name for the cause. */
  readonly code: string;
  readonly text: Text;
}

/** Several stations or windows often raise the same warning; say it once. */
export function distinctWarnings(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.text.en, warning])).values()];
}
