/** For a figure that is written out, where more digits would only be noise. */
export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

/** The greatest of 1, 2 or 5 times a power of ten that is no more than `most`: the length of a scale bar. */
export function scaleBarLength(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most));
  return Number((decade * ([5, 2].find((times) => times * decade <= most) ?? 1)).toPrecision(1));
}

export const METRES_PER_FOOT = 0.3048;
export const METRES_PER_NAUTICAL_MILE = 1852;
/** One knot, in metres a second. */
export const KNOT_M_PER_S: number = METRES_PER_NAUTICAL_MILE / 3600;

export const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;

/** Numbers in [0, 1) that repeat for a seed, so that sampled results do too (a Weyl sequence, hashed). */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return (): number => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
