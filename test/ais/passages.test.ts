import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { positionSentence } from '../../scripts/simulate/encode.ts';
import { logLines, START_MS } from '../../scripts/simulate/traffic.ts';
import { compareLog } from '../../src/ais/compare/compare.ts';
import { codes, readLines } from './logs.ts';
import { compared, from, madeUpSea, sailing } from './sea.ts';

const tally = ({ ships: [{ expected, received }] }) => [expected, received];
const breaks = (comparison) => Object.keys(comparison.breaks).filter((reason) => comparison.breaks[reason] > 0);

describe('expected reports', () => {
  test.each([
    ['Class A at 14 knots', { speedKn: 14 }, 10],
    ['Class A at 14.1 knots', { speedKn: 14.1 }, 6],
    ['Class A at 23 knots', { speedKn: 23 }, 6],
    ['Class A at 23.1 knots', { speedKn: 23.1 }, 2],
    ['Class A stopped but under way', { speedKn: 0 }, 10],
    ['Class A at anchor', { speedKn: 0, status: 1 }, 180],
    ['Class A moored', { speedKn: 0, status: 5 }, 180],
    ['Class A that says moored at 8 knots', { speedKn: 8, status: 5 }, 10],
    ['Class B at 5 knots', { speedKn: 5, classB: true }, 30],
    ['Class B at 1.9 knots', { speedKn: 1.9, classB: true }, 180],
  ])('%s', async (_, ship, everyS) => {
    const comparison = await compared(sailing({ ...ship, everyS, count: 22, lost: from(5, 7) }));
    expect(tally(comparison)).toEqual([20, 17]);
    expect(comparison.classes[ship.classB ? 'B' : 'A'].bins).toEqual([
      { fromDb: 100, toDb: 101, expected: 20, received: 17 },
    ]);
  });

  test('they are the slots between the first and the last that were heard, in any order and however often logged', async () => {
    const sea = madeUpSea();
    await fc.assert(
      fc.asyncProperty(fc.array(fc.boolean(), { minLength: 10, maxLength: 28, size: 'max' }), async (slots) => {
        const heard = [true, true, true, ...slots.flatMap((slot) => [slot, true]), true];
        const lines = logLines(sailing({ count: heard.length, lost: (slot) => !heard[slot] }));
        const comparison = await compareLog(await readLines([...lines.toReversed(), ...lines]), sea);
        fc.pre(comparison.thinnedToS === undefined);
        expect(tally(comparison)).toEqual([heard.length - 2, heard.filter(Boolean).length - 2]);
      }),
      { numRuns: 30 },
    );
  });

  test('misses are placed along the line, across the antimeridian too', async () => {
    const centre = { lat: -17, lon: 180 };
    const sea = madeUpSea((eastM) => (Math.abs(eastM) < 1000 ? 140 : 100), centre);
    // 51.4 m a slot: slots 78 to 116 lie within 1000 m of the station.
    const comparison = await compared(sailing({ centre, count: 200, lost: from(78, 116) }), sea);
    const [strong, weak] = comparison.classes.A.bins;
    expect(strong.expected + weak.expected).toBe(198);
    expect(Math.abs(weak.expected - 39)).toBeLessThanOrEqual(2);
    expect(weak.received + strong.expected - strong.received).toBeLessThanOrEqual(2);
    expect(comparison.layers.gaps).toMatchObject([{ missed: 39, worstDb: 140, fromMs: START_MS + 770_000 }]);
    expect(comparison.counts.silentInCoverage).toBe(0);
  });

  test('a table with only MMSI, time and position shows speed and class by itself', async () => {
    const ships = [
      ...sailing({ count: 52, lost: from(9, 10) }),
      ...sailing({ mmsi: 199000002, count: 22, everyS: 30, lost: from(9, 9) }),
    ];
    const rows = ships.map(({ mmsi, timeMs, lat, lon }) => [mmsi, timeMs, lat, lon].join());
    const comparison = await compareLog(await readLines(['mmsi,time,lat,lon', ...rows]), madeUpSea());
    expect(comparison.ships).toMatchObject([
      { shipClass: 'A', expected: 50, received: 48 },
      { shipClass: 'B', expected: 20, received: 19 },
    ]);
    expect(codes(comparison)).toEqual(['class-assumed']);
  });

  test('a logger that writes all ships on the minute has no outages in between', async () => {
    const fleet = Array.from({ length: 12 }, (_, ship) => sailing({ mmsi: 199000001 + ship, count: 22, everyS: 60 }));
    const comparison = await compared(fleet.flat());
    expect([comparison.outages, tally(comparison)]).toEqual([[], [20, 20]]);
  });

  test('a log that samples once a minute expects one report a minute', async () => {
    const comparison = await compared(sailing({ count: 52, everyS: 60, lost: from(9, 10), westM: 9000 }));
    expect([comparison.thinnedToS, ...tally(comparison)]).toEqual([60, 50, 48]);
  });
});

