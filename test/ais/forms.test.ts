import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { positionSentence, withChecksum } from '../../scripts/simulate/encode.ts';
import { logLines } from '../../scripts/simulate/traffic.ts';
import { compareLog } from '../../src/ais/compare/compare.ts';
import { SENDER } from '../../src/ais/log.ts';
import { readLog } from '../../src/ais/read/read-log.ts';
import { isLogHead } from '../../src/ais/recognise.ts';
import { ShimakageError } from '../../src/core/errors.ts';
import { describeWith } from '../support/needs.ts';
import { codes, countedLines, logFile, readLines, reportsOf } from './logs.ts';
import { compared, madeUpSea, sailing } from './sea.ts';

/** Two ships at 10 knots, of whose reports every third is lost. */
const HEARD = [1, 2]
  .flatMap((ship) => sailing({ mmsi: 199000000 + ship, count: 61, startS: ship, lost: (slot) => slot % 3 === 1 }))
  .map((report) => ({ ...report, lat: Number(report.lat.toFixed(5)), lon: Number(report.lon.toFixed(5)) }))
  .sort((a, b) => a.timeMs - b.timeMs);
const iso = ({ timeMs }) => new Date(timeMs).toISOString();
const WANTED = HEARD.map((each) => ({ mmsi: each.mmsi, lat: each.lat, lon: each.lon, speedKn: 10, time: iso(each) }));
const NMEA = `${logLines(HEARD).join('\n')}\n`;
const table = (header, cells) => [
  header,
  ...HEARD.map((each) => `${each.mmsi},${each.lat},${each.lon},${cells(each)}`),
];
const counts = ({ ships }) => ships.map(({ expected, received }) => [expected, received]);
const refusal = (code, words = /./) => expect.objectContaining({ code, message: expect.stringMatching(words) });

const FORMS = {
  'speeds in tenths': table('mmsi,lat,lon,time,SPEED (KNOTSx10)', (each) => `${iso(each)},100`),
  'speeds in km/h': table('mmsi,lat,lon,time,speed_kmh', (each) => `${iso(each)},18.52`),
  'speeds in m/s': table('mmsi,lat,lon,time,SOG (m/s)', (each) => `${iso(each)},5.144`),
  "a time beside AIS's own second": table('mmsi,lat,lon,Timestamp,sog,time_utc', (each) => `7,10,${iso(each)}`),
  'a time beside that of the export': table(
    'mmsi,lat,lon,timestamp,sog,ETA,LastUpdate',
    (each) => `2024-07-01T00:00:00Z,10,${iso({ timeMs: each.timeMs + 9e7 })},${iso(each)}`,
  ),
  'a field after the fill bits': logLines(HEARD).map((line) =>
    line.replace(/!(.*)\*..$/, (_, body) => `!${withChecksum(`${body},0`)}`),
  ),
  'nested JSON': HEARD.map((each) =>
    JSON.stringify({
      Message: { PositionReport: { MessageID: 1, Sog: 10, Timestamp: 7, Latitude: each.lat, Longitude: each.lon } },
      MessageType: 'PositionReport',
      MetaData: { MMSI: each.mmsi, time_utc: `${iso(each).replace('T', ' ').slice(0, -1)}000123 +0000 UTC` },
    }),
  ),
  "flat JSON, whose type is the ship's": HEARD.map(({ mmsi, lat, lon, ...each }) =>
    JSON.stringify({ type: 70, mmsi, latitude: lat, longitude: lon, speedOverGround: 10, msgtime: iso(each) }),
  ),
  'GeoJSON lines': HEARD.map(({ mmsi, lat, lon, timeMs }) =>
    JSON.stringify({
      geometry: { type: 'Point', coordinates: [lon, lat] },
      properties: { mmsi, sog: 10, timestamp: 7, timestampExternal: timeMs },
    }),
  ),
  ShipPlotter: HEARD.map((each) => {
    const stamp = iso(each).slice(2, 19).replace(/[-:]/g, '').replace('T', ' ');
    return `${each.mmsi};under way ;000°';10.0kt;${each.lat.toFixed(6)}N;${each.lon.toFixed(6)}E; 90.0°;090°;07s; ${stamp};serial#1(A)[1]`;
  }),
  'Danish rows without a header': HEARD.map((each) =>
    `01/06/2024 ${iso(each).slice(11, 19)};Class A;${each.mmsi};${each.lat};${each.lon};Under way;0.0;10.0;90.0;;;;;;;;;;;;;AIS`.replaceAll(
      '.',
      ',',
    ),
  ),
  "MarineCadastre's rows without a header": HEARD.map(
    (each) => `${each.mmsi},${iso(each).slice(0, 19)},${each.lat},${each.lon},10.0,90.0,511,,,,70,0,,,,,A`,
  ),
};

