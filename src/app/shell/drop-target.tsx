import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { filesDropped } from '../ui/files.ts';
import { attempt } from '../ui/messages.ts';
import { t } from '../ui/preferences.ts';
import { takeFiles } from './dropped-files.ts';

/** Makes the whole window take files, and says so while they are held over it. */
export function DropTarget(): VNode | null {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type !== 'drop') return;
      const files = filesDropped(event.dataTransfer);
      attempt(async () => takeFiles(await files));
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, listening);
    return (): void => listening.abort();
  }, []);
  if (!over) return null;
  return (
    <div class="drop-target">
      <p class="card">{t({ en: 'Drop files to add them to the plan', ja: 'ファイルをドロップして計画に追加' })}</p>
    </div>
  );
}
