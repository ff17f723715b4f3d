import { describe, expect, test } from 'vitest';
import { assessRoutes } from '../../src/analysis/routes/assess.ts';
import { computeCoverage } from '../../src/coverage/coverage.ts';
import { createEngine } from '../../src/coverage/engine.ts';
import { coarseningWarnings, resolutionFor } from '../../src/coverage/resolution.ts';
import { overviewOf, sheetsOf } from '../../src/coverage/sheets.ts';
import { studyKm2 } from '../../src/coverage/study-area.ts';
import { exportCoverage } from '../../src/formats/write/coverage.ts';
import { cellCount, districtsOf, partsOf } from '../../src/geo/grid.ts';
import { frameOf } from '../../src/geo/sparse-grid.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { cone, offset, sceneOn } from '../analysis/support.ts';
import { stationAt, testPool } from '../support/engine.ts';
import { simulatedTerrain } from '../support/islands.ts';

const pool = testPool();
const START = stationAt(34, 132, { heightM: 5 });
const along = (count, eastM, northM) =>
  Array.from({ length: count }, (_, index) => ({ ...START, ...offset(START, index * eastM, index * northM) }));

describe('a chain of stations along a slanting coast', () => {
  const stations = along(18, 4000, 4000);
  const settings = resolveSettings({ radiusKm: 4, resolutionM: 90, thresholds: [90, 95] });
  const terrain = simulatedTerrain(START, () => 0, 900);
  const mapped = computeCoverage(createEngine(terrain, pool), stations, settings);

  test('is one district in several parts, with the figures, zones and routes of one whole grid', async () => {
    const map = await mapped;
    expect([districtsOf(map.grid).length, partsOf(map.grid).length > 2]).toEqual([1, true]);
    expect(cellCount(map.grid)).toBeLessThan(0.5 * cellCount(frameOf(map.grid)));
    const whole = overviewOf(map, Number.POSITIVE_INFINITY);
    for (const [zone, km2] of Object.entries(studyKm2(whole))) expect(studyKm2(map)[zone]).toBeCloseTo(km2, 6);
    const [[zones], [wholeZones]] = await Promise.all(
      [map, whole].map((each) => exportCoverage(each, 'zones.geojson')),
    );
    expect([Buffer.from(zones.bytes).equals(wholeZones.bytes), zones.bytes.length > 20_000]).toEqual([true, true]);
    const routes = [{ name: '', speedKn: 12, points: [offset(START, 2000, 0), offset(stations[17], 2000, 0)] }];
    expect(assessRoutes(map, routes)[0].zoneKm).toEqual(assessRoutes(whole, routes)[0].zoneKm);
  });

  test('has every computed cell on exactly one sheet', async () => {
    const map = await mapped;
    const computed = ({ surface }) => surface.filter(Boolean).length;
    expect([...sheetsOf(map, 200)].reduce((sum, sheet) => sum + computed(sheet), 0)).toBe(computed(map));
  });

  test('sweeps again only what does not fit the cache, however often it is mapped', async () => {
    const swept = new Set();
    const noting = (makeJob) => () => {
      const job = makeJob();
      swept.add(job.disc.centre.lon);
      return job;
    };
    // Room for four of these five rasters, of 91 by 91 cells.
    const engine = createEngine(
      terrain,
      { sweepSector: (makeJob) => pool.sweepSector(noting(makeJob)) },
      4.5 * 5 * 91 ** 2,
    );
    await computeCoverage(engine, stations.slice(0, 5), settings);
    swept.clear();
    await computeCoverage(engine, stations.slice(0, 5), settings);
    expect([...swept]).toEqual([stations[4].lon]);
  });
});

test('a site is found for the far station that needs it', async () => {
  const far = { ...START, ...offset(START, 0, 900_000) };
  const terrain = simulatedTerrain(START, cone(2000, 900_000, 1000, 400));
  const { map, search } = await sceneOn(terrain, pool, [START, far], {
    radiusKm: 5,
    resolutionM: 180,
    thresholds: [112, 130],
  });
  const { unservedBefore, sites } = await search();
  const { marginal, shadow } = studyKm2(map);
  expect(unservedBefore).toBeCloseTo(marginal + shadow, 6);
  expect([Math.abs(sites[0].lat - far.lat) < 0.01, sites[0].gained > 0.8 * unservedBefore]).toEqual([true, true]);
});

describe('the limit on cells', () => {
  const terrain = { resolutionAt: () => 90 };
  const at = (stations, settings) => resolutionFor(terrain, stations, resolveSettings(settings));

  test('counts neither the space between discs nor their overlap', () => {
    expect(at([stationAt(34.2, 132.5), stationAt(57.8, 11.8)], { radiusKm: 25 })).toBe(90);
    expect(at([stationAt(26.2, 127.7), stationAt(43.2, 141)], { radiusKm: 25, resolutionM: 30 })).toBe(30);
    expect(at(along(100, 0, 20_000), { radiusKm: 50, resolutionM: 90 })).toBe(90);
    // 60 discs of 7,854 km², in cells of 0.0081 km².
    expect(() => at(along(60, 150_000, 0), { radiusKm: 50, resolutionM: 90 })).toThrow(/would have 59 million cells/);
  });

  test('makes automatic cells coarser only with a warning', () => {
    const [stations, settings] = [along(60, 150_000, 0), resolveSettings({ radiusKm: 50 })];
    const resolutionM = resolutionFor(terrain, stations, settings);
    const [{ text }] = coarseningWarnings(terrain, { stations, settings, resolutionM });
    expect(text.en).toMatch(/cells are 180 m, where one station alone would get 90 m/);
  });
});
