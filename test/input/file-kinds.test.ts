import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { kindOf, withShapefilesZipped } from '../../src/app/shell/file-kinds.ts';
import { fixtureBytes, refusal } from './support.ts';

const dropped = (name, content) => ({ name, blob: new Blob([content]) });
const zip = (entries) =>
  zipSync(Object.fromEntries(Object.entries(entries).map(([path, content]) => [path, Buffer.from(content)])));

const LOG = 'mmsi,time,lat,lon\n199000001,2024-01-20T10:00:00Z,57.84,11.6\n199000001,2024-01-20T10:01:00Z,57.85,11.6';
const LIST = 'name,lat,lon,mmsi\nA,57.8,11.7,002651000\nB,57.9,11.7,002651001';
const RTZ = fixtureBytes('input/route.rtz');
const LINE = '<kml><Placemark><LineString><coordinates>1,1 2,2</coordinates></LineString></Placemark></kml>';

test.each([
  ['ferry.rtz', RTZ, 'routes'],
  ['ferry.rtzp', zip({ 'ferry.rtz': RTZ }), 'routes'],
  ['export.xml', RTZ, 'routes'],
  ['ferry.kmz', zip({ 'doc.kml': LINE }), 'routes'],
  ['late.kml', `<kml><!--${' '.repeat(9000)}-->${LINE.slice(5)}`, 'routes'],
  ['marks.gpx', fixtureBytes('input/features.gpx'), 'routes'],
  ['ways.csv', fixtureBytes('input/route.csv'), 'routes'],
  ['bay.csv', 'name,WKT\nBay,"POLYGON ((1 1, 2 1, 2 2, 1 1))"', 'areas'],
  ['masts.csv', LIST, 'stations'],
  ['masts', LIST, 'stations'],
  ['masts.zip', zip({ 'masts.csv': LIST }), 'stations'],
  ['day.csv', LOG, 'log'],
  ['day.zip', zip({ 'readme.txt': 'One day', 'day.csv': LOG }), 'log'],
  ['day.csv.zst', Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0), 'log'],
  ['day.jsonl', '{"MMSI":1}', 'log'],
  ['saved.json', '{"format": "shimakage-plan"}', 'plan'],
  ['dem.zip', zip({ 'n57.tif': 'II*\0', 'footprint.shp': '', 'sources.csv': LIST }), 'terrain'],
  ['n00.dt0', 'UHL1', 'terrain'],
  ['FG-GML-5132-24-00-DEM5A-20240101.xml', '<Dataset xmlns:gml="http://www.opengis.net/gml/3.2">', 'terrain'],
  ['grid.txt', 'ncols 2', 'terrain'],
  ['N57E011.hgt.gz', Uint8Array.of(0x1f, 0x8b, 8, 0), 'terrain'],
  ['world.pmtiles', 'PMTiles\x03\0', 'terrain'],
  ['tiles/notes.csv', LIST, 'terrain'],
])('a dropped %s is known for what it is', async (name, content, kind) => {
  expect(await kindOf(dropped(name, content), false)).toBe(kind);
});

test('a table is a route while the routes are open, even one that could be a log', async () => {
  for (const text of [LIST, LOG]) expect(await kindOf(dropped('a.csv', text), true)).toBe('routes');
});

test('a list in a format that is not read is refused as that, and not as terrain', async () => {
  expect(await refusal(() => kindOf(dropped('masts.gpkg', 'SQLite format 3\0'), false))).toMatch(/GeoPackage.*ogr2ogr/);
});

test('the parts of a shapefile are taken together, and another file’s .prj is left to it', async () => {
  const files = ['a.shp', 'a.DBF', 'a.prj', 'a.shx', 'dem.asc', 'dem.prj'].map((name) => dropped(name, 'x'));
  expect((await withShapefilesZipped(files)).map(({ name }) => name)).toEqual(['dem.asc', 'dem.prj', 'a.zip']);
});
