import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { inputError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { type Text, verbatim } from '../../core/text.ts';
import { courseBetween } from '../../geo/geodesic.ts';
import { checkedPosition, type Position } from '../../geo/position.ts';
import { newStationId, type PlanStation } from '../../plan/plan.ts';
import type { Station } from '../../plan/station.ts';
import { t } from '../ui/preferences.ts';
import { editPlan, plan } from './plan.ts';

export const ROLE_NAMES: Readonly<Record<Station['role'], Text>> = {
  station: { en: 'Station', ja: '局' },
  repeater: { en: 'Repeater', ja: '中継局' },
};

/** Where a station is while it is dragged. It enters the plan, as one step, when it is let go. */
export const dragged: Signal<(Position & { readonly id: string }) | undefined> = signal();
export const selectedId: Signal<string | undefined> = signal();

/** The plan's stations where they stand on the map at this moment. */
export const stations: ReadonlySignal<readonly PlanStation[]> = computed(() => {
  const moving = dragged.value;
  return plan.value.stations.map((station) => (station.id === moving?.id ? { ...station, ...moving } : station));
});

export const enabledStations: ReadonlySignal<readonly PlanStation[]> = computed(() =>
  stations.value.filter(({ enabled }) => enabled),
);

export const selectedStation: ReadonlySignal<PlanStation | undefined> = computed(
  () => stations.value.find(({ id }) => id === selectedId.value) ?? stations.value.at(0),
);

export function stationLabel({ name, role }: Pick<Station, 'name' | 'role'>): string {
  return name.trim() || t(ROLE_NAMES[role]);
}

/** For a choice among stations. */
export function stationOptions(among: readonly PlanStation[]): { value: string; label: Text }[] {
  return among.map((station) => ({ value: station.id, label: verbatim(stationLabel(station)) }));
}

export function nearestStation<Item extends Position>(among: readonly Item[], to: Position): Item | undefined {
  const distancesM = among.map((station) => courseBetween(station, to).distanceM);
  return among[distancesM.indexOf(Math.min(...distancesM))];
}

function unusedName(role: Station['role'], others: readonly PlanStation[]): string {
  for (let number = others.filter((other) => other.role === role).length + 1; ; number++) {
    const name = `${t(ROLE_NAMES[role])} ${number}`;
    if (!others.some((other) => other.name === name)) return name;
  }
}

/** The station of the first screen, for as long as the user has not touched it. */
export const exampleStation: Signal<PlanStation | undefined> = signal();

/**
 * Adds them all in one step, fills in what they leave out, and selects the last. An imported list takes the place of
 * the example, which may be half a world away.
 */
export function addStations(additions: readonly (Position & Partial<Station>)[], origin?: 'imported'): void {
  const all = plan.peek().stations.filter((station) => origin !== 'imported' || station !== exampleStation.peek());
  if (all.length + additions.length > LIMITS.stations) {
    throw inputError('too-many', {
      en: `A plan holds ${LIMITS.stations} stations at most, and this would make ${all.length + additions.length}. Delete some first.`,
      ja: `局は ${LIMITS.stations} 局までですが、追加すると ${all.length + additions.length} 局になります。先に不要な局を削除してください。`,
    });
  }
  for (const { name, heightM, role = 'station', antenna, lat, lon } of additions) {
    all.push({
      id: newStationId(all),
      name: name || unusedName(role, all),
      ...checkedPosition({ lat, lon }),
      heightM: heightM ?? plan.peek().settings.heightM,
      role,
      enabled: true,
      ...(antenna && { antenna }),
    });
  }
  batch(() => {
    editPlan({ stations: all });
    selectedId.value = all.at(-1)?.id;
  });
}

export function editStation(id: string, changes: Partial<Omit<PlanStation, 'id'>>): void {
  editPlan({ stations: plan.peek().stations.map((other) => (other.id === id ? { ...other, ...changes } : other)) });
}

export function moveStation(id: string, to: Position): void {
  batch(() => {
    dragged.value = undefined;
    editStation(id, checkedPosition(to));
  });
}

export function deleteStation(id: string): void {
  editPlan({ stations: plan.peek().stations.filter((other) => other.id !== id) });
}