describe('forms of log', () => {
  test.each(Object.entries(FORMS))('%s', async (_, lines) => {
    const log = await readLines(lines, { timeZone: 'UTC' });
    expect([reportsOf(log), codes(log), countedLines(log)]).toMatchObject([WANTED, [], lines.length]);
    expect(isLogHead('unknown.txt', lines.slice(0, 3).join('\n'))).toBe(true);
  });

  test('a list of stations is not taken for a log', () => {
    expect(isLogHead('stations.csv', 'name,mmsi,lat,lon\nVinga,2655000,57.6,11.6')).toBe(false);
  });

  test('damage to any of them is refused in words, or read with counts that add up', async () => {
    const added = fc.string({ unit: fc.constantFrom(...'019AN,;.[]{}":-\n'), maxLength: 4 });
    const edits = fc.array(fc.tuple(fc.nat(600), fc.nat(8), added), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.values(FORMS)), edits, async (lines, changes) => {
        const edited = (was, [at, cut, text]) => was.slice(0, at) + text + was.slice(at + cut);
        const damaged = changes.reduce(edited, lines.slice(0, 5).join('\n'));
        const log = await readLines([damaged]).catch((error) => error);
        if (log instanceof ShimakageError) return;
        expect(countedLines(log)).toBe(damaged.split('\n').length);
        for (const { lat, lon } of reportsOf(log)) expect(Math.abs(lat) <= 90 && Math.abs(lon) <= 180).toBe(true);
      }),
      { numRuns: 150 },
    );
  });
});

describe('what would be misread', () => {
  test.each([
    ['minutes', (each) => iso(each).slice(0, 16)],
    ["a spreadsheet's days, to four decimals", ({ timeMs }) => (timeMs / 86_400_000 + 25_569).toFixed(4)],
  ])('times in %s give no rates, and a word on the seconds', async (_, stamp) => {
    const log = await readLines(table('mmsi,lat,lon,time (UTC),sog', (each) => `${stamp(each)},10`));
    const { classes, thinnedToS } = await compareLog(log, madeUpSea());
    expect([codes(log), classes.A.bins, classes.A.fit, thinnedToS]).toEqual([
      ['seconds-lost'],
      [],
      'noTimes',
      undefined,
    ]);
  });

  test('a report that is logged twice, as a network of receivers does, counts once', async () => {
    expect((await compared([...HEARD, ...HEARD.slice(9)])).reports).toBe(HEARD.length);
  });

  test('speeds in a unit that is not named are taken from the positions', async () => {
    const log = await readLines(table('mmsi,lat,lon,time,sog,status', (each) => `${iso(each)},100,0`));
    expect(codes(log)).toEqual(['speed-unit']);
    expect(counts(await compareLog(log, madeUpSea()))).toEqual([
      [59, 39],
      [59, 39],
    ]);
  });

  const gps = (body) => `$${withChecksum(body)}`;
  const own = (lat, speedKn) =>
    `!${withChecksum(
      positionSentence({ ...HEARD[0], lat, lon: 132, speedKn })
        .slice(1, -3)
        .replace('VDM', 'VDO'),
    )}`;
  test.each([
    [gps('GPRMC,060000,A,3400.0100,N,13200.0000,E,0.1,0.0,010624,,,A'), []],
    [gps('GPRMC,060000,V,3410.0000,N,13200.0000,E,5.4,0.0,010624,,,N'), []],
    [gps('GPRMC,060000,A,3410.0000,N,13200.0000,E,5.4,0.0,010624,,,A'), ['moving-receiver']],
    [gps('GNGGA,060000,3401.0000,N,13200.0000,E,1,08,0.9,5.0,M,,M,,'), ['receiver-elsewhere']],
    [own(34, 0), []],
    [own(34, 8), ['moving-receiver']],
    [JSON.stringify({ class: 'TPV', lat: 34.1, lon: 132, speed: 0 }), ['receiver-elsewhere']],
  ])("the receiver's own position in %s gives %j", async (line, wanted) => {
    const comparison = await compareLog(await readLines([...logLines(HEARD), line]), madeUpSea());
    expect([codes(comparison), comparison.classes.A.fit]).toEqual([
      wanted,
      wanted[0] ? 'receiverElsewhere' : 'fewShips',
    ]);
  });
});

