export type Language = 'en' | 'ja';

/** Words for users. Both languages stand side by side, so the type checker finds a missing translation. */
export type Text = Readonly<Record<Language, string>>;

/** A name, a number or anything else that reads the same in both languages. */
export function verbatim(words: string): Text {
  return { en: words, ja: words };
}

/** Undoes what keyboards, input methods and word processors do to digits, signs and marks. */
export function normalizeCharacters(text: string): string {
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
export function normalizeLabel(text: string): string {
  return normalizeCharacters(text).toLowerCase().replace(/\.$/, '');
}

/** The user's own words for a message: in quotes, on one line, and not too long. */
export function quoted(words: string): Text {
  const line = words.slice(0, 200).replace(/\p{Cc}+/gu, ' ');
  const short = line.length > 60 ? `${line.slice(0, 60)}…` : line;
  return { en: `"${short}"`, ja: `「${short}」` };
}
