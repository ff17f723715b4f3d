import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blockingLossDb, edgeLossDb } from '../../src/propagation/knife-edge/edge.ts';
import { fresnelRadiusM } from '../../src/propagation/knife-edge/formulas.ts';
import { knifeEdgePath } from '../../src/propagation/knife-edge/path.ts';
import { findSummits } from '../../src/propagation/knife-edge/summits.ts';
import { describeWith, reference } from '../support/needs.ts';
import { evenProfile, link } from '../support/profiles.ts';

const FLAT = link({ flatEarth: true });

/** Open water in 50 m steps, with thin edges as `[distanceM, heightM]`. */
function withEdges(lengthM, ...edges) {
  const heights = new Array(lengthM / 50 + 1).fill(0);
  for (const [distanceM, heightM] of edges) heights[distanceM / 50] = heightM;
  return evenProfile(heights, 50);
}

describe("the paper's formulas", () => {
  test('an edge on the line costs 6 dB, and nothing from ν = −0.78 down', () => {
    expect(edgeLossDb(0)).toBeCloseTo(6.03, 2);
    expect(edgeLossDb(-0.779)).toBeLessThan(0.02);
    expect(edgeLossDb(-0.78)).toBe(0);
  });

  test('the first Fresnel zone is half a wavelength longer than the direct path', () => {
    const radiusM = fresnelRadiusM(3000, 9000, 1.85);
    expect(Math.hypot(3000, radiusM) + Math.hypot(9000, radiusM) - 12000).toBeCloseTo(1.85 / 2, 3);
  });

  test.each([
    [50, 75, 0.5],
    [25, 74, 1.5],
    [80, 75, 0],
    [-30, 75, 3],
  ])('%d m of clearance in a radius of %d m costs %d dB', (clearanceM, radiusM, lossDb) => {
    expect(blockingLossDb((-Math.SQRT2 * clearanceM) / radiusM)).toBeCloseTo(lossDb, 1);
  });

  test('Figure 9: at 2 km the total passes 120 dB before the edge reaches 400 m', () => {
    expect(knifeEdgePath(withEdges(2000, [1000, 300]), FLAT).totalDb).toBeLessThan(120);
    expect(knifeEdgePath(withEdges(2000, [1000, 400]), FLAT).totalDb).toBeGreaterThan(120);
  });

  test('Figure 11: a 300 m edge on 5 km is always over 120 dB, symmetric, and about 10 dB worse near an end', () => {
    const at = (distanceM) => knifeEdgePath(withEdges(5000, [distanceM, 300]), FLAT).totalDb;
    for (let distanceM = 50; distanceM <= 2500; distanceM += 50) {
      expect(at(distanceM)).toBeGreaterThan(120);
      expect(at(distanceM)).toBeCloseTo(at(5000 - distanceM), 9);
    }
    expect(Math.abs(at(150) - at(2500) - 10)).toBeLessThan(1);
  });

  test('Figure 12: the total grows with distance while its diffraction part falls', () => {
    const losses = [1, 2, 3, 5, 10, 20].map((km) => knifeEdgePath(withEdges(km * 1000, [km * 500, 300]), FLAT));
    for (let index = 1; index < losses.length; index++) {
      expect(losses[index].totalDb).toBeGreaterThan(losses[index - 1].totalDb);
      expect(losses[index].diffractionDb).toBeLessThan(losses[index - 1].diffractionDb);
    }
  });

  test('eq. 6 stands beside a path with two edges, and says whether both pass 15 dB', () => {
    // Equal hops: each edge is 242.5 m above its neighbours' line, so ν = 6.509 and J = 29.10; the correction is 4/3.
    const high = knifeEdgePath(withEdges(9000, [3000, 500], [6000, 500]), FLAT).twoEdge;
    expect(high.firstDb).toBeCloseTo(29.1, 1);
    expect(high.diffractionDb).toBeCloseTo(2 * 29.1 + 10 * Math.log10(4 / 3), 1);
    expect(high.trustworthy).toBe(true);
    expect(knifeEdgePath(withEdges(9000, [3000, 60], [6000, 70]), FLAT).twoEdge.trustworthy).toBe(false);
    expect(knifeEdgePath(withEdges(9000, [3000, 500]), FLAT).twoEdge).toBeUndefined();
  });
});

