import type { Text } from '../../core/text.ts';

const FLAG = / ?[(（]--[^)）]*[)）]/g;

/** Messages name the command's flag in brackets. The page has a control in its place. */
export function withoutFlags({ en, ja }: Text): Text {
  return { en: en.replace(FLAG, ''), ja: ja.replace(FLAG, '') };
}
