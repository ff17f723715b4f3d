import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  levelSentence,
  nameSentences,
  positionSentence,
  SIX_BIT_TEXT,
  tagBlock,
  withChecksum,
} from '../../scripts/simulate/encode.ts';
import { SENDER } from '../../src/ais/log.ts';
import { readLog } from '../../src/ais/read/read-log.ts';
import { ShimakageError } from '../../src/core/errors.ts';
import { codes, countedLines, logFile, readLines, reportsOf, skips } from './logs.ts';

const SHIP = { mmsi: 431000123, classB: false, lat: 34.25, lon: 132.5, speedKn: 12.3, courseDeg: 90, status: 0 };
const SENTENCE = positionSentence(SHIP);
const TIME = '2024-06-21T13:04:05.000Z';
const UNIX = Date.parse(TIME) / 1000;
const reworded = (sentence, from, to) => `!${withChecksum(sentence.slice(1, -3).replace(from, to))}`;
const refusal = (code) => expect.objectContaining({ code, kind: 'input' });

describe('sentences', () => {
  test('any position and name come back as they were sent', async () => {
    const degrees = (most) => fc.integer({ min: 1, max: most * 600_000 }).map((units) => units / 600_000);
    const ship = fc.record({
      mmsi: fc.integer({ min: 1, max: 999_999_999 }),
      lat: degrees(90),
      lon: degrees(180),
      speedKn: fc.integer({ min: 0, max: 1022 }).map((tenths) => tenths / 10),
    });
    const name = fc.string({
      unit: fc.constantFrom(...SIX_BIT_TEXT.slice(1).replace(' ', '')),
      minLength: 1,
      maxLength: 20,
    });
    const sign = fc.constantFrom(1, -1);
    await fc.assert(
      fc.asyncProperty(ship, name, fc.boolean(), sign, sign, async (given, words, classB, north, east) => {
        const sent = { ...given, lat: given.lat * north, lon: given.lon * east };
        const log = await readLines([
          positionSentence({ ...SHIP, ...sent, classB }),
          ...nameSentences(sent.mmsi, words, classB),
        ]);
        expect(reportsOf(log)).toMatchObject([{ ...sent, sender: classB ? SENDER.classB : SENDER.classA }]);
        expect(log.names.get(sent.mmsi)).toBe(words);
      }),
    );
  });

  test('each line that is not used has its reason', async () => {
    const log = await readLines([
      reworded(SENTENCE, 'AIVDM', 'BSVDM'),
      reworded(SENTENCE, 'VDM', 'VDO'),
      positionSentence({ ...SHIP, repeat: 1 }),
      positionSentence({ ...SHIP, lat: 91, lon: 181 }),
      SENTENCE.replace(',A,', ',B,'),
      reworded(SENTENCE, /.{10},0$/, ',0'),
      nameSentences(1, 'HALF', false)[0],
      `$${withChecksum('GPVTG,,T,,M,0.020,N,0.038,K,A')}`,
      reworded(SENTENCE, ',A,1', ',A,8'),
      '',
      'Receiver started',
      levelSentence(7, 0, -80),
    ]);
    expect(log.used).toEqual({ positions: 1, names: 0, times: 0, levels: 0 });
    expect(Object.values(log.skipped)).toEqual(Array(11).fill(1));
  });

  test('interleaved parts find their own message', async () => {
    const [one, two] = [nameSentences(1, 'ONE', false, 1), nameSentences(2, 'TWO', false, 2)];
    const log = await readLines([one[0], two[0], SENTENCE, one[1], two[1]]);
    expect([Object.fromEntries(log.names), skips(log)]).toEqual([{ 1: 'ONE', 2: 'TWO' }, {}]);
  });
});

