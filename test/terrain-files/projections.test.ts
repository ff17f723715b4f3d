import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { diskFile, expectAsGdal, gdalRasters, memoryFile, open, readAll, refusal } from './against-gdal.ts';

/** A name, an EPSG code and a place. Each row of the datum table is here. */
// biome-ignore format: a table
const SYSTEMS = [
  ['British National Grid', 27700, 50.7, -1.3], ['Irish Grid', 29903, 53.3, -6.2], ['Dutch RD', 28992, 51.95, 4.1],
  ['Swiss LV95', 2056, 46.4, 6.5], ['Swiss LV03', 21781, 47.6, 9.4], ['Gauss-Krüger zone 3', 31467, 53.9, 8.7],
  ['Austria GK', 31256, 47.8, 16.7], ['Belgian Lambert 72', 31370, 51.2, 2.9], ['NTF Lambert II', 27572, 47.2, -2.2],
  ['Greek Grid', 2100, 37.9, 23.6], ['RT90', 3021, 59.3, 18.1], ['KKJ', 2393, 60.2, 25], ['Hungarian EOV', 23700, 46.9, 17.9],
  ['Datum 73', 27493, 38.7, -9.2], ['Hong Kong 1980', 2326, 22.3, 114.15], ['VN-2000', 3405, 10.4, 107],
  ['NGN UTM', 31839, 29.3, 48.1], ['Mercator 41', 3994, -41, 174], ['ST87 Ouvea', 3164, -20.6, 166.55], ['AGD66', 20256, -33.8, 151.1], ['AGD84', 20350, -32, 115.8],
  ['New Zealand Map Grid', 27200, -36.8, 174.8], ['WGS 72 UTM', 32253, 34.2, 132.5],
  ['JGD2011 plane III', 6671, 34.2, 132.5], ['JGD2000 plane IX', 2451, 35.2, 139.7], ['UTM south', 32719, -33, -71.6],
  ['ETRS89 UTM', 25832, 57.7, 10.5], ['Lambert-93', 2154, 48.4, -4.5], ['LAEA Europe', 3035, 43.3, 5.3],
  ['Washington North in US feet', 2285, 48.5, -122.6], ['Oregon North in feet', 2269, 46.1, -123.8],
  ['Florida East in US feet', 2236, 25.8, -80.2], ['Alaska zone 1', 26931, 58.3, -134.4], ['Alaska Albers', 3338, 61, -150],
  ['Peninsula RSO', 3375, 3, 101.4], ['Arctic stereographic', 3413, 78.2, 15.6], ['Antarctic stereographic', 3031, -64.8, -64],
  ['World Mercator', 3395, 57.8, 11.8], ['Web Mercator', 3857, 57.8, 11.8], ['Cape Lo19', 2048, -34, 18.5],
  ['OSGB in degrees', 4277, 50.7, -1.3], ['NTF in grads from Paris', 4807, 47.2, -2.2], ['NAD83 in degrees', 4269, 48.5, -122.6],
];
// biome-ignore format: a table
const UNEVEN = [
  ['Tokyo plane III', 30163, 34.2, 132.5], ['Tokyo in degrees', 4301, 35.2, 139.7], ['Gauss-Boaga', 3003, 44.4, 8.9],
  ['Krovak', 5514, 50.1, 14.4], ['ED50 UTM', 23032, 55.5, 9.5], ['Pulkovo 1942', 28406, 60, 30.3],
  ['Israel TM', 2039, 32.8, 35], ['Kuwait TM', 31901, 29.3, 47.9], ['NAD27 UTM', 26714, 38, -98], ['SAD69 UTM', 29193, -22.9, -43.2],
];
const SPELLED_OUT = [
  '+proj=tmerc +lat_0=33 +lon_0=132 +k=0.9998 +x_0=1000 +y_0=2000 +ellps=bessel +towgs84=-146.4,507.3,680.5',
  '+proj=tmerc +lon_0=132 +x_0=30000 +datum=WGS84 +units=ft',
  '+proj=tmerc +lon_0=130 +pm=paris +ellps=intl +towgs84=-87,-98,-121,0.5,-0.3,1.2,3',
  '+proj=lcc +lat_1=33 +lat_2=36 +lat_0=30 +lon_0=131 +x_0=5000 +y_0=7000 +datum=WGS84 +units=us-ft',
  '+proj=lcc +lat_1=33 +lat_0=33 +k_0=0.999 +lon_0=131 +datum=WGS84',
  '+proj=aea +lat_1=30 +lat_2=40 +lat_0=20 +lon_0=135 +datum=WGS84',
  '+proj=eqdc +lat_1=30 +lat_2=40 +lat_0=20 +lon_0=135 +datum=WGS84',
  '+proj=merc +lat_ts=34 +lon_0=130 +datum=WGS84',
  '+proj=merc +k=0.99 +lon_0=130 +datum=WGS84',
  '+proj=omerc +lat_0=34 +lonc=132 +alpha=50 +gamma=40 +k=0.9999 +datum=WGS84',
  '+proj=omerc +lat_0=34 +lonc=132 +alpha=50 +gamma=40 +k=0.9999 +no_uoff +datum=WGS84',
  '+proj=stere +lat_0=90 +lat_ts=70 +lon_0=120 +datum=WGS84',
  '+proj=stere +lat_0=90 +k=0.994 +lon_0=120 +datum=WGS84',
  ...['laea', 'aeqd', 'stere', 'sterea', 'cass', 'poly'].map(
    (method) => `+proj=${method} +lat_0=34 +lon_0=132 +datum=WGS84`,
  ),
  ...['sinu', 'cea +lat_ts=30', 'moll'].map((method) => `+proj=${method} +lon_0=130 +datum=WGS84`),
];

