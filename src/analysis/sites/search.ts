import type { Task } from '../../core/task.ts';
import { quoted } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { doubtfulLinkWarnings } from '../../coverage/doubtful-link.ts';
import type { Engine } from '../../coverage/engine.ts';
import { type Coverage, SCOPE } from '../../coverage/raster.ts';
import { scopeMask } from '../../coverage/study-area.ts';
import type { Position } from '../../geo/position.ts';
import type { SiteOptions } from '../../plan/site-options.ts';
import { sizeOf } from './cell-set.ts';
import { coarseSearch } from './coarse-search.ts';
import { confirmSites, type SiteWithAlternatives } from './confirm.ts';
import type { Trial } from './constraints.ts';
import { type SearchContext, type SiteRequest, searchContext } from './context.ts';
import { goalOf, isReached } from './goal.ts';
import { unservedBy } from './max-coverage.ts';
import type { Suitability } from './suitability.ts';
import { type Target, targetOf } from './target.ts';
import { goalAlreadyMet, goalNotReached, nothingToServe, outcomeWarnings, targetWarnings } from './warnings.ts';

/** A place for a repeater. Its figures are in the search's `unit`, and come from the map's own sweep. */
export interface Site extends Position {
  /** A candidate's own text, or else empty. Escape it wherever it is shown or written. */
  readonly name: string;
  /** Of the ground, above sea level. */
  readonly elevationM: number;
  /** Of the antenna, above the ground. */
  readonly heightM: number;
  /** What it adds after the sites before it. */
  readonly gained: number;
  /** What it serves of the target by itself. */
  readonly alone: number;
  /** What stays unserved with this and all the other sites. */
  readonly unservedAfter: number;
  /** On the exact path to `backhaulTo`. Null if no link is needed and the ground between them is unknown. */
  readonly backhaulDb: number | null;
  /** The same path by the other model. */
  readonly backhaulOtherDb: number | null;
  /** A link is needed, and the other model puts it in shadow. */
  readonly linkIsDoubtful: boolean;
  /** The station that hears it best. */
  readonly backhaulTo: Position & { readonly name: string };
}

interface ChosenSite extends Site {
  /** Well apart from the sites and from each other. Each could take this one's place. */
  readonly alternatives: readonly Site[];
}

/** Plain data, so it can leave a worker. Every figure refers to the target, within the main stations' radius. */
export interface SiteSearch {
  readonly target: SiteOptions['target'];
  /** Area, or length when the routes are the target. */
  readonly unit: Target['unit'];
  readonly serveDb: number;
  readonly unservedBefore: number;
  readonly unservedAfter: number;
  /** The percentage of the target that is served with no site, with the first, with the first two, and so on. */
  readonly servedPercent: readonly number[];
  readonly goalPercent: number | null;
  /** Beyond the stations' radius. What the sites serve of it is in none of these figures. */
  readonly notComputed: number;
  /** In the order chosen. If there are none, the first warning says why. */
  readonly sites: readonly ChosenSite[];
  /** Absent if the user gave candidates, or there is nothing to serve. */
  readonly suitability?: Suitability;
  readonly warnings: readonly Warning[];
  /** Of the terrain around the sites. */
  readonly credits: readonly string[];
}

function chosenSites(target: Target, confirmed: readonly SiteWithAlternatives[]): ChosenSite[] {
  const selection = confirmed.map(({ site }) => site);
  return confirmed.map(({ site, alternatives }, slot) => {
    const remaining = unservedBy(target, selection.slice(0, slot));
    const figuresOf = (trial: Trial): Site => {
      const { backhaul, ...place } = trial.place;
      const { name, lat, lon } = backhaul.station;
      return {
        ...place,
        gained: sizeOf(target.sizes, trial.served, remaining),
        alone: sizeOf(target.sizes, trial.served),
        unservedAfter: sizeOf(
          target.sizes,
          unservedBy(
            target,
            selection.map((other) => (other === site ? trial : other)),
          ),
        ),
        backhaulDb: Number.isFinite(backhaul.lossDb) ? backhaul.lossDb : null,
        backhaulOtherDb: Number.isFinite(backhaul.otherDb) ? backhaul.otherDb : null,
        backhaulTo: { name, lat, lon },
      };
    };
    return { ...figuresOf(site), alternatives: alternatives.map(figuresOf) };
  });
}

