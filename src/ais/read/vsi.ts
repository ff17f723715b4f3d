import type { LogBuilder } from './builder.ts';
import { levelIn } from './fields.ts';
import type { Tags } from './sentence.ts';
import type { TimeReader } from './time-reader.ts';

/** What ties a `VSI` sentence to its message: the link code, which is the message's sequence number, or a tag group. */
interface Pairable extends Pick<Tags, 'group' | 'receiver'> {
  readonly code: string;
  /** How many messages had come before. */
  readonly position: number;
}

interface WaitingMessage extends Pairable {
  /** In the log; −1 if the message gave no position. */
  readonly report: number;
  readonly repeatsCode: boolean;
}

interface WaitingLevel extends Pairable {
  readonly fields: readonly string[];
}

/** Link codes come round every ten messages, so a partner further off than this is another message's. */
const MOST_MESSAGES_APART = 4;

function belongTogether(a: Pairable, b: Pairable): boolean {
  if (a.group !== '' && b.group !== '') return a.group === b.group;
  return a.code === b.code && (a.receiver === '' || b.receiver === '' || a.receiver === b.receiver);
}

/** Gives each message the level in its `VSI` sentence (IEC 62320-1), which may come before it or after. */
export class VsiPairer {
  private readonly log: LogBuilder;
  private readonly times: TimeReader;
  private readonly messages: WaitingMessage[] = [];
  private readonly levels: WaitingLevel[] = [];
  private position = 0;
  private lastCode: string | undefined;
  /** As in the file's first pair. Where the link code never changes, nothing else tells which neighbour is meant. */
  private order: 'levelFirst' | 'messageFirst' | undefined;

  constructor(log: LogBuilder, times: TimeReader) {
    this.log = log;
    this.times = times;
  }

  addMessage(code: string, { group, receiver }: Tags, report: number): void {
    const repeatsCode = code === this.lastCode && group === '';
    const message = { code, group, receiver, report, repeatsCode, position: this.position++ };
    this.lastCode = code;
    while (this.levels[0]?.position < this.position - MOST_MESSAGES_APART) this.dropLevel();
    const mayPair = this.levels.length > 0 && !(repeatsCode && this.order === 'messageFirst');
    const index = mayPair ? this.levels.findLastIndex((level) => belongTogether(level, message)) : -1;
    if (index >= 0) this.pair(message, this.levels.splice(index, 1)[0], 'levelFirst');
    else if (this.messages.push(message) > MOST_MESSAGES_APART) this.messages.shift();
  }

  /** A damaged message has used up a link code too. */
  skipMessage(): void {
    this.position++;
  }

  /** Its fields are: the sentence's name, station, link code, UTC time, slot, level in dBm, signal-to-noise ratio. */
  addLevel(fields: readonly string[], { group, receiver }: Tags): void {
    const level = { code: fields[2], group, receiver, fields, position: this.position };
    const index = this.messages.findLastIndex((message) => {
      const apart = this.position - message.position;
      const isNear = message.repeatsCode ? apart === 1 && this.order !== 'levelFirst' : apart <= MOST_MESSAGES_APART;
      return isNear && belongTogether(level, message);
    });
    if (index >= 0) this.pair(this.messages.splice(index, 1)[0], level, 'messageFirst');
    else if (this.levels.push(level) > MOST_MESSAGES_APART) this.dropLevel();
  }

  end(): void {
    while (this.levels.length > 0) this.dropLevel();
  }

  private dropLevel(): void {
    this.levels.shift();
    this.log.skipped.unpairedLevel++;
  }

  private pair({ report }: WaitingMessage, { fields }: WaitingLevel, order: 'levelFirst' | 'messageFirst'): void {
    this.order ??= order;
    if (report < 0) {
      this.log.skipped.otherSentence++;
      return;
    }
    this.log.used.levels++;
    this.log.set('levelDb', report, levelIn(fields[5] ?? ''));
    if (!Number.isNaN(this.log.get('timeMs', report))) return;
    this.log.set('timeMs', report, this.times.read((fields[3] ?? '').replace(/^(\d\d)(\d\d)/, '$1:$2:')));
  }
}
