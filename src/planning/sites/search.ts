import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Engine } from '../../coverage/engine.ts';
import type { Coverage } from '../../coverage/raster.ts';
import type { Position } from '../../geo/position.ts';
import { sizeOf } from './cell-set.ts';
import { confirmSites, type Slot } from './confirm.ts';
import { unservedBy } from './lineup.ts';
import { nothingToServe, outcomeNotices, targetNotices } from './notices.ts';
import { questionOf, type SiteRequest } from './question.ts';
import { chooseRoughly } from './rough-choice.ts';
import type { Suitability } from './suitability.ts';
import { mainsMask, type Target, targetOf } from './target.ts';
import type { Trial } from './trial.ts';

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
  /** The station that hears it best. */
  readonly backhaulTo: Position & { readonly name: string };
}

interface ChosenSite extends Site {
  /** Well apart from the sites and from each other. Each could take this one's place. */
  readonly alternatives: readonly Site[];
}

/** Plain data, so it can leave a worker. Every figure refers to the target, within the main stations' radius. */
export interface SiteSearch {
  /** Area, or length when the routes are the target. */
  readonly unit: Target['unit'];
  readonly serveDb: number;
  readonly unservedBefore: number;
  readonly unservedAfter: number;
  /** In the order chosen. If there are none, the first warning says why. */
  readonly sites: readonly ChosenSite[];
  /** Absent if the user gave candidates, or there is nothing to serve. */
  readonly suitability?: Suitability;
  readonly warnings: readonly Warning[];
  /** Of the terrain around the sites. */
  readonly credits: readonly string[];
}

function chosenSites(target: Target, slots: readonly Slot[]): ChosenSite[] {
  const lineup = slots.map(({ site }) => site);
  return slots.map(({ site, alternatives }, slot) => {
    const open = unservedBy(target, lineup.slice(0, slot));
    const figuresOf = (trial: Trial): Site => {
      const { backhaul, ...place } = trial.place;
      const { name, lat, lon } = backhaul.station;
      return {
        ...place,
        gained: sizeOf(target.sizes, trial.served, open),
        alone: sizeOf(target.sizes, trial.served),
        unservedAfter: sizeOf(
          target.sizes,
          unservedBy(
            target,
            lineup.map((other) => (other === site ? trial : other)),
          ),
        ),
        backhaulDb: Number.isFinite(backhaul.lossDb) ? backhaul.lossDb : null,
        backhaulTo: { name, lat, lon },
      };
    };
    return { ...figuresOf(site), alternatives: alternatives.map(figuresOf) };
  });
}

/** Each site's disc repeats the map's warnings in slightly other words, so only new kinds are kept, one of each. */
function newWarnings(coverage: Coverage, slots: readonly Slot[]): Warning[] {
  const all = [...coverage.warnings, ...slots.flatMap(({ site }) => site.warnings)];
  return all.filter(
    ({ code }, at) => at >= coverage.warnings.length && all.findIndex((other) => other.code === code) === at,
  );
}

/** What a map leaves unserved of the request's target. Once sites are adopted, it is what their search promised. */
export async function measureTarget(
  engine: Engine,
  coverage: Coverage,
  request: SiteRequest,
  task: Task = {},
): Promise<Target> {
  const question = questionOf(engine, coverage, request, task);
  return targetOf(question, await mainsMask(question));
}

/** Finds where repeaters serve most of what `coverage` leaves unserved. The same input gives the same sites. */
export async function findSites(
  engine: Engine,
  coverage: Coverage,
  request: SiteRequest,
  task: Task = {},
): Promise<SiteSearch> {
  const question = questionOf(engine, coverage, request, task);
  const inRadius = await mainsMask(question);
  const target = await targetOf(question, inRadius);
  const before = { unit: target.unit, serveDb: question.serveDb, unservedBefore: target.unserved };
  const leftOut = targetNotices(target, question);
  if (target.cells.length === 0) {
    return {
      ...before,
      unservedAfter: 0,
      sites: [],
      warnings: [nothingToServe(target, question), ...leftOut],
      credits: [],
    };
  }

  const choice = await chooseRoughly(question, target, inRadius, task);
  const slots = await confirmSites(question, target, choice, task);
  task.onProgress?.({ stage: 'confirm', fraction: 1 });
  const sites = chosenSites(target, slots);
  const unservedAfter = sites[0]?.unservedAfter ?? target.unserved;
  return {
    ...before,
    unservedAfter,
    sites,
    suitability: choice.suitability,
    warnings: [
      ...outcomeNotices(question, choice, sites.length, unservedAfter === 0),
      ...leftOut,
      ...newWarnings(coverage, slots),
    ],
    credits: [...new Set(slots.flatMap(({ site }) => site.credits))],
  };
}
