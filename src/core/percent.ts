/**
 * Whole percentages that add up to 100, by largest remainder. A part that is not the whole never reads as 100.
 * The first part is rounded by itself, so that a headline figure is the same however the rest is divided.
 */
export function wholePercents(parts: readonly number[]): number[] {
  const sum = parts.reduce((total, part) => total + part, 0);
  if (!(sum > 0)) return parts.map(() => 0);
  const exact = parts.map((part) => 100 * (part / sum));
  const percents = exact.map(Math.floor);
  percents[0] = exact[0] < 100 - 1e-9 ? Math.min(99, Math.max(Math.sign(exact[0]), Math.round(exact[0]))) : 100;
  const byRemainder = [...exact.keys()].slice(1).sort((one, other) => (exact[other] % 1) - (exact[one] % 1));
  const spare = 100 - percents.reduce((total, percent) => total + percent, 0);
  const takers = byRemainder.filter((index) => percents[index] < 99 && parts[index] > 0);
  for (const index of takers.slice(0, spare)) percents[index]++;
  return percents;
}
