import { ShimakageError } from '../core/errors.ts';
import type { Task } from '../core/task.ts';
import type { Position } from '../geo/position.ts';
import type { Settings } from '../project/settings.ts';
import type { Terrain } from '../terrain/source.ts';
import { computePath, type PathStart } from './path.ts';

export type Mast = Position & { readonly heightM: number };

/** A repeater's link is sought among this many of the nearest stations. */
export const STATIONS_TRIED = 4;

/** The loss from a station to a repeater's antenna, as its profile shows it. Infinite if it cannot be known. */
export async function mastLinkDb(
  terrain: Terrain,
  station: PathStart,
  mast: Mast,
  settings: Settings,
  task: Task,
): Promise<number> {
  try {
    return (await computePath(terrain, station, mast, { ...settings, shipHeightM: mast.heightM }, task)).totalDb;
  } catch (error) {
    const code = error instanceof ShimakageError ? error.code : undefined;
    if (code === 'path-too-short') return 0;
    if (code === 'no-terrain' || code === 'path-too-long') return Number.POSITIVE_INFINITY;
    throw error;
  }
}
