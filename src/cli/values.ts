import { InvalidArgumentError } from 'commander';
import { normalizeCharacters } from '../core/text.ts';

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

export function toNumbers(typed: string): number[] {
  return normalizeCharacters(typed).split(',').map(toNumber);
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
