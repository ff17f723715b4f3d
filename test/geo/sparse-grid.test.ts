import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/numbers.ts';
import { courseBetween, destination } from '../../src/geo/geodesic.ts';
import { cellAt, cellCentre, cellCount, gridBounds, gridCovering, partsOf } from '../../src/geo/grid.ts';
import { chordRangeM, nearestRangesM, outerArcs } from '../../src/geo/ranges.ts';
import { boundsAround } from '../../src/geo/region.ts';
import { gridOver } from '../../src/geo/sparse-grid.ts';

const degrees = (most) => fc.integer({ min: -100 * most, max: 100 * most }).map((hundredths) => hundredths / 100);
const position = fc.record({ lat: degrees(70), lon: degrees(180) });
const footprint = (centre, radiusM) => ({ bounds: boundsAround([centre], radiusM), lat: centre.lat });

test('a sparse grid holds every disc, and no place twice', () => {
  fc.assert(
    fc.property(position, fc.integer(), (start, seed) => {
      const random = seededRandom(seed);
      const centres = [start];
      while (centres.length < 12) {
        const course = { bearingDeg: 40 + 200 * random(), distanceM: 60_000 * random() ** 2 };
        centres.push(destination(centres.at(-1), course));
      }
      const grid = gridOver(
        centres.map((centre) => footprint(centre, 10_000)),
        30,
      );
      const onRims = centres.map((centre) => destination(centre, { bearingDeg: 360 * random(), distanceM: 10_000 }));
      for (const rim of onRims)
        expect(courseBetween(rim, cellCentre(grid, cellAt(grid, rim))).distanceM).toBeLessThan(23);
      const corners = partsOf(grid).flatMap(({ firstCell, width, height }) =>
        [0, width - 1, width * (height - 1), width * height - 1].map((cell) => firstCell + cell),
      );
      expect(corners.map((cell) => cellAt(grid, cellCentre(grid, cell)))).toEqual(corners);
    }),
    { numRuns: 40 },
  );
});

test('far places cost only their own cells, and the box round them goes the short way over the antimeridian', () => {
  const centres = [
    { lat: 52, lon: -176 },
    { lat: -17, lon: 178 },
    { lat: 34, lon: 132 },
  ];
  const footprints = centres.map((centre) => footprint(centre, 10_000));
  const grid = gridOver(footprints, 90);
  expect(cellCount(grid)).toBe(
    footprints.reduce((sum, own) => sum + cellCount(gridCovering(own.bounds, 90, own.lat)), 0),
  );
  const { west, east } = gridBounds(grid);
  expect(east - west).toBeCloseTo(52.25, 1);
  expect(cellAt(grid, { lat: 0, lon: 150 })).toBe(-1);
});

test('ranges from chords are within a metre of geodesics to 300 km', () => {
  fc.assert(
    fc.property(position, degrees(180), fc.integer({ min: 0, max: 300_000 }), (from, bearingDeg, distanceM) => {
      const to = destination(from, { bearingDeg, distanceM });
      expect(Math.abs(chordRangeM(from, to) - distanceM)).toBeLessThan(1);
      const cell = { west: to.lon - 0.5, north: to.lat + 0.5, cellWidthDeg: 1, cellHeightDeg: 1, width: 1, height: 1 };
      expect(Math.abs(nearestRangesM(cell, [{ lat: 89, lon: 0 }, from])[0] - distanceM)).toBeLessThan(1);
    }),
  );
});

test('two discs a radius apart each show two thirds of their rim', () => {
  const first = { lat: 34, lon: 132 };
  const arcs = outerArcs([first, destination(first, { bearingDeg: 90, distanceM: 10_000 })], 10_000);
  expect(Math.abs(arcs.reduce((degrees, arc) => degrees + arc.length - 1, 0) - 2 * 240)).toBeLessThan(4);
});
