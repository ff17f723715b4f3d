import { readStations } from '../../../formats/read/stations.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { showPositions } from '../../map/live-map.ts';
import { settings } from '../../state/plan.ts';
import { addStations } from '../../state/stations.ts';
import { bytesOf } from '../../ui/files.ts';
import { tell } from '../../ui/messages.ts';

/** Adds every station of these lists in one step, or none if a list is refused. */
export async function importStations(files: readonly DroppedFile[]): Promise<void> {
  const lists = await Promise.all(files.map(async (file) => readStations(await bytesOf(file))));
  const listed = lists.flatMap(({ stations }) => stations);
  addStations(listed, 'imported');
  showPositions(listed, 1000 * settings.peek().radiusKm);
  const count = listed.length;
  tell({
    tone: 'info',
    text: { en: `Added ${count} ${count === 1 ? 'station' : 'stations'}.`, ja: `${count} 局を追加しました。` },
  });
  for (const { text } of lists.flatMap(({ warnings }) => warnings)) tell({ tone: 'warning', text });
}
