import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { Text } from '../../core/text.ts';
import type { Position } from '../../geo/position.ts';
import type { Station } from '../../plan/station.ts';

/** What a click on the map does for a while, in place of opening a card. Enter on the map clicks its centre. */
export interface MapMode {
  readonly hint: Text;
  /** The longitude may be on any copy of the world. */
  onPick(position: Position): void;
  /** Called when it ends other than by its own `leaveMode`: Escape, the Cancel button, or another mode. */
  onCancel?(): void;
  /** Gives the hint a Done button; a double click does the same. */
  onDone?(): void;
  /** Backspace. */
  onStepBack?(): void;
  /** Set while the mode is for placing one of these. */
  readonly adding?: Station['role'];
}

const current = signal<MapMode>();
export const mapMode: ReadonlySignal<MapMode | undefined> = computed(() => current.value);

/** The spot whose card is open. */
export const clickedSpot: Signal<Position | undefined> = signal();

/** Where the pointer is over the map or, for the keyboard, its centre. */
export const pointed: Signal<(Position & { readonly byKeyboard: boolean }) | undefined> = signal();

export function cancelMode(): void {
  const mode = current.peek();
  current.value = undefined;
  mode?.onCancel?.();
}

export function enterMode(mode: MapMode): void {
  cancelMode();
  clickedSpot.value = undefined;
  current.value = mode;
}

export function leaveMode(): void {
  current.value = undefined;
}
