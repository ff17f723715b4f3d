import { mapConcurrently } from '../../core/async.ts';
import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import { rasterOnMap } from '../../coverage/coverage.ts';
import { createEngine } from '../../coverage/engine.ts';
import { reachOf } from '../../coverage/repeater-reach.ts';
import { courseBetween } from '../../geo/geodesic.ts';
import { disc } from '../../geo/region.ts';
import { regionToRead } from '../../terrain/stack/cached-reader.ts';
import { exactBackhaul, hasDoubt } from './backhaul.ts';
import { inNone, servedBy, sizeOf } from './cell-set.ts';
import type { CoarseSearch } from './coarse-search.ts';
import type { Trial } from './constraints.ts';
import type { SearchContext } from './context.ts';
import { type Goal, goalOf } from './goal.ts';
import { ranked, selectionFor, unservedBy, unservedSize } from './max-coverage.ts';
import type { SizedCells, Target } from './target.ts';

/** A trial with the very sweep that the map makes once the site is adopted, against every cell of the target. */
interface Confirmed extends Trial {
  readonly warnings: readonly Warning[];
  readonly credits: readonly string[];
}

export interface SiteWithAlternatives {
  readonly site: Confirmed;
  /** Each could replace the site. The best comes first. */
  readonly alternatives: readonly Confirmed[];
}

/** Test points can rank near equals wrongly, so this many of the best trials are swept in full, shared among the sites. */
const NEAR_EQUALS = 4;
/** So few candidates are all swept in full. */
const FEW_TRIALS = 10;
/** A selection is close to missing a goal if it leaves this share of what the goal allows. */
const CLOSE_TO_GOAL = 0.7;
const NO_TERRAIN_CODES = ['terrain-missing', 'terrain-unreachable'];
const ALTERNATIVES = 3;
/** The workers sweep from one site while the next one's terrain is read. */
const RASTERS_AT_ONCE = 2;

/** The first few of the trials that each lie at least `apartM` from those before and from the selected sites. */
function alternativesAmong<Kind extends Trial>(
  trials: readonly Kind[],
  site: Trial,
  selected: readonly Trial[],
  apartM: number,
): Kind[] {
  const kept: Kind[] = [];
  for (const trial of trials) {
    if (kept.length === ALTERNATIVES) break;
    if ([...selected, ...kept].every(({ place }) => courseBetween(place, trial.place).distanceM >= apartM))
      kept.push(trial);
  }
  // Where a link is in doubt, the best place whose link is not is always offered.
  const sound = trials.find(({ place }) => !place.linkIsDoubtful && selected.every((other) => other.place !== place));
  const lacksSound = site.place.linkIsDoubtful && kept.every(({ place }) => place.linkIsDoubtful);
  return sound && lacksSound ? [...kept.slice(0, ALTERNATIVES - 1), sound] : kept;
}

/** In full, sites may fall just short of a goal that they reached at the test points. These would come next. */
function spares(testPoints: SizedCells, trials: readonly Trial[], selection: readonly Trial[], goal: Goal): Trial[] {
  const isClose =
    goal.mostUnserved !== undefined && unservedSize(testPoints, selection) > CLOSE_TO_GOAL * goal.mostUnserved;
  return isClose ? ranked(testPoints, trials, unservedBy(testPoints, selection)).slice(0, 1) : [];
}

/** The trials in groups that share one reading of the terrain, of which only a few are kept. */
async function byTerrain(
  { engine, coverage, settings, radiusM, subtask }: SearchContext,
  trials: ReadonlySet<Trial>,
): Promise<Trial[][]> {
  const readings = new Map<string, Trial[]>();
  for (const trial of trials) {
    const reach = await reachOf(engine.terrain, coverage, { ...trial.place, role: 'repeater' }, subtask);
    const key = JSON.stringify(regionToRead({ ...settings, region: reach?.region ?? disc(trial.place, radiusM) }));
    readings.set(key, [...(readings.get(key) ?? []), trial]);
  }
  return [...readings.values()];
}

/** Gives the best trials the map's own sweep, and chooses again among them. Every figure comes from that. */
export async function confirmSites(
  context: SearchContext,
  target: Target,
  choice: CoarseSearch,
  { onProgress }: Task,
): Promise<SiteWithAlternatives[]> {
  const report = (fraction: number): void => onProgress?.({ stage: 'confirm', fraction });
  const { testPoints, trials, selection, apartM } = choice;
  const goal = goalOf(target, context.siteOptions);
  report(0);
  const perSite = Math.ceil(NEAR_EQUALS / selection.length);
  const rivals = selection.flatMap((site, slot) => {
    const substitutes = ranked(testPoints, trials, unservedBy(testPoints, selection.toSpliced(slot, 1)));
    return [...substitutes.slice(0, perSite), ...alternativesAmong(substitutes, site, selection, apartM)];
  });
  const few = trials.length <= FEW_TRIALS ? trials : [];
  const finalists = new Set([...selection, ...rivals, ...spares(testPoints, trials, selection, goal), ...few]);

  // With no cache, so that the map's rasters stay in theirs.
  const engine = createEngine(context.engine.terrain, context.engine.pool, 0);
  let done = 0;
  const confirm = async ({ place }: Trial): Promise<Confirmed[]> => {
    const [backhaul, raster] = await Promise.all([
      exactBackhaul(context, place.backhaul.station, place),
      rasterOnMap(engine, context.coverage, { ...place, role: 'repeater' }, context.subtask),
    ]);
    report(++done / (finalists.size + 1));
    if (backhaul.lossDb > context.backhaulLimitDb) return [];
    // Terrain may well end somewhere in the site's own disc. That is news only if it hides some of the target.
    const seesAll = (): boolean =>
      sizeOf(target.sizes, inNone(target, [servedBy(target, raster, Number.POSITIVE_INFINITY)])) === 0;
    const warnings = raster.warnings.filter(({ code }) => !(NO_TERRAIN_CODES.includes(code) && seesAll()));
    const { credits } = raster;
    const served = servedBy(target, raster, context.serveDb);
    return [{ place: { ...place, backhaul, linkIsDoubtful: hasDoubt(context, backhaul) }, served, warnings, credits }];
  };
  const outcomes = [...finalists].map((): Confirmed[] => []);
  const confirmInTurn = async (trials: readonly Trial[]): Promise<void> => {
    for (const trial of trials) outcomes[[...finalists].indexOf(trial)] = await confirm(trial);
  };
  await mapConcurrently(await byTerrain(context, finalists), confirmInTurn, undefined, RASTERS_AT_ONCE);
  const confirmed = outcomes.flat();
  const chosen = selectionFor(target, confirmed, goal, outcomes.slice(0, selection.length).flat());
  return chosen.map((site, slot) => {
    const substitutes = ranked(target, confirmed, unservedBy(target, chosen.toSpliced(slot, 1)));
    return { site, alternatives: alternativesAmong(substitutes, site, chosen, apartM) };
  });
}
