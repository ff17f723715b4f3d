import { computed, effect, type ReadonlySignal, signal } from '@preact/signals';
import { quoted } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { doubtfulLinkWarnings } from '../../coverage/doubtful-link.ts';
import type { PlanStation } from '../../plan/plan.ts';
import { attempt } from '../ui/messages.ts';
import { ask } from './ask.ts';
import { settings } from './plan.ts';
import { result, resultIsCurrent } from './result.ts';
import { enabledStations, stationLabel } from './stations.ts';

export interface PlanLink {
  readonly repeater: PlanStation;
  readonly station: PlanStation;
  /** NaN if the ground between them is unknown; absent until it has been computed for where they now stand. */
  readonly lossDb?: number;
  /** The same by the other model. */
  readonly otherDb?: number;
}

interface Found {
  readonly job: number;
  readonly links: readonly {
    readonly repeaterId: string;
    readonly stationId: string;
    readonly lossDb: number;
    readonly otherDb: number;
  }[];
}

const found = signal<Found>();

/** Each repeater's link to the station that it reaches best. Its ends follow a drag. */
export const links: ReadonlySignal<readonly PlanLink[]> = computed(() => {
  const current = resultIsCurrent.value && found.value?.job === result.value?.job;
  return (found.value?.links ?? []).flatMap(({ repeaterId, stationId, ...losses }) => {
    const [repeater, station] = [repeaterId, stationId].map((id) =>
      enabledStations.value.find((each) => each.id === id),
    );
    return repeater?.role === 'repeater' && station ? { repeater, station, ...(current && losses) } : [];
  });
});

/** A warning for each link that the other model puts in shadow. */
export const linkWarnings: ReadonlySignal<readonly Warning[]> = computed(() =>
  links.value.flatMap(({ repeater, lossDb = Number.NaN, otherDb = Number.NaN }) =>
    doubtfulLinkWarnings(quoted(stationLabel(repeater)), { lossDb, otherDb }, settings.value),
  ),
);

/** Whether the result has repeaters whose links are still being computed. */
export const linksArePending: ReadonlySignal<boolean> = computed(
  () => !!result.value?.stations.some(({ role }) => role === 'repeater') && found.value?.job !== result.value?.job,
);

export function keepLinksCurrent(): void {
  const job = computed(() => result.value?.job);
  effect(() => {
    const about = job.value === undefined ? undefined : result.peek();
    if (!about?.stations.some(({ role }) => role === 'repeater')) return undefined;
    const request = new AbortController();
    attempt(async () => {
      const answer = await ask('stations', 'repeaterLinks', undefined, { signal: request.signal, about });
      const idOf = (index: number): string => about.stations[index].id;
      found.value = {
        job: about.job,
        links: answer.map(({ repeater, station, ...losses }) => ({
          repeaterId: idOf(repeater),
          stationId: idOf(station),
          ...losses,
        })),
      };
    });
    return (): void => request.abort();
  });
}
