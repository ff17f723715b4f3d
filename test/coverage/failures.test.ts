import { expect, test } from 'vitest';
import { rasterOnMap } from '../../src/coverage/coverage.ts';
import { stationFailures } from '../../src/coverage/failures.ts';
import { courseBetween } from '../../src/geo/geodesic.ts';
import { cellAt } from '../../src/geo/grid.ts';
import { cone, offset, sceneOn, totalKm2, unservedWater } from '../analysis/support.ts';
import { stationAt, testPool } from '../support/engine.ts';
import { simulatedTerrain } from '../support/islands.ts';

const pool = testPool();
const WEST = stationAt(34, 132);
const at = (eastM, northM, role) => ({ ...WEST, ...offset(WEST, eastM, northM), role });

test('a station takes with it the water that it alone serves, and the repeaters that it alone hears', async () => {
  // Over the sea two 15 m antennas are reliable to 16 km. An island lies between the two stations.
  const stations = [WEST, at(12_000, 0, 'station'), at(-6000, 0, 'repeater'), at(9000, 5000, 'repeater')];
  const terrain = simulatedTerrain(WEST, cone(3000, 0, 2000, 900));
  const { engine, map } = await sceneOn(terrain, pool, stations, {
    radiusKm: 9,
    resolutionM: 300,
    thresholds: [110, 120],
  });
  const failures = await stationFailures(engine, map);
  expect(failures.map(({ repeaters }) => repeaters)).toEqual([[2], [3], [], []]);

  const water = unservedWater({ ...map, settings: { radiusKm: 99 } }, 0).filter((place) =>
    stations.slice(0, 2).some((station) => courseBetween(station, place).distanceM <= 9000),
  );
  const rasters = await Promise.all(stations.map((station) => rasterOnMap(engine, map, station)));
  const reliableKm2 = (...working) =>
    totalKm2(
      water.filter((place) =>
        working.some((index) => rasters[index].lossDb[cellAt(rasters[index].grid, place)] <= 110),
      ),
    );
  const leftKm2 = [reliableKm2(1, 3), reliableKm2(0, 2), reliableKm2(0, 1, 3), reliableKm2(0, 1, 2)];
  for (const [index, { lostKm2, reliablePercent }] of failures.entries()) {
    expect(Math.abs(lostKm2 - (reliableKm2(0, 1, 2, 3) - leftKm2[index]))).toBeLessThan(0.3);
    expect(reliablePercent).toBeCloseTo((100 * leftKm2[index]) / totalKm2(water), 0);
  }
  expect(failures[0].lostKm2).toBeGreaterThan(100);
});

test('a repeater that two stations hear outlives either', async () => {
  const stations = [WEST, at(8000, 0, 'station'), at(4000, 3000, 'repeater')];
  const { engine, map } = await sceneOn(
    simulatedTerrain(WEST, () => 0),
    pool,
    stations,
    { radiusKm: 3, resolutionM: 300 },
  );
  expect((await stationFailures(engine, map)).map(({ repeaters }) => repeaters)).toEqual([[], [], []]);
});
