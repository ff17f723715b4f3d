import type { Position } from '../geo/position.ts';

export type Polarization = 'vertical' | 'horizontal';

/** A radio link: all that a model needs besides the ground. Antenna heights are above the ground or water under them. */
export interface Link {
  /** A name in the registry of models. */
  readonly model: string;
  readonly frequencyMhz: number;
  readonly stationHeightM: number;
  readonly shipHeightM: number;
  readonly polarization: Polarization;
  /** Knife-edge only: P.1812 derives its own from `deltaN`. */
  readonly kFactor: number;
  /** Knife-edge only: no curvature and no smooth-sea loss, as in the paper. */
  readonly flatEarth: boolean;
  readonly timePercent: number;
  readonly locationPercent: number;
  readonly deltaN: number;
  readonly n0: number;
  /** P.1812 only: the height of trees or buildings on all land, or `cover` for a height by each kind of land cover. */
  readonly clutterM: number | 'cover';
  /** With `cover`: the heights that are not the usual ones, by `ClutterKind`. */
  readonly clutterHeightsM: Readonly<Record<string, number | undefined>>;
}

/** The settings that only some models use. */
export type ModelSetting = Exclude<
  keyof Link,
  'model' | 'frequencyMhz' | 'stationHeightM' | 'shipHeightM' | 'polarization'
>;

/** Where a path starts and which way it leaves. P.1812 finds the latitude of the path's centre from it. */
export interface Heading {
  readonly from: Position;
  readonly bearingDeg: number;
}

export const EARTH_RADIUS_M = 6_371_000;
const SPEED_OF_LIGHT_M_PER_S = 299_792_458;

export function wavelengthM(frequencyMhz: number): number {
  return SPEED_OF_LIGHT_M_PER_S / (frequencyMhz * 1e6);
}
