// What "before and after" compares: the same stations and the same figures, in the panel, the view and the report.
import { computed, effect, type ReadonlySignal, signal } from '@preact/signals';
import type { BeforeAndAfter } from '../../../workers/services/stations.ts';
import { type Text, verbatim } from '../../core/text.ts';
import type { Rgba } from '../../formats/write/palette.ts';
import type { PlanStation } from '../../plan/plan.ts';
import { attempt } from '../ui/messages.ts';
import { ask } from './ask.ts';
import { type PlanResult, result } from './result.ts';
import { adoptedStations } from './site-search.ts';
import { enabledStations, selectedStation, stationLabel } from './stations.ts';

export interface Proposal {
  readonly ids: readonly string[];
  /** "Repeater 1", or "the 2 repeaters". */
  readonly name: Text;
  /** It is one of several stations, and no repeater. */
  readonly isStation: boolean;
}

/** Of what a proposal adds. No zone has this hue. */
export const GAINED_COLOUR: Rgba = [36, 104, 224, 255];

function proposedStations(selected: PlanStation | undefined): readonly PlanStation[] {
  const all = enabledStations.value;
  const repeaters = all.filter(({ role }) => role === 'repeater');
  const mainCount = all.length - repeaters.length;
  if (selected?.enabled && (selected.role === 'station' ? mainCount > 1 : mainCount === 0 && all.length > 1))
    return [selected];
  if (mainCount === 0) return [];
  return adoptedStations.value.length > 0 ? adoptedStations.value : repeaters;
}

function proposalOf(stations: readonly PlanStation[]): Proposal | undefined {
  const { length } = stations;
  if (length === 0) return undefined;
  const isNew = length < enabledStations.value.filter(({ role }) => role === 'repeater').length;
  const several = {
    en: `the ${length} ${isNew ? 'new ' : ''}repeaters`,
    ja: `${isNew ? '新しい' : ''}中継局 ${length} 局`,
  };
  return {
    ids: stations.map(({ id }) => id),
    name: length === 1 ? verbatim(stationLabel(stations[0])) : several,
    isStation: stations[0].role === 'station',
  };
}

/** The sites adopted from the present search, or else all the repeaters. */
export const repeaterProposal: ReadonlySignal<Proposal | undefined> = computed(() =>
  proposalOf(proposedStations(undefined)),
);

/** The same, but one of several stations stands alone, once selected. */
export const proposal: ReadonlySignal<Proposal | undefined> = computed(() =>
  proposalOf(proposedStations(selectedStation.value)),
);

export function indicesIn({ stations }: PlanResult, ids: readonly string[]): number[] {
  return [...stations.keys()].filter((index) => ids.includes(stations[index].id));
}

/** All that the figures depend on; undefined while there is nothing to compare. */
const question = computed(() => {
  const [about, ids] = [result.value, proposal.value?.ids];
  const isMapped = about?.sharp && ids && indicesIn(about, ids).length === ids.length;
  return isMapped ? JSON.stringify([about.job, about.settings.thresholds, ids]) : undefined;
});
const answer = signal<{ readonly question: string; readonly figures: BeforeAndAfter }>();

/** Undefined until they answer the map as it stands. */
export const proposalFigures: ReadonlySignal<BeforeAndAfter | undefined> = computed(() =>
  answer.value?.question === question.value ? answer.value?.figures : undefined,
);

export const proposalIsPending: ReadonlySignal<boolean> = computed(
  () => question.value !== undefined && !proposalFigures.value,
);

export function keepProposalCurrent(): void {
  effect(() => {
    const [asked, about, ids] = [question.value, result.peek(), proposal.peek()?.ids];
    if (asked === undefined || !about || !ids) return undefined;
    const request = new AbortController();
    attempt(async () => {
      const figures = await ask('stations', 'beforeAndAfter', indicesIn(about, ids), { signal: request.signal, about });
      answer.value = { question: asked, figures };
    });
    return (): void => request.abort();
  });
}
