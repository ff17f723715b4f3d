import type { Position } from '../geo/position.ts';
import type { Area, Route } from '../geo/shapes.ts';
import type { CoverServiceName } from '../terrain/cover/input.ts';
import { type Encoding, type ServiceName, type TerrainInput, typedInput } from '../terrain/input.ts';
import type { Obstacle } from '../terrain/layer.ts';
import type { LinkBudget } from './budget.ts';
import type { NumberField } from './fields.ts';
import { DEFAULT_SETTINGS, type Settings } from './settings.ts';
import { DEFAULT_SITE_OPTIONS, type SiteOptions } from './site-options.ts';
import type { Station } from './station.ts';

export const PLAN_FORMAT = 'shimakage-plan';
/** Any change to what a plan may hold raises this, and adds a step to `MIGRATIONS` in migrations.ts. */
export const PLAN_VERSION = 2;

export interface PlanStation extends Station {
  /** Unique in the plan, and kept when the station is renamed or moved. */
  readonly id: string;
  /** A station that is switched off stays in the plan and takes no part in any result. */
  readonly enabled: boolean;
}

/** A place where a repeater could stand. */
export interface Candidate extends Position {
  readonly name: string;
  /** The antenna height that this site offers above the ground; absent means the search's mast. */
  readonly heightM?: number;
}

export interface PlanRoute extends Route {
  readonly speedKn: number;
}

/** Names a source of terrain. The heights themselves are never in a plan, and neither is a key. */
export type PlanTerrain =
  | { readonly kind: 'bundled' }
  | { readonly kind: 'service'; readonly name: ServiceName }
  /** A file on a server, or a tile template. */
  | { readonly kind: 'url'; readonly url: string; readonly encoding?: Encoding }
  /** A file or a folder. A relative name starts from the plan's own folder. */
  | { readonly kind: 'file'; readonly name: string; readonly encoding?: Encoding };

/** Names a map of water and land cover, as `PlanTerrain` names heights. */
export type PlanCover =
  | { readonly kind: 'service'; readonly name: CoverServiceName; readonly onlyWithServiceHeights?: boolean }
  | { readonly kind: 'url'; readonly url: string }
  | { readonly kind: 'file'; readonly name: string };

/** All that the user has chosen, and nothing that can be computed from it. */
export interface Plan {
  readonly format: typeof PLAN_FORMAT;
  readonly version: typeof PLAN_VERSION;
  readonly name: string;
  readonly settings: Settings;
  /** Equipment other than that of `settings.ship` and `settings.noise`. Zones always follow `settings.thresholds`. */
  readonly budget: LinkBudget | null;
  /** The last thresholds that an AIS log gave. They are in use only while `settings.thresholds` are the same. */
  readonly fittedThresholds: Pick<Settings, 'thresholds' | 'model' | 'frequencyMhz'> | null;
  /** The first with data wins. An empty list means the default terrain. */
  readonly terrain: readonly PlanTerrain[];
  /** The first that has something to say wins. Null leaves the choice to the program; an empty list means no map. */
  readonly cover: readonly PlanCover[] | null;
  /** These are water, and land, whatever any map or the heights say. */
  readonly waterAreas: readonly Area[];
  readonly landAreas: readonly Area[];
  readonly obstacles: readonly Obstacle[];
  readonly stations: readonly PlanStation[];
  readonly siteOptions: SiteOptions;
  /** The site search serves only what lies inside these, if there are any. */
  readonly targetAreas: readonly Area[];
  /** No site may stand inside these. */
  readonly excludedAreas: readonly Area[];
  /** The site search chooses only among these, if there are any. */
  readonly candidates: readonly Candidate[];
  readonly routes: readonly PlanRoute[];
}

export const DEFAULT_SPEED_KN = 12;
export const SPEED_FIELD: NumberField = { label: { en: 'Speed', ja: '速力' }, unit: 'kn', min: 0.1, max: 100 };

/** Besides these, a plan is held to `LIMITS` and `READ_LIMITS`. */
export const PLAN_LIMITS = {
  /** Of routes and areas together. */
  points: 200_000,
  terrainSources: 1000,
  addressCharacters: 2000,
  idCharacters: 64,
} as const;

export const SURFACE_LISTS = ['waterAreas', 'landAreas', 'obstacles'] as const;
export type SurfaceList = (typeof SURFACE_LISTS)[number];
const POLYGON_LISTS = ['targetAreas', 'excludedAreas', ...SURFACE_LISTS] as const;

/** What `PLAN_LIMITS.points` limits. */
export function pointCount(plan: Pick<Plan, 'routes' | (typeof POLYGON_LISTS)[number]>): number {
  const lines = [
    ...plan.routes.map(({ points }) => points),
    ...POLYGON_LISTS.flatMap((list) => plan[list].flatMap(({ rings }) => rings)),
  ];
  return lines.reduce((sum, line) => sum + line.length, 0);
}

export function emptyPlan(): Plan {
  return {
    format: PLAN_FORMAT,
    version: PLAN_VERSION,
    name: '',
    settings: DEFAULT_SETTINGS,
    budget: null,
    fittedThresholds: null,
    terrain: [],
    cover: null,
    waterAreas: [],
    landAreas: [],
    obstacles: [],
    stations: [],
    siteOptions: DEFAULT_SITE_OPTIONS,
    targetAreas: [],
    excludedAreas: [],
    candidates: [],
    routes: [],
  };
}

/** An id that none of these stations has: one past the highest, so that a deleted station's is seldom reused. */
export function newStationId(stations: readonly { readonly id?: string }[]): string {
  const taken = new Set(stations.map(({ id }) => id));
  let number = Math.max(0, ...stations.map(({ id }) => Number(/^s(\d{1,9})$/.exec(id ?? '')?.[1] ?? 0))) + 1;
  while (taken.has(`s${number}`)) number++;
  return `s${number}`;
}

/** The host of a terrain address as a browser would contact it, or undefined if the address is none. */
export function hostOf(url: string): string | undefined {
  const address = url.replace(/^pmtiles:\/\//, '').replace('{s}', 'a');
  return URL.canParse(address) ? new URL(address).host : undefined;
}

/** The hosts that the plan's own addresses name, so that the user can be asked before any is contacted. */
export function hostsNamedBy(plan: Plan): string[] {
  const sources = [...plan.terrain, ...(plan.cover ?? [])];
  return [...new Set(sources.flatMap((source) => (source.kind === 'url' ? (hostOf(source.url) ?? []) : [])))];
}

/**
 * What to open for a source that is not a file, the same for the page and the command. The worldwide service at the end
 * of a longer list only fills in around the others, so the job goes on if it cannot be reached.
 */
export function planTerrainInput(source: Exclude<PlanTerrain, { kind: 'file' }>, lastOfSeveral: boolean): TerrainInput {
  if (source.kind === 'url') return typedInput(source.url, source.encoding) ?? source;
  return source.kind === 'service' && source.name === 'aws' && lastOfSeveral ? { ...source, fallback: true } : source;
}

function withoutFolder<Source extends PlanTerrain | PlanCover>(source: Source): Source {
  if (source.kind !== 'file') return source;
  return { ...source, name: source.name.split(/[\\/]/).findLast((part) => part !== '') ?? source.name };
}

/** The folders above a file mean nothing to a browser or to anyone else, and often hold the user's name. */
export function withoutFolders(plan: Plan): Plan {
  return { ...plan, terrain: plan.terrain.map(withoutFolder), cover: plan.cover?.map(withoutFolder) ?? null };
}
