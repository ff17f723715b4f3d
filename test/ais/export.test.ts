import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { nameSentences } from '../../scripts/simulate/encode.ts';
import { logLines } from '../../scripts/simulate/traffic.ts';
import { compareLog } from '../../src/ais/compare/compare.ts';
import { comparisonBytes } from '../../src/ais/export.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { readLines } from './logs.ts';
import { from, madeUpSea, sailing } from './sea.ts';

const [MARKUP, FORMULA] = ['<IMG SRC=X>&"]]>', '=1+2,"A";B'];
const sea = madeUpSea();
const folder = scratchFolder();
const exported = (name) => comparisonBytes(comparison, sea, name);
const rows = (name) => Papa.parse(new TextDecoder().decode(exported(name)), { skipEmptyLines: true }).data;

const heard = [...sailing({ count: 42, lost: from(10, 19) }), ...sailing({ mmsi: 199000002, count: 12, startS: 5000 })];
const names = [...nameSentences(199000001, MARKUP, false), ...nameSentences(199000002, FORMULA, false)];
const comparison = await compareLog(await readLines([...logLines(heard), ...names]), sea);

test('the table has the rate by class and loss', () => {
  expect(rows('rates.csv')).toEqual([
    ['class', 'from_db', 'to_db', 'expected', 'received', 'rate'],
    ['A', '100', '101', '50', '40', '0.8'],
  ]);
});

test('in the list of ships a formula is text', () => {
  expect(rows('log.ships.csv').slice(1)).toEqual([
    ['199000001', MARKUP, 'A', '32', '40', '30', '0.75', '1', '0'],
    ['199000002', `'${FORMULA}`, 'A', '12', '10', '10', '1', '0', '0'],
  ]);
});

test("in a KMZ's balloons markup is escaped for HTML as well as for XML", () => {
  const kml = strFromU8(unzipSync(exported('log.kmz'))['doc.kml']);
  expect(kml).not.toContain('<IMG');
  expect(kml).toContain('<description>&amp;lt;IMG SRC=X&amp;gt;');
});

test('a KMZ states what the prediction assumed, and that it is not for navigation', () => {
  const kml = strFromU8(unzipSync(exported('log.kmz'))['doc.kml']);
  expect(kml).toMatch(/Knife-edge model.*ship antenna 15 m.*not for navigation/);
});

test('another ending is refused', () => {
  expect(() => exported('log.tif')).toThrow(/\.csv, \.geojson/);
});

describeWith(['gdal'], 'GDAL', () => {
  test.each(['log.geojson', 'log.kmz'])('reads the positions, the gap, the surprise and the names in %s', (name) => {
    writeFileSync(join(folder, name), exported(name));
    const { features } = JSON.parse(gdal('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', join(folder, name)]));
    const count = (type) => features.filter(({ geometry }) => geometry.type === type).length;
    expect([count('Point'), count('LineString')]).toEqual([44, 2]);
    expect(new Set(features.map(({ properties }) => properties.name ?? properties.Name))).toEqual(
      new Set([MARKUP, FORMULA]),
    );
    expect(features[0].geometry.coordinates[1]).toBeCloseTo(34, 4);
  });
});
