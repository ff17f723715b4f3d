import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestSelection } from '../../src/analysis/sites/max-coverage.ts';
import { testPointsOf } from '../../src/analysis/sites/test-points.ts';
import { seededRandom } from '../../src/core/numbers.ts';
import { areaMask, insideAreas } from '../../src/coverage/area-mask.ts';
import { cellCentre } from '../../src/geo/grid.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const GRID = { west: 10, north: 51, cellWidthDeg: 1 / 128, cellHeightDeg: 1 / 100, width: 128, height: 100 };

/** A jagged ring round a point, between two radii. */
function star(random, lat, lon, corners, [innerDeg, outerDeg]) {
  return Array.from({ length: corners }, (_, corner) => {
    const [turn, radiusDeg] = [(2 * Math.PI * corner) / corners, innerDeg + (outerDeg - innerDeg) * random()];
    return { lat: lat + radiusDeg * Math.cos(turn), lon: lon + radiusDeg * Math.sin(turn) };
  });
}

function starWithHole(seed) {
  const random = seededRandom(seed);
  const [lat, lon] = [50 + random(), 10 + random()];
  return { name: '', rings: [star(random, lat, lon, 60, [0.2, 0.6]), star(random, lat, lon, 7, [0.05, 0.15])] };
}

test('the cells of an area are those whose centres lie in it, on any copy of the world', () => {
  fc.assert(
    fc.property(fc.integer(), fc.constantFrom(-360, 0, 360), (seed, shiftDeg) => {
      const areas = [starWithHole(seed), starWithHole(seed + 1)];
      const isInside = insideAreas(areas);
      const grid = { ...GRID, west: GRID.west + shiftDeg };
      const mask = areaMask(grid, areas);
      expect(mask.findIndex((inside, cell) => inside !== Number(isInside(cellCentre(grid, cell))))).toBe(-1);
    }),
    { numRuns: 6 },
  );
});

describeWith(['gdal'], 'GDAL', () => {
  const folder = scratchFolder();
  test('burns the same cells for an area with a hole', () => {
    const area = starWithHole(7);
    const coordinates = area.rings.map((ring) => [...ring, ring[0]].map(({ lat, lon }) => [lon, lat]));
    const [shape, burnt] = [join(folder, 'area.geojson'), join(folder, 'area.raw')];
    writeFileSync(shape, JSON.stringify({ type: 'Polygon', coordinates }));
    gdal('gdal_rasterize', [
      '-q',
      '-of',
      'ENVI',
      '-ot',
      'Byte',
      '-burn',
      1,
      '-te',
      10,
      50,
      11,
      51,
      '-ts',
      128,
      100,
      shape,
      burnt,
    ]);
    expect(readFileSync(burnt).includes(1)).toBe(true);
    expect(Buffer.from(areaMask(GRID, [area])).equals(readFileSync(burnt))).toBe(true);
  });
});

test('test points stand for the whole target evenly, and neighbours in their order lie close', () => {
  const grid = { ...GRID, width: 512, height: 512 };
  const cells = Int32Array.from({ length: 512 * 512 }, (_, cell) => cell);
  // The southern half weighs three times as much.
  const points = testPointsOf({ grid, cells, sizes: Float64Array.from(cells, (cell) => (cell < 512 * 256 ? 1 : 3)) });
  const sizeWhere = (holds) => points.sizes.reduce((sum, size, at) => sum + (holds(points.cells[at]) ? size : 0), 0);
  expect(sizeWhere(() => true)).toBeCloseTo(2 * 512 * 512, 3);
  expect(sizeWhere((cell) => cell < 512 * 256 && cell % 512 < 100) / (256 * 100)).toBeCloseTo(1, 1);
  const steps = Array.from(points.cells.subarray(1), (cell, at) =>
    Math.hypot((cell % 512) - (points.cells[at] % 512), (cell >> 9) - (points.cells[at] >> 9)),
  );
  expect(Math.max(...steps)).toBeLessThan(40);
});

test('swaps undo a greedy first choice that spoils the pair', () => {
  const target = { grid: GRID, cells: new Int32Array(10), sizes: new Float64Array(10).fill(1) };
  const trialOf = (bits) => ({ served: Int32Array.of(bits), place: { backhaul: { lossDb: 100 } } });
  const [middle, left, right] = [0b0011111100, 0b1111100000, 0b0000011111].map(trialOf);
  expect(bestSelection(target, [middle, left, right], 1, [])).toEqual([middle]);
  expect(new Set(bestSelection(target, [middle, left, right], 2, [middle, left]))).toEqual(new Set([left, right]));
  expect(bestSelection(target, [middle, left, right], 3, [])).toHaveLength(2);
});
