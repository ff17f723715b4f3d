import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { Task } from '../../core/task.ts';
import type { ExactPath } from '../../coverage/path.ts';
import type { Position } from '../../geo/position.ts';
import type { PlanStation } from '../../plan/plan.ts';
import type { Settings } from '../../plan/settings.ts';
import { ask } from './ask.ts';
import { plan } from './plan.ts';
import { result, resultIsCurrent } from './result.ts';
import { nearestStation } from './stations.ts';
import { whatIf } from './what-if.ts';
import { openTool, openTools } from './workspace.ts';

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

export interface TracedPath {
  readonly path: ExactPath;
  readonly station: PlanStation;
  /** At the far end, in place of a ship. */
  readonly repeater?: PlanStation;
  /** What the path was computed with: the map's resolution, and the far antenna as `shipHeightM`. */
  readonly settings: Settings;
}

/** The exact path to a target, or undefined while it lacks either end. */
export async function tracePath(target: ProfileTarget, task: Task): Promise<TracedPath | undefined> {
  const { stations, settings: planned } = plan.peek();
  const repeater = stations.find(({ id }) => id === target.repeaterId);
  const to = repeater ?? target.to;
  if (!to) return undefined;
  const about = resultIsCurrent.peek() ? result.peek() : undefined;
  const cell = about && (await ask('result', 'readCell', to, { ...task, about }));
  const servingId = cell?.serving === undefined ? undefined : about?.stations[cell.serving].id;
  const others = stations.filter((other) => other !== repeater);
  const station =
    others.find(({ id }) => id === target.fromId) ??
    others.find(({ id }) => id === servingId) ??
    nearestStation(
      others.filter(({ enabled }) => enabled),
      to,
    );
  if (!station) return undefined;
  const settings = {
    ...planned,
    resolutionM: about?.resolutionM ?? planned.resolutionM,
    shipHeightM: repeater?.heightM ?? planned.shipHeightM,
  };
  return { path: await ask('path', 'exactPath', { from: station, to, settings }, task), station, repeater, settings };
}

/** A summit that costs something, under the short name that the chart, the map and the terms share. */
export interface NamedObstacle {
  readonly name: string;
  readonly sample: number;
  readonly lossDb: number;
  readonly nu: number;
  readonly kind: 'main' | 'edge' | 'blocker';
}

/** Edges are numbered from the station, and summits that only block the Fresnel zone are lettered. */
export function obstaclesOf({ loss }: ExactPath): NamedObstacle[] {
  if (!('edges' in loss)) return [];
  return [
    ...loss.edges.map(
      (edge, index) => ({ ...edge, name: String(index + 1), kind: edge.main ? 'main' : 'edge' }) as const,
    ),
    ...loss.blockers.map((blocker, index) => ({ ...blocker, name: 'abcd'[index], kind: 'blocker' }) as const),
  ];
}

/** While a chart of one path is open, a click on the map moves that path's far end. */
export const pathChartIsOpen: ReadonlySignal<boolean> = computed(() => {
  const { drawer } = openTools.value;
  return drawer === 'profile' || drawer === 'mast' || (drawer === 'what-if' && whatIf.value.start === 'path');
});
