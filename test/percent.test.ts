import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wholePercents } from '../src/core/percent.ts';

test('thirds make 100, a small shadow keeps the rest from reading as all, and nothing is no share', () => {
  expect(wholePercents([1, 1, 1])).toEqual([33, 34, 33]);
  expect(wholePercents([999, 0, 1])).toEqual([99, 0, 1]);
  expect(wholePercents([0.07, 0])).toEqual([100, 0]);
  expect(wholePercents([0, 0])).toEqual([0, 0]);
});

test('whole percentages add up to 100, each within one of its share', () => {
  const part = fc.oneof(fc.constant(0), fc.double({ min: 1e-3, max: 1e4, noNaN: true }));
  fc.assert(
    fc.property(fc.array(part, { minLength: 1, maxLength: 5 }), (parts) => {
      const sum = parts.reduce((total, each) => total + each);
      fc.pre(sum > 0);
      const percents = wholePercents(parts);
      expect(percents.reduce((total, each) => total + each)).toBe(100);
      for (const [at, percent] of percents.entries())
        expect(Math.abs(percent - (100 * parts[at]) / sum)).toBeLessThan(1.001);
    }),
    { seed: 1 },
  );
});
