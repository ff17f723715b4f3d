import type { Task } from '../../core/task.ts';
import { type Effort, Explorer } from './explorer.ts';
import { mapInTurn } from './in-turn.ts';
import { allowedLand, blockOf, type Land } from './land.ts';
import { bestLineup, ranked, unservedBy } from './lineup.ts';
import { type Judge, judgeOf, type Objection } from './places.ts';
import { probesOf } from './probes.ts';
import type { Question } from './question.ts';
import { Scorer } from './scoring.ts';
import { RULED_OUT, type Suitability } from './suitability.ts';
import { Surroundings } from './surroundings.ts';
import type { SizedCells, Target } from './target.ts';
import type { Trial } from './trial.ts';

/** The outcome of the rough sweeps. Nothing in it is reported as a figure until it is confirmed. */
export interface RoughChoice {
  readonly probes: SizedCells;
  readonly trials: readonly Trial[];
  readonly lineup: readonly Trial[];
  /** How many candidates, or cells of land, met each objection. */
  readonly objections: Partial<Record<Objection, number>>;
  /** Whether any place met every rule. */
  readonly anyAllowed: boolean;
  /** How far an alternative must be from the sites and from the others. */
  readonly apartM: number;
  /** Absent if the user gave candidates. */
  readonly suitability?: Suitability;
}

const FIRST: Effort = { samples: 192, peaks: 20, districts: 6, climbs: 2 };
const LATER: Effort = { samples: 64, peaks: 8, districts: 5, climbs: 1 };
const SWAP: Effort = { samples: 48, peaks: 3, districts: 4, climbs: 1 };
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
  question: Question,
  judge: Judge,
  probes: SizedCells,
  report: Report,
): Promise<RoughChoice> {
  const objections: RoughChoice['objections'] = {};
  const tried = await mapInTurn(
    question.candidates,
    async (candidate): Promise<Trial[]> => {
      question.quietly.signal?.throwIfAborted();
      const place = await judge.place(candidate);
      if (typeof place !== 'string') return [await judge.trial(place)];
      objections[place] = (objections[place] ?? 0) + 1;
      return [];
    },
    report,
  );
  const trials = tried.flat();
  const lineup = bestLineup(probes, trials, question.siteOptions.count, []);
  return { probes, trials, lineup, objections, anyAllowed: trials.length > 0, apartM: 1 };
}

/** Chooses sites greedily, and then looks again for each with the others in place. `inRadius` is the `mainsMask`. */
export async function chooseRoughly(
  question: Question,
  target: Target,
  inRadius: Uint8Array,
  { onProgress }: Task,
): Promise<RoughChoice> {
  const { radiusM, settings, stride } = question;
  const { count } = question.siteOptions;
  const report: Report = (fraction) => onProgress?.({ stage: 'search', fraction });
  report(0);
  const surroundings = new Surroundings(question);
  const probes = probesOf(target);
  const judge = await judgeOf(question, surroundings, probes);
  if (question.candidates.length > 0) return amongCandidates(question, judge, probes, report);

  const land = await allowedLand(question, surroundings, inRadius);
  const anyAllowed = land.spots.cells.length > 0;
  const scorer = new Scorer(question, surroundings, probes, land.spots);
  const explorer = new Explorer(land, judge, probes, stride);
  const apartM = APART_SHARE * radiusM;
  const discs = inRadius.reduce((sum, inside) => sum + inside, 0) / (Math.PI * (radiusM / settings.resolutionM) ** 2);
  const spread = Math.min(MOST_SPREAD, Math.max(1, Math.round(discs)));
  const allSamples = FIRST.samples + (count - 1) * LATER.samples + (count > 1 ? count * SWAP.samples : 0);
  let doneSamples = 0;
  let firstScores: Float64Array | undefined;

  const bestBeside = async (others: readonly Trial[], effort: Effort): Promise<Trial | undefined> => {
    const open = unservedBy(probes, others);
    const scores = await scorer.score(open, spread * effort.samples, (fraction) =>
      report((doneSamples + SCORING_SHARE * fraction * effort.samples) / allSamples),
    );
    firstScores ??= scores;
    await explorer.explore(scores, open, effort, apartM / settings.resolutionM + 1);
    doneSamples += effort.samples;
    report(doneSamples / allSamples);
    return ranked(probes, explorer.trials, open)[0];
  };

  const lineup: Trial[] = [];
  while (anyAllowed && lineup.length < count) {
    const best = await bestBeside(lineup, lineup.length === 0 ? FIRST : LATER);
    if (!best) break;
    lineup.push(best);
  }
  for (let slot = 0; lineup.length > 1 && slot < lineup.length; slot++) {
    lineup[slot] = (await bestBeside(lineup.toSpliced(slot, 1), SWAP)) ?? lineup[slot];
  }
  return {
    probes,
    trials: explorer.trials,
    lineup: bestLineup(probes, explorer.trials, count, lineup),
    objections: land.ruledOut,
    anyAllowed,
    apartM,
    suitability: suitabilityOf(land, firstScores ?? new Float64Array()),
  };
}
