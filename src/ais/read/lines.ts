import { Assembler } from './assembler.ts';
import type { LogBuilder, Reception } from './builder.ts';
import { fixOfRecord, parseRecord, readRecord } from './json.ts';
import {
  checkedEnd,
  fieldsOf,
  gatehouseReception,
  parseFragment,
  readTags,
  satelliteFix,
  satelliteTimeMs,
  type Tags,
} from './sentence.ts';
import { shipPlotterLine } from './ship-plotter.ts';
import type { TimeReader } from './time-reader.ts';
import { VsiPairer } from './vsi.ts';

const SENTENCE_START = /[!$][A-Z\d-]{2}[A-Z]{2,6},/g;
/** The US Coast Guard's fields after a sentence name the receiver with `r` or `b`. */
const TRAILING_RECEIVER = /,[rb]([\w-]+)(?=,|$)/;
/** The US Coast Guard's `d` field, or AIS-catcher's note. */
const TRAILING_LEVEL = /(?:,d|signalpower: ?)(-?\d+(?:\.\d+)?)(?![\w.])/;
/** Should a satellite receiver fall silent, its last time must not be given to the rest of the log. */
const MAX_MESSAGES_ON_ONE_FIX = 200;
const MAX_GROUPS = 256;
const UNKNOWN: Reception = { timeMs: Number.NaN, receiver: '' };

/** Reads a log of NMEA sentences, JSON records or ShipPlotter's lines, a line at a time. */
export class LineReader {
  private readonly log: LogBuilder;
  private readonly times: TimeReader;
  private readonly assembler: Assembler;
  private readonly vsi: VsiPairer;
  /** From a line that stands before its message. */
  private announced: Reception = UNKNOWN;
  private readonly groups = new Map<string, Reception>();
  private last: { readonly prefix: string; readonly before: string; readonly tags: Tags } | undefined;
  private fixMs = Number.NaN;
  private messagesSinceFix = 0;

  constructor(log: LogBuilder, times: TimeReader) {
    this.log = log;
    this.times = times;
    this.assembler = new Assembler(log);
    this.vsi = new VsiPairer(log, times);
  }

  /** Takes a line that is not blank. */
  push(line: string): void {
    if (line.trimStart().startsWith('#')) {
      this.log.skipped.notAis++;
      return;
    }
    // No brace can be part of a sentence.
    const brace = line.indexOf('{');
    SENTENCE_START.lastIndex = 0;
    const start = SENTENCE_START.exec(line)?.index ?? line.length;
    if (brace >= 0 && brace < start) this.record(line, brace);
    else if (start < line.length || !this.takeShipPlotter(line)) this.tagged(line, start);
  }

  end(): void {
    this.assembler.end();
    this.vsi.end();
  }

  private takeShipPlotter(line: string): boolean {
    const read = shipPlotterLine(line);
    if (read !== undefined) this.log.add(read.message, { timeMs: this.times.read(read.stamp), receiver: '' }, 1);
    return read !== undefined;
  }

  private record(line: string, brace: number): void {
    const record = parseRecord(line.slice(brace, line.lastIndexOf('}') + 1));
    if (record === undefined) {
      this.log.skipped[line.includes('{"') ? 'malformed' : 'notAis']++;
      return;
    }
    const { message, stamp, isUtc, receiver, levelDb, hasConvertedSpeed } = readRecord(record);
    let timeMs = this.times.read(stamp, isUtc ? 0 : undefined);
    this.log.addFix(fixOfRecord(record));
    if (record.class === 'TPV' && this.takeFix(timeMs)) return;
    if (Number.isNaN(timeMs)) timeMs = this.times.read(line.slice(0, brace));
    this.log.form.hasConvertedSpeeds ||= hasConvertedSpeed;
    this.log.add(message, { timeMs: this.orFix(timeMs), receiver, levelDb }, 1);
  }