describe('times', () => {
  test.each([
    tagBlock(`c:${UNIX}`) + SENTENCE,
    tagBlock(`s:roof,c:${UNIX}000`) + SENTENCE,
    `$${withChecksum('PGHP,1,2024,6,21,13,4,5,0,219,,2190048,1,28')}\n${SENTENCE}`,
    `$${withChecksum('GPZDA,130405.00,21,06,2024,00,00')}\n${SENTENCE}`,
    `${UNIX} ${SENTENCE}`,
    `${SENTENCE},${UNIX}`,
    `${SENTENCE},s22,d-95,r003669945,${UNIX}`,
    `2024-06-21T22:04:05+09:00 ${SENTENCE}`,
    `[2024/06/21 13:04:05] ${SENTENCE}`,
    `20240621130405\t${SENTENCE}`,
    `${SENTENCE};21.06.2024 13:04:05`,
    `6/21/2024 1:04:05 PM,${SENTENCE}`,
    `Fri Jun 21 13:04:05 UTC 2024 ${SENTENCE}`,
    `2024年6月21日 22時04分05秒 JST ${SENTENCE}`,
    `${SENTENCE} ( MSG: 1, REPEAT: 0, MMSI: 431000123, signalpower: -41.2, ppm: 1.1, timestamp: 20240621130405)`,
    JSON.stringify({ class: 'AIS', device: 'AIS-catcher', rxtime: '20240621130405', nmea: [SENTENCE] }),
    JSON.stringify({ class: 'AIS', rxuxtime: UNIX, type: 1, repeat: 0, scaled: true, ...SHIP, speed: 12.3 }),
    JSON.stringify({ type: '1', mmsi: '431000123', lat: '34.25', lon: '132.5', rxtime: '20240621130405' }),
    'mmsi,time,lat,lon\n431000123,45464.544502315,34.25,132.5',
    `mmsi,time,lat,lon\n431000123,${UNIX},34.25,132.5`,
    'Date;Time;MMSI;Latitude;Longitude\n21.06.2024;13:04:05;431000123;34,25;132,5',
    '受信日時 (JST),MMSI,緯度,経度\n2024/6/21 22:04:05,431000123,34-15.0N,132-30.0E',
  ])('%s', async (lines) => {
    expect(reportsOf(await readLines([lines]))).toMatchObject([
      { mmsi: SHIP.mmsi, lat: 34.25, lon: 132.5, time: TIME },
    ]);
  });

  test('a stamp without a zone is in the zone that is given, or in UTC with a warning', async () => {
    const lines = [`2024-06-21 15:04:05 ${SENTENCE}`];
    const local = await readLines(lines, { timeZone: 'Europe/Stockholm' });
    expect([reportsOf(local)[0].time, codes(local)]).toEqual([TIME, []]);
    expect(codes(await readLines(lines))).toEqual(['time-zone-assumed']);
    await expect(readLines(lines, { timeZone: 'Kure' })).rejects.toEqual(refusal('bad-time-zone'));
  });

  test('day and month are never guessed', async () => {
    const dates = async (stamps, options) =>
      reportsOf(
        await readLines(
          stamps.map((stamp) => `${stamp} 10:00:00 ${SENTENCE}`),
          options,
        ),
      ).map(({ time }) => time.slice(0, 10));
    await expect(dates(['01/02/2024'])).rejects.toEqual(refusal('ambiguous-date'));
    expect(await dates(['01/02/2024'], { dateOrder: 'mdy' })).toEqual(['2024-01-02']);
    expect(await dates(['01/12/2024', '01/13/2024'])).toEqual(['2024-01-12', '2024-01-13']);
    expect(await dates(['12/01/2024', '13/01/2024'])).toEqual(['2024-01-12', '2024-01-13']);
  });

  test('times of day run on past midnight', async () => {
    const { reports } = await readLines([`23:59:55 ${SENTENCE}`, `00:00:05 ${SENTENCE}`]);
    expect(reports.timeMs[1] - reports.timeMs[0]).toBe(10_000);
  });
});

