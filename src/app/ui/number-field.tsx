import type { VNode } from 'preact';
import { rounded } from '../../core/numbers.ts';
import { normalizeCharacters, type Text } from '../../core/text.ts';
import { checkedNumber, type NumberField as Field } from '../../plan/fields.ts';
import { TextField } from './text-field.tsx';
import { distanceUnit, heightUnit } from './units.ts';

interface NumberFieldProps {
  readonly field: Field;
  readonly label?: Text;
  /** In the field's own unit. */
  readonly value: number | null;
  readonly onChange: (value: number) => void;
  /** Shows a height in metres, or a distance in kilometres, in the reader's unit. */
  readonly measure?: 'height' | 'distance';
  /** Lets the field be emptied, and says what that means. */
  readonly blank?: { readonly meaning: Text; readonly onBlank: () => void };
}

function shownUnit(field: Field, measure: NumberFieldProps['measure']): { symbol: string; size: number } {
  if (measure === undefined) return { symbol: field.unit, size: 1 };
  const { symbol, metres } = measure === 'height' ? heightUnit() : distanceUnit();
  return { symbol, size: measure === 'height' ? metres : metres / 1000 };
}

/** A comma is a decimal mark unless it could be grouping thousands, when the text is refused rather than guessed at. */
function typedNumber(text: string): number | string {
  const plain = normalizeCharacters(text);
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(plain) || !/^[-+]?(?:\d+[.,]?\d*|[.,]\d+)$/.test(plain)) return text;
  return Number(plain.replace(',', '.'));
}

export function NumberField({ field, label = field.label, value, onChange, measure, blank }: NumberFieldProps): VNode {
  const { symbol, size } = shownUnit(field, measure);
  // Limits in another unit are rounded inward, so that what a refusal offers is allowed.
  const limits = size !== 1 && {
    min: Math.ceil((100 * field.min) / size) / 100,
    max: Math.floor((100 * field.max) / size) / 100,
  };
  const commit = (text: string): void => {
    if (blank && text.trim() === '') blank.onBlank();
    else onChange(size * checkedNumber({ ...field, ...limits, label, unit: symbol }, typedNumber(text)));
  };
  return (
    <TextField
      layout="number"
      label={label}
      unit={symbol}
      value={value === null ? '' : String(rounded(value / size, size === 1 ? 4 : 2))}
      placeholder={blank?.meaning}
      onCommit={commit}
    />
  );
}
