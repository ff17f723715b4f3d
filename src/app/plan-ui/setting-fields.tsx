import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { CHOICE_SETTINGS, NUMBER_SETTINGS, type NumberSetting } from '../../plan/settings.ts';
import { MODELS } from '../../propagation/models.ts';
import { editSettings, settings } from '../state/plan.ts';
import { Segments } from '../ui/choice.tsx';
import { NumberField } from '../ui/number-field.tsx';

const MEASURES: Partial<Record<NumberSetting, 'height' | 'distance'>> = {
  radiusKm: 'distance',
  heightM: 'height',
  shipHeightM: 'height',
  waterLevelM: 'height',
};

export function SettingField({
  name,
  label,
}: {
  readonly name: Exclude<NumberSetting, 'clutterM'>;
  readonly label?: Text;
}): VNode {
  const automatic = { meaning: { en: 'auto', ja: '自動' }, onBlank: (): void => editSettings({ resolutionM: null }) };
  return (
    <NumberField
      field={NUMBER_SETTINGS[name]}
      label={label}
      measure={MEASURES[name]}
      value={settings.value[name]}
      blank={name === 'resolutionM' ? automatic : undefined}
      onChange={(value) => editSettings({ [name]: value })}
    />
  );
}

export function ModelChoice(): VNode {
  const { label, choices } = CHOICE_SETTINGS.model;
  return (
    <Segments
      label={label}
      value={settings.value.model}
      options={choices.map((value) => ({ value, label: MODELS[value].label }))}
      onChange={(model) => editSettings({ model })}
    />
  );
}
