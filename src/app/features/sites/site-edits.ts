import { checkedPosition, type Position } from '../../../geo/position.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { enterMode, leaveMode } from '../../map/modes.ts';
import { importLists } from '../../plan-ui/import-list.ts';
import { appendTo } from '../../state/plan-lists.ts';

export function placeCandidate(): void {
  enterMode({
    hint: { en: 'Click the map to add a candidate.', ja: '地図をクリックして候補地を追加します。' },
    onPick(position: Position): void {
      appendTo('candidates', [{ ...checkedPosition(position), name: '' }]);
      leaveMode();
    },
  });
}

export async function importCandidates(files: readonly DroppedFile[]): Promise<void> {
  const { readCandidates } = await import('../../../formats/read/stations.ts');
  await importLists(files, readCandidates, (candidates) => appendTo('candidates', candidates));
}
