import { batch, type Signal, signal } from '@preact/signals';
import type { Position } from '../../geo/position.ts';
import { openTool } from '../state/workspace.ts';

/** The far end of a profile: a ship at a position, or a repeater's antenna. */
export interface ProfileTarget {
  readonly to?: Position;
  readonly repeaterId?: string;
  /** The station at the near end; otherwise the one with the least loss. */
  readonly fromId?: string;
}

export const profileTarget: Signal<ProfileTarget> = signal({});

export function openProfile(target: ProfileTarget): void {
  batch(() => {
    profileTarget.value = target;
    openTool('profile');
  });
}
