import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readProfile } from '../../src/formats/read/profile.ts';
import { describeWith, reference } from '../support/needs.ts';
import { file, fixture, legacyEncoder, refusal, rounded, utf16le } from './support.ts';

const plain = (profile) => rounded(Object.fromEntries(Object.entries(profile).map(([key, row]) => [key, [...row]])));
const read = (content, waterLevelM) => plain(readProfile(file('path.csv', content), waterLevelM));

describe('a profile file', () => {
  test('gives distances, heights with the seabed raised, clutter and zones', () => {
    expect(plain(readProfile(fixture('input/profile.csv')))).toEqual({
      distanceM: [0, 750, 1500, 2250.5, 12_000],
      heightM: [12.5, 0, 0, 1234, 0],
      clutterM: [10, 0, 0, 15, 0],
      climate: [3, 1, 1, 4, 1],
    });
  });

  test.each([
    ['clean', 'distance_m,elevation_m\n0,0\n926,152.4\n1852,1219.2\n'],
    ['columns turned round', 'Elevation,note,Distance\n0,,0\n152.4,hill,926\n1219.2,,1852'],
    ['a title and empty rows', 'Kure to ship\r\n\r\ndistance_m,elevation_m\r\n0,0\r\n,\r\n926,152.4\r\n1852,1219.2'],
    ['decimal commas', 'distance_m;elevation_m\n0;0\n926;152,4\n1852;1219,2'],
    ['German thousands', 'distance_m;elevation_m\n0;0\n926;152,4\n1.852;1.219,2'],
    ['English thousands', 'distance_m,elevation_m\n0,0\n926,152.4\n"1,852","1,219.2"'],
    ['French thousands', 'distance_m;elevation_m\n0;0\n926;152,4\n1\u202f852;1 219,2'],
    ['Swiss thousands', "distance_m;elevation_m\n0;0\n926;152.4\n1'852;1’219.2"],
    ['exponents', 'distance_m,elevation_m\n0.0E+00,0\n9.26E+02,152.4\n1.852e3,1219.2'],
    ['kilometres and feet', 'Distance (km),Elevation (ft a.m.s.l.)\n0,0\n0.926,500\n1.852,4000'],
    ['nautical miles', 'Distance (nautical miles),Elevation [m]\n0,0\n0.5,152.4\n1,1219.2'],
    ['units in the cells', 'distance,elevation\n0 km,0 ft\n0.926 km,500 ft\n1.852 km,4000 ft'],
    ['units in a row of their own', 'distance,elevation\nkm,ft\n0,0\n0.926,500\n1.852,4000'],
    ['a start other than zero', 'distance_m,elevation_m\n100,0\n1026,152.4\n1952,1219.2'],
    ["Excel's Unicode text", utf16le('\ufeffdistance_m\televation_m\r\n0\t0\r\n926\t152.4\r\n1852\t1219.2\r\n')],
    ['Shift_JIS', legacyEncoder('shift_jis')('距離(km),標高(m)\r\n0,0\r\n０．９２６,152.4\r\n1.852,1219.2')],
  ])('reads the same with %s', (_, content) => {
    expect(read(content)).toEqual({ distanceM: [0, 926, 1852], heightM: [0, 152.4, 1219.2] });
  });

  test('measures heights from the level of a lake', () => {
    expect(read('distance_m,elevation_m\n0,100\n500,60\n900,84', 84).heightM).toEqual([16, 0, 0]);
  });

  test('reads zones by name, letter or number', () => {
    expect(read('d_m,h,zone\n0,0,Sea.\n1,0,A1\n2,0,4\n3,0,海').climate).toEqual([1, 3, 4, 1]);
  });

  test.each([
    ['0,0\n50,12', /no header.*distance_m,elevation_m/],
    ['distance,elevation\n0,0\n12.5,30', /metres or kilometres/],
    ['distance (yd),elevation_m\n0,0\n5000,0', /^bad-unit: .*line 1/],
    ['distance_m,elevation_m\n0,0', /two rows or more/],
    ['distance_km,elevation_m\n0,0\n9000,0', /3000 km; check the unit/],
    ['distance_m,elevation_m\n0,0\n50,1\n50,2', /line 4: Distances must rise/],
    ['distance_m,elevation_m\n0,0\n50,\n90,2', /line 3: The cell under "elevation_m" is empty/],
    ['distance_m,elevation_m\n0,0\n50,-9999\n90,2', /line 3: .*missing data/],
    ['distance_m,elevation_m\n0,0\n50,32767\n90,2', /line 3: .*missing data/],
    ['distance_m,elevation_m\n0,0\n50,12,5', /line 3: The row has 3 cells/],
    ['distance_m;elevation_m\n0;0\n1.000;20\n2.000;0', /line 3: 1\.000 could mean 1000 or 1/],
    ['distance_m,elevation_m\n0,0\n"1,000",20', /line 3: 1,000 could mean 1000 or 1/],
    ['distance_m,elevation_m,zone\n0,0,sea\n50,0,lake', /line 3: .*sea, coastal or inland, not "lake"/],
    ['distance_m,elevation_m,clutter_m\n0,0,-1\n50,0,0', /line 2: The clutter height/],
  ])('%j is refused with its cause', async (text, cause) => expect(await refusal(() => read(text))).toMatch(cause));

  test('holds 100,000 samples at most', async () => {
    const rows = Array.from({ length: 100_001 }, (_, index) => `${index},0`);
    expect(await refusal(() => read(`distance_m,elevation_m\n${rows.join('\n')}`))).toMatch(/more than 100000 rows/);
  });
});

describeWith(['reference'], "the paper's profiles", () => {
  test.each([...'ABCDE'])('%s is read number for number', (name) => {
    const text = readFileSync(reference(`paper/table-2/${name}.csv`), 'utf8');
    const rows = text.trim().split('\n').slice(1);
    const column = (index) => rows.map((row) => Number(row.split(',')[index]));
    expect(read(text)).toEqual({ distanceM: column(0), heightM: column(1) });
  });
});
