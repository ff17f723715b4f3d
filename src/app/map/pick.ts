import { checkedPosition, type Position } from '../../geo/position.ts';
import type { Station } from '../../plan/station.ts';
import { openProfile } from '../state/path.ts';
import { addStations, moveStation, selectedStation } from '../state/stations.ts';
import { clickAction } from '../state/workspace.ts';
import { enterMode, leaveMode, mapMode } from './modes.ts';

const ADD_HINTS = {
  station: { en: 'Click the map to add a station.', ja: '地図をクリックして局を追加します。' },
  repeater: { en: 'Click the map to add a repeater.', ja: '地図をクリックして中継局を追加します。' },
} as const;

/** What a click at a position, or Enter at the map's centre, does. */
export function pick(position: Position): void {
  const [mode, selected] = [mapMode.peek(), selectedStation.peek()];
  if (mode) mode.onPick(position);
  else if (!selected) addStations([position]);
  else if (clickAction.peek() === 'station') moveStation(selected.id, position);
  else openProfile({ to: checkedPosition(position) });
}

export function startAdding(role: Station['role']): void {
  enterMode({
    hint: ADD_HINTS[role],
    adding: role,
    onPick(position: Position): void {
      addStations([{ ...position, role }]);
      leaveMode();
    },
  });
}
