import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { destination } from '../../src/geo/geodesic.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { connectedAreas } from '../../src/terrain/stack/runs.ts';
import { createTerrain } from '../../src/terrain/stack.ts';
import { describeWith, reference } from '../support/needs.ts';
import { codes, latticeSource, request, said } from './made-up.ts';

const CENTRE = { lat: 10, lon: 20 };
const off = (northDeg, eastDeg) => ({ lat: 10 + northDeg, lon: 20 + eastDeg });
const plane = (lat, lon) => 500 + 2000 * (lat - 10) + 1000 * (lon - 20);
const within = (lat, lon, centre, radiusDeg) => Math.hypot(lat - centre.lat, lon - centre.lon) < radiusDeg;
const island = (lat, lon) => 300 - 10_000 * Math.hypot(lat - 10, lon - 20);
const load = (sources, more = {}) => createTerrain(sources).load(request(CENTRE, 10_000, more));
const loadOne = (elevationM, more = {}) => load([latticeSource('dem', elevationM)], more);

describe('water', () => {
  test('a seabed gives the same ground as a flat sea', async () => {
    const flat = await loadOne((lat, lon) => Math.max(0, island(lat, lon)));
    expect((await loadOne(island)).layers).toEqual(flat.layers);
  });

  test('the seabed is raised before interpolation', async () => {
    const window = await loadOne((_, lon) => (lon > 20.0001 ? -900 : 100));
    expect(heightAt(window, off(0, 0.5 / 1200))).toBeCloseTo(50, 4);
  });

  test.each([85.6, -28, 372.1])('a lake at %d m is water, and land is measured from it', async (waterLevelM) => {
    const window = await loadOne((lat, lon) => waterLevelM + Math.max(0, island(lat, lon)), { waterLevelM });
    expect(heightAt(window, off(0.05, 0))).toBe(0);
    expect(heightAt(window, CENTRE)).toBeCloseTo(300, 3);
  });
});

describe('voids', () => {
  test.each([Number.NaN, 32_767, -32_768, -9999, 3.4e38, Infinity])(
    'a patch of %d is filled from its rim',
    async (value) => {
      const patches = [CENTRE, off(0.03, 0.03), off(0.5, 0.5)];
      const window = await loadOne((lat, lon) =>
        patches.some((at) => within(lat, lon, at, 0.003)) ? value : plane(lat, lon),
      );
      for (const at of [CENTRE, off(0.001, -0.002), off(0.03, 0.03)]) {
        expect(heightAt(window, at)).toBeCloseTo(plane(at.lat, at.lon), 2);
      }
      expect(codes(window)).toEqual(['voids-filled']);
      expect(said(window, 'voids-filled')).toContain('2 small voids in dem');
    },
  );

  test('a large void inland is unknown, and the warning says where', async () => {
    const hole = (lat, lon) => (within(lat, lon, off(0.04, 0.04), 0.02) ? Number.NaN : plane(lat, lon));
    const window = await loadOne(hole);
    expect(heightAt(window, off(0.04, 0.04))).toBeNaN();
    expect(said(window, 'terrain-missing')).toMatch(
      /latitude 10\.0[0-2]\d to 10\.0[6-7]\d, longitude 20\.0[0-2]\d to 20\.0[6-7]/,
    );
    expect(codes(await loadOne(hole, { missing: 'sea' }))).toEqual(['void-as-sea']);
  });

  const coastal = (lat, lon) => (island(lat, lon) > 0 ? island(lat, lon) : Number.NaN);

  test('no-data beyond the shore is water', async () => {
    const window = await loadOne(coastal);
    expect(heightAt(window, off(0.06, 0))).toBe(0);
    expect(codes(window)).toEqual(['no-data-as-water']);
  });

  test('a path that never sees the shore is water too, and one in an inland void is not', async () => {
    const region = { from: off(0.1, 0), to: off(0.1, 0.02), radiusM: 100 };
    expect(heightAt(await loadOne(coastal, { region }), off(0.1, 0.01))).toBe(0);
    const plateau = (lat, lon) => 400 + coastal(lat, lon);
    expect(heightAt(await loadOne(plateau, { region }), off(0.1, 0.01))).toBeNaN();
  });

  test('of a DEM cut at a border, the sea is water and the land beyond the cut is not', async () => {
    const cut = (lat, lon) => (lon > 20 ? Number.NaN : 600 - 10_000 * Math.hypot(lat - 10, lon - 20));
    const window = await loadOne((lat, lon) => (cut(lat, lon) > 0 ? cut(lat, lon) : Number.NaN));
    expect(heightAt(window, off(0, -0.08))).toBe(0);
    expect(heightAt(window, off(0, 0.03))).toBeNaN();
    expect(codes(window)).toContain('terrain-missing');
  });

  test("water that was inferred gives way to the user's other data, and needs no fallback", async () => {
    const reef = latticeSource('reef', (lat, lon) => (within(lat, lon, off(0.06, 0), 0.01) ? 70 : null));
    const world = latticeSource('world', () => 999, { fallback: true });
    const window = await load([latticeSource('dem', coastal), reef, world]);
    expect([CENTRE, off(0.06, 0), off(-0.06, 0)].map((at) => heightAt(window, at))).toEqual([
      expect.closeTo(300, 6),
      70,
      0,
    ]);
    expect(world.reads).toBe(0);
  });

  test('runs are grouped as a flood fill groups their samples', () => {
    const row = fc.array(fc.boolean(), { minLength: 8, maxLength: 8 });
    const agrees = (grid) => {
      const runs = grid.flatMap((cells, y) =>
        [...cells.map(Number).join('').matchAll(/1+/g)].map((m) => ({
          row: y,
          start: m.index,
          end: m.index + m[0].length,
        })),
      );
      const left = grid.map((cells) => [...cells]);
      const flood = (y, x) => {
        if (!left[y]?.[x]) return 0;
        left[y][x] = false;
        return 1 + flood(y - 1, x) + flood(y + 1, x) + flood(y, x - 1) + flood(y, x + 1);
      };
      const sizes = connectedAreas(runs).map((area) => area.reduce((sum, run) => sum + run.end - run.start, 0));
      expect(sizes).toEqual(runs.map((run) => flood(run.row, run.start)).filter(Boolean));
    };
    fc.assert(fc.property(fc.array(row, { maxLength: 8 }), agrees));
  });
});

