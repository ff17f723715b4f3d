import type { Sender } from '../../ais/compare/marks.ts';
import { mmsiText } from '../../ais/log.ts';
import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';

const FLAG = / ?[(（]--[^)）]*[)）]/g;

/** Messages name the command's flag in brackets. The page has a control in its place. */
export function withoutFlags({ en, ja }: Text): Text {
  return { en: en.replace(FLAG, ''), ja: ja.replace(FLAG, '') };
}

export function pageWarnings(warnings: readonly Warning[]): Warning[] {
  return warnings.map(({ code, text }) => ({ code, text: withoutFlags(text) }));
}

export function shipLabel({ mmsi, name }: Sender): string {
  return name || mmsiText(mmsi);
}
