/** Attachment 2: I(x), the number of standard deviations that a normal variable exceeds with probability x. */
export function inverseNormal(x: number): number {
  if (x > 0.5) return -inverseNormal(1 - x); // Eq. 94b.
  const t = Math.sqrt(-2 * Math.log(Math.max(x, 1e-6))); // Eq. 95a.
  const xi = ((0.010328 * t + 0.802853) * t + 2.515516698) / (((0.001308 * t + 0.189269) * t + 1.432788) * t + 1); // Eq. 95b.
  return t - xi; // Eq. 94a.
}
