import { inputError, type ShimakageError } from '../../core/errors.ts';
import { progressReporter, type Task } from '../../core/task.ts';
import type { Text } from '../../core/text.ts';
import { distinctWarnings, type Warning } from '../../core/warnings.ts';
import { chunkDecoder } from '../../formats/read/text.ts';
import { checkedChoice } from '../../plan/fields.ts';
import { type AisLog, LOG_LIMITS } from '../log.ts';
import { LogBuilder } from './builder.ts';
import { textReader } from './text.ts';
import { TimeReader } from './time-reader.ts';
import { DATE_ORDERS, type DateOrder } from './time-stamp.ts';
import { zoneToUtc } from './time-zone.ts';
import { unpacker } from './unpack.ts';

/** A browser's `File` is one. */
export interface LogFile {
  readonly name: string;
  /** In bytes, as it is stored. */
  readonly size: number;
  stream(): ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;
}

export interface ReadOptions {
  /** For time stamps that name none: `Asia/Tokyo`, `UTC` or `+09:00`. Without it they are UTC, with a warning. */
  readonly timeZone?: string;
  /** For dates such as 01/02/2024. Without it, a file that leaves the order open is refused as `ambiguous-date`. */
  readonly dateOrder?: DateOrder;
}

/** Streams are not iterable in every browser. */
async function* chunksOf(file: LogFile): AsyncGenerator<Uint8Array> {
  const stream = file.stream();
  if (!('getReader' in stream)) return yield* stream;
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

function tooLarge(): ShimakageError {
  const gigabytes = LOG_LIMITS.unpackedBytes / 1e9;
  return inputError('too-large', {
    en: `The log is larger than ${gigabytes} GB unpacked, which is the limit. Use a shorter period; a few days are usually enough.`,
    ja: `ログが展開後の上限 ${gigabytes} GB を超えています。期間を短くしてください（通常は数日分で十分です）。`,
  });
}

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
    en: `${name} holds no AIS messages. Give NMEA sentences (!AIVDM), AIS-catcher's or gpsd's JSON with one record a line, or CSV with a header such as "mmsi,time,lat,lon".`,
    ja: `${name} に AIS メッセージがありません。NMEA センテンス（!AIVDM）、AIS-catcher か gpsd の JSON（1 行に 1 件）、または「mmsi,time,lat,lon」のような見出しのある CSV を指定してください。`,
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

/** Reads files of any supported form, in any order, as one log. Memory grows with the reports, not with the text. */
export async function readLog(files: readonly LogFile[], options: ReadOptions = {}, task: Task = {}): Promise<AisLog> {
  const toUtc = options.timeZone === undefined ? undefined : zoneToUtc(options.timeZone);
  const dateOrder =
    options.dateOrder && checkedChoice({ en: 'Date order', ja: '年月日の並び順' }, DATE_ORDERS, options.dateOrder);
  const totalBytes = files.reduce((bytes, file) => bytes + file.size, 0);
  if (totalBytes > LOG_LIMITS.unpackedBytes) throw tooLarge();
  const log = new LogBuilder();
  const damagedLines = (): number => log.skipped.malformed + log.skipped.badChecksum;
  const pace = progressReporter(task, 'read');
  const warnings: Warning[] = [];
  let [readBytes, unpackedBytes] = [0, 0];

  for (const file of files) {
    const [validBefore, damagedBefore] = [aisLines(log), damagedLines()];
    const times = new TimeReader(file.name, { toUtc, dateOrder, reportCount: () => log.reportCount });
    const [decoder, text] = [chunkDecoder(), textReader(file.name, log, times)];
    const bytes = unpacker(file.name, (slice) => {
      unpackedBytes += slice.length;
      if (unpackedBytes > LOG_LIMITS.unpackedBytes) throw tooLarge();
      text.push(decoder.push(slice));
    });
    for await (const chunk of chunksOf(file)) {
      await pace(readBytes / Math.max(totalBytes, readBytes + chunk.length, 1));
      bytes.push(chunk);
      readBytes += chunk.length;
    }
    warnings.push(...bytes.end());
    text.push(decoder.end());
    text.end();
    warnings.push(...times.finish((index, shiftMs) => log.shiftTime(index, shiftMs)));
    const [valid, damaged] = [aisLines(log) - validBefore, damagedLines() - damagedBefore];
    if (valid === 0) warnings.push({ code: 'not-a-log', text: noAis(file.name, damaged) });
    else warnings.push(...damageWarning(file.name, damaged, valid));
  }

  if (aisLines(log) === 0) {
    const noFile = { en: 'Give at least one AIS log.', ja: 'AIS ログを 1 つ以上指定してください。' };
    throw inputError('not-a-log', warnings.find(({ code }) => code === 'not-a-log')?.text ?? noFile);
  }
  await pace(1);
  return log.finish(sum(log.used) + sum(log.skipped), distinctWarnings(warnings));
}
