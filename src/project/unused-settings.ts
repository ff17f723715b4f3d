import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import type { ModelName } from '../propagation/link.ts';
import { DEFAULT_SETTINGS, NUMBER_SETTINGS, P1812_SETTINGS, type Settings } from './settings.ts';

const label = (key: keyof typeof NUMBER_SETTINGS): [keyof Settings, Text] => [key, NUMBER_SETTINGS[key].label];

const IGNORED_BY: Readonly<Record<ModelName, readonly [keyof Settings, Text][]>> = {
  'knife-edge': P1812_SETTINGS.map(label),
  p1812: [label('kFactor'), ['flatEarth', { en: 'Flat Earth', ja: '平面大地' }]],
};

/** Someone who sets clutter for the knife-edge model would otherwise believe that the map allows for it. */
export function unusedSettingWarnings(given: Partial<Settings>, model: ModelName): Warning[] {
  return IGNORED_BY[model]
    .filter(([key]) => given[key] !== undefined && given[key] !== DEFAULT_SETTINGS[key])
    .map(([, name]) => ({
      code: 'unused-setting',
      text: {
        en: `${name.en} has no effect on the ${model} model.`,
        ja: `${name.ja}は ${model} モデルの結果には影響しません。`,
      },
    }));
}
