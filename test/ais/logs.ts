import { UNITS_PER_DEGREE } from '../../src/ais/log.ts';
import { readLog } from '../../src/ais/read/read-log.ts';

/** A file in memory that streams in chunks of `chunkBytes`. */
export function logFile(content, name = 'test.log', chunkBytes = 65_536) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return {
    name,
    size: bytes.length,
    read: async (offset, length) => bytes.subarray(offset, offset + length),
    async *stream() {
      for (let first = 0; first < bytes.length; first += chunkBytes) yield bytes.subarray(first, first + chunkBytes);
    },
  };
}

export const readLines = (lines, options) => readLog([logFile(`${lines.join('\n')}\n`)], options);

export const reportsOf = ({ reports, receivers }) =>
  Array.from(reports.mmsi, (mmsi, index) => ({
    mmsi,
    lat: reports.latUnits[index] / UNITS_PER_DEGREE,
    lon: reports.lonUnits[index] / UNITS_PER_DEGREE,
    speedKn: reports.speedTenthsKn[index] / 10,
    time: Number.isNaN(reports.timeMs[index]) ? undefined : new Date(reports.timeMs[index]).toISOString(),
    sender: reports.sender[index],
    status: reports.status[index],
    receiver: receivers[reports.receiver[index]].name,
  }));

export const countedLines = ({ used, skipped }) =>
  [...Object.values(used), ...Object.values(skipped)].reduce((a, b) => a + b);

/** The reasons that have a count. */
export const skips = ({ skipped }) => Object.fromEntries(Object.entries(skipped).filter(([, count]) => count > 0));

export const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** As a logger thins: the reports for which `keeps(report, the ship's last kept report)` holds. */
function kept(heard, keeps) {
  const last = new Map();
  return heard.filter((report) => {
    const keep = !last.has(report.mmsi) || keeps(report.timeMs, last.get(report.mmsi));
    if (keep) last.set(report.mmsi, report.timeMs);
    return keep;
  });
}

const minute = (timeMs) => Math.floor(timeMs / 60_000);

export const THINNERS = {
  'the first of each minute': (heard) => kept(heard, (now, last) => minute(now) !== minute(last)),
  'the last of each minute': (heard) => kept(heard.toReversed(), (now, last) => minute(now) !== minute(last)).reverse(),
  'the first of minutes that start at 23 s': (heard) =>
    kept(heard, (now, last) => minute(now - 23_000) !== minute(last - 23_000)),
  'the next after 60 s': (heard) => kept(heard, (now, last) => now - last >= 60_000),
  'the next after 60 whole seconds': (heard) =>
    kept(heard, (now, last) => Math.floor(now / 1000) - Math.floor(last / 1000) >= 60),
};
