import { type Backhaul, byDistance } from '../../coverage/repeater-links.ts';
import type { Position } from '../../geo/position.ts';
import type { Candidate } from '../../plan/plan.ts';
import { linkOf } from '../../plan/settings.ts';
import { heightAt } from '../../terrain/sample.ts';
import { hasDoubt, siteBackhaul } from './backhaul.ts';
import type { CellSet } from './cell-set.ts';
import type { SearchContext } from './context.ts';
import type { SearchTerrain } from './search-terrain.ts';
import type { SizedCells } from './target.ts';

/** A place for a repeater that meets every rule. */
export interface Place extends Position {
  /** A candidate's own; otherwise empty. */
  readonly name: string;
  /** Of the ground, above sea level. */
  readonly elevationM: number;
  /** Of the antenna, above the ground. */
  readonly heightM: number;
  readonly backhaul: Backhaul;
  readonly linkIsDoubtful: boolean;
}

/** A place that has been swept from, and what it serves of the test points or of the whole target. */
export interface Trial {
  readonly place: Place;
  readonly served: CellSet;
}

/** Why no site may stand somewhere. */
export type RejectReason = 'excluded' | 'outOfRange' | 'noTerrain' | 'tooHigh' | 'noLink';

/** Checks places against the user's limits, and sweeps from those that pass. */
export interface SiteConstraints {
  check(candidate: Candidate): Promise<Place | RejectReason>;
  /** What a coarse sweep from each place serves of the test points. */
  trials(places: readonly Place[], onDone?: (fraction: number) => void): Promise<Trial[]>;
}

export async function siteConstraints(
  context: SearchContext,
  terrain: SearchTerrain,
  testPoints: SizedCells,
): Promise<SiteConstraints> {
  const { excludedAreas, siteOptions, settings, radiusM } = context;
  const isExcluded =
    excludedAreas.length > 0 ? (await import('../../coverage/area-mask.ts')).insideAreas(excludedAreas) : undefined;
  return {
    async check(candidate: Candidate): Promise<Place | RejectReason> {
      const { lat, lon, name, heightM = siteOptions.mastM } = candidate;
      if (isExcluded?.(candidate)) return 'excluded';
      if (byDistance(context.mainStations, candidate)[0].distanceM >= 2 * radiusM) return 'outOfRange';
      const elevationM = heightAt(await terrain.around(candidate), candidate) + settings.waterLevelM;
      if (Number.isNaN(elevationM)) return 'noTerrain';
      if (elevationM > (siteOptions.maxElevationM ?? elevationM)) return 'tooHigh';
      const backhaul = await siteBackhaul(context, terrain, { lat, lon, heightM });
      if (backhaul.lossDb > context.backhaulLimitDb) return 'noLink';
      return { lat, lon, name, elevationM, heightM, backhaul, linkIsDoubtful: hasDoubt(context, backhaul) };
    },
    async trials(places: readonly Place[], onDone?: (fraction: number) => void): Promise<Trial[]> {
      const origins = places.map(({ lat, lon, heightM }) => ({ lat, lon, link: linkOf(settings, heightM) }));
      const served = await terrain.servedFrom(origins, testPoints, context.trialStride, onDone);
      return places.map((place, index) => ({ place, served: served[index] }));
    },
  };
}
