import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { pendingUpdate, postponeUpdate } from './updates.ts';

const READY: Text = {
  en: 'A new version of Shimakage is ready. Updating reloads the page and keeps your plan.',
  ja: 'Shimakage の新しい版があります。更新するとページを再読み込みしますが、計画はそのまま残ります。',
};

export function UpdateNotice(): VNode | null {
  const update = pendingUpdate.value;
  if (!update) return null;
  return (
    <Notice tone="info" text={READY} onDismiss={postponeUpdate}>
      <Button label={{ en: 'Update', ja: '更新' }} onClick={update} />
    </Notice>
  );
}
