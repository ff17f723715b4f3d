import type { VNode } from 'preact';
import type { Progress, Stage } from '../../core/task.ts';
import type { Text } from '../../core/text.ts';
import { t } from '../state/preferences.ts';
import { Button } from './button.tsx';

const STAGE_NAMES: Readonly<Record<Stage, Text>> = {
  terrain: { en: 'Loading terrain', ja: '地形を読み込み中' },
  sweep: { en: 'Computing the loss', ja: '損失を計算中' },
  search: { en: 'Searching for sites', ja: '候補地を探索中' },
  confirm: { en: 'Confirming sites', ja: '候補地を検証中' },
  read: { en: 'Reading', ja: '読み込み中' },
  compare: { en: 'Comparing', ja: '比較中' },
  export: { en: 'Writing the file', ja: 'ファイルを作成中' },
};

interface ProgressBarProps {
  readonly progress: Progress;
  readonly onCancel?: () => void;
}

export function ProgressBar({ progress, onCancel }: ProgressBarProps): VNode {
  const stage = t(STAGE_NAMES[progress.stage]);
  return (
    <div class="progress">
      <span>{stage}</span>
      <progress aria-label={stage} value={progress.fraction} />
      {onCancel && <Button kind="quiet" label={{ en: 'Cancel', ja: '中止' }} onClick={onCancel} />}
    </div>
  );
}
