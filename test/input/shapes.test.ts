import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readAreas } from '../../src/formats/read/areas.ts';
import { readRoutes } from '../../src/formats/read/routes.ts';
import { readStations } from '../../src/formats/read/stations.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { file, fixture, fixtureBytes, refusal } from './support.ts';

/** Positions from longitudes and latitudes in turn. */
const line = (...numbers) => numbers.flatMap((lon, index) => (index % 2 ? [] : [{ lat: numbers[index + 1], lon }]));
const FERRY = { name: 'Ferry', points: line(132.5283, 34.2425, 132.45, 34.2, 132.4, 34.15) };
const BAY = {
  name: 'Bay',
  rings: [line(132, 34, 133, 34, 133, 35, 132, 35), line(132.2, 34.2, 132.2, 34.4, 132.4, 34.4)],
};

const routesIn = (content) => readRoutes(file('route', content));
const areasIn = (content) => readAreas(file('area', content));
const geometry = (type, coordinates) => `{"type":"${type}","coordinates":${coordinates}}`;

describe('routes', () => {
  test.each(['geojson', 'kml', 'gpx'])('are read from %s', async (ending) => {
    expect(await readRoutes(fixture(`input/features.${ending}`))).toEqual([FERRY]);
  });

  test('are read from a table, one for each name', async () => {
    const island = { name: 'Île Verte', points: line(-2.98, 48.87, -3, 48.9) };
    expect(await readRoutes(fixture('input/route.csv'))).toEqual([FERRY, island]);
  });

  test.each([
    ['waypoint names', 'name;lat;lon\nWP1;34-00N;132-00E\nWP2;34-30N;132-00E\nWP3;34-30N;132-00E'],
    ['a name on the first row alone', '航路,緯度,経度\nA,34,132\n,34.5,132'],
    ['a name typed in two ways', 'route,lat,lon\nFerry é,34,132\nＦＥＲＲＹ e\u0301.,34.5,132'],
    ['a ship heard once', 'mmsi,lat,lon\n431000001,34,132\n431000002,10,10\n431000001,34.5,132'],
    ['a GPX route', '<gpx><rte><rtept lat="34" lon="132"/><rtept lat=" 34.5" lon="132"/></rte></gpx>'],
    [
      'spaces in KML',
      '<kml><Placemark><LineString><coordinates>\n132, 34, 0\n\t132, 34.5, 0 </coordinates></LineString></Placemark></kml>',
    ],
    [
      'a Google Earth track',
      '\n<?xml version="1.0"?><kml><Placemark><name>A & B</name><gx:Track><gx:coord>132 34 0</gx:coord><gx:coord/><gx:coord>132 34.5 0</gx:coord></gx:Track></Placemark></kml>',
    ],
    ['a copy of the world', geometry('LineString', '[[492,34],[492,34.5]]')],
  ])('are read with %s', async (_, text) => {
    expect((await routesIn(text)).map(({ points }) => points)).toEqual([line(132, 34, 132, 34.5)]);
  });

  test('are joined where they were cut at the antimeridian, and nowhere else', async () => {
    const routes = await routesIn(geometry('MultiLineString', '[[[179,1],[180,2]],[[-180,2],[-179,3]],[[5,5],[6,6]]]'));
    expect(routes.map(({ points }) => points)).toEqual([line(179, 1, -180, 2, -179, 3), line(5, 5, 6, 6)]);
  });

  test.each([
    ['lat,lon\n34,132', /two different points/],
    ['lat,lon\n34,132\n34,132', /two different points/],
    ['route,lat,lon\nFerry,1,1\nFery,2,2\nFerry,3,3', /line 3: No other row has "Fery"/],
    ['lat,lon\n34,132\n\n132,34', /line 4: .*swapped/],
    [geometry('Point', '[1,1]'), /points: 1, lines: 0/],
    [geometry('LineString', '[[1,1],[1,89]]'), /feature 1: .*pole/],
    [geometry('LineString', `[${Array(100_001).fill('[1,1]')}]`), /100001 points.*100000/],
    [geometry('MultiLineString', `[${Array(1001).fill('[[1,1],[2,2]]')}]`), /1001 routes.*1000/],
  ])('%# is refused with its cause', async (text, cause) => expect(await refusal(() => routesIn(text))).toMatch(cause));
});

