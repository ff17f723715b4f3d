import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { readAreas } from '../../src/formats/read/areas.ts';
import { readRoutes } from '../../src/formats/read/routes.ts';
import { readStations } from '../../src/formats/read/stations.ts';
import { attributeOf, parseXml } from '../../src/formats/read/xml.ts';
import { escapeXml } from '../../src/formats/write/xml.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectOwnError, file, fixture, fixtureBytes, mutationsOf, refusal, rounded } from './support.ts';

const zipOf = (entries, name = 'given.zip', level = 1) =>
  file(
    name,
    zipSync(Object.fromEntries(Object.entries(entries).map(([path, content]) => [path, Buffer.from(content)])), {
      level,
    }),
  );

async function withWarnings(read, given) {
  const warnings = [];
  const found = await read(given, ({ code, text }) => warnings.push(`${code}: ${text.en}`));
  return { found, warnings };
}

/** Damage gives a result or our own error, whichever part of a zip it is in. */
function holdsUnderDamage(read, entries, path) {
  const holds = (bytes) => read(zipOf({ ...entries, [path]: bytes })).then(() => true, expectOwnError);
  return fc.assert(fc.asyncProperty(mutationsOf(Buffer.from(entries[path])), holds), { numRuns: 60 });
}

describe('an ECDIS route', () => {
  const rtz = fixtureBytes('input/route.rtz');
  const points = [
    { lat: 34.24, lon: 132.53 },
    { lat: 34.2, lon: 132.49 },
    { lat: 34.15, lon: 132.5 },
  ];

  test('is read with its name and speed, zipped or not', async () => {
    for (const given of [fixture('input/route.rtz'), zipOf({ 'route.rtz': rtz, 'notes.txt': 'Mind the buoy' })])
      expect(await readRoutes(given)).toEqual([{ name: 'Kure & back', speedKn: 14.5, points }]);
  });

  test('keeps to a parallel on a long rhumb line, and leaves a great circle alone', async () => {
    const leg = (geometry) =>
      `<route><waypoints><waypoint><position lat="60" lon="179"/></waypoint><waypoint><position lat="60" lon="-179"/>${geometry}</waypoint></waypoints></route>`;
    const [rhumb] = await readRoutes(file('a.rtz', leg('')));
    // Two degrees of longitude at 60° are 111 km.
    expect(rounded(rhumb.points).map(({ lat }) => lat)).toEqual(Array(13).fill(60));
    expect(rhumb.points.every(({ lon }) => Math.abs(lon) >= 179)).toBe(true);
    expect((await readRoutes(file('a.rtz', leg('<leg geometryType="Orthodrome"/>'))))[0].points).toHaveLength(2);
  });

  test('is refused past 100,000 points, however few its waypoints', async () => {
    const there = '<waypoint><position lat="0" lon="0"/></waypoint><waypoint><position lat="0" lon="170"/></waypoint>';
    const text = `<route><waypoints>${there.repeat(5000)}</waypoints></route>`;
    expect(await refusal(() => readRoutes(file('a.rtz', text)))).toMatch(/limit is 100000/);
  });

  test('survives damage', () => holdsUnderDamage(readRoutes, { 'a.rtz': rtz }, 'a.rtz'));
});

test('XML gives back any text and attribute that was escaped into it', () => {
  const words = fc.string({ unit: 'grapheme', maxLength: 30 }).map((text) => `x${text.replace(/\s/g, ' ')}`);
  fc.assert(
    fc.property(words, words, (text, value) => {
      const root = parseXml('a.xml', `<a>\n<p:b c="${escapeXml(value)}">${escapeXml(text)}</p:b></a>`);
      expect([root.children[0], attributeOf(root.children[0], 'c')]).toMatchObject([
        { name: 'b', line: 2, text },
        value,
      ]);
    }),
  );
});

