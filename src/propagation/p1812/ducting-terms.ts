// Parts of `ductingLossDb`, regrouped in logarithms for the sweep.

/** Eq. 55 and 55a: log μ2. `rootHeights` is √hte + √hre. */
export function logGeometryFactor(pathKm: number, radiusKm: number, rootHeights: number, tau: number): number {
  const alpha = Math.max(-3.4, -0.6 - 3.5e-9 * pathKm ** 3.1 * tau);
  const reach = pathKm / rootHeights;
  return Math.min(0, alpha * Math.log10((500 / radiusKm) * reach * reach));
}

/** Eq. 56 and 56a: log μ3, from the roughness above what is harmless and the distance between the horizons. */
export function logRoughnessFactor(roughM: number, betweenKm: number): number {
  return -4.6e-5 * Math.max(0, roughM) * (43 + 6 * Math.min(betweenKm, 40)) * Math.LOG10E;
}

/** Eq. 53 and 53a: A(p), from log p and log β. */
export function ductTimeDb(pathKm: number, logTimePercent: number, logBeta: number): number {
  const gamma =
    (1.076 / (2.0058 - logBeta) ** 1.012) *
    Math.exp(-(9.51 - 4.8 * logBeta + 0.198 * logBeta * logBeta) * 1e-6 * pathKm ** 1.13);
  const decades = logTimePercent - logBeta;
  return -12 + (1.2 + 0.0037 * pathKm) * decades + 12 * Math.exp(Math.LN10 * decades * gamma);
}
