import type { Text } from './text.ts';

/** Undoes what keyboards, input methods and word processors do to digits, signs and marks. */
export function plainCharacters(text: string): string {
  return (
    text
      // NFKC would turn these into a letter or a combining accent.
      .replace(/[º˚゜]/g, '°')
      .replace(/´/g, "'")
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .replace(/[−‐-―]|ー(?=\d)/g, '-')
      .replace(/[′’‘ʹʼ`]/g, "'")
      .replace(/[“”„ʺ〃]|''/g, '"')
      .replace(/、/g, ',')
      .replace(/。/g, '.')
      .replace(/\s+/g, ' ')
      .trim()
  );
}

/** A label in the form in which it is compared, so that "Sea", "ｓｅａ" and "sea." are one. */
export function plainWord(text: string): string {
  return plainCharacters(text).toLowerCase().replace(/\.$/, '');
}

/** The user's own words for a message: in quotes, on one line, and not too long. */
export function quoted(words: string): Text {
  const line = words.slice(0, 200).replace(/\p{Cc}+/gu, ' ');
  const short = line.length > 60 ? `${line.slice(0, 60)}…` : line;
  return { en: `"${short}"`, ja: `「${short}」` };
}