describe('Class B SO', () => {
  const so = (more) =>
    sailing({
      classB: true,
      selfOrganised: true,
      count: 61,
      lost: (slot) => slot % 4 === 1 || slot % 4 === 2,
      ...more,
    });

  test.each([
    [10, 30],
    [18, 15],
    [26, 5],
  ])('at %d knots it reports every %d s, so a true half reads as a half', async (speedKn, everyS) => {
    expect(counts(await compared(so({ speedKn, everyS })))).toEqual([[59, 29]]);
  });

  test("at 5 W it counts 4 dB lower in Class B's bins, which are for 2 W", async () => {
    const binsOf = async (selfOrganised) => (await compared(so({ everyS: 30, selfOrganised }))).classes.B.bins;
    expect([await binsOf(true), await binsOf(false)]).toMatchObject([[{ fromDb: 96 }], [{ fromDb: 100 }]]);
  });

  test('JSON has its flag, and in a table its pace gives it away', async () => {
    const record = (cs) => JSON.stringify({ class: 'AIS', type: 18, mmsi: 1, lat: 34, lon: 132, cs });
    const { reports } = await readLines([record(false), record(true)]);
    expect([...reports.sender]).toEqual([SENDER.classBSo, SENDER.classB]);
    const rows = so({ speedKn: 18, everyS: 15, lost: (slot) => slot % 3 === 1 }).map(
      (each) => `${each.mmsi},${each.lat},${each.lon},${iso(each)},18,Class B`,
    );
    expect(counts(await compareLog(await readLines(['mmsi,lat,lon,time,sog,class', ...rows]), madeUpSea()))).toEqual([
      [59, 39],
    ]);
  });
});

describe('archives', () => {
  test("a zip's logs are read as one, gzipped or not, and what lies beside them is passed over", async () => {
    const lines = NMEA.split(/(?<=\n)/);
    const [early, late] = [lines.slice(0, 40), lines.slice(40)].map((part) => strToU8(part.join('')));
    const zip = zipSync({ 'a.nmea': early, 'b/c.gz': [gzipSync(late), { level: 0 }], 'README.txt': strToU8('Hello') });
    const log = await readLog([logFile(zip)]);
    expect([reportsOf(log), codes(log)]).toMatchObject([WANTED, []]);
  });

  test.each([
    ['a workbook', () => zipSync({ 'xl/workbook.xml': strToU8('<a/>') }), 'not-a-log', /Excel.*CSV/],
    ['a zip with no log', () => zipSync({ 'a.pdf': strToU8('%PDF') }), 'not-a-log', /no AIS messages/],
    ['xz', () => Buffer.from('fd377a585a000004', 'hex'), 'not-a-log', /xz format.*unxz/],
    ['Parquet', () => 'PAR1....', 'not-a-log', /Parquet.*ogr2ogr/],
    ['a zip that is cut short', () => zipSync({ 'a.nmea': strToU8(NMEA) }).subarray(0, 900), /./, /cut short/],
    ['a zip that unpacks without end', () => zipSync({ a: new Uint8Array(33e6) }), 'too-large', /500 times/],
  ])('%s is refused by name', async (_, content, code, words) => {
    await expect(readLog([logFile(content())])).rejects.toEqual(refusal(expect.stringMatching(code), words));
  });
});

describeWith(['zstd'], 'Zstandard', () => {
  const zstd = (input) => execFileSync('zstd', ['-c'], { input });

  test('is read in any chunks, and as joined files', async () => {
    for (const chunkBytes of [3, 65_536]) {
      const log = await readLog([logFile(Buffer.concat([zstd(NMEA), zstd(NMEA)]), 'a', chunkBytes)]);
      expect([reportsOf(log), codes(log)]).toMatchObject([[...WANTED, ...WANTED], []]);
    }
  });

  test('damage is never passed over, and what unpacks without end is refused', async () => {
    const packed = zstd(NMEA);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 8, max: packed.length - 1 }), fc.boolean(), async (at, isCut) => {
        const damaged = isCut ? packed.subarray(0, at) : packed.map((byte, index) => (index === at ? ~byte : byte));
        const log = await readLog([logFile(damaged)]).catch((error) => error);
        if (!(log instanceof ShimakageError)) expect(codes(log)).toContain('log-cut-short');
      }),
      { numRuns: 20 },
    );
    await expect(readLog([logFile(zstd(`${' '.repeat(99_999)}\n`.repeat(400)))])).rejects.toEqual(refusal('too-large'));
  });
});