  /** A line whose sentence, if it has one, begins at `start`. */
  private tagged(line: string, start: number): void {
    let before = line.slice(0, start);
    // A busy station writes the same tags before many sentences.
    if (before === this.last?.prefix && start < line.length) {
      this.sentence(line, start, this.last.before, this.last.tags);
      return;
    }
    const tags: Tags = { timeMs: Number.NaN, receiver: '', group: '' };
    for (let open = before.indexOf('\\'); open >= 0; open = before.indexOf('\\')) {
      const close = before.indexOf('\\', open + 1);
      if (close < 0) break;
      if (!readTags(before, open, close, tags)) {
        this.log.skipped.badChecksum++;
        return;
      }
      before = before.slice(0, open) + before.slice(close + 1);
    }
    // A level's bare sentence stands between the tagged ones.
    if (start > 0) this.last = tags.group === '' ? { prefix: line.slice(0, start), before, tags } : undefined;
    if (tags.group !== '') this.shareInGroup(tags);
    if (start < line.length) this.sentence(line, start, before, tags);
    else if (Number.isNaN(tags.timeMs)) this.log.skipped[/VD[MO],/.test(line) ? 'malformed' : 'notAis']++;
    else this.announce(tags);
  }

  private shareInGroup(tags: Tags): void {
    const known = this.groups.get(tags.group) ?? UNKNOWN;
    if (Number.isNaN(tags.timeMs)) {
      tags.timeMs = known.timeMs;
      tags.receiver ||= known.receiver;
    }
    this.groups.delete(tags.group);
    this.groups.set(tags.group, tags);
    if (this.groups.size > MAX_GROUPS) this.groups.delete(this.groups.keys().next().value as string);
  }

  private sentence(line: string, start: number, before: string, tags: Tags): void {
    const isAis = line.startsWith('VDM,', start + 3) || line.startsWith('VDO,', start + 3);
    const end = checkedEnd(line, start);
    if (!isAis) {
      this.otherSentence(end < 0 ? [''] : fieldsOf(line, start + 1, end - 3), tags);
      return;
    }
    const announced = this.announced;
    this.announced = UNKNOWN;
    const fragment = end < 0 ? undefined : parseFragment(line, start);
    if (fragment === undefined) {
      this.log.skipped[end < 0 ? 'badChecksum' : 'malformed']++;
      this.vsi.skipMessage();
      return;
    }
    const after = line.slice(end);
    let { timeMs } = tags;
    if (Number.isNaN(timeMs)) timeMs = announced.timeMs;
    if (Number.isNaN(timeMs) && before !== '') timeMs = this.times.read(before);
    // AIS-catcher's "timestamp" is in UTC.
    if (Number.isNaN(timeMs) && after !== '') timeMs = this.times.read(after, after.includes('MSG:') ? 0 : undefined);
    const receiver = tags.receiver || announced.receiver || (TRAILING_RECEIVER.exec(after)?.[1] ?? '');
    const level = after === '' ? undefined : TRAILING_LEVEL.exec(after)?.[1];
    const reception = { timeMs: this.orFix(timeMs), receiver, levelDb: level === undefined ? level : Number(level) };
    const report = this.assembler.add(fragment, reception, tags.group);
    if (report !== undefined) this.vsi.addMessage(fragment.sequence, tags, report);
  }

  private otherSentence(fields: readonly string[], tags: Tags): void {
    if (fields[0].endsWith('VSI')) {
      this.vsi.addLevel(fields, tags);
      return;
    }
    this.log.addFix(satelliteFix(fields));
    const reception = fields[0] === 'PGHP' && fields[1] === '1' ? gatehouseReception(fields) : UNKNOWN;
    if (!Number.isNaN(reception.timeMs)) this.announce(reception);
    else if (!this.takeFix(satelliteTimeMs(fields))) this.log.skipped.otherSentence++;
  }

  private announce(reception: Reception): void {
    this.announced = reception;
    this.log.used.times++;
  }

  private takeFix(timeMs: number): boolean {
    if (Number.isNaN(timeMs)) return false;
    this.fixMs = timeMs;
    this.messagesSinceFix = 0;
    this.log.used.times++;
    return true;
  }

  /** A message without a time of its own was heard at about the time of the last satellite fix in the log. */
  private orFix(timeMs: number): number {
    return Number.isNaN(timeMs) && this.messagesSinceFix++ < MAX_MESSAGES_ON_ONE_FIX ? this.fixMs : timeMs;
  }
}
