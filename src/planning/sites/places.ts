import type { Candidate } from '../../project/plan.ts';
import { linkOf } from '../../project/settings.ts';
import { heightAt } from '../../terrain/sample.ts';
import { bestBackhaul } from './backhaul.ts';
import { servedBy } from './cell-set.ts';
import type { Question } from './question.ts';
import type { Surroundings } from './surroundings.ts';
import type { SizedCells } from './target.ts';
import type { Place, Trial } from './trial.ts';

/** Why no site may stand somewhere. */
export type Objection = 'excluded' | 'outOfRange' | 'noTerrain' | 'tooHigh' | 'noLink';

/** Holds places to the rules, and tries those that pass. */
export interface Judge {
  place(candidate: Candidate): Promise<Place | Objection>;
  /** What a rough sweep from the place serves of the probes. */
  trial(place: Place): Promise<Trial>;
}

export async function judgeOf(question: Question, surroundings: Surroundings, probes: SizedCells): Promise<Judge> {
  const { excludedAreas, siteOptions, settings, radiusM } = question;
  const isExcluded = excludedAreas.length > 0 ? (await import('../areas.ts')).insideAreas(excludedAreas) : undefined;
  return {
    async place(candidate: Candidate): Promise<Place | Objection> {
      const { lat, lon, name, heightM = siteOptions.mastM } = candidate;
      if (isExcluded?.(candidate)) return 'excluded';
      if (surroundings.mainsFrom(candidate)[0].distanceM >= 2 * radiusM) return 'outOfRange';
      const elevationM = heightAt(await surroundings.around(candidate), candidate) + settings.waterLevelM;
      if (Number.isNaN(elevationM)) return 'noTerrain';
      if (elevationM > (siteOptions.maxElevationM ?? elevationM)) return 'tooHigh';
      const backhaul = await bestBackhaul(question, surroundings, { lat, lon, heightM });
      return backhaul.lossDb > question.backhaulLimitDb ? 'noLink' : { lat, lon, name, elevationM, heightM, backhaul };
    },
    async trial(place: Place): Promise<Trial> {
      const raster = await surroundings.roughSweep(place, linkOf(settings, place.heightM));
      return { place, served: servedBy(probes, raster, question.serveDb) };
    },
  };
}
