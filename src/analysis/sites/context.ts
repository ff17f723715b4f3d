import { mapConcurrently } from '../../core/async.ts';
import type { Task } from '../../core/task.ts';
import type { Engine } from '../../coverage/engine.ts';
import type { Coverage } from '../../coverage/raster.ts';
import type { Route } from '../../geo/shapes.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Settings } from '../../plan/settings.ts';
import type { Station } from '../../plan/station.ts';

/** What the user asks of the search. A plan is one. */
export interface SiteRequest extends Pick<Plan, 'siteOptions' | 'excludedAreas' | 'candidates'> {
  readonly routes: readonly Route[];
}

/** A request with its defaults filled in, and the map that it is asked about. */
export interface SearchContext extends SiteRequest {
  readonly engine: Engine;
  readonly coverage: Coverage;
  readonly settings: Settings & { readonly resolutionM: number };
  readonly radiusM: number;
  /**
   * The stations that repeaters relay to. Their radius bounds the target and the land that is searched, so adopting a
   * repeater changes neither.
   */
  readonly mainStations: readonly Station[];
  readonly serveDb: number;
  /** Infinite if no link is needed. */
  readonly backhaulLimitDb: number;
  /** The search's coarse sweeps take one step for this many cells of the map. */
  readonly stride: number;
  /** The same for a sweep from a site. It is finer, since the ground next to a mast decides what the mast sees. */
  readonly trialStride: number;
  /** For parts of the work whose progress is not worth telling. */
  readonly subtask: Task;
}

/** A coarse sweep has about this many steps to the map's radius, so it costs the same however fine the map is. */
const COARSE_STEPS = 100;
const TRIAL_STEPS = 300;

export function searchContext(
  engine: Engine,
  coverage: Coverage,
  request: SiteRequest,
  { signal }: Task,
): SearchContext {
  const { stations, settings, resolutionM } = coverage;
  const { serveDb, backhaulDb } = request.siteOptions;
  const mainStations = stations.filter(({ role }) => role === 'station');
  const radiusM = settings.radiusKm * 1000;
  return {
    ...request,
    engine,
    coverage,
    settings: { ...settings, resolutionM },
    radiusM,
    mainStations: mainStations.length > 0 ? mainStations : stations,
    serveDb: serveDb ?? settings.thresholds[0],
    backhaulLimitDb: backhaulDb === 'off' ? Number.POSITIVE_INFINITY : (backhaulDb ?? settings.thresholds[0]),
    stride: Math.max(1, Math.round(radiusM / resolutionM / COARSE_STEPS)),
    trialStride: Math.max(1, Math.round(radiusM / resolutionM / TRIAL_STEPS)),
    subtask: { signal },
  };
}

/** Enough sweeps to keep many workers busy, and few enough that their rasters take little room. */
const AT_ONCE = 4;

/** Maps a list of sweeps, and tells what share of them is done. */
export function mapSweeps<Item, Value>(
  items: readonly Item[],
  work: (item: Item) => Promise<Value>,
  onDone?: (fraction: number) => void,
): Promise<Value[]> {
  let done = 0;
  const counted = async (item: Item): Promise<Value> => {
    const value = await work(item);
    onDone?.(++done / items.length);
    return value;
  };
  return mapConcurrently(items, counted, undefined, AT_ONCE);
}