describe('a list of sources', () => {
  const west = () => latticeSource('west', (_, lon) => (lon <= 20 ? 10 : null));

  test('the first with data wins, and only those that gave heights are credited', async () => {
    const hidden = latticeSource('hidden', (_, lon) => (lon < 19.98 ? 20 : null));
    const unread = latticeSource('unread', () => 40);
    const window = await load([west(), hidden, latticeSource('all', () => 30), unread]);
    expect([off(0, -0.05), off(0, 0.05)].map((at) => heightAt(window, at))).toEqual([10, 30]);
    expect(window).toMatchObject({ credits: ['west', 'all'], warnings: [], transient: false });
    expect(unread.reads).toBe(0);
  });

  test('a later source is not read for ground just outside the region', async () => {
    const later = latticeSource('later', () => 30);
    const window = await createTerrain([west(), later]).load(request(off(0, -0.0475), 5000));
    expect([later.reads, window.warnings]).toEqual([0, []]);
  });

  test('sources that only abut leave no seam', async () => {
    const east = latticeSource('east', (lat, lon) => (lon > 20 ? plane(lat, lon) : null), { perDegree: 1000 });
    const window = await load([latticeSource('west', (lat, lon) => (lon < 20 ? plane(lat, lon) : null)), east]);
    for (let step = -100; step <= 100; step++) {
      const at = off(step / 7000, step / 50_000);
      expect(Math.abs(heightAt(window, at) - plane(at.lat, at.lon))).toBeLessThan(1.01);
    }
    expect(window.warnings).toEqual([]);
  });

  test('there is a warning whenever some ground in the region is unknown, and only then', async () => {
    const near = fc.integer({ min: -60, max: 60 }).map((step) => step / 1000);
    const warnsTruly = async (north, east) => {
      const centre = off(north, east);
      const round = latticeSource('round', (lat, lon) => (within(lat, lon, CENTRE, 0.07) ? 5 : null));
      const window = await createTerrain([round]).load(request(centre, 3000));
      const isOpenAt = (distanceM) =>
        Array.from({ length: 180 }, (_, turn) => destination(centre, { distanceM, bearingDeg: 2 * turn })).some((at) =>
          Number.isNaN(heightAt(window, at)),
        );
      expect(codes(window).includes('terrain-missing') ? isOpenAt(3060) : !isOpenAt(2940)).toBe(true);
    };
    await fc.assert(fc.asyncProperty(near, near, warnsTruly), { numRuns: 60 });
  });

  test('dragging reads seldom, and gives what a fresh terrain gives', async () => {
    const source = latticeSource('dem', island);
    const terrain = createTerrain([source]);
    for (let step = 0; step < 40; step++) {
      const asked = request(off(0, step / 4000), 8000, { resolutionM: step % 2 ? 90 : 400 });
      const window = await terrain.load(asked);
      if (step % 13 === 0) expect(window).toEqual(await createTerrain([latticeSource('dem', island)]).load(asked));
    }
    expect(source.reads).toBeLessThanOrEqual(6);
  });

  test('a cancelled load rejects with the reason', async () => {
    const signal = AbortSignal.abort();
    await expect(createTerrain([west()]).load(request(CENTRE, 1000), { signal })).rejects.toBe(signal.reason);
  });
});

