import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readPlan } from '../../src/formats/plan-file.ts';
import { compare, coverage, path, route, sites } from '../../src/index.ts';
import { planInLink, shareLink } from '../../src/plan/share-link.ts';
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
  test('the sample says that it is simulated, and gives back its limit and its hidden obstruction', async () => {
    expect(lines[0]).toMatch(/^# SIMULATED/);
    const limitDb = Number(/at (\d+) dB/.exec(lines[2])[1]);
    const result = await shimakageJson([...COAST, '--ais', SAMPLE]);
    expect(Math.abs(result.fittedThresholds.thresholds[1] - limitDb)).toBeLessThanOrEqual(1.5);
    const [hiddenDb, fromDeg, toDeg] = lines[3].match(/\d+/g).map(Number);
    const near = (wanted) => expect.toSatisfy((value) => Math.abs(value - wanted) <= 3);
    expect(result.findings).toMatchObject([
      { correctionDb: near(hiddenDb), fromBearingDeg: near(fromDeg), toBearingDeg: near(toDeg) },
    ]);
    expect(Object.keys(result.levels)).toEqual(['count', 'biasDb', 'spreadDb', 'heldOutSpreadDb']);
    expect(result.levels.count).toBe(result.reports);
    expect([result.lines, countedLines(result)]).toEqual([lines.length, lines.length]);
    expect(result.reports).toBe(lines.filter((line) => /!AIVDM,1,1,\d,A,[1B]/.test(line)).length);
    expect(Object.keys(result.bins[0])).toEqual(['fromDb', 'toDb', 'expected', 'received']);
    expect(Math.min(result.gaps, result.heardInShadow, result.silentInCoverage)).toBeGreaterThan(0);
    expect(codes(result)).toEqual(['outage']);

    const middle = lines.findIndex((line, index) => index > 5000 && /!AIVDM,1,1,\d/.test(line));
    const halves = [
      saved('late.log', lines.slice(middle).join('\n')),
      saved('early.log', lines.slice(0, middle).join('\n')),
    ];
    const fromLibrary = await compare({ stations: ['57.827,11.768,15'], radiusKm: 13, workers: 1, ais: halves });
    expect(JSON.parse(JSON.stringify(fromLibrary))).toEqual(result);
  });

  test('prints a table with the thresholds to use, and writes the files', async () => {
    const outputs = ['a.csv', 'a.ships.csv', 'a.geojson', 'a.bearings.csv'].map((name) => join(folder, name));
    const { code, stdout } = await shimakage([...COAST, '--ais', SAMPLE, ...outputs.flatMap((file) => ['-o', file])]);
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/Class B[\s\S]*Thresholds for the calibrated map: 1\d\d(\.\d)? and 12\d/),
    ]);
    const [rates, ships, features, bearings] = outputs.map((file) => readFileSync(file, 'utf8'));
    expect([rates, ships]).toEqual([expect.stringContaining('\nB,110,111,'), expect.stringContaining('SIMULATED 1,A')]);
    expect(bearings).toMatch(/excess_loss_db[\s\S]*\n260,[\d.]+,[\d.]+,1\d/);
    expect(JSON.parse(features).shimakage.stations).toMatchObject([{ lat: 57.827 }]);
  });

  test('a plan with a repeater is calibrated and saved, and its map, paths, routes and sites say so', async () => {
    const stations = ['57.827,11.768,15', { lat: 57.8, lon: 11.7, heightM: 30, name: 'Hill', role: 'repeater' }];
    const common = { radiusKm: 13, resolutionM: 200, dem: 'bundled', workers: 1 };
    const [project, track] = [
      join(folder, 'calibrated.plan.json'),
      saved('west.csv', 'lat,lon\n57.82,11.66\n57.815,11.6\n'),
    ];
    const result = await compare({ ...common, stations, ais: SAMPLE });
    await result.savePlan(project);
    const plan = readPlan({ name: project, bytes: readFileSync(project) });
    expect([plan.stations.length, plan.settings.thresholds]).toEqual([2, result.fittedThresholds.thresholds]);
    const link = await shareLink(plan, 'https://example.org/');
    expect([link.length < 8000, (await planInLink(link)).stations]).toEqual([true, plan.stations]);

    const alone = { ...plan, stations: plan.stations.slice(0, 1) };
    const off = {
      ...alone,
      stations: [{ ...plan.stations[0], calibration: { ...plan.stations[0].calibration, enabled: false } }],
    };
    const [on, without] = await Promise.all(
      [alone, off].map(async (each, index) => {
        const project = saved(`${index}.plan.json`, JSON.stringify(each));
        const job = { project, workers: 1 };
        return Promise.all([
          path({ project, to: '57.818,11.64' }),
          coverage(job),
          route({ ...job, track }),
          sites({ ...job, count: 1 }),
        ]);
      }),
    );
    const named = (results) => results.map(({ computedWith }) => computedWith.stations[0].calibration);
    expect([named(on), named(without)]).toEqual([Array(4).fill(result.calibration), Array(4).fill(undefined)]);
    expect(on[0].calibrationDb).toBeGreaterThan(12);
    expect(on[0].totalDb - without[0].totalDb).toBeCloseTo(on[0].calibrationDb);
    expect(on[1].study.shadow).toBeGreaterThan(without[1].study.shadow + 10);
    expect(on[2].zoneKm.reliable).toBeLessThan(without[2].zoneKm.reliable);
    expect(on[3].unservedBeforeKm2).toBeGreaterThan(without[3].unservedBeforeKm2);
  });

  test.each([
    [[], /--ais/],
    [['--ais', 'absent.log'], /absent\.log: there is no such file/],
    [['--ais', folder], /it is a folder/],
    [['--ais', join(ROOT, 'LICENSE')], /holds no AIS messages/],
    [['--ais', SAMPLE, '--receiver', 'roof'], /"roof".*"SIMULATED"/],
    [['--ais', SAMPLE, '--station', '57.8,11.7'], /one station.*--heard-at/],
    [['--ais', SAMPLE, '--heard-at', 'Roof'], /"Roof".*"Station 1"/],
    [['--ais', SAMPLE, '--date-order', 'ydm'], /dmy or mdy or ymd/],
    [['--ais', SAMPLE, '-o', 'map.tif'], /\.geojson/],
  ])('refuses %j', (args, words) => expectRefusal([...COAST, ...args], words));

  test('a log with no times has an unknown number of gaps and silences, not none', async () => {
    const { stdout } = await shimakage([
      ...COAST,
      '--ais',
      saved('untimed.csv', 'mmsi,lat,lon\n265000001,57.8,11.6\n'),
    ]);
    expect(stdout).toMatch(/^Gaps in tracks +unknown\nReports heard.* 0\n.* 0\nSilences.* unknown$/m);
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
