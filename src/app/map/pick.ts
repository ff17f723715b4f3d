import { computed, type ReadonlySignal } from '@preact/signals';
import { checkedPosition, type Position } from '../../geo/position.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Station } from '../../plan/station.ts';
import { pathChartIsOpen, profileTarget } from '../state/path.ts';
import { plan, undo } from '../state/plan.ts';
import { addStations, showsExample } from '../state/stations.ts';
import { openTools } from '../state/workspace.ts';
import { clickedSpot, enterMode, leaveMode, mapMode } from './modes.ts';

const ADD_HINTS = {
  station: { en: 'Click the map to add a station.', ja: '地図をクリックして局を追加します。' },
  repeater: { en: 'Click the map to add a repeater.', ja: '地図をクリックして中継局を追加します。' },
} as const;

/**
 * Until the user has a station of their own, a click places one. After that no click moves anything.
 * A log that is being compared belongs to the station where it stands, even if that is the example.
 */
export const clickPlacesStation: ReadonlySignal<boolean> = computed(
  () => (showsExample.value && openTools.value.panel !== 'ais') || plan.value.stations.length === 0,
);

/** The plan that the last click made by placing a station. */
let placed: Plan | undefined;

/** What a click at a position, or Enter at the map's centre, does. */
export function pick(position: Position): void {
  const mode = mapMode.peek();
  placed = undefined;
  if (mode) mode.onPick(position);
  else if (pathChartIsOpen.peek())
    profileTarget.value = { fromId: profileTarget.peek().fromId, to: checkedPosition(position) };
  else if (clickPlacesStation.peek()) {
    addStations([position]);
    placed = plan.peek();
  } else clickedSpot.value = checkedPosition(position);
}

/** A click acts at once, without waiting to see whether a second follows. If one does, the user only meant to zoom. */
export function takeBackClick(): void {
  if (placed === plan.peek()) undo();
  placed = undefined;
  clickedSpot.value = undefined;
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
