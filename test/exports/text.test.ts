import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DOMParser, onWarningStopParsing } from '@xmldom/xmldom';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { exportCoverage } from '../../src/formats/write/coverage.ts';
import { csvBytes } from '../../src/formats/write/csv.ts';
import { lineGeometry, pointGeometry } from '../../src/formats/write/geometry.ts';
import { kmzBytes } from '../../src/formats/write/kml.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { simulatedCoverage } from './simulated.ts';

const NAMES = ['<b>Kure</b> & co', 'He said "no", it\'s ]]> over', '=1+2', '呉 $[name] &amp;', '</name><x>'];

const parsed = (xml) => new DOMParser({ onError: onWarningStopParsing }).parseFromString(xml, 'text/xml');
const kmlOf = (bytes) => parsed(strFromU8(unzipSync(bytes)['doc.kml']));
const textsOf = (node, tag) => [...node.getElementsByTagName(tag)].map(({ textContent }) => textContent);
const rowsOf = (bytes) =>
  Papa.parse(new TextDecoder().decode(bytes), { delimiter: ',', newline: '\r\n' }).data.slice(0, -1);

describe('a KMZ', () => {
  test('keeps names as text, in the list and in the balloon', async () => {
    const stations = NAMES.map((name) => ({ name, lat: 34.24, lon: 132.53, heightM: 15, role: 'station' }));
    const [{ bytes }] = await exportCoverage(simulatedCoverage({ stations }), 'a.kmz');
    const placemarks = [...kmlOf(bytes).getElementsByTagName('Point')].map(({ parentNode }) => parentNode);
    expect(placemarks.flatMap((placemark) => textsOf(placemark, 'name'))).toEqual(NAMES);
    const balloons = placemarks.flatMap((placemark) => textsOf(placemark, 'description'));
    expect(balloons.map((html) => parsed(`<p>${html}</p>`).documentElement.firstChild.data)).toEqual(NAMES);
    expect(balloons.join()).not.toContain('$[');
  });

  test('is well-formed whatever a name holds', () => {
    const unit = fc.oneof(
      fc.constantFrom(...'<>&"\'\0\u000b\ufffe', '\ud800'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    fc.assert(
      fc.property(fc.string({ unit }), (name) => {
        const placemarks = [{ name, geometry: pointGeometry({ lat: 0, lon: 0 }) }];
        const kml = kmlOf(kmzBytes({ name, description: [name], placemarks }));
        expect(textsOf(kml, 'name')).toHaveLength(2);
        expect(textsOf(kml, 'name').join('')).not.toMatch(/[\0\v\ufffe\ufffd]/);
      }),
    );
  });

  test.each([
    ['en', ['Shadow: over 130 dB', 'Terrain: Simulated terrain', 'not for navigation']],
    ['ja', ['不感: 130 dB 超', '地形データの出典: Simulated terrain', '航海には使用できません']],
  ])('holds its pictures, and its key and credits in %s', async (language, phrases) => {
    const [{ bytes }] = await exportCoverage(simulatedCoverage(), 'a.kmz', { language });
    const kml = kmlOf(bytes);
    expect(Object.keys(unzipSync(bytes))).toEqual(['doc.kml', ...textsOf(kml, 'href')]);
    for (const phrase of phrases) expect(textsOf(kml, 'description')[0]).toContain(phrase);
  });
});

describeWith(['gdal'], 'placemarks read by GDAL', () => {
  const file = join(scratchFolder(), 'marks.kmz');

  test('keep their names and places, and a line is cut at the antimeridian', () => {
    const points = NAMES.map((name) => ({ name, geometry: pointGeometry({ lat: -36.6, lon: 535.45 }) }));
    const route = {
      name: 'Route',
      geometry: lineGeometry([
        { lat: 10, lon: 179 },
        { lat: 14, lon: -177 },
      ]),
    };
    writeFileSync(file, kmzBytes({ name: 'Marks', description: [], placemarks: [...points, route] }));
    const { features } = JSON.parse(gdal('ogr2ogr', ['-f', 'GeoJSON', '-dim', 'XY', '/vsistdout/', file]));
    expect(features.map(({ properties, geometry }) => [properties.Name, geometry.coordinates])).toEqual([
      ...NAMES.map((name) => [name, [175.45, -36.6]]),
      [
        'Route',
        [
          [
            [179, 10],
            [180, 11],
          ],
          [
            [-180, 11],
            [-177, 14],
          ],
        ],
      ],
    ]);
  });
});

describe('a CSV', () => {
  test.each(['=1+2', '+1', '-1+2', '@SUM(A1)', ' =1', '\t=1', '＝1'])('keeps %j from being a formula', (name) => {
    expect(rowsOf(csvBytes(['name', 'lat'], [[name, -36.6]]))[1]).toEqual([`'${name}`, '-36.6']);
  });

  test('gives back any other text unchanged', () => {
    const words = fc.string({ unit: fc.constantFrom(...'a呉<",;\n =') }).map((rest) => `x${rest}`);
    fc.assert(
      fc.property(words, words, (one, other) => {
        expect(rowsOf(csvBytes(['a', 'b'], [[one, other]]))).toEqual([
          ['a', 'b'],
          [one, other],
        ]);
      }),
    );
  });

  test('begins with the mark that tells a spreadsheet it is UTF-8, and leaves absent numbers empty', () => {
    const bytes = csvBytes(['a', 'b', 'c'], [[Number.NaN, null, 0]]);
    expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    expect(rowsOf(bytes)[1]).toEqual(['', '', '0']);
  });

  test('of a coverage has the area of each zone', async () => {
    // Cells of 0.01° at the equator are 1.1132 by 1.1057 km.
    const grid = { west: 0, north: 0, cellWidthDeg: 0.01, cellHeightDeg: 0.01, width: 7, height: 1 };
    const lossDb = Float32Array.of(120, 125, 130, 140, 140, 140, Number.NaN);
    const surface = Uint8Array.of(2, 1, 2, 1, 1, 1, 3);
    const [{ bytes }] = await exportCoverage({ ...simulatedCoverage(), grid, lossDb, surface }, 'a.csv');
    const [header, ...rows] = rowsOf(bytes);
    expect(header).toEqual(['zone', 'above_db', 'up_to_db', 'area_km2', 'water_km2']);
    const cells = (count) => expect.closeTo(count * 1.2309, 3);
    expect(rows.map((row) => [...row.slice(0, 3), ...row.slice(3).map(Number)])).toEqual([
      ['reliable', '', '120', cells(1), cells(1)],
      ['marginal', '120', '130', cells(2), cells(1)],
      ['shadow', '130', '', cells(3), 0],
      ['unknown', '', '', cells(1), 0],
    ]);
  });
});
