import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Text } from '../../core/text.ts';
import { Icon, type IconName } from './icon.tsx';
import { attempt } from './messages.ts';
import { t } from './preferences.ts';

interface Appearance {
  readonly label: Text;
  readonly icon?: IconName;
  /** `icon` shows the icon alone and keeps the label for the tooltip and the screen reader. */
  readonly kind?: 'plain' | 'primary' | 'quiet' | 'icon';
  readonly disabled?: boolean;
  readonly pressed?: boolean;
}

/** Whatever `onClick` throws or rejects with is told to the user. */
export function Button(props: Appearance & { readonly onClick: () => unknown }): VNode {
  const { label, icon, kind = 'plain', disabled, pressed, onClick } = props;
  const hiddenLabel = kind === 'icon' ? t(label) : undefined;
  return (
    <button
      type="button"
      class={`button button-${kind}`}
      disabled={disabled}
      aria-pressed={pressed}
      aria-label={hiddenLabel}
      title={hiddenLabel}
      onClick={() => attempt(onClick)}
    >
      {icon && <Icon name={icon} />}
      {kind !== 'icon' && t(label)}
    </button>
  );
}

interface FileButtonProps extends Appearance {
  readonly accept?: string;
  readonly pick?: 'file' | 'files' | 'folder';
  readonly onFiles: (files: File[]) => unknown;
}

export function FileButton({ accept, pick = 'file', onFiles, ...appearance }: FileButtonProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const take = (element: HTMLInputElement): void => {
    const files = [...(element.files ?? [])];
    // Otherwise choosing the same file again would fire no event.
    element.value = '';
    if (files.length > 0) attempt(() => onFiles(files));
  };
  const open = (): void => {
    if (!input.current) return;
    input.current.webkitdirectory = pick === 'folder';
    input.current.click();
  };
  return (
    <>
      <Button {...appearance} onClick={open} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={pick === 'files'}
        onChange={(event) => take(event.currentTarget)}
      />
    </>
  );
}
