import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { shimakageJson } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

const { coverage, path, ShimakageError } = library;
const folder = scratchFolder();
const station = { lat: 57.827, lon: 11.768 };

test('the public surface is these names and no others', () => {
  expect(Object.keys(library).sort()).toEqual(['ShimakageError', 'compare', 'coverage', 'path', 'route', 'sites']);
});

test('a result as JSON is what the command prints', async () => {
  const result = await coverage({ stations: [station], radiusKm: 5, shipHeightM: 4, thresholds: [100, 110] });
  const flags = ['--radius', 5, '--ship-height', 4, '--thresholds', '100,110'];
  const printed = await shimakageJson(['coverage', '--station', '57.827,11.768', ...flags]);
  expect(JSON.parse(JSON.stringify(result))).toEqual({ ...printed, timingMs: result.timingMs });
  expect(result.lossAt('57.83,11.72')).toBeGreaterThan(80);
  expect(result.lossAt({ lat: 57.87, lon: 11.85 })).toBeUndefined();
  expect(result.lossAt('0,0')).toBeUndefined();
});

test('a path includes its station’s antenna', async () => {
  const antenna = { kind: 'beam', bearingDeg: 90, beamwidthDeg: 60, frontToBackDb: 18 };
  const to = '57.827,11.6';
  const [plain, turnedAway] = await Promise.all([
    path({ from: station, to }),
    path({ from: { ...station, antenna }, to }),
  ]);
  expect([plain.antennaDb, turnedAway.antennaDb]).toEqual([0, 18]);
  expect(turnedAway.totalDb).toBeCloseTo(plain.totalDb + 18, 9);
});

test.each([-50, '20'])('a path over a profile refuses an antenna height of %j', async (heightM) => {
  const profile = join(folder, 'open-sea.csv');
  writeFileSync(profile, 'distance_m,elevation_m\n0,0\n2500,0\n5000,0\n');
  const asked = path({ profile, from: { ...station, heightM }, to: '57.827,11.6' });
  await expect(asked).rejects.toMatchObject({ code: 'out-of-range' });
});

test('a repeater that no station hears is warned of, and a station that is off is left out', async () => {
  const inFjord = { lat: 57.925, lon: 11.735, name: 'Fjord', role: 'repeater' };
  const onHill = { lat: 57.85917, lon: 11.76308, name: 'Hill', role: 'repeater' };
  const off = { ...inFjord, role: 'station', enabled: false };
  const { warnings } = await coverage({ stations: [station, inFjord, onHill, off], radiusKm: 2, resolutionM: 90 });
  const { totalDb } = await path({ from: station, to: inFjord, resolutionM: 90 });
  const message = expect.stringContaining(`"Fjord" reaches a station with ${totalDb.toFixed(1)} dB, over 120 dB`);
  expect(warnings).toEqual([{ code: 'weak-repeater-link', message }]);
});

test('work that is cancelled rejects with the reason', async () => {
  const controller = new AbortController();
  const reason = new Error('Enough');
  const onProgress = () => controller.abort(reason);
  await expect(coverage({ stations: [station], radiusKm: 5, signal: controller.signal, onProgress })).rejects.toBe(
    reason,
  );
});

test.each([
  [undefined, 'no-stations', /at least one station/],
  [{ stations: [] }, 'no-stations', /at least one station/],
  [{ stations: [station], radius: 5 }, 'bad-option', /Did you mean radiusKm/],
  [{ stations: '57.8,11.7' }, 'bad-option', /list of stations/],
  [{ stations: [{ lat: '57.8', lon: 11.7 }] }, 'bad-position', /numbers/],
  [{ stations: [null] }, 'bad-position', /latitude/],
  [{ stations: [{ ...station, height: 40 }] }, 'bad-option', /heightM/],
  [{ stations: [{ ...station, height_m: 40 }] }, 'bad-option', /heightM/],
  [{ stations: [{ ...station, mastM: 40 }] }, 'bad-option', /heightM/],
  [{ stations: [{ ...station, heightM: Number.NaN }] }, 'out-of-range', /0 to 3000/],
  [{ stations: [{ ...station, antenna: { kind: 'beam', bearingDeg: 10 } }] }, 'out-of-range', /Beamwidth/],
  [{ stations: [station], radiusKm: '5' }, 'out-of-range', /Radius/],
  [{ stations: [station], flatEarth: 'false' }, 'bad-choice', /true or false/],
  [{ stations: [station], dem: [42] }, 'bad-option', /dem/],
])('refuses %j', async (options, code, words) => {
  const error = await coverage(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ShimakageError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(words) });
});
