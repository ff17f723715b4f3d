import type { LogBuilder, Reception } from './builder.ts';
import { decodePayload } from './message.ts';
import type { Fragment } from './sentence.ts';

interface PartialMessage {
  readonly label: string;
  readonly group: string;
  readonly reception: Reception;
  payload: string;
  parts: number;
}

/** The parts of a message follow each other closely, so the oldest of this many will never be finished. */
const MAX_UNFINISHED = 64;

/** Joins the parts of messages, which may be interleaved, and hands the messages to the log. */
export class Assembler {
  private readonly log: LogBuilder;
  private readonly unfinished: PartialMessage[] = [];

  constructor(log: LogBuilder) {
    this.log = log;
  }

  /** Gives what `LogBuilder.add` does once the message is whole, and undefined until then. */
  add(fragment: Fragment, reception: Reception, group: string): number | undefined {
    const { label, part, parts, payload, fillBits } = fragment;
    if (fragment.ownShip) {
      this.log.addOwnMessage(parts === 1 ? decodePayload(payload, fillBits) : 'otherMessage');
      return part === parts ? -1 : undefined;
    }
    if (parts === 1) return this.log.add(decodePayload(payload, fillBits), reception, 1);
    if (part > 1) return this.continue(fragment, reception, group);
    if (this.unfinished.push({ label, group, reception, payload, parts: 1 }) > MAX_UNFINISHED) this.dropOldest(1);
    return undefined;
  }

  end(): void {
    this.dropOldest(this.unfinished.length);
  }

  private dropOldest(messages: number): void {
    for (const { parts } of this.unfinished.splice(0, messages)) this.log.skipped.incomplete += parts;
  }

  private continue(fragment: Fragment, reception: Reception, group: string): number | undefined {
    const index = this.unfinished.findLastIndex(
      (message) =>
        message.label === fragment.label &&
        message.parts === fragment.part - 1 &&
        (group === '' || message.group === group) &&
        (reception.receiver === '' || message.reception.receiver === reception.receiver),
    );
    if (index < 0) {
      this.log.skipped.incomplete++;
      return -1;
    }
    const message = this.unfinished[index];
    message.payload += fragment.payload;
    if (++message.parts < fragment.parts) return undefined;
    this.unfinished.splice(index, 1);
    const { timeMs, receiver, levelDb = reception.levelDb } = message.reception;
    const heard = { timeMs: Number.isNaN(timeMs) ? reception.timeMs : timeMs, receiver, levelDb };
    return this.log.add(decodePayload(message.payload, fragment.fillBits), heard, message.parts);
  }
}
