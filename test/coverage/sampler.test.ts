import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/numbers.ts';
import { SURFACE_CLASS } from '../../src/core/surface.ts';
import { SegmentSampler } from '../../src/coverage/sweep/sampler.ts';
import { layersAt } from '../../src/terrain/sample.ts';
import { sliceGround } from '../../src/terrain/slice.ts';
import { CLASS_MASK, FROM_MAP } from '../../src/terrain/surface/codes.ts';

const { sea, inlandWater, land, trees } = SURFACE_CLASS;
const AROUND = [
  [-1, -1],
  [-1, 2],
  [2, 2],
  [2, -1],
].map(([lat, lon]) => ({ lat, lon }));

/** Sea, a lake, land and voids in blocks of three samples, over part of the square from 0° to 1°. */
function randomLayer(random, hasCodes) {
  const [width, height] = [0, 1].map(() => 6 + Math.floor(random() * 18));
  const blocks = Array.from({ length: 64 }, () => random());
  const kinds = Array.from(
    { length: width * height },
    (_, at) => blocks[8 * Math.floor(at / width / 3) + Math.floor((at % width) / 3)],
  );
  const heightsM = Float32Array.from(kinds, (kind) =>
    kind < 0.1 ? NaN : kind < 0.35 ? 0 : kind < 0.5 ? 40 : 41 + 200 * random(),
  );
  const surface = Uint8Array.from(kinds, (kind) => {
    const code = kind < 0.1 ? 0 : kind < 0.35 ? sea : kind < 0.5 ? inlandWater : kind < 0.8 ? land : trees;
    return code > 0 && (kind * 100) % 1 < 0.3 ? code | FROM_MAP : code;
  });
  const placement = {
    kind: 'geographic',
    firstLon: random() / 4,
    firstLat: 1 - random() / 4,
    columnsPerDegree: 20,
    rowsPerDegree: 20,
  };
  return { placement, width, height, heightsM, surface: hasCodes ? surface : undefined };
}

test('the kernel samples a segment as each of its places is sampled alone', () => {
  fc.assert(
    fc.property(fc.nat(), fc.array(fc.boolean(), { maxLength: 3 }), fc.boolean(), (seed, layers, missingIsSea) => {
      const random = seededRandom(seed);
      const ground = { layers: layers.map((hasCodes) => randomLayer(random, hasCodes)), missingIsSea };
      const sampler = new SegmentSampler(sliceGround(ground, AROUND, { lat: 2, lon: 2 }), 40);
      const [from, to] = [0, 1].map(() => ({ lat: random(), lon: random() }));
      const [first, steps] = [Math.floor(random() * 10), 1 + Math.floor(random() * 29)];
      const isWhole = sampler.sampleSegment({ from, to, first, steps });

      const places = Array.from({ length: steps + 1 }, (_, step) =>
        layersAt(ground, {
          lat: from.lat + ((to.lat - from.lat) * step) / steps,
          lon: from.lon + ((to.lon - from.lon) * step) / steps,
        }),
      );
      const { heightM, surface } = sampler.samples;
      expect([...surface.subarray(first, first + steps + 1)]).toEqual(places.map(({ code }) => code & CLASS_MASK));
      expect(isWhole).toBe(places.every(({ code }) => code !== SURFACE_CLASS.unknown));
      places.forEach((place, step) => {
        if (Number.isNaN(place.heightM)) expect(heightM[first + step]).toBeNaN();
        else expect(heightM[first + step]).toBeCloseTo(place.heightM, 2);
      });
    }),
    { numRuns: 500 },
  );
});

test('a segment that runs on past the slice is right as far as the slice goes', () => {
  const placement = { kind: 'geographic', firstLon: 0, firstLat: 1, columnsPerDegree: 2000, rowsPerDegree: 2000 };
  const heightsM = new Float32Array(2001 * 2001).fill(7);
  const ground = { layers: [{ placement, width: 2001, height: 2001, heightsM }], missingIsSea: false };
  const from = { lat: 0.5, lon: 0.5 };
  const outline = AROUND.map(({ lat, lon }) => ({ lat: 0.5 + lat / 50, lon: 0.5 + lon / 50 }));
  const sampler = new SegmentSampler(sliceGround(ground, outline, { lat: 0, lon: 0 }), 101);
  for (const to of AROUND) {
    sampler.sampleSegment({ from, to, first: 0, steps: 100 });
    expect([...sampler.samples.heightM.subarray(0, 2)]).toEqual([7, 7]);
  }
});
