import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Text } from '../../../core/text.ts';
import { checkedPosition, type Position } from '../../../geo/position.ts';
import { enterMode, leaveMode, type MapMode, mapMode } from '../../map/modes.ts';
import { MissingEnd } from '../../plan-ui/path-ends.tsx';
import { profileTarget } from '../../state/path.ts';
import { Notice } from '../../ui/notice.tsx';
import { ProgressBar } from '../../ui/progress.tsx';
import type { Work } from '../../ui/use-work.ts';

const PICKING: MapMode = {
  hint: { en: 'Click the point that must be heard.', ja: '受信したい地点をクリック' },
  onPick(position: Position): void {
    profileTarget.value = { fromId: profileTarget.peek().fromId, to: checkedPosition(position) };
  },
};

const NO_POINT: Text = {
  en: 'Choose the point that a station must hear, on the map or by its position.',
  ja: '局で受信したい地点を、地図上か位置の入力で指定してください。',
};

/** While it is on, a click on the map moves the path's far end and leaves the chart open. */
export function usePointPicking(on: boolean): void {
  useEffect(() => {
    if (!on) return undefined;
    enterMode(PICKING);
    return (): void => {
      if (mapMode.peek() === PICKING) leaveMode();
    };
  }, [on]);
}

/** What stands in a chart's place while it has no curve. */
export function NoCurve({ work: { error, progress } }: { readonly work: Work<unknown> }): VNode {
  if (error) return <Notice tone="error" text={error} />;
  return progress ? <ProgressBar progress={progress} /> : <MissingEnd noPoint={NO_POINT} />;
}
