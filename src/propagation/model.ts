import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import type { Heading, Link, ModelSetting } from './link.ts';
import type { Profile, RayShape, RaySweeper } from './profile.ts';

/** What every model gives for a path. A model adds its own terms. */
export interface Loss {
  readonly freeSpaceDb: number;
  readonly totalDb: number;
  readonly warnings: readonly Warning[];
}

/** One line of a path's table. */
export interface Term {
  /** The field of the model's loss, and of the library's result, that holds it. */
  readonly key: `${string}Db`;
  readonly name: Text;
  /** A few words more, where there is room. */
  readonly detail?: Text;
}

export const FREE_SPACE_TERM: Term = { key: 'freeSpaceDb', name: { en: 'Free space', ja: '自由空間損' } };
export const DIFFRACTION_TERM: Term = { key: 'diffractionDb', name: { en: 'Diffraction', ja: '回折損' } };

/** All that the rest of the program knows of a propagation model. */
export interface Model<Own extends Loss = Loss> {
  /** Its short name on the page. */
  readonly label: Text;
  /** The settings that it uses, of those that not every model does. */
  readonly settings: readonly ModelSetting[];
  readonly terms: readonly Term[];
  /** Whether the paper's 120 and 130 dB were found with it. */
  readonly suitsPaperThresholds?: boolean;
  /** It is not stated for shorter paths. */
  readonly shortestPathM?: number;
  /** Its name with its main settings, for exports and the report. */
  caption(settings: Pick<Link, ModelSetting>): Text;
  /** The radius of an Earth on which its rays are straight. A flat Earth's is infinite. */
  earthRadiusM(link: Link): number;
  /** Where a whole map from a station at this latitude would leave the model's range. */
  mapWarnings(link: Link, lat: number, disc: { readonly radiusM: number; readonly stepM: number }): Warning[];
  /** The standard deviation of its error against measured AIS levels. */
  readonly spreadDb?: number;
  /** Where measurements show it to mislead: on a map of radius `distanceM` or, given its loss, on one path. */
  errorWarnings?(use: { readonly upperThresholdDb: number; readonly distanceM: number }, loss?: Own): Warning[];
  /** What it cannot do, or may do wrongly, on ground with or without a map of land cover. */
  coverWarnings?(settings: Pick<Link, ModelSetting>, hasLandCover: boolean): Warning[];
  /** The path form: literal and slow, with every intermediate value. */
  path(profile: Profile, link: Link, heading: Heading | undefined): Own;
  /** The sweep form. */
  sweeper(link: Link, shape: RayShape): RaySweeper;
}
