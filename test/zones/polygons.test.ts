import { booleanClockwise, booleanPointInPolygon, polygon } from '@turf/turf';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SURFACE } from '../../src/coverage/raster.ts';
import { zonePolygons } from '../../src/coverage/zones/polygons.ts';

const LOSSES = { '.': 100, o: 125, '#': 140, ' ': Number.NaN };

function traced(rows, maxCorners = undefined) {
  const [width, height] = [rows[0].length, rows.length];
  const raster = {
    grid: { west: 0, north: 1, cellWidthDeg: 0.001, cellHeightDeg: 0.001, width, height },
    lossDb: Float32Array.from(rows.join(''), (sign) => LOSSES[sign]),
    surface: new Uint8Array(width * height).fill(SURFACE.water),
  };
  const window = { firstColumn: 0, endColumn: width, firstRow: 0, endRow: height };
  return [...zonePolygons(raster, { thresholds: [120, 130], zones: 'all' }, window, maxCorners)];
}

const above = (thresholdDb, polygons) => polygons.filter((zone) => zone.thresholdDb === thresholdDb);
const cornerCounts = (rows) => above(130, traced(rows)).map(({ rings }) => rings.map((ring) => ring.length / 2));
/** Closed, and with north up. */
const points = (ring) =>
  Array.from({ length: ring.length / 2 + 1 }, (_, at) => [
    ring[(2 * at) % ring.length],
    -ring[(2 * at + 1) % ring.length],
  ]);
const holds = ({ rings }, column, row) => booleanPointInPolygon([column + 0.5, -row - 0.5], polygon(rings.map(points)));

const pictures = fc.tuple(fc.integer({ min: 1, max: 11 }), fc.integer({ min: 1, max: 11 })).chain(([width, height]) =>
  fc.array(fc.string({ unit: fc.constantFrom(...'.o### '), minLength: width, maxLength: width }), {
    minLength: height,
    maxLength: height,
  }),
);
const cornerLimits = fc.constantFrom(undefined, 4, 12, 40);
const cellsOf = (rows) => rows.flatMap((signs, row) => [...signs].map((sign, column) => ({ sign, column, row })));

describe('the polygons of a zone', () => {
  test.each([
    ['no cell', ['..', '  '], []],
    ['one cell', ['#'], [[4]]],
    ['a block, with no corner along its sides', ['###', '###'], [[4]]],
    ['cells that meet at a corner', ['#.', '.#'], [[4], [4]]],
    ['a hole', ['###', '# #', '###'], [[4, 4]]],
    ['a hole that touches the shell', ['##.', '#.#', '###'], [[6, 4]]],
    ['holes that touch each other', ['####', '#.##', '##.#', '####'], [[4, 4, 4]]],
    ['an island in a hole', ['#####', '#...#', '#.#.#', '#...#', '#####'], [[4, 4], [4]]],
  ])('outline %s', (_, rows, counts) => {
    expect(cornerCounts(rows)).toEqual(counts);
  });

  test('hold each cell above the threshold once, and no other', () => {
    fc.assert(
      fc.property(pictures, cornerLimits, (rows, maxCorners) => {
        const polygons = traced(rows, maxCorners);
        for (const thresholdDb of [120, 130]) {
          const zones = above(thresholdDb, polygons);
          const counts = cellsOf(rows).map(
            ({ column, row }) => zones.filter((zone) => holds(zone, column, row)).length,
          );
          expect(counts).toEqual(cellsOf(rows).map(({ sign }) => Number(LOSSES[sign] > thresholdDb)));
        }
      }),
    );
  });

  test('wind by the right-hand rule, pass no corner twice, and keep to the limit on corners', () => {
    fc.assert(
      fc.property(pictures, cornerLimits, (rows, maxCorners) => {
        for (const { rings } of traced(rows, maxCorners)) {
          expect(rings.map((ring) => booleanClockwise(points(ring)))).toEqual(rings.map((_, index) => index > 0));
          for (const ring of rings) expect(new Set(points(ring).map(String)).size).toBe(ring.length / 2);
          expect(rings.flat().length / 2).toBeLessThanOrEqual(maxCorners ?? Infinity);
        }
      }),
    );
  });

  test('lie each inside one polygon of the lower threshold, also where that was cut', () => {
    fc.assert(
      fc.property(pictures, cornerLimits, (rows, maxCorners) => {
        const polygons = traced(rows, maxCorners);
        for (const inner of above(130, polygons)) {
          const cells = cellsOf(rows).filter(({ column, row }) => holds(inner, column, row));
          const around = above(120, polygons).filter((outer) =>
            cells.every(({ column, row }) => holds(outer, column, row)),
          );
          expect(around).toHaveLength(1);
        }
      }),
    );
  });
});
