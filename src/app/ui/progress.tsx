import type { VNode } from 'preact';
import { type Progress, STAGE_NAMES } from '../../core/task.ts';
import { Button } from './button.tsx';
import { t } from './preferences.ts';

interface ProgressBarProps {
  readonly progress: Progress;
  readonly onCancel?: () => void;
}

export function ProgressBar({ progress, onCancel }: ProgressBarProps): VNode {
  const stage = t(STAGE_NAMES[progress.stage]);
  const { tiles } = progress;
  return (
    <div class="progress">
      <span>
        {stage}
        {tiles && (
          <span class="muted">
            {' '}
            {t({ en: `${tiles.done} of ${tiles.count} tiles`, ja: `${tiles.done} / ${tiles.count} タイル` })}
          </span>
        )}
      </span>
      <progress aria-label={stage} value={progress.fraction} />
      {onCancel && <Button kind="quiet" label={{ en: 'Cancel', ja: '中止' }} onClick={onCancel} />}
    </div>
  );
}
