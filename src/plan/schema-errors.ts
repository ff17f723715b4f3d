import type * as z from 'zod/mini';
import { quoted, type Text } from '../core/text.ts';
import { allowedBy } from './schema-parts.ts';

/** Such as `stations[2].heightM`. */
function fieldName(path: readonly PropertyKey[]): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index > 0 ? '.' : ''}${String(key)}`))
    .join('');
}

function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}

function described(value: unknown): Text {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return { en: String(value), ja: String(value) };
  if (!Array.isArray(value)) return { en: 'an object', ja: 'オブジェクト' };
  if (value.length <= 3 && value.every((item) => typeof item === 'number'))
    return { en: `[${value}]`, ja: `[${value}]` };
  return { en: `a list of ${value.length}`, ja: `${value.length} 個の項目のリスト` };
}

/** Which field of a plan is wrong, and what it may be. */
export function schemaErrorText(plan: unknown, issue: z.core.$ZodIssue): Text {
  const allowed = allowedBy(issue);
  const field = fieldName(issue.path);
  if (issue.code === 'unrecognized_keys') {
    const key = quoted(issue.keys[0]);
    return {
      en: `${field || 'it'} has an unknown field ${key.en}. It must be ${allowed.en}.`,
      ja: `${field && `${field} に`}不明な項目${key.ja}があります。${allowed.ja}にしてください。`,
    };
  }
  const value = valueAt(plan, issue.path);
  if (value === undefined) {
    return {
      en: `${field} is missing. It must be ${allowed.en}.`,
      ja: `${field} がありません。${allowed.ja}が必要です。`,
    };
  }
  return {
    en: `${field} must be ${allowed.en}, not ${described(value).en}.`,
    ja: `${field} は ${allowed.ja} にしてください（値: ${described(value).ja}）。`,
  };
}
