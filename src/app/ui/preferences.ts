import { type ReadonlySignal, signal } from '@preact/signals';
import type { Language, Text } from '../../core/text.ts';
import type { PositionStyle } from '../../geo/position.ts';

/** How this reader likes things shown. It belongs to the browser, not to the plan. */
export interface Preferences {
  readonly language: Language;
  readonly distanceUnit: 'km' | 'NM';
  readonly heightUnit: 'm' | 'ft';
  readonly positionStyle: PositionStyle;
}

const STORAGE_KEY = 'shimakage.preferences';

/** Only what was chosen is stored, so the language follows the browser's until it is switched. */
function storedChoices(): Partial<Preferences> {
  try {
    return { ...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') };
  } catch {
    return {};
  }
}

function initialPreferences(): Preferences {
  const stored = storedChoices();
  const tag = [stored.language, ...navigator.languages].find((tag) => /^(?:en|ja)\b/i.test(tag ?? ''));
  return {
    language: /^ja/i.test(tag ?? '') ? 'ja' : 'en',
    distanceUnit: stored.distanceUnit === 'NM' ? 'NM' : 'km',
    heightUnit: stored.heightUnit === 'ft' ? 'ft' : 'm',
    positionStyle: stored.positionStyle === 'minutes' ? 'minutes' : 'decimal',
  };
}

const current = signal(initialPreferences());
export const preferences: ReadonlySignal<Preferences> = current;

export function prefer(changes: Partial<Preferences>): void {
  current.value = { ...current.value, ...changes };
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ ...storedChoices(), ...changes }));
  } catch {
    // Where storage is forbidden, the choice lasts for this visit.
  }
}

/** The words in the reader's language. A component that calls it is redrawn when the language changes. */
export function t(text: Text): string {
  return text[current.value.language];
}

/** A hint that speaks of clicks, reworded for a finger where that is the pointer. */
export function forPointer(text: Text): Text {
  if (!matchMedia('(pointer: coarse)').matches) return text;
  return {
    en: text.en.replace(/\bClick\b/g, 'Tap').replace(/\bclick\b/g, 'tap'),
    ja: text.ja.replaceAll('クリック', 'タップ'),
  };
}
