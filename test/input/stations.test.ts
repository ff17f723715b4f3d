import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readCandidates, readStations } from '../../src/formats/read/stations.ts';
import { file, fixture, fixtureText, legacyEncoder, refusal, rounded, utf16be, utf16le } from './support.ts';

const WESTERN = [
  { name: 'Kure academy', lat: 34.2425, lon: 132.5283, heightM: 15, role: 'station' },
  { name: 'Bréhat, north light', lat: 48.8693, lon: -2.9862, heightM: 32.5, role: 'repeater' },
  { name: 'Göteborg Vinga', lat: 57.6321, lon: 11.6013, heightM: 1200, role: 'station' },
  { name: 'Cabo Ñuñoa', lat: -36.6, lon: -73.25, heightM: 8, role: 'repeater' },
];
const JAPANESE = [
  { name: '呉', lat: 34.2425, lon: 132.5283, heightM: 15 },
  { name: '江田島', lat: 34.2236, lon: 132.4436, heightM: 32.5 },
  { name: '倉橋島ソナー塔', lat: 34.1, lon: 132.5, heightM: 8 },
];

const shiftJis = legacyEncoder('shift_jis');
const western = legacyEncoder('windows-1252');
const UNICODE = [
  (text) => text,
  (text) => `\ufeff${text}`,
  ...[utf16le, utf16be].flatMap((encode) => [encode, (text) => encode(`\ufeff${text}`)]),
];

const read = (content) => readStations(file('list.csv', content));
const stationsIn = async (content) => rounded((await read(content)).stations);

