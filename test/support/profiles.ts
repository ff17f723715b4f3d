import fc from 'fast-check';
import { seededRandom } from '../../src/core/numbers.ts';
import { DEFAULT_SETTINGS, linkOf } from '../../src/plan/settings.ts';

export const link = (changes = {}) => ({ ...linkOf(DEFAULT_SETTINGS, 15), ...changes });

export const evenProfile = (heights, stepM) => ({
  distanceM: Float64Array.from(heights, (_, sample) => sample * stepM),
  heightM: Float64Array.from(heights),
});

const GROUND = {
  islands: (random) => {
    const waves = [3, 9, 30, 90].map((length) => [length, random() * length * 3, random() * 7]);
    const sunkM = random() * 100;
    return (x) => waves.reduce((sum, [length, size, phase]) => sum + size * Math.sin(x / length + phase), -sunkM);
  },
  walk: (random) => {
    const stride = 2 + random() * 60;
    let heightM = random() * 100;
    return () => {
      heightM = Math.max(-30, heightM + (random() - 0.5) * stride);
      return heightM;
    };
  },
  spikes: (random) => () => (random() < 0.08 ? random() * 300 : 0),
  // Rises and dips of exactly 20 m, and summits that tie.
  terraces: (random) => {
    let level = 2;
    return () => {
      level = Math.max(0, level + Math.floor(random() * 5) - 2);
      return 10 * level;
    };
  },
  dome: (random, count) => {
    const sizeM = random() * 600;
    return (x) => sizeM * Math.sin((Math.PI * x) / count) ** 2 + random() * 0.01;
  },
  plain: (random) => {
    const heightM = random() * 30;
    return (x) => heightM + (x % 97 === 13 ? 25 : 0) + random() * 0.001;
  },
  bowl: (random, count) => {
    const sizeM = random() * 900;
    return (x) => sizeM * ((2 * x) / count - 1) ** 2 - 20;
  },
  sea: () => () => 0,
};

/** Simulated heights along a ray, of the kinds that trouble a sweep. */
export const rayHeights = (maxLength) =>
  fc
    .record({
      kind: fc.constantFrom(...Object.keys(GROUND)),
      seed: fc.nat(),
      count: fc.integer({ min: 2, max: maxLength }),
    })
    .map(({ kind, seed, count }) => {
      const heightAt = GROUND[kind](seededRandom(seed), count);
      return Float64Array.from({ length: count }, (_, x) => Math.max(0, heightAt(x)));
    });
