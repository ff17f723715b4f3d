import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import { rasterOnMap } from '../../coverage/coverage.ts';
import { createEngine } from '../../coverage/engine.ts';
import { courseBetween } from '../../geo/geodesic.ts';
import { exactBackhaul, hasDoubt } from './backhaul.ts';
import { servedBy } from './cell-set.ts';
import type { CoarseSearch } from './coarse-search.ts';
import type { Trial } from './constraints.ts';
import type { SearchContext } from './context.ts';
import { goalOf } from './goal.ts';
import { ranked, selectionFor, unservedBy } from './max-coverage.ts';
import type { Target } from './target.ts';

/** A trial with the very sweep that the map makes once the site is adopted, against every cell of the target. */
interface Confirmed extends Trial {
  readonly coarse: Trial;
  readonly warnings: readonly Warning[];
  readonly credits: readonly string[];
}

export interface SiteWithAlternatives {
  readonly site: Confirmed;
  /** Each could replace the site. The best comes first. */
  readonly alternatives: readonly Confirmed[];
}

/** Coarse sweeps can rank near equals wrongly, so this many trials are confirmed in all, and at least two for each site. */
const SHORTLIST = 10;
const ALTERNATIVES = 3;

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

/** Sweeps the best trials in full, chooses again among them, and does the same for the alternatives. */
export async function confirmSites(
  context: SearchContext,
  target: Target,
  choice: CoarseSearch,
  { onProgress }: Task,
): Promise<SiteWithAlternatives[]> {
  const goal = goalOf(target, context.siteOptions);
  // With a cache of its own, so that the map's rasters stay in theirs.
  const engine = createEngine(context.engine.terrain, context.engine.pool);
  const known = new Map<Trial, Confirmed | undefined>();

  const confirm = async (coarse: Trial): Promise<Confirmed | undefined> => {
    const [backhaul, raster] = await Promise.all([
      exactBackhaul(context, coarse.place.backhaul.station, coarse.place),
      rasterOnMap(engine, context.coverage, { ...coarse.place, role: 'repeater' }, context.subtask),
    ]);
    if (backhaul.lossDb > context.backhaulLimitDb) return undefined;
    const { warnings, credits } = raster;
    const served = servedBy(target, raster, context.serveDb);
    return {
      place: { ...coarse.place, backhaul, linkIsDoubtful: hasDoubt(context, backhaul) },
      served,
      coarse,
      warnings,
      credits,
    };
  };
  /** `half` is which half of this stage's progress they make. */
  const confirmAll = async (trials: readonly Trial[], half: 0 | 1): Promise<Confirmed[]> => {
    for (const [index, trial] of trials.entries()) {
      onProgress?.({ stage: 'confirm', fraction: (half + index / trials.length) / 2 });
      if (!known.has(trial)) known.set(trial, await confirm(trial));
    }
    return [...known.values()].filter((confirmed) => confirmed !== undefined);
  };
  const substitutesFor = (selection: readonly Trial[], slot: number): Trial[] =>
    ranked(choice.testPoints, choice.trials, unservedBy(choice.testPoints, selection.toSpliced(slot, 1)));

  const perSite = Math.max(2, Math.round(SHORTLIST / choice.selection.length));
  const substitutes = choice.selection.flatMap((_, slot) => substitutesFor(choice.selection, slot).slice(0, perSite));
  const few = choice.trials.length <= SHORTLIST ? choice.trials : [];
  // In full the sites may fall just short of a goal that they reached in coarse sweeps.
  const spares =
    goal.mostUnserved === undefined ? [] : substitutesFor(choice.selection, choice.selection.length).slice(0, 2);
  const shortlist = await confirmAll([...choice.selection, ...substitutes, ...few, ...spares], 0);
  const bestSoFar = selectionFor(
    target,
    shortlist,
    goal,
    choice.selection.flatMap((trial) => known.get(trial) ?? []),
  );

  const coarseBest = bestSoFar.map(({ coarse }) => coarse);
  const further = coarseBest.flatMap((site, slot) =>
    alternativesAmong(substitutesFor(coarseBest, slot), site, coarseBest, choice.apartM),
  );
  const confirmed = await confirmAll(further, 1);
  const selection = selectionFor(target, confirmed, goal, bestSoFar);
  return selection.map((site, slot) => ({
    site,
    alternatives: alternativesAmong(
      ranked(target, confirmed, unservedBy(target, selection.toSpliced(slot, 1))),
      site,
      selection,
      choice.apartM,
    ),
  }));
}
