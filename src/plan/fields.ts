import { inputError } from '../core/errors.ts';
import type { Text } from '../core/text.ts';

/** A number that users set. The page's inputs, the command's flags and the plan's schema all read it from here. */
export interface NumberField {
  readonly label: Text;
  readonly unit: string;
  readonly min: number;
  readonly max: number;
  readonly whole?: boolean;
}

/** Refuses a value outside the field's range, in words that say what is allowed. */
export function checkedNumber(field: NumberField, value: unknown): number {
  const inRange = typeof value === 'number' && value >= field.min && value <= field.max;
  if (inRange && (!field.whole || Number.isInteger(value))) return value;
  const unit = field.unit === '' ? '' : ` ${field.unit}`;
  const given = typeof value === 'string' ? `"${value}"` : String(value);
  throw inputError('out-of-range', {
    en: `${field.label.en} must be a ${field.whole ? 'whole ' : ''}number from ${field.min} to ${field.max}${unit}, not ${given}.`,
    ja: `${field.label.ja}は ${field.min}〜${field.max}${unit} の${field.whole ? '整数' : '数値'}で指定してください（指定値: ${given}）。`,
  });
}

/** Refuses anything but one of a few words. */
export function checkedChoice<Choice extends string>(label: Text, choices: readonly Choice[], value: unknown): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  throw inputError('bad-choice', {
    en: `${label.en} must be ${choices.join(' or ')}, not "${String(value)}".`,
    ja: `${label.ja}は ${choices.join('、')} のいずれかで指定してください（指定値: "${String(value)}"）。`,
  });
}
