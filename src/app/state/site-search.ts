import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { SiteRequest } from '../../analysis/sites/context.ts';
import { listedSites } from '../../analysis/sites/listing.ts';
import type { Site, SiteSearch } from '../../analysis/sites/search.ts';
import type { Task } from '../../core/task.ts';
import type { Plan, PlanStation } from '../../plan/plan.ts';
import { ask } from './ask.ts';
import { plan } from './plan.ts';
import type { PlanResult } from './result.ts';
import { addStations, enabledStations } from './stations.ts';
import { terrainKey } from './terrain.ts';

/** A search, with the question that it answers. */
export interface SiteAnswer {
  readonly search: SiteSearch;
  readonly request: SiteRequest;
  /** The map that was searched, before any of the sites was adopted. */
  readonly about: Omit<PlanResult, 'texture'>;
  readonly terrain: string;
  readonly studyAreas: Plan['targetAreas'];
}

const NO_ROUTES: Plan['routes'] = [];

const last = signal<SiteAnswer>();

export const ALL_SITES = 'all';

/** The label of the site that is pointed at, in the list or on the map, or `ALL_SITES`. */
export const pointedSite: Signal<string | undefined> = signal();

function requestOf({ siteOptions, excludedAreas, candidates, routes }: Plan): SiteRequest {
  const isForRoutes = siteOptions.target === 'route';
  return { siteOptions, excludedAreas, candidates, routes: isForRoutes ? routes : NO_ROUTES };
}

export const standsOn = (station: PlanStation, { lat, lon, heightM }: Site): boolean =>
  station.role === 'repeater' &&
  station.lat === lat &&
  station.lon === lon &&
  station.heightM === heightM &&
  !station.antenna;

/** All of a map that a search depends on. */
function mapKey(stations: readonly PlanStation[], settings: Plan['settings']): string {
  const masts = stations.map(({ lat, lon, heightM, role, antenna, calibration }) => [
    lat,
    lon,
    heightM,
    role,
    antenna,
    calibration,
  ]);
  return JSON.stringify([masts, { ...settings, zones: undefined, heightM: undefined }]);
}

/** The last search, for as long as it answers the plan. Adopting its sites does not end that. */
export const siteAnswer: ReadonlySignal<SiteAnswer | undefined> = computed(() => {
  const answer = last.value;
  if (!answer || answer.terrain !== terrainKey.value || answer.studyAreas !== plan.value.targetAreas) return undefined;
  const { search, request, about } = answer;
  const now = requestOf(plan.value);
  if (Object.entries(request).some(([key, asked]) => now[key as keyof SiteRequest] !== asked)) return undefined;
  const sites = listedSites(search);
  const isEarlier = ({ id }: PlanStation): boolean => about.stations.some((station) => station.id === id);
  const others = enabledStations.value.filter(
    (station) => isEarlier(station) || !sites.some(({ site }) => standsOn(station, site)),
  );
  return mapKey(others, plan.value.settings) === mapKey(about.stations, about.settings) ? answer : undefined;
});

export async function searchOn(shown: PlanResult, task: Task): Promise<void> {
  const { texture: _, ...about } = shown;
  const [request, terrain, studyAreas] = [requestOf(plan.peek()), terrainKey.peek(), plan.peek().targetAreas];
  const search = await ask('planning', 'sites', request, { ...task, about: shown });
  task.signal?.throwIfAborted();
  last.value = { search, request, about, terrain, studyAreas };
}

/** The next search then starts from the plan as it stands, adopted sites included. */
export function forgetSearch(): void {
  last.value = undefined;
}

/** The repeaters that stand on sites of the present search. */
export const adoptedStations: ReadonlySignal<readonly PlanStation[]> = computed(() => {
  const sites = siteAnswer.value ? listedSites(siteAnswer.value.search) : [];
  return enabledStations.value.filter((station) => sites.some(({ site }) => standsOn(station, site)));
});

export function isAdopted(site: Site): boolean {
  return enabledStations.value.some((station) => standsOn(station, site));
}

/** One step that can be undone. */
export function adopt(sites: readonly Site[]): void {
  const fresh = sites.filter((site) => !isAdopted(site));
  addStations(fresh.map(({ lat, lon, heightM, name }) => ({ lat, lon, heightM, name, role: 'repeater' })));
}
