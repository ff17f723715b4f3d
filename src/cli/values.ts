import { InvalidArgumentError } from 'commander';
import { METRES_PER_FOOT } from '../core/numbers.ts';
import { normalizeCharacters, normalizeLabel } from '../core/text.ts';
import { NOISE_SITE_NAMES } from '../plan/ship-and-noise.ts';

const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** Stricter than `Number`, which takes nothing for 0, and than `parseFloat`, which takes 25nm for 25. */
export function toNumber(typed: string): number {
  const text = normalizeCharacters(typed);
  if (DECIMAL.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a plain number, with a decimal point and no unit.');
}

/** A number, or a fraction such as 4/3. */
export function toRatio(typed: string): number {
  const [above, ...below] = typed.split('/');
  return below.length === 1 ? toNumber(above) / toNumber(below[0]) : toNumber(typed);
}

/** Spaces part them too, since PowerShell turns the commas of an argument into spaces. */
export function toNumbers(typed: string): number[] {
  return normalizeCharacters(typed)
    .split(/ ?[,; ] ?/)
    .map(toNumber);
}

/** Metres, or feet with their unit. */
export function toMetres(typed: string): number {
  const [, digits, unit = ''] = /^(.*?) ?(m|ft|feet)?$/is.exec(normalizeCharacters(typed)) ?? [];
  if (DECIMAL.test(digits)) return Number(digits) * (/^f/i.test(unit) ? METRES_PER_FOOT : 1);
  throw new InvalidArgumentError('Give metres as a plain number with a decimal point, or feet such as 80ft.');
}

/** The choice that is meant, whatever its case and punctuation: P.1812 is p1812. Anything else is left to be refused. */
export function toChoice(choices: readonly string[]): (typed: string) => string {
  const letters = (text: string): string => normalizeLabel(text).replace(/^itu-?r?|[-_. ]/g, '');
  return (typed) => choices.find((choice) => [typed, `class-${typed}`].map(letters).includes(letters(choice))) ?? typed;
}

/** A kind of site, or a level in dBm. */
export function toNoise(typed: string): string | number {
  const level = normalizeCharacters(typed).replace(/ ?dBm$/i, '');
  return DECIMAL.test(level) ? Number(level) : toChoice(NOISE_SITE_NAMES)(typed);
}

/** For an option that may be repeated. */
export function toList(typed: string, earlier: readonly string[] = []): string[] {
  return [...earlier, typed];
}

/** For an option that names one thing: a second would replace the first without a word. */
export function once(typed: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Give this option only once.');
  return typed;
}

export function toClutter(typed: string): number | 'cover' {
  if (/^\s*cover\s*$/i.test(typed)) return 'cover';
  if (/^\s*[a-z]/i.test(typed)) throw new InvalidArgumentError('Give a height in metres, or cover.');
  return toMetres(typed);
}

/** Such as `trees=20,built=10`. A repeated option adds to the earlier ones. */
export function toNamedMetres(typed: string, earlier: Readonly<Record<string, number>> = {}): Record<string, number> {
  const pairs = normalizeCharacters(typed)
    .split(',')
    .map((pair) => pair.split(/[=:]/));
  if (pairs.some(({ length }) => length !== 2))
    throw new InvalidArgumentError('Give names and heights, such as trees=20,built=10.');
  return {
    ...earlier,
    ...Object.fromEntries(pairs.map(([name, height]) => [name.trim().toLowerCase(), toMetres(height)])),
  };
}