describe('areas', () => {
  test.each(['geojson', 'kml'])('are read from %s with their holes', async (ending) => {
    expect(await readAreas(fixture(`input/features.${ending}`))).toEqual([BAY]);
  });

  test.each([
    ['a ring left open', geometry('Polygon', '[[[1,1],[2,1],[2,2]]]')],
    ['a closed line', geometry('LineString', '[[1,1],[2,1],[2,2],[1,1]]')],
    ['a table of corners', 'no,lat,lon\n1,1N,1E\n2,1N,2E\n3,2N,2E\n4,1N,1E'],
  ])('are read from %s', async (_, text) => {
    expect(await areasIn(text)).toEqual([{ name: '', rings: [line(1, 1, 2, 1, 2, 2)] }]);
  });

  test('run on across the antimeridian, with their holes on the same copy of the world', async () => {
    const rings = '[[[178,0],[-179,0],[-179,3],[178,3]],[[-179.8,1],[-179.5,1],[-179.5,2]]]';
    const [area] = await areasIn(geometry('Polygon', rings));
    expect(area.rings).toEqual([line(178, 0, 181, 0, 181, 3, 178, 3), line(180.2, 1, 180.5, 1, 180.5, 2)]);
  });

  test('may span the whole world', async () => {
    const [area] = await areasIn(geometry('Polygon', '[[[-180,-90],[180,-90],[180,90],[-180,90],[-180,-90]]]'));
    expect(area.rings).toEqual([line(-180, -90, 180, -90, 180, 90, -180, 90)]);
  });

  test.each([
    [geometry('Polygon', '[[[1,1],[2,2],[1,1]]]'), /feature 1: .*three different corners/],
    [geometry('Polygon', '[]'), /three different corners/],
    [geometry('Polygon', '[[[34,132],[35,132],[35,133]]]'), /swapped/],
    ['lat,lon\n1,1\n1,2\n2,2', /last point repeats its first/],
    ['area,lat,lon\nA,1,1\n,1,2\n,2,2\n,1,1\nB,5,5\n,5,6\n,6,6', /line 6: .*last point repeats its first/],
    [geometry('MultiPolygon', `[${Array(1001).fill('[[[1,1],[2,1],[2,2]]]')}]`), /1001 polygons.*1000/],
  ])('%# is refused with its cause', async (text, cause) => expect(await refusal(() => areasIn(text))).toMatch(cause));
});

describe('a KMZ', () => {
  const kml = fixtureBytes('input/features.kml');

  test('is read by its main document', async () => {
    const kmz = zipSync({
      '__MACOSX/._doc.kml': new Uint8Array(9),
      'files/legend.kml': Buffer.from('<kml/>'),
      'doc.kml': kml,
    });
    expect([await routesIn(kmz), await areasIn(kmz)]).toEqual([[FERRY], [BAY]]);
  });

  test('has the layers that it links to read once each', async () => {
    const links = (...hrefs) =>
      Buffer.from(
        `<kml>${hrefs.map((href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`).join('')}</kml>`,
      );
    const kmz = zipSync({
      'doc.kml': links('a/index.kml'),
      'a/index.kml': links('../doc.kml', 'my%20layer.kml'),
      'a/my layer.kml': kml,
      'old.kml': kml,
    });
    expect(await routesIn(kmz)).toEqual([FERRY]);
  });

  test('is refused if it is cut short, unpacks past the limit, or is a workbook', async () => {
    const zipped = (name, bytes) => zipSync({ [name]: bytes }, { level: 1 });
    expect(await refusal(() => areasIn(zipped('doc.kml', kml).slice(0, -30)))).toMatch(/cut short/);
    expect(await refusal(() => areasIn(zipped('doc.kml', new Uint8Array(20_000_001))))).toMatch(/20 MB/);
    expect(await refusal(() => areasIn(zipped('xl/workbook.xml', kml)))).toMatch(/workbook/);
  });
});

describeWith(['gdal'], 'files that GDAL writes', () => {
  const folder = scratchFolder();
  const written = (name, ...options) => {
    gdal('ogr2ogr', [join(folder, name), join(ROOT, 'test/fixtures/input/features.geojson'), ...options]);
    return file(name, readFileSync(join(folder, name)));
  };
  const POINTS = ['-where', "OGR_GEOMETRY='POINT'"];

  test.each([
    ['a.kml', '-f', 'KML'],
    ['b.kml', '-f', 'LIBKML'],
    ['c.kmz', '-f', 'LIBKML'],
    ['d.geojson', '-t_srs', 'EPSG:4326'],
    ['e.gpx', '-dsco', 'GPX_USE_EXTENSIONS=YES', '-nlt', 'POINT', ...POINTS],
    ['f.csv', '-lco', 'GEOMETRY=AS_XY', '-lco', 'SEPARATOR=SEMICOLON', '-lco', 'WRITE_BOM=YES', ...POINTS],
  ])('%s gives what went in', async (name, ...options) => {
    const saved = written(name, ...options);
    const { stations } = await readStations(saved);
    expect(stations).toEqual([{ name: 'Bréhat & co', lat: 48.8693, lon: -2.9862, heightM: 32.5, role: 'repeater' }]);
    if (!options.includes('-where'))
      expect([await readRoutes(saved), await readAreas(saved)]).toEqual([[FERRY], [BAY]]);
  });

  test.each([
    ['mercator.geojson', ['-t_srs', 'EPSG:3857'], /3857.*WGS 84/],
    ['layer.gpkg', [], /GeoPackage.*GeoJSON/],
    ['layer.shp', POINTS, /shapefile.*GeoJSON/],
  ])('%s is refused with the way to convert it', async (name, options, cure) => {
    expect(await refusal(() => readAreas(written(name, ...options)))).toMatch(cure);
  });
});
