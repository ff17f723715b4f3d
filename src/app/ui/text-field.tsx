import type { VNode } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { errorText } from '../../core/errors.ts';
import type { Text } from '../../core/text.ts';
import { t } from './preferences.ts';

interface TextFieldProps {
  readonly label: Text;
  readonly value: string;
  /** Called on Enter and on leaving the field. What it throws is shown under the field, and the typing stays. */
  readonly onCommit: (text: string) => unknown;
  readonly placeholder?: Text;
  readonly unit?: string;
  /** `number` is short and right-aligned; `wide` takes the whole row under its label. */
  readonly layout?: 'number' | 'text' | 'wide';
  /** For a field whose commit is an action, which leaving the field must not start. */
  readonly enterOnly?: boolean;
  readonly takeFocus?: boolean;
  readonly maxLength?: number;
}

export function TextField(props: TextFieldProps): VNode {
  const { label, value, onCommit, placeholder, unit, layout = 'text', enterOnly, takeFocus, maxLength } = props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<string>();
  const [fault, setFault] = useState<Text>();
  const revert = (): void => {
    setDraft(undefined);
    setFault(undefined);
  };
  useEffect(revert, [value]);
  useEffect(() => {
    if (takeFocus) input.current?.focus();
  }, [takeFocus]);

  const commit = async (text: string): Promise<void> => {
    try {
      if (text !== value) await onCommit(text);
      revert();
    } catch (error) {
      setFault(errorText(error));
    }
  };
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLInputElement }): void => {
    // Enter also ends a conversion in a Japanese input method.
    if (event.key === 'Enter' && !event.isComposing) void commit(event.currentTarget.value);
    if (event.key === 'Escape' && draft !== undefined) {
      event.stopPropagation();
      revert();
    }
  };

  return (
    <div class={`field field-${layout}`}>
      <label for={id}>
        {t(label)}
        {unit && <span class="unseen"> ({unit})</span>}
      </label>
      <span class="input-box">
        <input
          ref={input}
          id={id}
          type="text"
          autocomplete="off"
          spellcheck={false}
          enterkeyhint="done"
          maxLength={maxLength}
          value={draft ?? value}
          placeholder={placeholder && t(placeholder)}
          aria-invalid={fault !== undefined}
          aria-describedby={fault && `${id}-fault`}
          onInput={(event) => setDraft(event.currentTarget.value)}
          onBlur={(event) => !enterOnly && commit(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        {unit !== undefined && (
          <span class="input-unit" aria-hidden="true">
            {unit}
          </span>
        )}
      </span>
      {fault && (
        <p class="field-fault" id={`${id}-fault`} role="alert">
          {t(fault)}
        </p>
      )}
    </div>
  );
}
