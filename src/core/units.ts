export const METRES_PER_FOOT = 0.3048;
export const METRES_PER_NAUTICAL_MILE = 1852;
/** One knot, in metres a second. */
export const KNOT_M_PER_S: number = METRES_PER_NAUTICAL_MILE / 3600;

export const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;
