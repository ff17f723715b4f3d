import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import { stationRaster } from '../../coverage/coverage.ts';
import { createEngine } from '../../coverage/engine.ts';
import { exactBackhaul } from './backhaul.ts';
import { servedBy } from './cell-set.ts';
import { bestLineup, ranked, unservedBy } from './lineup.ts';
import type { Question } from './question.ts';
import type { RoughChoice } from './rough-choice.ts';
import type { Target } from './target.ts';
import { type Place, type Trial, wellApart } from './trial.ts';

/** A trial with the very sweep that the map makes once the site is adopted, against every cell of the target. */
interface Confirmed extends Trial {
  readonly rough: Trial;
  readonly warnings: readonly Warning[];
  readonly credits: readonly string[];
}

export interface Slot {
  readonly site: Confirmed;
  /** Each could stand in for the site. The best comes first. */
  readonly alternatives: readonly Confirmed[];
}

/** Rough sweeps can misjudge a close race, so this many trials are confirmed in all, and at least two for each site. */
const FINALISTS = 10;
const ALTERNATIVES = 3;

/** Sweeps the leading trials in full, chooses again among them, and does the same for the alternatives. */
export async function confirmSites(
  question: Question,
  target: Target,
  choice: RoughChoice,
  { onProgress }: Task,
): Promise<Slot[]> {
  const { count } = question.siteOptions;
  // With a cache of its own, so that the map's rasters stay in theirs.
  const engine = createEngine(question.engine.terrain, question.engine.pool);
  const known = new Map<Trial, Confirmed | undefined>();

  const confirm = async (rough: Trial): Promise<Confirmed | undefined> => {
    const [backhaul, raster] = await Promise.all([
      exactBackhaul(question, rough.place.backhaul.station, rough.place),
      stationRaster(engine, { ...rough.place, role: 'repeater' }, question.settings, question.quietly),
    ]);
    if (backhaul.lossDb > question.backhaulLimitDb) return undefined;
    const { warnings, credits } = raster;
    const served = servedBy(target, raster, question.serveDb);
    return { place: { ...rough.place, backhaul }, served, rough, warnings, credits };
  };
  /** `half` is which half of this stage's progress they make. */
  const confirmAll = async (trials: readonly Trial[], half: 0 | 1): Promise<Confirmed[]> => {
    for (const [index, trial] of trials.entries()) {
      onProgress?.({ stage: 'confirm', fraction: (half + index / trials.length) / 2 });
      if (!known.has(trial)) known.set(trial, await confirm(trial));
    }
    return [...known.values()].filter((confirmed) => confirmed !== undefined);
  };
  const rivalsIn = (lineup: readonly Trial[], slot: number): Trial[] =>
    ranked(choice.probes, choice.trials, unservedBy(choice.probes, lineup.toSpliced(slot, 1)));
  const standingIn = <Rival extends Trial>(rivals: readonly Rival[], lineup: readonly Trial[]): Rival[] =>
    wellApart(rivals, ({ place }): Place => place, {
      count: ALTERNATIVES,
      apartM: choice.apartM,
      others: lineup.map(({ place }) => place),
    });

  const perSite = Math.max(2, Math.round(FINALISTS / choice.lineup.length));
  const rivals = choice.lineup.flatMap((_, slot) => rivalsIn(choice.lineup, slot).slice(0, perSite));
  const few = choice.trials.length <= FINALISTS ? choice.trials : [];
  const finalists = await confirmAll([...choice.lineup, ...rivals, ...few], 0);
  const leaders = bestLineup(
    target,
    finalists,
    count,
    choice.lineup.flatMap((trial) => known.get(trial) ?? []),
  );

  const roughLeaders = leaders.map(({ rough }) => rough);
  const further = roughLeaders.flatMap((_, slot) => standingIn(rivalsIn(roughLeaders, slot), roughLeaders));
  const confirmed = await confirmAll(further, 1);
  const lineup = bestLineup(target, confirmed, count, leaders);
  return lineup.map((site, slot) => ({
    site,
    alternatives: standingIn(ranked(target, confirmed, unservedBy(target, lineup.toSpliced(slot, 1))), lineup),
  }));
}
