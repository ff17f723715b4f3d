import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { levelSentence, nameSentences, positionSentence, tagBlock } from '../../scripts/simulate/encode.ts';
import { codes, countedLines, readLines } from './logs.ts';

const SHIP = { mmsi: 199000001, classB: false, lat: 34.25, lon: 132.5, speedKn: 12.3, courseDeg: 90, status: 0 };
const TIME_MS = Date.UTC(2024, 5, 1, 6);
const message = (code, mmsi = SHIP.mmsi) => tagBlock('c:1717221600') + positionSentence({ ...SHIP, mmsi }, code);
const level = (code, levelDbm) => levelSentence(code, TIME_MS, levelDbm);
const levelsOf = ({ reports }) => [...reports.levelDb];
const rows = (levels) => ['mmsi,lat,lon,rssi', ...levels.map((each, ship) => `${ship},34,132,${each}`)];

describe('reading levels', () => {
  test.each([
    `${message(3)}\n${level(3, -84)}`,
    `${level(3, -84)}\n${message(3)}`,
    `${tagBlock('g:1-2-77')}${positionSentence(SHIP)}\n${tagBlock('g:2-2-77')}${level(9, -84)}`,
    `${positionSentence(SHIP)},d-084,r003669945,1717221600`,
    `${positionSentence(SHIP)} ( MSG: 1, REPEAT: 0, MMSI: 199000001, signalpower: -84.0, ppm: 1.1)`,
    JSON.stringify({ class: 'AIS', signalpower: -84, nmea: [positionSentence(SHIP)] }),
    JSON.stringify({ mmsi: 1, lat: 34, lon: 132, meta: { RSSI: -84 } }),
    'mmsi,lat,lon,Signal (dBm)\n1,34,132,-84',
    'mmsi;lat;lon;rssi_dbm\n1;34;132;−84,0 dBm',
  ])('%s', async (lines) => {
    expect(levelsOf(await readLines([lines]))).toEqual([-84]);
  });

  test('a level that is null or empty is simply absent', async () => {
    const log = await readLines([JSON.stringify({ class: 'AIS', signalpower: null, nmea: [positionSentence(SHIP)] })]);
    expect([levelsOf(log), codes(log), codes(await readLines(rows(['', -80])))]).toEqual([[Number.NaN], [], []]);
  });

  test("a VSI's time serves a message that has none, and a name's VSI is not unpaired", async () => {
    const lines = [positionSentence(SHIP, 1), level(1, -70), ...nameSentences(1, 'ONE', false, 2), level(2, -71)];
    const { reports, levelsLeftOut } = await readLines(lines);
    expect([reports.timeMs[0], levelsLeftOut.unpaired]).toEqual([6 * 3_600_000, 0]);
  });

  test('in any order, and whichever lines are lost, a message gets its own level or none', async () => {
    const pair = fc.record({ isLevelFirst: fc.boolean(), lost: fc.constantFrom('', '', '', 'level', 'message') });
    await fc.assert(
      fc.asyncProperty(fc.array(pair, { maxLength: 40 }), async (rest) => {
        const pairs = [{ lost: '' }, ...rest];
        const lines = pairs.flatMap(({ isLevelFirst, lost }, index) => {
          const damaged = `${message(index % 10, index).slice(0, -2)}zz`;
          const both = [lost === 'message' ? damaged : message(index % 10, index)];
          if (lost !== 'level') both.push(level(index % 10, -60 - index));
          return isLevelFirst ? both.reverse() : both;
        });
        const log = await readLines(lines);
        const wanted = pairs.flatMap(
          ({ lost }, index) => ({ '': [-60 - index], level: [Number.NaN], message: [] })[lost],
        );
        expect([levelsOf(log), countedLines(log)]).toEqual([wanted, lines.length]);
        expect(log.levelsLeftOut.unpaired).toBe(pairs.filter(({ lost }) => lost === 'message').length);
      }),
    );
  });

  test('where the link code never changes, a lost line does not shift the rest', async () => {
    const log = await readLines([level(0, -60), message(0), message(0), level(0, -62), message(0)]);
    expect(levelsOf(log)).toEqual([-60, Number.NaN, -62]);
  });
});

describe('levels that are no measurements are counted, named and left out', () => {
  const usual = Array.from({ length: 300 }, (_, index) => -100 + (index % 45));

  test('absurd ones', async () => {
    const log = await readLines(rows([...usual, 0, -128, 1024, -9999, 'strong']));
    expect([levelsOf(log), log.levelsLeftOut.absurd]).toEqual([[...usual, ...Array(5).fill(Number.NaN)], 5]);
    expect(log.warnings).toMatchObject([{ code: 'absurd-levels', text: { en: expect.stringMatching(/^5 of/) } }]);
  });

  test.each([
    [[], 12],
    [usual, 40],
  ])('one that never changes, in a whole log or a part', async (good, count) => {
    const log = await readLines(rows([...good, ...Array(count).fill(-77)]));
    expect([levelsOf(log).filter(Number.isFinite), log.levelsLeftOut.constant]).toEqual([good, count]);
    expect(codes(log)).toEqual(['constant-level']);
  });

  test('unpaired ones', async () => {
    const log = await readLines([message(1), level(5, -70), message(2), level(2, -71)]);
    expect([levelsOf(log), log.skipped.unpairedLevel, codes(log)]).toEqual([[Number.NaN, -71], 1, ['unpaired-levels']]);
  });
});
