import type { Task } from '../../core/task.ts';
import type { Engine } from '../../coverage/engine.ts';
import type { Coverage } from '../../coverage/raster.ts';
import type { Route } from '../../geo/shapes.ts';
import type { Plan } from '../../project/plan.ts';
import type { Settings } from '../../project/settings.ts';
import type { Station } from '../../project/station.ts';

/** What the user asks of the search. A plan is one. */
export interface SiteRequest extends Pick<Plan, 'siteOptions' | 'targetAreas' | 'excludedAreas' | 'candidates'> {
  readonly routes: readonly Route[];
}

/** A request with its defaults filled in, and the map that it is asked about. */
export interface Question extends SiteRequest {
  readonly engine: Engine;
  readonly coverage: Coverage;
  readonly settings: Settings & { readonly resolutionM: number };
  readonly radiusM: number;
  /**
   * The stations that repeaters relay to. Their radius bounds the target and the land in question, so adopting a
   * repeater, which maps a disc of its own, changes neither.
   */
  readonly mains: readonly Station[];
  readonly serveDb: number;
  /** Infinite if no link is needed. */
  readonly backhaulLimitDb: number;
  /** The search's rough sweeps take one step for this many cells of the map. */
  readonly stride: number;
  /** For parts of the work whose progress is not worth telling. */
  readonly quietly: Task;
}

/** A rough sweep has about this many steps to its rim, so it costs the same however fine the map is. */
const ROUGH_STEPS = 100;

export function questionOf(engine: Engine, coverage: Coverage, request: SiteRequest, { signal }: Task): Question {
  const { stations, settings, resolutionM } = coverage;
  const { serveDb, backhaulDb } = request.siteOptions;
  const mains = stations.filter(({ role }) => role === 'station');
  const radiusM = settings.radiusKm * 1000;
  return {
    ...request,
    engine,
    coverage,
    settings: { ...settings, resolutionM },
    radiusM,
    mains: mains.length > 0 ? mains : stations,
    serveDb: serveDb ?? settings.thresholds[0],
    backhaulLimitDb: backhaulDb === 'off' ? Number.POSITIVE_INFINITY : (backhaulDb ?? settings.thresholds[0]),
    stride: Math.max(1, Math.round(radiusM / resolutionM / ROUGH_STEPS)),
    quietly: { signal },
  };
}
