import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Text } from '../../core/text.ts';
import { attempt } from './messages.ts';
import { t } from './preferences.ts';

interface ChoiceProps<Value extends string> {
  readonly label: Text;
  readonly value: Value;
  readonly options: readonly { readonly value: Value; readonly label: Text }[];
  readonly onChange: (value: Value) => unknown;
  /** `wide` takes the whole row under its label; `bare` keeps the label for screen readers alone. */
  readonly layout?: 'text' | 'wide' | 'bare';
}

export function Select<Value extends string>(props: ChoiceProps<Value>): VNode {
  const { label, value, options, onChange, layout = 'text' } = props;
  const id = useId();
  return (
    <div class={`field field-${layout}`}>
      <label for={id} class={layout === 'bare' ? 'unseen' : undefined}>
        {t(label)}
      </label>
      <select
        id={id}
        value={value}
        onChange={(event) => attempt(() => onChange(options[event.currentTarget.selectedIndex].value))}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {t(option.label)}
          </option>
        ))}
      </select>
    </div>
  );
}

interface PresetsProps<Preset> {
  readonly label: Text;
  readonly presets: readonly Preset[];
  readonly chosenId: string | undefined;
  /** Offered only while no preset is chosen. */
  readonly otherwise: Text;
  readonly onChoose: (preset: Preset) => void;
  readonly layout?: ChoiceProps<string>['layout'];
}

/** A choice of named values for something that may also have any other value. */
export function Presets<Preset extends { readonly id: string; readonly name: Text }>(
  props: PresetsProps<Preset>,
): VNode {
  const { label, presets, chosenId, otherwise, onChoose, layout } = props;
  const options = presets.map(({ id, name }) => ({ value: id, label: name }));
  const chosen = presets.find(({ id }) => id === chosenId);
  return (
    <Select
      layout={layout}
      label={label}
      value={chosen?.id ?? ''}
      options={chosen ? options : [...options, { value: '', label: otherwise }]}
      onChange={(value) => presets.filter(({ id }) => id === value).forEach(onChoose)}
    />
  );
}

/** Two or three short choices, all in sight. */
export function Segments<Value extends string>(props: ChoiceProps<Value>): VNode {
  const { label, value, options, onChange, layout = 'text' } = props;
  const id = useId();
  return (
    <div class={`field field-${layout}`}>
      <span id={id} class={layout === 'bare' ? 'unseen' : undefined}>
        {t(label)}
      </span>
      <div class="segments" role="radiogroup" aria-labelledby={id}>
        {options.map((option) => (
          <label key={option.value}>
            <input
              type="radio"
              name={id}
              checked={option.value === value}
              onChange={() => attempt(() => onChange(option.value))}
            />
            {t(option.label)}
          </label>
        ))}
      </div>
    </div>
  );
}

interface SwitchProps {
  readonly label: Text;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => unknown;
  readonly bare?: boolean;
}

export function Switch({ label, checked, onChange, bare }: SwitchProps): VNode {
  return (
    <label class={bare ? 'field field-bare' : 'field'}>
      <span class={bare ? 'unseen' : undefined}>{t(label)}</span>
      <input
        class="switch"
        type="checkbox"
        checked={checked}
        onChange={(event) => attempt(() => onChange(event.currentTarget.checked))}
      />
    </label>
  );
}