describeWith(['gdal'], 'coordinate systems', () => {
  const jobs = {
    ...Object.fromEntries([...SYSTEMS, ...UNEVEN].map(([name, code, ...at]) => [name, { crs: `EPSG:${code}`, at }])),
    ...Object.fromEntries(SPELLED_OUT.map((crs) => [crs, { crs }])),
  };
  const asGrid = ([name, job], index) => [
    `${name}.asc`,
    { ...job, driver: 'AAIGrid', name: `${index}.asc`, type: 'Int16' },
  ];
  const folder = scratchFolder();
  const answers = gdalRasters(folder, {
    ...jobs,
    ...Object.fromEntries(Object.entries(jobs).map(asGrid)),
    unlisted: { crs: 'EPSG:24047', at: [13.5, 100.6] },
    ambiguous: { crs: 'EPSG:4087' },
    unreadable: { crs: '+proj=bonne +lat_1=30 +lon_0=130 +datum=WGS84' },
  });
  const datumWarnings = async (answer) => (await expectAsGdal(answer)).filter((code) => code !== 'height-unit-assumed');

  describe.each([
    ['GeoTIFF keys', ''],
    ['an ESRI .prj', '.asc'],
  ])('in %s', (_, ending) => {
    // ESRI's text has no place for a datum shift.
    const spelledOut = SPELLED_OUT.filter((crs) => ending === '' || !crs.includes('towgs84'));
    test.each([...SYSTEMS.map(([name]) => name), ...spelledOut])('%s lies where GDAL puts it', async (name) => {
      expect(await datumWarnings(answers[name + ending])).toEqual([]);
    });

    test.each(UNEVEN)('%s lies where GDAL puts it, and says how uneven its datum is', async (name) => {
      expect(await datumWarnings(answers[name + ending])).toEqual(['datum-approximate']);
    });
  });

  test('a datum that is not in the table gets a warning', async () => {
    const [source] = await open(answers.unlisted.path);
    expect((await readAll(source)).warnings.map(({ code }) => code)).toEqual(['datum-unknown']);
  });

  test.each(['unreadable', 'ambiguous'])('an %s method is refused', async (label) => {
    expect((await refusal(...answers[label].files.map(diskFile))).code).toBe('unsupported-projection');
  });

  test.each([
    ['an EPSG code', 'UTM south', 'EPSG:32719\n'],
    [
      'ArcInfo keywords',
      'UTM south',
      'Projection    UTM\r\nZone          -19\r\nDatum         WGS84\r\nUnits         METERS\r\n',
    ],
    [
      'ArcInfo keywords for degrees',
      'NAD83 in degrees',
      'Projection GEOGRAPHIC\nDatum NAD83\nZunits METERS\nUnits DD\n',
    ],
    ['version 2 text', 'Dutch RD', 'PROJCRS["RD New",BASEGEOGCRS["Amersfoort",ID["EPSG",4289]],\n  ID["EPSG",28992]]'],
    ['UTF-16', 'UTM south', Buffer.from('\ufeffEPSG:32719', 'utf16le')],
  ])('a .prj may be %s', async (_, name, text) => {
    const answer = answers[`${name}.asc`];
    const prj = `${answer.path}.PRJ`;
    writeFileSync(prj, text);
    expect(await expectAsGdal({ ...answer, files: [answer.path, prj] })).toEqual([]);
  });

  test('metres labelled as degrees are refused', async () => {
    const { path } = answers['UTM south.asc'];
    expect((await refusal(diskFile(path), memoryFile(`${path}.prj`, 'EPSG:4326'))).message).toMatch(/nowhere on Earth/);
  });
});