test('the bundled sample is credited, and the tile beyond it is named as missing', async () => {
  const terrain = await openTerrain(['bundled']);
  const asked = request({ lat: 57.95, lon: 11.6 }, 10_000);
  const window = await terrain.load(asked);
  expect(said(window, 'terrain-missing')).toContain('(missing: N58E011.hgt)');
  expect(window.credits).toEqual([expect.stringContaining('N57E011')]);
  expect(heightAt(window, { lat: 58, lon: 11.6 })).not.toBeNaN();
  expect(heightAt(window, { lat: 58.01, lon: 11.6 })).toBeNaN();
  const flooded = await terrain.load({ ...asked, missing: 'sea' });
  expect([heightAt(flooded, { lat: 58.01, lon: 11.6 }), flooded.warnings]).toEqual([0, []]);
});

describeWith(['reference'], 'the Hauraki Gulf', () => {
  const folder = reference('data/terrain/hauraki');
  function tile(name, south, west) {
    const [bytes] = Object.values(unzipSync(readFileSync(`${folder}/${name}`)));
    const view = new DataView(bytes.buffer);
    const side = Math.sqrt(bytes.length / 2);
    return {
      side,
      at: (row, column) => view.getInt16(2 * (row * side + column)),
      position: (row, column) => ({ lat: south + 1 - row / (side - 1), lon: west + column / (side - 1) }),
    };
  }

  test.each([
    ['S36E174.SRTMGL3.hgt.zip', -36, 174],
    ['S37E174.hgt.zip', -37, 174],
    ['S37E175.hgt.zip', -37, 175],
  ])('no void of %s is unknown or stands above the ground around it', async (name, south, west) => {
    const { side, at, position } = tile(name, south, west);
    const window = await (await openTerrain([`${folder}/${name}`])).load(request(position(600, 600), 75_000));
    let voids = 0;
    for (let index = 0; index < side * side; index++) {
      const [row, column] = [Math.floor(index / side), index % side];
      if (at(row, column) !== -32_768) continue;
      voids++;
      let highestM = 0;
      for (let y = Math.max(0, row - 8); y < Math.min(side, row + 9); y++) {
        for (let x = Math.max(0, column - 8); x < Math.min(side, column + 9); x++)
          highestM = Math.max(highestM, at(y, x));
      }
      expect(heightAt(window, position(row, column))).toBeLessThanOrEqual(highestM + 1e-6);
    }
    expect(voids > 0).toBe(!name.includes('SRTMGL3'));
    expect(codes(window).includes('voids-filled')).toBe(voids > 0);
  });

  test('the 1″ tile wins where it overlaps, and meets its 3″ neighbour without a seam', async () => {
    const fine = tile('S37E175.SRTMGL1.hgt.zip', -37, 175);
    const coarse = tile('S37E174.hgt.zip', -37, 174);
    const terrain = await openTerrain([folder]);
    const window = await terrain.load(request({ lat: -36.8, lon: 175.02 }, 12_000, { resolutionM: 30 }));
    let land = 0;
    for (let row = 2701; row < 3060; row += 3) {
      for (let column = 1; column < 360; column += 3) {
        expect(heightAt(window, fine.position(row, column))).toBeCloseTo(Math.max(0, fine.at(row, column)), 4);
        land += Number(fine.at(row, column) > 0);
      }
      for (const lon of [174.9997, 174.99999, 175])
        expect(heightAt(window, { ...fine.position(row, 0), lon })).not.toBeNaN();
    }
    expect(land).toBeGreaterThan(1000);
    expect(heightAt(window, coarse.position(945, 1137))).toBeCloseTo(Math.max(0, coarse.at(945, 1137)), 4);
    expect([175.5, 174.5, 170].map((lon) => terrain.resolutionAt({ lat: -36.5, lon }))).toEqual([30, 90, undefined]);
  });
});
