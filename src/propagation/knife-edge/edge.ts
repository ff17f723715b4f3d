// Equation numbers are those of A. Yamamoto, "The Diffraction Propagation of AIS Radio Wave", doi:10.15053/000000096.
// The WebAssembly kernel compiles this file too, so it must stay plain arithmetic with no imports.

/** 20 log₁₀ x is this times ln x, which is the faster logarithm. */
export const DB_PER_NEPER: number = 20 / Math.LN10;
/** Below this ν an edge costs nothing. The paper prints −0.7; ITU-R P.526 has −0.78, where J is zero. */
export const FREE_NU: number = -0.78;
/** At this ν a summit just touches the first Fresnel zone. */
export const FRESNEL_NU: number = -Math.SQRT2;
/** The rise that starts a hill, and the dip that parts two summits. */
export const PROMINENCE_M: number = 20;

/** Eq. 4 is J(ν) = `EDGE_OFFSET_DB` + 20 log₁₀ of this. Several edges can multiply theirs and share a logarithm. */
export function edgeFactor(nu: number): number {
  const shifted = nu - 0.1;
  return Math.sqrt(shifted * shifted + 1) + shifted;
}

export const EDGE_OFFSET_DB: number = 6.9;

/** Eq. 4: J(ν). */
export function edgeLossDb(nu: number): number {
  return nu > FREE_NU ? EDGE_OFFSET_DB + DB_PER_NEPER * Math.log(edgeFactor(nu)) : 0;
}

/** §3.2: the share of the first Fresnel disc that a straight edge leaves open. It hides one half at most. */
export function openShare(nu: number): number {
  if (nu <= FRESNEL_NU) return 1;
  if (nu >= 0) return 0.5;
  const clearance = nu / FRESNEL_NU;
  return 1 - (Math.acos(clearance) - clearance * Math.sqrt(1 - clearance * clearance)) / Math.PI;
}

/** §3.2. */
export function blockingLossDb(nu: number): number {
  return 10 * Math.log10(1 / openShare(nu));
}

/**
 * ν|ν| of the point (x, y) against the line from the origin to a receiver at `end`, up to a factor that is the same for
 * all points of that path. It orders points as ν does and needs no root.
 */
export function edgeScore(x: number, y: number, lineSlope: number, end: number): number {
  const aboveLine = y - lineSlope * x;
  return (aboveLine * Math.abs(aboveLine)) / (x * (end - x));
}
