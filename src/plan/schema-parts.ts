import * as z from 'zod/mini';
import type { Text } from '../core/text.ts';
import type { NumberField } from './fields.ts';

/** Says what a value must be. Zod carries one string for each fault, so it holds both languages as JSON. */
export function mustBe(allowed: Text): { readonly error: string } {
  return { error: JSON.stringify(allowed) };
}

/** What `mustBe` was given. */
export function allowedBy(issue: z.core.$ZodIssue): Text {
  return JSON.parse(issue.message);
}

/** `others` are further values that the field allows, such as null. */
function rangeText({ min, max, unit, whole }: Omit<NumberField, 'label'>, others: readonly string[]): Text {
  const suffix = unit === '' ? '' : ` ${unit}`;
  return {
    en: [`a ${whole ? 'whole ' : ''}number from ${min} to ${max}${suffix}`, ...others].join(', or '),
    ja: [`${min}〜${max}${suffix} の${whole ? '整数' : '数値'}`, ...others].join('、または '),
  };
}

export function numberSchema(field: Omit<NumberField, 'label'>, ...others: string[]): z.ZodMiniNumber<number> {
  const fault = mustBe(rangeText(field, others));
  return (field.whole ? z.int(fault) : z.number(fault)).check(z.gte(field.min, fault), z.lte(field.max, fault));
}

export function nullableNumberSchema(field: NumberField): z.ZodMiniType<number | null> {
  return z.nullable(numberSchema(field, 'null'));
}

/** A number, null or `"off"`. */
export function switchableNumberSchema(field: NumberField): z.ZodMiniType<number | null | 'off'> {
  const others = ['null', '"off"'];
  return z.union([numberSchema(field, ...others), z.null(), z.literal('off')], mustBe(rangeText(field, others)));
}

export function oneOf(choices: readonly string[]): Text {
  const words = choices.map((choice) => `"${choice}"`);
  return { en: words.join(' or '), ja: `${words.join('、')} のいずれか` };
}

export function choiceSchema<Choice extends string>(choices: readonly Choice[]): z.ZodMiniType<Choice> {
  return z.enum(choices, mustBe(oneOf(choices)));
}

export function switchSchema(): z.ZodMiniType<boolean> {
  return z.boolean(mustBe({ en: 'true or false', ja: 'true か false' }));
}

export function textSchema(min: number, max: number): z.ZodMiniString<string> {
  const fault = mustBe({ en: `text of ${min} to ${max} characters`, ja: `${min}〜${max} 文字の文字列` });
  return z.string(fault).check(z.minLength(min, fault), z.maxLength(max, fault));
}

export function listSchema<Item extends z.ZodMiniType>(item: Item, min: number, max: number): z.ZodMiniArray<Item> {
  const fault = mustBe(
    min === max
      ? { en: `a list of ${min} items`, ja: `${min} 個の項目のリスト` }
      : { en: `a list of ${min} to ${max} items`, ja: `${min}〜${max} 個の項目のリスト` },
  );
  return z.array(item, fault).check(z.minLength(min, fault), z.maxLength(max, fault));
}

/** Refuses keys that it does not know, since a misspelt setting would otherwise give a wrong map without a word. */
export function objectSchema<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
): z.ZodMiniObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape).filter((key) => key !== '$schema');
  return z.strictObject(
    shape,
    mustBe({ en: `an object with the fields ${keys.join(', ')}`, ja: `${keys.join('、')} の項目を持つオブジェクト` }),
  );
}

/** A number, or one of a few words. */
export function numberOrChoiceSchema<Choice extends string>(
  field: NumberField,
  choices: readonly Choice[],
): z.ZodMiniType<number | Choice> {
  const others = choices.map((choice) => `"${choice}"`);
  return z.union([numberSchema(field, ...others), z.enum(choices)], mustBe(rangeText(field, others)));
}