describe('a station list in a table', () => {
  test('is read as it is written', async () => {
    expect(await readStations(fixture('input/stations.csv'))).toEqual({ stations: WESTERN, warnings: [] });
    expect(await readStations(fixture('input/stations-ja.csv'))).toEqual({ stations: JAPANESE, warnings: [] });
  });

  test.each([
    ['English', WESTERN, western, ['name,lat,lon,height_m,role', 'Station,Latitude,Longitude,Antenna height (m),Role']],
    ['Japanese', JAPANESE, shiftJis, ['名称,緯度,経度,高さ', '局名,緯度（度）,経度（度）,アンテナ高［ｍ］']],
  ])('in %s reads the same under any mix of the ways to save it', async (_, stations, legacy, headers) => {
    const spelling = fc.record({
      encode: fc.constantFrom(legacy, ...UNICODE),
      header: fc.constantFrom(...headers),
      delimiter: fc.constantFrom(',', ';', '\t', ', '),
      ending: fc.constantFrom('\n', '\r\n', '\r'),
      title: fc.constantFrom([], ['Stations, 2024', ''], ['sep=;'], ['# lat and lon in WGS 84'], ['Positions;;;']),
      gap: fc.constantFrom([], [''], ['  '], 'empty cells'),
      order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
      quoteAll: fc.boolean(),
      decimalComma: fc.boolean(),
      lastEnding: fc.boolean(),
    });
    const holds = async ({ encode, header, delimiter, ending, title, gap, order, ...style }) => {
      const number = (cell) => (style.decimalComma ? String(cell).replace('.', ',') : String(cell));
      const cellOf = (cell = '') => {
        const text = typeof cell === 'number' ? number(cell) : cell;
        return style.quoteAll || text.includes(delimiter[0]) ? `"${text}"` : text;
      };
      const lineOf = (cells) => order.map((index) => cellOf(cells[index])).join(delimiter);
      const between = gap === 'empty cells' ? [lineOf([])] : gap;
      const rows = stations.flatMap((station) => [lineOf(Object.values(station)), ...between]);
      const text = [...title, lineOf(header.split(',')), ...rows].join(ending) + (style.lastEnding ? ending : '');
      expect(await read(encode(text))).toEqual({ stations, warnings: [] });
    };
    await fc.assert(fc.asyncProperty(spelling, holds), { numRuns: 400 });
  });

  test.each([
    'lat,lon\n-36.6,-73.25',
    'X,Y\n-73.25,-36.6',
    'lat,lon\n-,-\n-36.6,-73.25',
    '| lat | lon |\n|---|---|\n| -36.6 | -73.25 |',
    'Latitude (°S),Longitude (°W)\n36.6,73.25',
    'Latitude (S),Longitude (W)\n36-36.0,73-15.0',
    'lat,lon\n36-36.0S,073-15.0W',
    'lat,lon\n36°36\'00"S,73°15\'00"W',
    'lat,lon\n"36°36\'00""S","73°15\'00""W"',
    'lat,lon\n−３６．６,−７３．２５',
    'no,position\n1,36 36 S 73 15 W',
    'lat,N/S,lon,E/W\n36.6,S,73.25,W',
    'lat,lat_dir,lon,lon_dir\n3636.00,S,07315.00,W',
    'lat,hemisphere,lon,hemisphere\n36.6,S,73.25,W',
    'lat_deg,lat_min,lon_deg,lon_min\n-36,36,-73,15.0',
    'lat_d,lat_m,lat_s,lat_h,lon_d,lon_m,lon_s,lon_h\n36,36,0,S,73,15,0,W',
    'Lat deg,min,sec,Long deg,min,sec\n-36,36,,-73,15,0',
    '緯度(度),緯度(分),緯度(秒),経度(度),経度(分),経度(秒)\n-36,36,0,-73,15,0',
    '緯度度,緯度分,経度度,経度分\n-36,36,-73,15',
    '緯度,,,経度,,\n度,分,秒,度,分,秒\n-36,36,0,-73,15,0',
    '緯度（世界測地系）,経度（世界測地系）\n-36.6,-73.25',
    '"Latitude\n(deg)","Longitude\n(deg)"\n-36.6,-73.25',
    'lat,lon\n# checked in May\n-36.6,-73.25\nlat,lon\n\x1a',
  ])('%j gives its position', async (text) => {
    expect(await stationsIn(text)).toEqual([{ name: '', lat: -36.6, lon: -73.25 }]);
  });

  test('keeps seconds as seconds when the minutes are left empty', async () => {
    const text = 'lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec\n34,,36,132,,18';
    expect(await stationsIn(text)).toEqual([{ name: '', lat: 34.01, lon: 132.005 }]);
  });

  test.each([
    ['Height (ft)\n34,132,100', 30.48],
    ['height_ft\n34,132,100', 30.48],
    ['heightFt\n34,132,100', 30.48],
    ['Height in feet\n34,132,"1,000.0"', 304.8],
    ['高さ（フィート）\n34,132,100', 30.48],
    ['Height (ft a.g.l.)\n34,132,100', 30.48],
    ['height\ndeg,deg,[ft]\n34,132,100', 30.48],
    ['height\n34,132,100 ft', 30.48],
    ['height\n34,132,１５ｍ', 15],
    ['Height (m asl),Height (ft AGL)\n34,132,400,100', 30.48],
    ['elevation,height\n34,132,400,15', 15],
    ['height\n34,132,n/a', undefined],
    ['height\n34,132', undefined],
  ])('%j gives the height in metres', async (rest, heightM) => {
    const { stations, warnings } = await read(`lat,lon,${rest}`);
    expect([rounded(stations)[0].heightM, warnings]).toEqual([heightM, []]);
  });

  test.each([
    'elevation',
    'Altitude',
    '標高',
    'height_asl',
    'height (yd)',
    'Height (m a.s.l.)',
    'Height (mAOD)',
    '高さ（海抜）',
    'Höhe ü. NN',
  ])('does not take %s for a mast, and says so', async (title) => {
    const { stations, warnings } = await read(`lat,lon,${title}\n34,132,400`);
    expect(stations).toEqual([{ name: '', lat: 34, lon: 132 }]);
    expect(warnings).toMatchObject([{ code: 'heights-not-used', text: { en: expect.stringContaining(title) } }]);
  });

  test('reads a role however it is typed, and warns of one that it does not know', async () => {
    const { stations, warnings } = await read(
      'lat,lon,role\n1,1,Repeater.\n2,2,ｓｔａｔｉｏｎ\n3,3,中継局\n4,4,repeter',
    );
    expect(stations.map(({ role }) => role)).toEqual(['repeater', 'station', 'repeater', undefined]);
    expect(warnings).toMatchObject([{ code: 'role-not-used', text: { en: expect.stringContaining('"repeter"') } }]);
  });

  test('keeps a name as text, on one line', async () => {
    const text = 'name,lat,lon\n<b>A</b>,1,1\n\'=1+1,2,2\n"Two\nlines ""quoted""",3,3\n#4,4,4\n007,5,5';
    const names = (await stationsIn(text)).map(({ name }) => name);
    expect(names).toEqual(['<b>A</b>', '=1+1', 'Two lines "quoted"', '#4', '007']);
  });

  test.each([
    ['', /^empty-file/],
    ['name,lat,lon\n', /header but no rows/],
    ['Kure,34.2,132.5', /no header.*"Kure,34.2,132.5".*name,lat,lon/],
    ['Title\n\nname,lat,lon\n"A\nB",1,1\n\nC,132.5,34.2', /list\.csv, line 7: .*swapped/],
    ['lat,lon\n132.5E,34.2N', /line 2: .*swapped/],
    ['lat,lon\n34.2,', /line 2: The longitude is missing/],
    ['lat,lon\n48.8,(2.98)', /line 2: Cannot read "\(2\.98\)"/],
    ['x,y\n272000,3790000', /line 2: .*projected/],
    ['緯度（日本測地系）,経度（日本測地系）\n34,132', /line 1: .*older datum/],
    ['name,lat,lon\nA,34,2,132,5', /line 2: The row has 5 cells, but the header has 3/],
    ['name,lat,lon\nA,1,1\n"B,2,2\nC,3,3', /line 3: A quotation mark is not closed/],
    ['lat,lon,lat\n1,2,3', /line 1: Columns 1 and 3/],
    ['lat,lon,height\n34,132,tall', /line 2: "height" must be a number, not "tall"/],
    ['lat,lon,height\n34,132,3001', /line 2: .*0 to 3000 m/],
    ['lat,lon,height\n34,132,"1,200"', /line 2: 1,200 could mean 1200 or 1\.2/],
    ['lat;lon;height\n34;132;1.200', /line 2: 1\.200 could mean 1200 or 1\.2/],
    ['lat,lon,height_m\n,,ft\n34,132,10', /^bad-unit/],
    ['\xd0\xcf\x11\xe0\0\0', /workbook.*CSV/],
    ['<!DOCTYPE html><html><p>Sign in', /web page/],
  ])('%j is refused with its cause', async (text, cause) => {
    expect(await refusal(() => read(text.includes('\0') ? Buffer.from(text, 'latin1') : text))).toMatch(cause);
  });

  test('holds 200 stations or 10,000 candidates, and no more', async () => {
    const list = (count) => file('list.csv', `lat,lon\n${'34,132\n'.repeat(count)}`);
    expect((await readStations(list(200))).stations).toHaveLength(200);
    expect(await refusal(() => readStations(list(201)))).toMatch(/more than 200 rows/);
    expect((await readCandidates(list(10_000))).stations).toHaveLength(10_000);
    expect(await refusal(() => readCandidates(list(10_001)))).toMatch(/more than 10000 rows/);
  });
});

