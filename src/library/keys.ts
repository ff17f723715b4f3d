import { inputError } from '../core/errors.ts';

/** Refuses a key that is not known, since a misspelt one would give a wrong map that looks right. */
export function checkKeys(given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const meant = known.find((key) => key.toLowerCase().startsWith(unknown.toLowerCase()));
  throw inputError('bad-option', {
    en: `There is no option ${unknown}. ${meant ? `Did you mean ${meant}?` : `The options are ${known.join(', ')}.`}`,
    ja: `${unknown} というオプションはありません。${meant ? `${meant} の誤りではありませんか。` : `使えるのは ${known.join('、')} です。`}`,
  });
}

/** An option that takes one name or a list of them, as a list. */
export function namesIn(option: string, given: unknown): string[] {
  const names = [given ?? []].flat();
  if (names.every((name) => typeof name === 'string')) return names;
  throw inputError('bad-option', {
    en: `The option ${option} must be text, such as the path of a file, or a list of such.`,
    ja: `${option} にはファイルのパスなどの文字列か、その配列を指定してください。`,
  });
}