describe('what is no shadow', () => {
  test('a line that crosses land', async () => {
    const sea = madeUpSea((eastM) => (Math.abs(eastM) < 200 ? null : 100));
    const comparison = await compared(sailing({ count: 200, lost: from(80, 119) }), sea);
    expect([tally(comparison), breaks(comparison), comparison.counts.gaps]).toEqual([[156, 156], ['land'], 0]);
  });

  test('a ship that went somewhere else in between', async () => {
    const comparison = await compared([
      ...sailing({ count: 20 }),
      ...sailing({ count: 20, startS: 1500, westM: 3000 }),
    ]);
    expect([tally(comparison), breaks(comparison)]).toEqual([[36, 36], ['implausible']]);
  });

  test('a position that jumps', async () => {
    const heard = sailing({ count: 41 }).map((report, slot) => (slot === 20 ? { ...report, lat: 34.05 } : report));
    expect(tally(await compared(heard))).toEqual([36, 36]);
  });

  test('a moored ship that is off for an hour', async () => {
    const comparison = await compared(sailing({ count: 40, everyS: 180, speedKn: 0, status: 5, lost: from(10, 29) }));
    expect([tally(comparison), breaks(comparison)]).toEqual([[16, 16], ['switchedOff']]);
  });

  test('a ship that is silent where others are heard', async () => {
    const others = [2, 3].flatMap((ship) => sailing({ mmsi: 199000000 + ship, count: 200, startS: ship * 3000 }));
    const comparison = await compared([...sailing({ count: 200, lost: from(80, 119) }), ...others]);
    expect([tally(comparison), breaks(comparison)]).toEqual([[156, 156], ['switchedOff']]);
  });

  test('a ship that keeps another schedule', async () => {
    expect(breaks(await compared(sailing({ count: 30, speedKn: 0, status: 5 })))).toEqual(['offSchedule']);
    expect(breaks(await compared(sailing({ count: 30, speedKn: 0, everyS: 180 })))).toEqual(['offSchedule']);
  });

  test('an outage, in which all ships fall silent together', async () => {
    const heard = [1, 2].flatMap((ship) =>
      sailing({ mmsi: 199000000 + ship, count: 100, westM: ship * 4000, lost: from(40, 59) }),
    );
    const comparison = await compared(heard);
    expect(comparison.outages).toEqual([{ fromMs: START_MS + 390_000, toMs: START_MS + 600_000 }]);
    expect([tally(comparison), codes(comparison)]).toEqual([[76, 76], ['outage']]);
  });
});

describe('surprises', () => {
  test('ships that fall silent on the same water at different times are in a shadow that was not predicted', async () => {
    const heard = [1, 2, 3].flatMap((ship) =>
      sailing({ mmsi: 199000000 + ship, count: 200, startS: ship * 3000, lost: from(80, 119) }),
    );
    const comparison = await compared(heard);
    expect([comparison.outages, tally(comparison)]).toEqual([[], [198, 158]]);
    expect(comparison.layers.silentInCoverage).toMatchObject(Array(3).fill({ missed: 40, worstDb: 100.5 }));
  });

  test('a ship heard in a predicted shadow is marked, by the thresholds in force', async () => {
    const sea = madeUpSea(() => 135);
    const heard = sailing({ count: 30 });
    expect((await compared(heard, sea)).layers.heardInShadow).toHaveLength(30);
    const raised = { ...sea, settings: { ...sea.settings, thresholds: [130, 140] } };
    expect((await compared(heard, raised)).layers).toMatchObject({ heardInShadow: [], heard: { length: 30 } });
  });
});

test("one ship's series has the wait at each reception and the loss through a gap", async () => {
  const sea = madeUpSea((eastM) => (Math.abs(eastM) < 1000 ? 140 : 100));
  const series = (await compared(sailing({ count: 200, lost: from(78, 116) }), sea)).series(199000001);
  expect(series.map(({ timeMs }) => timeMs)).toEqual(
    Array.from({ length: 200 }, (_, slot) => START_MS + slot * 10_000),
  );
  expect([0, 77, 97, 117].map((slot) => series[slot].intervalS)).toEqual([Number.NaN, 10, Number.NaN, 400]);
  expect([50, 97, 150].map((slot) => series[slot].lossDb)).toEqual([100, 140, 100]);
});

describe('the log as a whole', () => {
  test('named receivers get a warning and a choice', async () => {
    const log = await readLines([
      ...logLines(sailing({ count: 22, lost: from(5, 7) }), 'roof'),
      ...logLines(sailing({ count: 22 }), 'hill'),
    ]);
    const mixed = await compareLog(log, madeUpSea());
    expect([codes(mixed), mixed.classes.A.fit]).toEqual([['mixed-receivers'], 'mixedReceivers']);
    const chosen = await compareLog(log, madeUpSea(), ['roof']);
    expect([codes(chosen), chosen.reports, tally(chosen)]).toEqual([[], 19, [20, 17]]);
    await expect(compareLog(log, madeUpSea(), ['mast'])).rejects.toThrow(/"mast".*"hill", "roof"/);
  });

  test('impossible ranges get a warning', async () => {
    const far = sailing({ mmsi: 199000002, count: 5, westM: 600_000 });
    expect(codes(await compared([...sailing({ count: 30 }), ...far]))).toEqual(['impossible-range']);
  });

  test('without times the positions are drawn, and there is no fit', async () => {
    const comparison = await compareLog(await readLines(sailing({ count: 30 }).map(positionSentence)), madeUpSea());
    expect(comparison.layers.heard).toHaveLength(30);
    expect(comparison.classes.A).toEqual({ ships: 0, bins: [], fit: 'noTimes' });
  });
});
