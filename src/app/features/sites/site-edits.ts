import { checkedPosition, type Position } from '../../../geo/position.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { enterMode, leaveMode } from '../../map/modes.ts';
import { appendTo } from '../../state/plan-lists.ts';
import { bytesOf } from '../../ui/files.ts';
import { tell } from '../../ui/messages.ts';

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
  const lists = await Promise.all(files.map(async (file) => readCandidates(await bytesOf(file))));
  appendTo(
    'candidates',
    lists.flatMap(({ stations }) => stations),
  );
  for (const { text } of lists.flatMap(({ warnings }) => warnings)) tell({ tone: 'warning', text });
}
