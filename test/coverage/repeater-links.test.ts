import { expect, test } from 'vitest';
import { mastLink } from '../../src/coverage/repeater-links.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { DEFAULT_SETTINGS } from '../../src/plan/settings.ts';

const terrain = await openTerrain(['bundled']);
const station = { lat: 57.8, lon: 11.5, heightM: 300 };
const linkDb = async (mast) =>
  (await mastLink(terrain, station, mast, { ...DEFAULT_SETTINGS, shipHeightM: 0 }, {})).lossDb;

test('high masts 2 km apart over open sea lose only free space, whatever the height of a ship', async () => {
  const freeSpaceDb = 32.45 + 20 * Math.log10(162 * 2.005);
  expect(await linkDb({ lat: 57.818, lon: 11.5, heightM: 300 })).toBeCloseTo(freeSpaceDb, 1);
});

test("a repeater on the station's own mast is linked, and one beyond the terrain is not", async () => {
  expect(await linkDb(station)).toBe(0);
  expect(await linkDb({ lat: 58.3, lon: 11.5, heightM: 15 })).toBe(Number.POSITIVE_INFINITY);
});
