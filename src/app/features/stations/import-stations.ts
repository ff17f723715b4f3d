import { type ListedStation, readStations } from '../../../formats/read/stations.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { showPositions } from '../../map/live-map.ts';
import { importLists } from '../../plan-ui/import-list.ts';
import { settings } from '../../state/plan.ts';
import { addStations } from '../../state/stations.ts';
import { tell } from '../../ui/messages.ts';

function add(listed: readonly ListedStation[]): void {
  addStations(listed, 'imported');
  showPositions(listed, 1000 * settings.peek().radiusKm);
  const [count, off] = [listed.length, listed.filter(({ enabled }) => enabled === false).length];
  const text = {
    en: `Added ${count} ${count === 1 ? 'station' : 'stations'}${off > 0 ? `, ${off} switched off` : ''}.`,
    ja: `${count} 局を追加しました${off > 0 ? `（うち ${off} 局はオフ）` : ''}。`,
  };
  tell({ tone: 'info', text });
}

export function importStations(files: readonly DroppedFile[]): Promise<void> {
  return importLists(files, readStations, add);
}