describe('a KMZ', () => {
  const kml = fixtureBytes('input/features.kml');
  const links = (...hrefs) =>
    `<kml>${hrefs.map((href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`).join('')}</kml>`;

  test.each([
    ['layers/V%C3%A4st.kml', 'layers/Väst.kml'],
    ['Väst.kml', 'Va\u0308st.kml'],
    ['A &amp; B.KML', 'a & b.kml'],
    ['<![CDATA[files\\100%.kml]]>', 'files/100%.kml'],
  ])('follows the link %s', async (href, path) => {
    const { stations, warnings } = await readStations(zipOf({ 'doc.kml': links(href), [path]: kml }));
    expect([stations.length, warnings.map(({ code }) => code)]).toEqual([1, ['features-not-used']]);
  });

  test('names the layers that it lacks, or holds and does not link to', async () => {
    const kmz = zipOf({
      'doc.kml': links('a.kml', 'gone.kml', 'https://example.org/a.kml'),
      'a.kml': kml,
      'b.kml': kml,
    });
    const { warnings } = await withWarnings(readRoutes, kmz);
    expect(warnings[0]).toMatch(/^layers-not-used: .*"gone\.kml", "https:\/\/example\.org\/a\.kml", "b\.kml"/);
    expect(await refusal(() => readRoutes(file('a.kml', links('gone.kml'))))).toMatch(/"gone\.kml"/);
  });
});

describe('a table with well-known text', () => {
  test.each([
    'WKT,name,height_m\n"POINT (11.768 57.827)",A,20',
    'name,geom,height_m\nA,SRID=4326;POINT Z (11.768 57.827 3),20',
    'name\twkt_geom\theight_m\nA\tMultiPoint ((11.768 57.827))\t20',
  ])('%j gives a station', async (text) => {
    const stations = [{ name: 'A', lat: 57.827, lon: 11.768, heightM: 20 }];
    expect(await readStations(file('a.csv', text))).toEqual({ stations, warnings: [] });
  });

  test('keeps a name under a title with spaces round it', async () => {
    const [route] = await readRoutes(file('a.csv', 'WKT, name \n"LINESTRING (11 57,12 58)", Ferry\n'));
    expect(route.name).toBe('Ferry');
  });

  test('is refused where it is not on WGS 84, or is cut short', async () => {
    const read = (wkt) => refusal(() => readRoutes(file('a.csv', `WKT\n"${wkt}"`)));
    expect(await read('SRID=3006;LINESTRING (1 1, 2 2)')).toMatch(/line 2: .*WGS 84/);
    expect(await read('LINESTRING (308000 6413000, 309000 6414000)')).toMatch(/projected/);
    expect(await read('LINESTRING (1 1, 2')).toMatch(/line 2/);
  });

  test('survives damage', () =>
    holdsUnderDamage(readAreas, { 'a.csv': 'name,WKT\nA,"MULTIPOLYGON (((1 1, 2 1, 2 2, 1 1)))"' }, 'a.csv'));
});

describeWith(['gdal'], 'what GDAL writes', () => {
  const folder = scratchFolder();
  const BREHAT = { name: 'Bréhat & co', lat: 48.8693, lon: -2.9862, heightM: 32.5, role: 'repeater' };
  const source = join(ROOT, 'test/fixtures/input/features.geojson');
  const only = (kind) => ['-where', `OGR_GEOMETRY='${kind}'`];
  const written = (name, ...options) => {
    gdal('ogr2ogr', [join(folder, name), source, ...options]);
    return file(name, readFileSync(join(folder, name)));
  };
  const shapefile = (stem, ...options) => {
    written(`${stem}.shp`, ...options);
    const names = readdirSync(folder).filter((name) => name.startsWith(`${stem}.`));
    return Object.fromEntries(names.map((name) => [`layer/${name}`, readFileSync(join(folder, name))]));
  };
  let points;
  let workbook;
  beforeAll(() => {
    points = shapefile('points', ...only('POINT'));
    const sql = "SELECT name, height_m, role, ST_Y(geometry) lat, ST_X(geometry) lon FROM features WHERE role != ''";
    workbook = unzipSync(written('list.xlsx', '-dialect', 'sqlite', '-sql', sql).bytes);
  });

  test('a workbook gives its station', async () => {
    expect(await readStations(zipOf(workbook))).toEqual({ stations: [BREHAT], warnings: [] });
  });

  test('of several sheets, the first with positions is read and the others with them are named', async () => {
    const sheet = (name, sql) =>
      written('sheets.xlsx', ...(name === 'Notes' ? [] : ['-update']), '-nln', name, '-sql', sql);
    sheet('Notes', 'SELECT name FROM features');
    sheet('East', 'SELECT name, 1 AS lat, 2 AS lon FROM features LIMIT 1');
    const { stations, warnings } = await readStations(sheet('West', 'SELECT name, 3 AS lat, 4 AS lon FROM features'));
    expect(stations).toMatchObject([{ lat: 1, lon: 2 }]);
    expect(warnings).toMatchObject([{ code: 'sheets-not-used', text: { en: expect.stringMatching(/East.*"West"/) } }]);
  });

  test('a workbook with a cell far from the others is refused before it is laid out', async () => {
    const far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
    const path = 'xl/worksheets/sheet1.xml';
    const sheet = Buffer.from(workbook[path]).toString().replace('</sheetData>', far);
    expect(await refusal(() => readStations(zipOf({ ...workbook, [path]: sheet })))).toMatch(/limit is 2000000/);
  });

  test('a zipped shapefile gives its station, in any projection and code page', async () => {
    expect(await readStations(zipOf(points))).toEqual({ stations: [BREHAT], warnings: [] });
    const lambert = shapefile('lambert', ...only('POINT'), '-t_srs', 'EPSG:2154', '-lco', 'ENCODING=UTF-8');
    expect(rounded((await readStations(zipOf(lambert))).stations)).toEqual([BREHAT]);
  });

  test('zipped shapefiles and a column of WKT give the routes and areas of the GeoJSON', async () => {
    const given = fixture('input/features.geojson');
    const corners = (areas) =>
      areas.map(({ name, rings }) => [name, rings.map((ring) => ring.map(JSON.stringify).sort())]);
    const layers = zipOf({ ...shapefile('lines', ...only('LINESTRING')), ...shapefile('areas', ...only('POLYGON')) });
    for (const other of [layers, written('wkt.csv', '-lco', 'GEOMETRY=AS_WKT')]) {
      expect(await readRoutes(other)).toEqual(await readRoutes(given));
      const { found, warnings } = await withWarnings(readAreas, other);
      expect(corners(found)).toEqual(corners(await readAreas(given)));
      expect(warnings).toEqual([expect.stringMatching(/^features-not-used: .*not polygons/)]);
    }
  });

  test('a shapefile that is cut short is refused, and one with no .prj gets a warning', async () => {
    for (const path of ['layer/points.shp', 'layer/points.dbf']) {
      const cut = zipOf({ ...points, [path]: points[path].subarray(0, -8) });
      expect(await refusal(() => readStations(cut))).toMatch(/^bad-shapefile/);
    }
    const { 'layer/points.prj': _, ...bare } = points;
    expect((await readStations(zipOf(bare))).warnings).toMatchObject([{ code: 'crs-assumed' }]);
  });

  test('a workbook and a shapefile survive damage', async () => {
    await holdsUnderDamage(readStations, workbook, 'xl/worksheets/sheet1.xml');
    for (const part of ['shp', 'dbf', 'prj']) await holdsUnderDamage(readStations, points, `layer/points.${part}`);
  });

  test.each([
    ['a.gpkg', /a GeoPackage/],
    ['a.fgb', /a FlatGeobuf/],
    ['a.gml', /a GML/],
  ])('%s is refused by its name, with a command that makes it readable', async (name, format) => {
    const message = await refusal(() => readStations(written(name, ...only('POINT'))));
    expect(message).toMatch(format);
    const [program, ...args] = message.split(': ').at(-1).split(' ');
    const out = join(folder, `${name}.geojson`);
    gdal(program, [...args.slice(0, -2), out, join(folder, args.at(-1))]);
    expect((await readStations(file('out', readFileSync(out)))).stations).toEqual([BREHAT]);
  });
});

test.each([
  [
    zipOf({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' }, 'my list.ods', 0),
    /ogr2ogr out\.csv "my list\.ods"$/,
  ],
  [file('list.csv.gz', [0x1f, 0x8b, 8]), /gzip -dk list\.csv\.gz$/],
  [file('$(x).fit', 'abcdefgh.FIT'), /FIT.*gpsbabel -i garmin_fit -f FILE /],
])('%# is refused with a command that is safe to paste', async (given, command) => {
  expect(await refusal(() => readStations(given))).toMatch(command);
});
