import { type CellSet, inNone, sizeOf } from './cell-set.ts';
import type { Trial } from './constraints.ts';
import { type Goal, isReached } from './goal.ts';
import type { SizedCells } from './target.ts';

/** The greedy choice starts afresh from this many first sites, if the trials are few. */
const MOST_STARTS = 8;
const TRIALS_PER_START = 4000;

/** A site whose link only one model passes must serve this much more, as a share, than one whose link both pass. */
const DOUBT_SHARE = 0.02;

function doubtCost(target: SizedCells, { place, served }: Trial): number {
  return place.linkIsDoubtful ? DOUBT_SHARE * sizeOf(target.sizes, served) : 0;
}

function merit(target: SizedCells, trial: Trial, remaining: CellSet): number {
  return sizeOf(target.sizes, trial.served, remaining) - doubtCost(target, trial);
}

/** What none of the trials serves. */
export function unservedBy(target: SizedCells, trials: readonly Trial[]): CellSet {
  return inNone(
    target,
    trials.map(({ served }) => served),
  );
}

/** How much of the target none of the trials serves. */
export function unservedSize(target: SizedCells, trials: readonly Trial[]): number {
  return sizeOf(target.sizes, unservedBy(target, trials));
}

/** The trials that serve any of what is `remaining`, the best first. Of two that serve as much, the better linked leads. */
export function ranked<Kind extends Trial>(target: SizedCells, trials: readonly Kind[], remaining: CellSet): Kind[] {
  return trials
    .map((trial) => ({ trial, gain: sizeOf(target.sizes, trial.served, remaining) }))
    .filter(({ gain }) => gain > 0)
    .map(({ trial, gain }) => ({ trial, merit: gain - doubtCost(target, trial) }))
    .sort((a, b) => b.merit - a.merit || a.trial.place.backhaul.lossDb - b.trial.place.backhaul.lossDb || 0)
    .map(({ trial }) => trial);
}

/** Adds the trial that gains most, again and again, until there are `count` or none gains anything. */
function greedily<Kind extends Trial>(
  target: SizedCells,
  trials: readonly Kind[],
  count: number,
  start: readonly Kind[],
): Kind[] {
  const selection = [...start];
  while (selection.length < count) {
    const [best] = ranked(target, trials, unservedBy(target, selection));
    if (!best) break;
    selection.push(best);
  }
  return selection;
}

/** Replaces one site at a time for as long as that serves more. */
function swapped<Kind extends Trial>(target: SizedCells, trials: readonly Kind[], start: readonly Kind[]): Kind[] {
  const selection = [...start];
  for (let slot = 0, unchanged = 0; unchanged < selection.length; slot = (slot + 1) % selection.length, unchanged++) {
    const remaining = unservedBy(target, selection.toSpliced(slot, 1));
    const [best] = ranked(target, trials, remaining);
    // The margin keeps the rounding of a sum from swapping two equals for ever.
    const present = merit(target, selection[slot], remaining);
    if (!best || merit(target, best, remaining) <= present + 1e-9 * Math.abs(present)) continue;
    selection[slot] = best;
    unchanged = 0;
  }
  return selection;
}

/** Leaves out each site whose work the others do. */
function pruned<Kind extends Trial>(target: SizedCells, start: readonly Kind[]): Kind[] {
  const selection = [...start];
  for (let slot = selection.length - 1; slot >= 0; slot--) {
    const remaining = unservedBy(target, selection.toSpliced(slot, 1));
    if (sizeOf(target.sizes, selection[slot].served, remaining) === 0) selection.splice(slot, 1);
  }
  return selection;
}

/**
 * Up to `count` trials that together serve most, and no less than `known` do. Each adds most after those before it,
 * and one that would add nothing is left out.
 */
export function bestSelection<Kind extends Trial>(
  target: SizedCells,
  trials: readonly Kind[],
  count: number,
  known: readonly Kind[],
): Kind[] {
  const startCount = count === 1 ? 1 : Math.min(MOST_STARTS, Math.ceil(TRIALS_PER_START / trials.length));
  const firsts = ranked(target, trials, unservedBy(target, [])).slice(0, startCount);
  const selections = [...firsts.map((first) => [first]), known].map((start) => {
    const selection = pruned(target, swapped(target, trials, greedily(target, trials, count, start)));
    const cost = selection.reduce((sum, trial) => sum + doubtCost(target, trial), unservedSize(target, selection));
    return { selection, cost };
  });
  const [{ selection }] = selections.sort((a, b) => a.cost - b.cost || a.selection.length - b.selection.length);
  const ordered: Kind[] = [];
  while (selection.length > 0) {
    const remaining = unservedBy(target, ordered);
    const gains = selection.map(({ served }) => sizeOf(target.sizes, served, remaining));
    ordered.push(...selection.splice(gains.indexOf(Math.max(...gains)), 1));
  }
  return ordered;
}

/** The best `goal.mostSites` trials, or as few as reach the goal. Short of it, as many as are each worth building. */
export function selectionFor<Kind extends Trial>(
  target: SizedCells,
  trials: readonly Kind[],
  goal: Goal,
  known: readonly Kind[],
): Kind[] {
  if (goal.mostUnserved === undefined) return bestSelection(target, trials, goal.mostSites, known);
  let [selection, unserved]: [Kind[], number] = [[], unservedSize(target, [])];
  for (let count = 1; count <= goal.mostSites; count++) {
    const next = bestSelection(target, trials, count, count <= known.length ? known.slice(0, count) : selection);
    const left = unservedSize(target, next);
    if (isReached(goal, left)) return next;
    if (unserved - left <= goal.leastGain) break;
    [selection, unserved] = [next, left];
  }
  return selection;
}
