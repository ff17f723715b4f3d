import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { SENDER, STATUS } from '../../src/ais/log.ts';
import { readLog } from '../../src/ais/read/read-log.ts';
import { describeWith, reference } from '../support/needs.ts';
import { countedLines, logFile, readLines, reportsOf, skips } from './logs.ts';

const text = (file) => readFileSync(reference('data/ais', file), 'utf8');
const read = (file) => readLog([logFile(readFileSync(reference('data/ais', file)), file)]);

/** gpsd's own records of the messages that were heard directly. Message 27 is always sent as "repeat 3". */
const gpsdRecords = (file) =>
  text(file)
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line))
    .filter(({ type, repeat }) => repeat === 0 || (type === 27 && repeat === 3));

function gpsdPositions(file) {
  return gpsdRecords(file)
    .filter(({ type }) => [1, 2, 3, 4, 18, 19, 21, 27].includes(type))
    .map(({ mmsi, type, scaled, lat, lon, speed }) => {
      const [perDegree, perKnot] = scaled ? [1, 1] : type === 27 ? [600, 1] : [600_000, 10];
      return { mmsi, lat: lat / perDegree, lon: lon / perDegree, speedKn: speed / perKnot };
    })
    .filter(({ lat, lon }) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180);
}

function expectSamePositions(reports, positions) {
  expect(reports.map(({ mmsi }) => mmsi)).toEqual(positions.map(({ mmsi }) => mmsi));
  positions.forEach(({ lat, lon, speedKn }, index) => {
    expect(reports[index].lat).toBeCloseTo(lat, 6);
    expect(reports[index].lon).toBeCloseTo(lon, 6);
    if (!Number.isNaN(speedKn)) expect(reports[index].speedKn).toBeCloseTo(speedKn, 6);
  });
}

describeWith(['reference'], 'real logs', () => {
  test.each([
    ['gpsd/sample.aivdm', 'gpsd/sample.aivdm.js.chk'],
    ['gpsd/ais-18-27.log', 'gpsd/ais-18-27.log.chk'],
  ])('%s decodes as gpsd decodes it', async (file, decoded) => {
    const log = await read(file);
    expectSamePositions(reportsOf(log), gpsdPositions(decoded));
    const named = gpsdRecords(decoded).filter(({ type }) => [5, 19, 21, 24].includes(type));
    const names = named.map(({ mmsi, shipname, name }) => [mmsi, shipname ?? name]).filter(([, name]) => name);
    for (const [mmsi, name] of new Map(names)) expect(log.names.get(mmsi)).toBe(name);
  });

  test.each(['gpsd/sample.aivdm.js.chk', 'gpsd/ais-18-27.log.chk'])(
    "gpsd's JSON in %s is read as well",
    async (file) => {
      const log = await readLines(text(file).match(/^\{.*/gm));
      expectSamePositions(reportsOf(log), gpsdPositions(file));
    },
  );

  const files = readdirSync(reference('data/ais'), { recursive: true }).filter((file) =>
    /\.(?:nmea|log|chk|aivdm|csv)$|_\w+\.txt$/.test(file),
  );
  test.each(files)('every line of %s is counted once, packed or not', async (file) => {
    const log = await read(file);
    expect(countedLines(log)).toBe(text(file).replace(/\n$/, '').split('\n').length);
    expect(log.reports.mmsi.length).toBeGreaterThan(0);
    expect(await readLog([logFile(gzipSync(text(file)), file, 1000)])).toEqual(log);
  });

  test('a log without times gives its positions', async () => {
    const reports = reportsOf(await read('aisparser/seattle.log'));
    expect(reports).toHaveLength(481);
    expect(reports.filter(({ time }) => time !== undefined)).toEqual([]);
  });

  test('tag blocks give the time and the receiver, across interleaved groups', async () => {
    const log = await read('aiscast/tagblock.nmea');
    expect(reportsOf(log)[0]).toMatchObject({ time: '2014-12-10T00:41:53.000Z', receiver: 'rORBCOMM104' });
    expect([log.used.names, skips(log)]).toEqual([2, {}]);
  });

  test('$PGHP lines give the time and the receiver', async () => {
    const [first] = reportsOf(await read('aislib/replay_dump.txt'));
    expect(first).toMatchObject({ time: '2013-03-18T09:19:09.499Z', receiver: '2190048' });
  });

  test("the Danish Maritime Authority's dates have the day first", async () => {
    const [first, second] = reportsOf(await read('csv/danish-maritime-authority.csv'));
    expect(first).toMatchObject({ mmsi: 265177000, time: '2018-02-08T00:00:00.000Z', speedKn: 15.7 });
    expect([first.sender, first.status, second.status]).toEqual([SENDER.classA, STATUS.underWay, STATUS.moored]);
  });

  test("MarineCadastre's columns give class and name", async () => {
    const log = await read('csv/marinecadastre-new-york.csv');
    const first = { mmsi: 367000140, lat: 40.64409, lon: -74.07157, time: '2020-06-30T00:00:00.000Z' };
    expect(reportsOf(log)[0]).toMatchObject({ ...first, sender: SENDER.classB });
    expect([log.names.get(367000140), log.warnings]).toEqual(['SAMUEL I NEWHOUSE', []]);
  });
});
