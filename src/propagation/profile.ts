/** The radio-climatic zones of ITU-R P.1812, by the codes of its Table 3. */
export const CLIMATE = { sea: 1, coastal: 3, inland: 4 } as const;

/** The ground under a path. Sample 0 is the station and the last is the ship. */
export interface Profile {
  /** From the station: 0 first, then rising. The steps need not be equal. */
  readonly distanceM: Float64Array;
  /** Above the water level, before curvature: 0 is water and more is land. */
  readonly heightM: Float64Array;
  /** Given only by a profile file; otherwise a model derives what it needs from the heights. */
  readonly clutterM?: Float64Array;
  /** A `CLIMATE` code for each sample, given only by a profile file. */
  readonly climate?: Uint8Array;
}
