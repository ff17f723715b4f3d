import type { Task } from '../../core/task.ts';
import { sizeOf } from './cell-set.ts';
import { type Place, type RejectReason, type SiteConstraints, siteConstraints, type Trial } from './constraints.ts';
import { mapSweeps, type SearchContext } from './context.ts';
import { type Goal, goalOf, isReached } from './goal.ts';
import { allowedLand, blockOf, type Land } from './land.ts';
import { LocalSearch, type SearchEffort } from './local-search.ts';
import { bestSelection, ranked, selectionFor, unservedBy, unservedSize } from './max-coverage.ts';
import { Scorer } from './scoring.ts';
import { SearchTerrain } from './search-terrain.ts';
import { RULED_OUT, type Suitability } from './suitability.ts';
import type { SizedCells, Target } from './target.ts';
import { testPointsOf } from './test-points.ts';

/** The outcome of the coarse sweeps. Nothing in it is reported as a figure until it is confirmed. */
export interface CoarseSearch {
  readonly testPoints: SizedCells;
  readonly trials: readonly Trial[];
  readonly selection: readonly Trial[];
  /** How many candidates, or cells of land, were rejected for each reason. */
  readonly rejected: Partial<Record<RejectReason, number>>;
  /** Whether any place met every rule. */
  readonly anyAllowed: boolean;
  /** How far an alternative must be from the sites and from the others. */
  readonly apartM: number;
  /** Absent if the user gave candidates. */
  readonly suitability?: Suitability;
}

const FIRST: SearchEffort = { samples: 192, bestSpots: 20, spreadSpots: 6, refinements: 2 };
const LATER: SearchEffort = { samples: 64, bestSpots: 8, spreadSpots: 5, refinements: 1 };
const SWAP: SearchEffort = { samples: 48, bestSpots: 3, spreadSpots: 4, refinements: 1 };
/** Alternatives lie this share of the radius apart. */
const APART_SHARE = 1 / 12;
/** A target that is spread over several discs gets up to this many times the samples. */
const MOST_SPREAD = 4;
/** Of the time that one site takes, the share that goes into scoring. */
const SCORING_SHARE = 0.7;

function suitabilityOf(land: Land, scores: Float64Array): Suitability {
  const gains = Float32Array.from(land.hasLand, (has) => (has ? RULED_OUT : Number.NaN));
  land.spots.cells.forEach((cell, spot) => {
    gains[blockOf(land, cell)] = scores[spot];
  });
  return { grid: land.blocks, gains, best: scores.reduce((best, score) => Math.max(best, score), 0) };
}

type Report = (fraction: number) => void;

async function amongCandidates(
  context: SearchContext,
  constraints: SiteConstraints,
  testPoints: SizedCells,
  goal: Goal,
  report: Report,
): Promise<CoarseSearch> {
  const rejected: CoarseSearch['rejected'] = {};
  const checked = await mapSweeps(
    context.candidates,
    async (candidate): Promise<Place[]> => {
      context.subtask.signal?.throwIfAborted();
      const place = await constraints.check(candidate);
      if (typeof place !== 'string') return [place];
      rejected[place] = (rejected[place] ?? 0) + 1;
      return [];
    },
    (fraction) => report(fraction / 4),
  );
  const trials = await constraints.trials(checked.flat(), (fraction) => report((1 + 3 * fraction) / 4));
  const selection = selectionFor(testPoints, trials, goal, []);
  return { testPoints, trials, selection, rejected, anyAllowed: trials.length > 0, apartM: 1 };
}

/** Chooses sites greedily, and then looks again for each with the others in place. */
export async function coarseSearch(
  context: SearchContext,
  target: Target,
  inRadius: Uint8Array,
  { onProgress }: Task,
): Promise<CoarseSearch> {
  const { radiusM, settings, stride } = context;
  const goal = goalOf(target, context.siteOptions);
  let told = 0;
  // With a goal, the work in all is known only as the search goes on.
  const report: Report = (fraction) => {
    told = Math.min(1, Math.max(told, fraction));
    onProgress?.({ stage: 'search', fraction: told });
  };
  report(0);
  const terrain = new SearchTerrain(context);
  const testPoints = testPointsOf(target);
  const constraints = await siteConstraints(context, terrain, testPoints);
  if (context.candidates.length > 0) return amongCandidates(context, constraints, testPoints, goal, report);

  const land = await allowedLand(context, terrain, inRadius);
  const anyAllowed = land.spots.cells.length > 0;
  const scorer = new Scorer(context, terrain, testPoints, land.spots);
  const localSearch = new LocalSearch(land, constraints, testPoints, stride);
  const apartM = APART_SHARE * radiusM;
  const discs = inRadius.reduce((sum, inside) => sum + inside, 0) / (Math.PI * (radiusM / settings.resolutionM) ** 2);
  const spread = Math.min(MOST_SPREAD, Math.max(1, Math.round(discs)));
  let count = goal.mostUnserved === undefined ? goal.mostSites : 3;
  const allSamples = (): number => FIRST.samples + (count - 1) * LATER.samples + (count > 1 ? count * SWAP.samples : 0);
  let doneSamples = 0;
  let firstScores: Float64Array | undefined;

  const bestBeside = async (others: readonly Trial[], effort: SearchEffort): Promise<Trial | undefined> => {
    const remaining = unservedBy(testPoints, others);
    const scores = await scorer.score(remaining, spread * effort.samples, (fraction) =>
      report((doneSamples + SCORING_SHARE * fraction * effort.samples) / allSamples()),
    );
    firstScores ??= scores;
    await localSearch.run(scores, remaining, effort, apartM / settings.resolutionM + 1);
    doneSamples += effort.samples;
    report(doneSamples / allSamples());
    return ranked(testPoints, localSearch.trials, remaining)[0];
  };

  const improved = async (start: readonly Trial[]): Promise<Trial[]> => {
    const selection = [...start];
    for (let slot = 0; selection.length > 1 && slot < selection.length; slot++) {
      selection[slot] = (await bestBeside(selection.toSpliced(slot, 1), SWAP)) ?? selection[slot];
    }
    return bestSelection(testPoints, localSearch.trials, selection.length, selection);
  };

  const greedy: Trial[] = [];
  const reaches = (selection: readonly Trial[]): boolean => isReached(goal, unservedSize(testPoints, selection));
  while (anyAllowed && greedy.length < goal.mostSites && !(greedy.length > 0 && reaches(greedy))) {
    const best = await bestBeside(greedy, greedy.length === 0 ? FIRST : LATER);
    if (!best || sizeOf(testPoints.sizes, best.served, unservedBy(testPoints, greedy)) < goal.leastGain) break;
    greedy.push(best);
    if (goal.mostUnserved !== undefined) count = greedy.length + 1;
  }
  count = greedy.length;
  // Sites that are chosen together may reach the goal with one fewer than those chosen in turn.
  const fewer = greedy.length > 2 && reaches(greedy) ? await improved(greedy.slice(0, -1)) : undefined;
  const selection = fewer && reaches(fewer) ? fewer : await improved(greedy);
  report(1);
  return {
    testPoints,
    trials: localSearch.trials,
    selection,
    rejected: land.ruledOut,
    anyAllowed,
    apartM,
    suitability: suitabilityOf(land, firstScores ?? new Float64Array()),
  };
}
