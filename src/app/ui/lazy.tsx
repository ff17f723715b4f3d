import { signal } from '@preact/signals';
import type { Attributes, ComponentType, FunctionComponent, VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { Notice } from './notice.tsx';

const NOT_LOADED: Text = {
  en: 'This part of the page could not be loaded. Check the connection and reload the page.',
  ja: 'ページのこの部分を読み込めませんでした。接続を確認して、ページを再読み込みしてください。',
};

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): FunctionComponent<Props> {
  const loaded = signal<ComponentType<Props> | 'failed'>();
  let asked = false;
  return (props: Props): VNode | null => {
    if (!asked)
      load().then(
        (component) => (loaded.value = component),
        () => (loaded.value = 'failed'),
      );
    asked = true;
    const Loaded = loaded.value;
    if (Loaded === 'failed') return <Notice tone="error" text={NOT_LOADED} />;
    return Loaded ? <Loaded {...(props as Props & Attributes)} /> : null;
  };
}
