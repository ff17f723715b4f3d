import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { compare } from '../../src/index.ts';
import { expectRefusal, shimakage, shimakageJson } from '../support/command.ts';
import { describeWith, ROOT, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { codes, countedLines } from './logs.ts';

const SAMPLE = join(ROOT, 'public/samples/simulated-ais.nmea.gz');
const COAST = ['compare', '--station', '57.827,11.768,15', '--radius', 13, '--dem', 'bundled', '--workers', 1];
const lines = gunzipSync(readFileSync(SAMPLE)).toString().trimEnd().split('\n');
const folder = scratchFolder();

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe('shimakage compare', () => {
  test('the sample says that it is simulated, and gives back its limit', async () => {
    expect(lines[0]).toMatch(/^# SIMULATED/);
    const limitDb = Number(/at (\d+) dB/.exec(lines[2])[1]);
    const result = await shimakageJson([...COAST, '--ais', SAMPLE]);
    expect(Math.abs(result.fit.halfRateDb - limitDb)).toBeLessThanOrEqual(1.5);
    expect([result.lines, countedLines(result)]).toEqual([lines.length, lines.length]);
    expect(result.reports).toBe(lines.filter((line) => /!AIVDM,1,1,,A,[1B]/.test(line)).length);
    expect(Object.keys(result.bins[0])).toEqual(['fromDb', 'toDb', 'expected', 'received']);
    expect(Math.min(result.gaps, result.heardInShadow, result.silentInCoverage)).toBeGreaterThan(0);
    expect(codes(result)).toEqual(['outage']);

    const halves = [
      saved('late.log', lines.slice(5000).join('\n')),
      saved('early.log', lines.slice(0, 5000).join('\n')),
    ];
    const fromLibrary = await compare({ stations: ['57.827,11.768,15'], radiusKm: 13, workers: 1, ais: halves });
    expect(JSON.parse(JSON.stringify(fromLibrary))).toEqual(result);
  });

  test('prints a table with the thresholds to use, and writes the files', async () => {
    const outputs = ['a.csv', 'a.ships.csv', 'a.geojson'].map((name) => join(folder, name));
    const { code, stdout } = await shimakage([...COAST, '--ais', SAMPLE, ...outputs.flatMap((file) => ['-o', file])]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/Class B[\s\S]*--thresholds 1\d\d(\.\d)?,12\d/)]);
    const [rates, ships, features] = outputs.map((file) => readFileSync(file, 'utf8'));
    expect([rates, ships]).toEqual([expect.stringContaining('\nB,110,111,'), expect.stringContaining('SIMULATED 1,A')]);
    expect(JSON.parse(features).shimakage.stations).toMatchObject([{ lat: 57.827 }]);
  });

  test.each([
    [[], /--ais/],
    [['--ais', 'absent.log'], /absent\.log: there is no such file/],
    [['--ais', folder], /it is a folder/],
    [['--ais', join(ROOT, 'LICENSE')], /holds no AIS messages/],
    [['--ais', SAMPLE, '--receiver', 'roof'], /"roof".*"SIMULATED"/],
    [['--ais', SAMPLE, '--station', '57.8,11.7'], /one station/],
    [['--ais', SAMPLE, '--date-order', 'ydm'], /dmy or mdy or ymd/],
    [['--ais', SAMPLE, '-o', 'map.tif'], /\.geojson/],
  ])('refuses %j', (args, words) => expectRefusal([...COAST, ...args], words));

  test('a log with no times has an unknown number of gaps and silences, not none', async () => {
    const { stdout } = await shimakage([
      ...COAST,
      '--ais',
      saved('untimed.csv', 'mmsi,lat,lon\n265000001,57.8,11.6\n'),
    ]);
    expect(stdout).toMatch(/^Gaps in tracks +unknown\nReports heard.* 0\nSilences.* unknown$/m);
  });

  test('never writes over the log', async () => {
    const log = saved('log.csv', 'mmsi,lat,lon\n1,57.8,11.6\n');
    await expectRefusal([...COAST, '--ais', log, '-o', log], /log\.csv/);
    expect(readFileSync(log, 'utf8')).toMatch(/^mmsi/);
  });
});

describeWith(['reference'], 'real logs', () => {
  test.each([
    ['aisparser/seattle.log', { reports: 481, noFit: 'noTimes' }, 'impossible-range'],
    ['aiscast/kystverket.nmea', { noFit: 'mixedReceivers' }, 'mixed-receivers'],
    ['csv/marinecadastre-new-york.csv', { reports: 2000, noFit: 'fewShips' }, 'outside-prediction'],
  ])('%s from elsewhere gives no fit, and says why', async (file, wanted, code) => {
    const result = await shimakageJson([...COAST, '--ais', reference('data/ais', file)]);
    expect(result).toMatchObject({ ...wanted, fit: null });
    expect(codes(result)).toEqual(expect.arrayContaining([code, 'no-fit']));
  });
});