/** Each site's disc repeats the map's warnings in slightly other words, so only new kinds are kept, one of each. */
function newWarnings(coverage: Coverage, confirmed: readonly SiteWithAlternatives[]): Warning[] {
  const all = [...coverage.warnings, ...confirmed.flatMap(({ site }) => site.warnings)];
  return all.filter(
    ({ code }, at) => at >= coverage.warnings.length && all.findIndex((other) => other.code === code) === at,
  );
}

function linkWarnings({ settings }: SearchContext, sites: readonly Site[]): Warning[] {
  return sites.flatMap(({ name, linkIsDoubtful, backhaulDb, backhaulOtherDb }, slot) => {
    const title = name === '' ? { en: `site ${slot + 1}`, ja: `地点 ${slot + 1} ` } : quoted(name);
    return linkIsDoubtful
      ? doubtfulLinkWarnings(title, { lossDb: Number(backhaulDb), otherDb: Number(backhaulOtherDb) }, settings)
      : [];
  });
}

/** What a map leaves unserved of the request's target. Once sites are adopted, it is what their search promised. */
export async function measureTarget(
  engine: Engine,
  coverage: Coverage,
  request: SiteRequest,
  task: Task = {},
): Promise<Target> {
  const context = searchContext(engine, coverage, request, task);
  return targetOf(context);
}

/** Finds where repeaters serve most of what `coverage` leaves unserved. The same input gives the same sites. */
export async function findSites(
  engine: Engine,
  coverage: Coverage,
  request: SiteRequest,
  task: Task = {},
): Promise<SiteSearch> {
  const context = searchContext(engine, coverage, request, task);
  const inRadius = scopeMask(coverage, SCOPE.nearStation);
  const target = targetOf(context);
  const goal = goalOf(target, context.siteOptions);
  const { goalPercent, target: kind } = context.siteOptions;
  const before = {
    target: kind,
    unit: target.unit,
    serveDb: context.serveDb,
    unservedBefore: target.unserved,
    goalPercent,
    notComputed: target.outside,
  };
  const percentWith = (sites: readonly Site[]): number =>
    (100 * sites.reduce((sum, { gained }) => sum + gained, target.served)) / target.whole || 0;
  const leftOut = targetWarnings(target);
  if (target.cells.length === 0 || isReached(goal, target.unserved)) {
    const reason =
      target.cells.length === 0 ? nothingToServe(target, context) : goalAlreadyMet(percentWith([]), context);
    return {
      ...before,
      unservedAfter: target.unserved,
      servedPercent: [percentWith([])],
      sites: [],
      warnings: [reason, ...leftOut],
      credits: [],
    };
  }

  const choice = await coarseSearch(context, target, inRadius, task);
  const confirmed = await confirmSites(context, target, choice, task);
  task.onProgress?.({ stage: 'confirm', fraction: 1 });
  const sites = chosenSites(target, confirmed);
  const unservedAfter = sites[0]?.unservedAfter ?? target.unserved;
  return {
    ...before,
    unservedAfter,
    servedPercent: [percentWith([]), ...sites.map((_, slot) => percentWith(sites.slice(0, slot + 1)))],
    sites,
    suitability: choice.suitability,
    warnings: [
      ...outcomeWarnings(context, choice, sites.length, unservedAfter === 0),
      ...(goalPercent === null || isReached(goal, unservedAfter)
        ? []
        : [goalNotReached(percentWith(sites), sites.length, context)]),
      ...linkWarnings(context, sites),
      ...leftOut,
      ...newWarnings(coverage, confirmed),
    ],
    credits: [...new Set(confirmed.flatMap(({ site }) => site.credits))],
  };
}
