export type Language = 'en' | 'ja';

/** Words for users. Both languages stand side by side, so the type checker finds a missing translation. */
export type Text = Readonly<Record<Language, string>>;

/** A name, a number or anything else that reads the same in both languages. */
export function verbatim(words: string): Text {
  return { en: words, ja: words };
}