describe('the rules for real ground', () => {
  test('a summit needs a rise and a fall of 20 m, and the first of equal samples is its top', () => {
    expect(findSummits(Float64Array.of(0, 19.9, 0, 20, 20, 0.1, 20, 0, 90, 71))).toEqual([3]);
  });

  test("a hill's own slope is not a second edge", () => {
    const dome = Array.from({ length: 101 }, (_, x) => Math.max(0, 300 - (x - 50) ** 2 / 2));
    expect(knifeEdgePath(evenProfile(dome, 90), link()).edges).toHaveLength(1);
  });

  test('open sea is free space on a flat Earth, and a shadow well before 147 km on the real one', () => {
    expect(knifeEdgePath(withEdges(146_000), FLAT).totalDb).toBeCloseTo(119.93, 2);
    expect(knifeEdgePath(withEdges(50_000), link()).totalDb).toBeGreaterThan(130);
  });

  test('a path of one step is free space and sea alone', () => {
    const loss = knifeEdgePath(evenProfile([40, 0], 100), link());
    expect(loss.edges).toEqual([]);
    expect(loss.totalDb).toBeCloseTo(56.64, 2);
  });

  test('loss is reciprocal over separate edges', () => {
    const edge = fc.tuple(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 21, max: 600 }));
    fc.assert(
      fc.property(fc.uniqueArray(edge, { selector: ([place]) => place, maxLength: 6 }), (edges) => {
        const out = withEdges(10_000, ...edges.map(([place, heightM]) => [place * 100, heightM]));
        const back = { ...out, heightM: out.heightM.toReversed() };
        const outDb = knifeEdgePath(out, link({ stationHeightM: 31.7, shipHeightM: 8.3 })).totalDb;
        expect(knifeEdgePath(back, link({ stationHeightM: 8.3, shipHeightM: 31.7 })).totalDb).toBeCloseTo(outDb, 6);
      }),
    );
  });
});

describeWith(['reference'], 'the knife-edge model against published figures', () => {
  const read = (file) => readFileSync(reference(file), 'utf8');

  test.each(Object.entries(JSON.parse(read('paper/table-2/published.json'))))(
    'Table 2, point %s, within 1 dB',
    (point, published) => {
      const rows = read(`paper/table-2/${point}.csv`).trim().split('\n').slice(1);
      const column = (index) => Float64Array.from(rows, (row) => Number(row.split(',')[index]));
      const loss = knifeEdgePath({ distanceM: column(0), heightM: column(1) }, FLAT);
      for (const term of ['freeSpaceDb', 'diffractionDb', 'fresnelDb', 'totalDb']) {
        expect(Math.abs(loss[term] - published[term]), term).toBeLessThan(1);
      }
    },
  );

  test('50 cases on real profiles, term by term, to 0.01 dB', () => {
    const { profiles, cases } = JSON.parse(read('data/propagation/knife-edge.json'));
    expect(cases).toHaveLength(50);
    for (const { profile, stationHeightM, shipHeightM, frequencyMhz, ...expected } of cases) {
      const { distanceM, elevationM } = profiles[profile];
      const loss = knifeEdgePath(
        { distanceM: Float64Array.from(distanceM), heightM: Float64Array.from(elevationM) },
        link({ stationHeightM, shipHeightM, frequencyMhz }),
      );
      for (const [term, valueDb] of Object.entries(expected)) {
        expect(Math.abs(loss[term] - valueDb), `${profile} ${term}`).toBeLessThan(0.01);
      }
    }
  });
});
