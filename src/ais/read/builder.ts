import { inputError, type ShimakageError } from '../../core/errors.ts';
import type { Text } from '../../core/text.ts';
import { EvenSample } from '../compare/layer-items.ts';
import {
  type AisLog,
  LOG_LIMITS,
  NO_SPEED,
  type ReceiverFix,
  type Reports,
  SENDER,
  SKIP_REASONS,
  type SkipReason,
  UNITS_PER_DEGREE,
  type Use,
} from '../log.ts';
import { type Decoded, NAME_ONLY } from './message.ts';

/** When and by whom a message was heard, as far as the log says. */
export interface Reception {
  readonly timeMs: number;
  readonly receiver: string;
  readonly levelDb?: number;
}

const MAX_NAME_CHARACTERS = 100;
const MOST_FIXES = 1000;
const MAX_MMSI = 2 ** 30 - 1;
/** Columns grow by blocks, so that a long log is never copied while it is read. */
const BLOCK_REPORTS = 65_536;

function newReports(count: number): Reports {
  return {
    mmsi: new Uint32Array(count),
    timeMs: new Float64Array(count),
    latUnits: new Int32Array(count),
    lonUnits: new Int32Array(count),
    speedTenthsKn: new Uint16Array(count),
    sender: new Uint8Array(count),
    status: new Uint8Array(count),
    receiver: new Uint16Array(count),
    levelDb: new Float32Array(count),
  };
}

/** A slice of a string keeps the whole chunk that it came from alive; this copy does not. */
function detachedName(text: string): string {
  return [...text.slice(0, MAX_NAME_CHARACTERS)].join('');
}

/** "Not available" is 91° and 181°, but a receiver without a fix often sends zeros. */
function isPosition(lat: number, lon: number): boolean {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && !(lat === 0 && lon === 0);
}

function tooMany(limit: number, what: Text): ShimakageError {
  const most = limit.toLocaleString('en');
  return inputError('too-many', {
    en: `The log has more than ${most} ${what.en}, which is the limit. Use a shorter period, or only your own station's log.`,
    ja: `ログの${what.ja}が上限の ${most} を超えています。期間を短くするか、自局のログだけを使ってください。`,
  });
}

/** Gathers what the readers find, and keeps the count of lines. */
export class LogBuilder {
  reportCount: number = 0;
  readonly used: Record<Use, number> = { positions: 0, names: 0, times: 0, levels: 0 };
  /** What the reader of the file in hand has seen of its form. */
  form = { hasConvertedSpeeds: false, hasRoundedTimes: false };
  readonly skipped = Object.fromEntries(Object.keys(SKIP_REASONS).map((key) => [key, 0])) as Record<SkipReason, number>;
  private readonly blocks: Reports[] = [];
  private readonly fixes = new EvenSample<ReceiverFix>(MOST_FIXES);
  private readonly names = new Map<number, string>();
  private readonly senders = new Set<number>();
  private readonly receivers: { name: string; reports: number }[] = [];
  private readonly receiverIndexes = new Map<string, number>();

  /** Takes a message that filled `lines` lines. Gives the index of its report, or −1 if it held no position. */
  add(message: Decoded | SkipReason, reception: Reception, lines: number): number {
    const outcome = typeof message === 'string' ? message : this.take(message, reception);
    if (outcome === 'positions' || outcome === 'names') this.used[outcome] += lines;
    else this.skipped[outcome] += lines;
    return outcome === 'positions' ? this.reportCount - 1 : -1;
  }

  addFix(fix: ReceiverFix | undefined): void {
    if (fix !== undefined && isPosition(fix.lat, fix.lon)) this.fixes.add(fix);
  }

  /** What the receiver's own transponder sent. A base station also sends for aids that lie elsewhere. */
  addOwnMessage(message: Decoded): void {
    this.skipped.ownShip++;
    if (typeof message === 'string' || message.repeated || message.sender === SENDER.aid) return;
    this.addFix({ lat: message.lat, lon: message.lon, speedKn: message.speedKn });
  }

  get(column: keyof Reports, index: number): number {
    return this.blocks[Math.floor(index / BLOCK_REPORTS)][column][index % BLOCK_REPORTS];
  }

  set(column: keyof Reports, index: number, value: number): void {
    this.blocks[Math.floor(index / BLOCK_REPORTS)][column][index % BLOCK_REPORTS] = value;
  }

  finish(): Omit<AisLog, 'lines' | 'levelsLeftOut' | 'warnings'> {
    const reports = newReports(this.reportCount);
    for (let first = 0; first < this.reportCount; first += BLOCK_REPORTS) {
      const block = this.blocks.shift() as Reports;
      for (const key of Object.keys(reports) as (keyof Reports)[]) {
        reports[key].set(block[key].subarray(0, this.reportCount - first), first);
      }
    }
    const { names, receivers, used, skipped } = this;
    return { reports, names, receivers, receiverFixes: this.fixes.items, used, skipped };
  }

  private take(
    message: Exclude<Decoded, string>,
    { timeMs, receiver, levelDb = Number.NaN }: Reception,
  ): SkipReason | 'positions' | 'names' {
    const { mmsi, lat, lon, speedKn } = message;
    if (!(Number.isInteger(mmsi) && mmsi >= 0 && mmsi <= MAX_MMSI)) return 'malformed';
    if (message.repeated) return 'repeated';
    if (this.senders.add(mmsi).size > LOG_LIMITS.senders)
      throw tooMany(LOG_LIMITS.senders, { en: 'ships', ja: '船の数' });
    const name = message.name.trim();
    if (name !== '' && this.names.get(mmsi) !== name) this.names.set(mmsi, detachedName(name));
    if (message.sender === NAME_ONLY) return name === '' ? 'otherMessage' : 'names';
    if (!isPosition(lat, lon)) return 'noPosition';
    if (this.reportCount === LOG_LIMITS.reports)
      throw tooMany(LOG_LIMITS.reports, { en: 'positions', ja: '位置通報の数' });

    const index = this.reportCount++ % BLOCK_REPORTS;
    if (index === 0) this.blocks.push(newReports(BLOCK_REPORTS));
    const block = this.blocks[this.blocks.length - 1];
    block.mmsi[index] = mmsi;
    block.timeMs[index] = timeMs;
    block.latUnits[index] = Math.round(lat * UNITS_PER_DEGREE);
    block.lonUnits[index] = Math.round(lon * UNITS_PER_DEGREE);
    block.speedTenthsKn[index] = speedKn >= 0 ? Math.min(Math.round(speedKn * 10), NO_SPEED) : NO_SPEED;
    block.sender[index] = message.sender;
    block.levelDb[index] = levelDb;
    block.status[index] = message.status;
    block.receiver[index] = this.countAt(receiver.slice(0, MAX_NAME_CHARACTERS));
    return 'positions';
  }

  private countAt(receiver: string): number {
    let index = this.receiverIndexes.get(receiver);
    if (index === undefined) {
      if (this.receivers.length === LOG_LIMITS.receivers) {
        throw tooMany(LOG_LIMITS.receivers, { en: 'receivers', ja: '受信機の数' });
      }
      const name = detachedName(receiver);
      index = this.receivers.push({ name, reports: 0 }) - 1;
      this.receiverIndexes.set(name, index);
    }
    this.receivers[index].reports++;
    return index;
  }
}
