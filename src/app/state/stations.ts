import { batch, computed, effect, type ReadonlySignal, type Signal, signal } from '@preact/signals';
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
  station: { en: 'Station', ja: '受信局' },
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

const EXAMPLE_KEY = 'shimakage.example';
const example = signal<PlanStation>();
const isExample = (station: PlanStation): boolean => station === example.value;
const exampleKeyOf = ({ name, lat, lon }: PlanStation): string => JSON.stringify([name, lat, lon]);

/** Where storage is forbidden, no plan outlasts a reload either, so a failure does no harm. */
function inStorage<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function markAsExample(station: PlanStation): void {
  example.value = station;
}

/** After a reload: a change to any setting saves the plan with the example still in it. */
export function recogniseExample(saved: readonly PlanStation[]): void {
  const key = inStorage((storage) => storage.getItem(EXAMPLE_KEY));
  example.value = saved.find((station) => exampleKeyOf(station) === key);
}

effect(() => {
  const station = example.value;
  if (!station) return;
  const stays = plan.value.stations.includes(station);
  inStorage((storage) =>
    stays ? storage.setItem(EXAMPLE_KEY, exampleKeyOf(station)) : storage.removeItem(EXAMPLE_KEY),
  );
});

/** Whether the plan's only station is that of the first screen, as it came. */
export const showsExample: ReadonlySignal<boolean> = computed(
  () => plan.value.stations.length === 1 && isExample(plan.value.stations[0]),
);

/**
 * Adds them all in one step, fills in what they leave out, and selects the last. The user's first station takes the
 * place of the example, which may be half a world away. A repeater needs a station, so it joins the example.
 */
export function addStations(additions: readonly (Position & Partial<PlanStation>)[], origin?: 'imported'): void {
  const replaces = origin === 'imported' || (showsExample.peek() && additions.some(({ role }) => role !== 'repeater'));
  const all = plan.peek().stations.filter((station) => !(replaces && isExample(station)));
  if (all.length + additions.length > LIMITS.stations) {
    throw inputError('too-many', {
      en: `A plan holds ${LIMITS.stations} stations at most, and this would make ${all.length + additions.length}. Delete some first.`,
      ja: `局は ${LIMITS.stations} 局までですが、追加すると ${all.length + additions.length} 局になります。先に不要な局を削除してください。`,
    });
  }
  for (const { name, heightM, role = 'station', enabled = true, antenna, lat, lon } of additions) {
    all.push({
      id: newStationId(all),
      name: name || unusedName(role, all),
      ...checkedPosition({ lat, lon }),
      heightM: heightM ?? plan.peek().settings.heightM,
      role,
      enabled,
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
