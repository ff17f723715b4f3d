import { inputError } from '../../core/errors.ts';
import { progressReporter, type Task } from '../../core/task.ts';
import type { Text } from '../../core/text.ts';
import { distinctWarnings, type Warning } from '../../core/warnings.ts';
import { chunkDecoder } from '../../formats/read/text.ts';
import { checkedChoice } from '../../plan/fields.ts';
import { type AisLog, LOG_LIMITS, type Reports } from '../log.ts';
import { LogBuilder } from './builder.ts';
import { checkLevels, checkSpeeds, checkTimes, type FileReports } from './file-checks.ts';
import { textReader } from './text.ts';
import { TimeReader } from './time-reader.ts';
import { DATE_ORDERS, type DateOrder } from './time-stamp.ts';
import { zoneToUtc } from './time-zone.ts';
import { type LogFile, logTooLarge, unpackedFiles } from './unpack.ts';

export interface ReadOptions {
  /** For time stamps that name none: `Asia/Tokyo`, `UTC` or `+09:00`. Without it they are UTC, with a warning. */
  readonly timeZone?: string;
  /** For dates such as 01/02/2024. Without it, a file that leaves the order open is refused as `ambiguous-date`. */
  readonly dateOrder?: DateOrder;
}

/** Text is handed on in slices this small, so that a line's limit is checked before memory is spent. */
const SLICE_BYTES = 65_536;

const sum = (counts: Readonly<Record<string, number>>): number => Object.values(counts).reduce((a, b) => a + b, 0);

/** The lines so far that held a valid AIS message or a part of one, whether or not we had a use for it. */
function aisLines({ used, skipped }: LogBuilder): number {
  const { otherMessage, ownShip, repeated, noPosition, incomplete } = skipped;
  return used.positions + used.names + otherMessage + ownShip + repeated + noPosition + incomplete;
}

function noAis(name: string, damagedLines: number): Text {
  if (damagedLines > 0) {
    return {
      en: `${name} holds no AIS message that can be read: ${damagedLines} of its lines are damaged or fail their checksum. Use the log as the receiver wrote it; a spreadsheet may have changed it.`,
      ja: `${name} に読み取れる AIS メッセージがありません（${damagedLines} 行が壊れているか、チェックサムが合いません）。表計算ソフトなどで加工せず、受信機が出力したままのログを使ってください。`,
    };
  }
  return {
    en: `${name} holds no AIS messages. Give NMEA sentences (!AIVDM), JSON with one record a line that names the MMSI and the position, or CSV with a header such as "mmsi,time,lat,lon".`,
    ja: `${name} に AIS メッセージがありません。NMEA センテンス（!AIVDM）、MMSI と位置を含む JSON（1 行に 1 件）、または「mmsi,time,lat,lon」のような見出しのある CSV を指定してください。`,
  };
}

const MANY_DAMAGED = 0.05;

function damageWarning(name: string, damagedLines: number, validLines: number): Warning[] {
  const text = {
    en: `${damagedLines} lines of ${name} are damaged or fail their checksum. The reports in them count as missed.`,
    ja: `${name} の ${damagedLines} 行は壊れているか、チェックサムが合いません。これらの通報は受信できなかったものとして数えます。`,
  };
  return damagedLines > MANY_DAMAGED * (damagedLines + validLines) ? [{ code: 'damaged-lines', text }] : [];
}

function unpairedWarning(name: string, count: number): Warning[] {
  const text = {
    en: `${count} of the VSI sentences in ${name} have no message with their link code beside them, so their levels are left out.`,
    ja: `${name} の VSI センテンスのうち ${count} 件は、リンクコードの合うメッセージが前後にないため、受信レベルを除きました。`,
  };
  return count > 0 ? [{ code: 'unpaired-levels', text }] : [];
}

function partOf(reports: Reports, first: number, end: number): Reports {
  const columns = (Object.keys(reports) as (keyof Reports)[]).map((key) => [key, reports[key].subarray(first, end)]);
  return Object.fromEntries(columns);
}

/** Reads files of any supported form, in any order, as one log. Memory grows with the reports, not with the text. */
export async function readLog(files: readonly LogFile[], options: ReadOptions = {}, task: Task = {}): Promise<AisLog> {
  const toUtc = options.timeZone === undefined ? undefined : zoneToUtc(options.timeZone);
  const dateOrder =
    options.dateOrder && checkedChoice({ en: 'Date order', ja: '年月日の並び順' }, DATE_ORDERS, options.dateOrder);
  const totalBytes = files.reduce((bytes, file) => bytes + file.size, 0);
  if (totalBytes > LOG_LIMITS.unpackedBytes) throw logTooLarge();
  const log = new LogBuilder();
  const damagedLines = (): number => log.skipped.malformed + log.skipped.badChecksum;
  const pace = progressReporter(task, 'read');
  const warnings: Warning[] = [];
  let [readBytes, unpackedBytes] = [0, 0];

  const parts: (Omit<FileReports, 'reports'> & { readonly first: number; readonly end: number })[] = [];
  const progress = {
    onRead: (bytes: number): void => {
      readBytes += bytes;
    },
    onWarning: (warning: Warning): void => {
      warnings.push(warning);
    },
  };

  for (const file of files) {
    await pace(readBytes / Math.max(totalBytes, readBytes + 1));
    for await (const { name, chunks } of unpackedFiles(file, progress)) {
      const [first, validBefore, damagedBefore] = [log.reportCount, aisLines(log), damagedLines()];
      const unpairedBefore = log.skipped.unpairedLevel;
      log.form = { hasConvertedSpeeds: false, hasRoundedTimes: false };
      const times = new TimeReader(name, { toUtc, dateOrder, reportCount: () => log.reportCount });
      const [decoder, text] = [chunkDecoder(), textReader(name, log, times)];
      for await (const chunk of chunks) {
        await pace(readBytes / Math.max(totalBytes, readBytes + 1));
        unpackedBytes += chunk.length;
        if (unpackedBytes > LOG_LIMITS.unpackedBytes) throw logTooLarge();
        for (let start = 0; start < chunk.length; start += SLICE_BYTES) {
          text.push(decoder.push(chunk.subarray(start, start + SLICE_BYTES)));
        }
      }
      text.push(decoder.end());
      text.end();
      warnings.push(...times.finish((index, shiftMs) => log.set('timeMs', index, log.get('timeMs', index) + shiftMs)));
      const [valid, damaged] = [aisLines(log) - validBefore, damagedLines() - damagedBefore];
      if (valid === 0) warnings.push({ code: 'not-a-log', text: noAis(name, damaged) });
      else warnings.push(...damageWarning(name, damaged, valid));
      warnings.push(...unpairedWarning(name, log.skipped.unpairedLevel - unpairedBefore));
      parts.push({ name, first, end: log.reportCount, ...log.form });
    }
  }

  if (aisLines(log) === 0) {
    const noFile = { en: 'Give at least one AIS log.', ja: 'AIS ログを 1 つ以上指定してください。' };
    throw inputError('not-a-log', warnings.find(({ code }) => code === 'not-a-log')?.text ?? noFile);
  }
  const read = log.finish();
  const levelsLeftOut = { absurd: 0, constant: 0, unpaired: log.skipped.unpairedLevel };
  for (const { first, end, ...part } of parts) {
    const file = { ...part, reports: partOf(read.reports, first, end) };
    warnings.push(...checkTimes(file), ...checkSpeeds(file), ...checkLevels(file, levelsLeftOut));
  }
  await pace(1);
  return { ...read, lines: sum(log.used) + sum(log.skipped), levelsLeftOut, warnings: distinctWarnings(warnings) };
}
