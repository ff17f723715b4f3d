import type { VNode } from 'preact';
import { CHOICE_SETTINGS } from '../../project/settings.ts';
import { editSettings, settings } from '../state/plan.ts';
import { Segments } from '../ui/choice.tsx';
import { MODEL_NAMES } from './model-names.ts';

export function ModelChoice(): VNode {
  const { label, choices } = CHOICE_SETTINGS.model;
  return (
    <Segments
      label={label}
      value={settings.value.model}
      options={choices.map((value) => ({ value, label: MODEL_NAMES[value] }))}
      onChange={(model) => editSettings({ model })}
    />
  );
}
