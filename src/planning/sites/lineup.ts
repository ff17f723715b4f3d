import { type CellSet, leftOver, sizeOf } from './cell-set.ts';
import type { SizedCells } from './target.ts';
import type { Trial } from './trial.ts';

/** The greedy choice starts afresh from this many first sites, if the trials are few. */
const MOST_STARTS = 8;
const TRIALS_PER_START = 4000;

/** What none of the trials serves. */
export function unservedBy(target: SizedCells, trials: readonly Trial[]): CellSet {
  return leftOver(
    target,
    trials.map(({ served }) => served),
  );
}

/** The trials that serve any of what is `open`, the best first. Of two that serve as much, the better linked leads. */
export function ranked<Kind extends Trial>(target: SizedCells, trials: readonly Kind[], open: CellSet): Kind[] {
  return trials
    .map((trial) => ({ trial, gain: sizeOf(target.sizes, trial.served, open) }))
    .filter(({ gain }) => gain > 0)
    .sort((a, b) => b.gain - a.gain || a.trial.place.backhaul.lossDb - b.trial.place.backhaul.lossDb || 0)
    .map(({ trial }) => trial);
}

/** Adds the trial that gains most, again and again, until there are `count` or none gains anything. */
function greedily<Kind extends Trial>(
  target: SizedCells,
  trials: readonly Kind[],
  count: number,
  start: readonly Kind[],
): Kind[] {
  const lineup = [...start];
  while (lineup.length < count) {
    const [best] = ranked(target, trials, unservedBy(target, lineup));
    if (!best) break;
    lineup.push(best);
  }
  return lineup;
}

/** Replaces one site at a time for as long as that serves more. */
function swapped<Kind extends Trial>(target: SizedCells, trials: readonly Kind[], start: readonly Kind[]): Kind[] {
  const lineup = [...start];
  for (let slot = 0, unchanged = 0; unchanged < lineup.length; slot = (slot + 1) % lineup.length, unchanged++) {
    const open = unservedBy(target, lineup.toSpliced(slot, 1));
    const [best] = ranked(target, trials, open);
    // The margin keeps the rounding of a sum from swapping two equals for ever.
    if (
      !best ||
      sizeOf(target.sizes, best.served, open) <= sizeOf(target.sizes, lineup[slot].served, open) * (1 + 1e-9)
    )
      continue;
    lineup[slot] = best;
    unchanged = 0;
  }
  return lineup;
}

/** Leaves out each site whose work the others do. */
function pruned<Kind extends Trial>(target: SizedCells, start: readonly Kind[]): Kind[] {
  const lineup = [...start];
  for (let slot = lineup.length - 1; slot >= 0; slot--) {
    const open = unservedBy(target, lineup.toSpliced(slot, 1));
    if (sizeOf(target.sizes, lineup[slot].served, open) === 0) lineup.splice(slot, 1);
  }
  return lineup;
}

/**
 * Up to `count` trials that together serve most, and no less than `known` do. Each adds most after those before it,
 * and one that would add nothing is left out.
 */
export function bestLineup<Kind extends Trial>(
  target: SizedCells,
  trials: readonly Kind[],
  count: number,
  known: readonly Kind[],
): Kind[] {
  const startCount = count === 1 ? 1 : Math.min(MOST_STARTS, Math.ceil(TRIALS_PER_START / trials.length));
  const firsts = ranked(target, trials, unservedBy(target, [])).slice(0, startCount);
  const lineups = [...firsts.map((first) => [first]), known].map((start) => {
    const lineup = pruned(target, swapped(target, trials, greedily(target, trials, count, start)));
    return { lineup, unserved: sizeOf(target.sizes, unservedBy(target, lineup)) };
  });
  const [{ lineup }] = lineups.sort((a, b) => a.unserved - b.unserved || a.lineup.length - b.lineup.length);
  return greedily(target, lineup, count, []);
}
