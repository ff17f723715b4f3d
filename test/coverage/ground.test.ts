import { describe, expect, test } from 'vitest';
import { zoneAreas } from '../../src/coverage/areas.ts';
import { cellAt } from '../../src/geo/grid.ts';
import { coverageOn, stationAt, testPool } from '../support/engine.ts';
import { archipelago, simulatedTerrain } from '../support/islands.ts';
import { describeWith, reference } from '../support/needs.ts';

const pool = testPool();
const station = stationAt(35.3, 136.1);
const islands = archipelago(5, 9000, 20);
const mapOf = (elevationM, settings = {}) =>
  coverageOn(simulatedTerrain(station, elevationM), pool, [station], { radiusKm: 9, resolutionM: 70, ...settings });

describe('water', () => {
  test('over a seabed is the same as a flat sea', async () => {
    const [deep, flat] = await Promise.all([mapOf(islands), mapOf((x, y) => Math.max(0, islands(x, y)))]);
    expect(Buffer.from(deep.lossDb.buffer).equals(Buffer.from(flat.lossDb.buffer))).toBe(true);
    expect(zoneAreas(deep, [120, 130]).waterKm2.marginal).toBeGreaterThan(1);
  });

  test('on a lake is the same as the sea, given its level', async () => {
    const whole = (x, y) => Math.round(islands(x, y));
    const [sea, lake] = await Promise.all([mapOf(whole), mapOf((x, y) => whole(x, y) + 85, { waterLevelM: 85 })]);
    expect(Buffer.from(lake.lossDb.buffer).equals(Buffer.from(sea.lossDb.buffer))).toBe(true);
    expect(Buffer.from(lake.surface).equals(sea.surface)).toBe(true);
  });
});

test('spikes and voids in open water cast no shadow', async () => {
  const faulty = (x, y) =>
    x === 2700 && y === 0 ? 32767 : x === 0 && y === 2700 ? -32768 : x === -2700 && y === 0 ? Number.NaN : 0;
  const [marred, clean] = await Promise.all([mapOf(faulty), mapOf(() => 0)]);
  expect(Buffer.from(marred.lossDb.buffer).equals(Buffer.from(clean.lossDb.buffer))).toBe(true);
  expect(marred.warnings.length).toBeGreaterThan(0);
});

describeWith(['reference'], 'the Hauraki Gulf', () => {
  test('is mapped from its 1″ tile where that overlaps the 3″ one', async () => {
    const hauraki = (...names) => reference('data/terrain/hauraki', ...names);
    const mast = [stationAt(-36.6, 175.45, { heightM: 30 })];
    const [all, fine] = await Promise.all(
      [hauraki(), hauraki('S37E175.SRTMGL1.hgt.zip')].map((dem) => coverageOn([dem], pool, mast, { radiusKm: 10 })),
    );
    expect(all.resolutionM).toBe(30);
    expect(all.lossDb[cellAt(all.grid, { lat: -36.62, lon: 175.4 })]).toBeGreaterThan(80);
    expect(Buffer.from(all.lossDb.buffer).equals(Buffer.from(fine.lossDb.buffer))).toBe(true);
  });
});