describe('a station list on a map', () => {
  const BREHAT = { name: 'Bréhat & co', lat: 48.8693, lon: -2.9862, heightM: 32.5, role: 'repeater' };
  const placemark = (point) => `<kml><Placemark><name>A</name><Point>${point}</Point></Placemark></kml>`;

  test.each(['geojson', 'kml', 'gpx'])(
    'is read from %s in any encoding, whatever the file is called',
    async (ending) => {
      for (const encode of [western, ...UNICODE]) {
        const { stations, warnings } = await read(encode(fixtureText(`input/features.${ending}`)));
        expect(stations).toEqual([BREHAT]);
        expect(warnings.map(({ code }) => code)).toEqual(['features-not-used']);
      }
    },
  );

  test('takes a KML altitude for the mast only where it is relative to the ground', async () => {
    const at = (mode) => read(placemark(`<altitudeMode>${mode}</altitudeMode><coordinates>132,34,25</coordinates>`));
    const station = { name: 'A', lat: 34, lon: 132 };
    expect(await at('relativeToGround')).toEqual({ stations: [{ ...station, heightM: 25 }], warnings: [] });
    expect(await at('absolute')).toMatchObject({ stations: [station], warnings: [{ code: 'heights-not-used' }] });
  });

  test("does not take a waypoint's elevation for the mast", async () => {
    const { stations, warnings } = await read('<gpx><wpt lat="34" lon="132"><ele>412</ele></wpt></gpx>');
    expect([stations, warnings[0].code]).toEqual([[{ name: '', lat: 34, lon: 132 }], 'heights-not-used']);
  });

  test.each([
    ['{"type":"Point","coordinates":[34.2,132.5]}', /feature 1: .*swapped.*longitude first/],
    ['{"type":"Point","coordinates":[272000,3790000]}', /projected/],
    ['{"type":"Point","coordinates":["132",null]}', /feature 1: .*two numbers/],
    ['{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:4301"}},"features":[]}', /"EPSG:4301"/],
    ['{"type":"LineString","coordinates":[[1,1],[2,2]]}', /points: 0, lines: 1/],
    ['{"type":"Point",\n"coordinates":[132,34],\n}', /line 3: This is not valid JSON/],
    ['// exported\n{"type":"Point","coordinates":[132,34]}', /line 1: .*no comments/],
    ['{"type":"Point","coordinates":[132,', /cut short/],
    ['{"format":"shimakage-plan","version":1}', /is a plan/],
    [placemark('\n<coordinates>132,5,34,2</coordinates>'), /line 2: "132,5,34,2" is not a KML position/],
    ['<gpx>\n\n<wpt lat="34,2" lon="132"/></gpx>', /line 3: .*decimal points/],
    ['<gpx><wpt lat="34" lon="132"/>\n<wpt lat="35"', /damaged or cut short/],
    ['<gpx><wpt lat="34" lon="132"/>', /damaged or cut short/],
    [JSON.stringify({ type: 'MultiPoint', coordinates: Array(201).fill([1, 1]) }), /201 stations.*200/],
  ])('%# is refused with its cause', async (text, cause) => expect(await refusal(() => read(text))).toMatch(cause));
});