describe('files', () => {
  const SAMPLES = {
    nmea: [SENTENCE, ...nameSentences(7, 'SEVEN', false), SENTENCE].map((line) => tagBlock(`c:${UNIX}`) + line),
    json: [1, 2, 3].map((step) => JSON.stringify({ type: 1, ...SHIP, speed: 3, rxuxtime: UNIX + step })),
    csv: ['mmsi,time,lat,lon,name', ...[1, 2, 3].map((step) => `431000123,${UNIX + step},34.25,132.5,"A, B"`)],
  };
  const forms = Object.entries(SAMPLES).map(([form, lines]) => [form, `${lines.join('\n')}\n`]);

  test.each(forms)('%s reads the same in any chunks, encoding and line ending', async (_, text) => {
    const plain = await readLog([logFile(text)]);
    const crlf = text.replaceAll('\n', '\r\n');
    const saved = [
      crlf,
      text.replaceAll('\n', '\r'),
      `\uFEFF${text}`,
      Buffer.from(`\uFEFF${crlf}`, 'utf16le'),
      gzipSync(text),
    ];
    for (const content of saved) {
      for (const chunkBytes of [1, 7, 5000]) expect(await readLog([logFile(content, 'a', chunkBytes)])).toEqual(plain);
    }
  });

  test.each(forms)('damaged %s is refused in words, or read with counts that add up', async (_, text) => {
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(8),
      fc.string({ unit: fc.constantFrom(...'0179AZw,.*!$\\"{}:-e \né'), maxLength: 4 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 5 }), async (edits) => {
        const damaged = edits.reduce((was, [at, cut, added]) => was.slice(0, at) + added + was.slice(at + cut), text);
        const log = await readLog([logFile(damaged)]).catch((error) => error);
        if (log instanceof ShimakageError) return;
        expect(countedLines(log)).toBe(damaged.replace(/\n$/, '').split('\n').length);
        for (const { lat, lon } of reportsOf(log)) expect(Math.abs(lat) <= 90 && Math.abs(lon) <= 180).toBe(true);
      }),
      { numRuns: 400 },
    );
  });

  test('one changed character never moves a ship', async () => {
    const letter = fc.constantFrom(...'0123456789ABCabc,*!');
    await fc.assert(
      fc.asyncProperty(fc.nat(SENTENCE.length - 1), letter, async (at, other) => {
        const log = await readLines([SENTENCE, SENTENCE.slice(0, at) + other + SENTENCE.slice(at + 1)]);
        const reports = reportsOf(log);
        expect(reports.at(-1)).toEqual(reports[0]);
      }),
      { numRuns: 300 },
    );
  });

  test("a spreadsheet's rounded MMSI is a damaged line, not a ship", async () => {
    const log = await readLines([...SAMPLES.csv, `4.31E+08,${UNIX},34.25,132.5,X`]);
    expect([log.used.positions, skips(log)]).toEqual([3, { notAis: 1, malformed: 1 }]);
  });

  test('several files make one log, and one that is no log is named', async () => {
    const log = await readLog([...forms.map(([form, text]) => logFile(text, form)), logFile('Notes\n', 'notes.txt')]);
    expect(log.used.positions).toBe(8);
    expect(log.warnings).toMatchObject([{ code: 'not-a-log', text: { en: expect.stringContaining('notes.txt') } }]);
  });

  test('a gzip file that is cut short gives its beginning, and says so', async () => {
    const packed = gzipSync(Array.from({ length: 5000 }, (_, mmsi) => positionSentence({ ...SHIP, mmsi })).join('\n'));
    const log = await readLog([logFile(packed.subarray(0, packed.length / 2))]);
    expect(log.used.positions).toBeGreaterThan(2000);
    expect(codes(log)).toEqual(['log-cut-short']);
  });

  test.each([
    ['an empty file', () => logFile(''), 'not-a-log'],
    ['a zip from a pipe', () => ({ ...logFile('PK\x03\x04....'), read: undefined }), 'not-a-log'],
    ['one endless line', () => logFile('x'.repeat(1_200_000)), 'not-a-log'],
    ['more than 8 GB', () => ({ ...logFile(SENTENCE), size: 9e9 }), 'too-large'],
    ['what unpacks without end', () => logFile(gzipSync(`${' '.repeat(99_999)}\n`.repeat(500))), 'too-large'],
    [
      'more than 10,000 receivers',
      () => logFile(Array.from({ length: 10_001 }, (_, at) => tagBlock(`s:${at}`) + SENTENCE).join('\n')),
      'too-many',
    ],
  ])('%s is refused', async (_, file, code) => {
    await expect(readLog([file()])).rejects.toEqual(refusal(code));
  });

  test('reading reports its progress, and stops when it is cancelled', async () => {
    const fractions = [];
    await readLog([logFile(forms[0][1])], {}, { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
    const cancel = new AbortController();
    const task = { signal: cancel.signal, onProgress: () => cancel.abort() };
    await expect(readLog([logFile(forms[0][1])], {}, task)).rejects.toMatchObject({ name: 'AbortError' });
  });
});
