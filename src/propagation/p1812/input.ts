// Equation and section numbers in this folder are those of Recommendation ITU-R P.1812-8, and so are the units.
// The Recommendation's transmitter is our station, and its receiver our ship.
import type { Polarization } from '../link.ts';

/** The inputs that stay the same along every path from a station: Table 1 and §3.5. */
export interface Radio {
  readonly frequencyGhz: number;
  readonly polarization: Polarization;
  readonly timePercent: number;
  readonly locationPercent: number;
  /** Above the ground, htg and hrg. */
  readonly stationHeightM: number;
  readonly shipHeightM: number;
  readonly deltaN: number;
  readonly n0: number;
}

/** All the Recommendation's inputs for one path: §3.1 to §3.5. */
export interface MethodInput extends Radio {
  readonly distanceKm: Float64Array;
  readonly heightM: Float64Array;
  readonly clutterM: Float64Array;
  /** A `CLIMATE` code for each sample. */
  readonly climate: Uint8Array;
  readonly centreLatitudeDeg: number;
  /** From each terminal to the coast, towards the other: dct and dcr. */
  readonly stationCoastKm: number;
  readonly shipCoastKm: number;
  /** Of the water at each of those coasts, where that is a lake. Eq. 49 counts the antennas from it. */
  readonly coastLevelsM?: readonly [station: number, ship: number];
  /** σloc of eq. 68a. */
  readonly locationSigmaDb: number;
}
