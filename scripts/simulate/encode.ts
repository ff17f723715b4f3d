/**
 * Writes AIS sentences from the tables of ITU-R M.1371, Annex 8. It shares nothing with the decoder, so that each
 * checks the other.
 */

export interface SentPosition {
  readonly mmsi: number;
  readonly classB: boolean;
  /** Of Class B: SO, and not CS. */
  readonly selfOrganised?: boolean;
  readonly lat: number;
  readonly lon: number;
  readonly speedKn: number;
  readonly courseDeg: number;
  /** The navigational status: 0 under way, 1 at anchor, 5 moored. */
  readonly status: number;
  readonly repeat?: number;
}

type Field = readonly [value: number, bits: number];

const ARMOUR = '0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVW`abcdefghijklmnopqrstuvw';
export const SIX_BIT_TEXT = '@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_ !"#$%&\'()*+,-./0123456789:;<=>?';
const CHARACTERS_A_SENTENCE = 60;

export function withChecksum(body: string): string {
  const sum = [...body].reduce((total, character) => total ^ character.charCodeAt(0), 0);
  return `${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}`;
}

export function tagBlock(tags: string): string {
  return `\\${withChecksum(tags)}\\`;
}

function sentences(fields: readonly Field[], sequence?: number): string[] {
  const bits = fields.map(([value, width]) => (Math.round(value) >>> 0).toString(2).padStart(width, '0').slice(-width));
  const sextets = bits.join('').match(/.{1,6}/g) ?? [];
  const payload = sextets.map((sextet) => ARMOUR[Number.parseInt(sextet.padEnd(6, '0'), 2)]).join('');
  const parts = Math.ceil(payload.length / CHARACTERS_A_SENTENCE);
  return Array.from({ length: parts }, (_, part) => {
    const share = payload.slice(part * CHARACTERS_A_SENTENCE, (part + 1) * CHARACTERS_A_SENTENCE);
    const fillBits = part === parts - 1 ? 6 - sextets[sextets.length - 1].length : 0;
    return `!${withChecksum(`AIVDM,${parts},${part + 1},${sequence ?? ''},A,${share},${fillBits}`)}`;
  });
}

function header(type: number, mmsi: number, repeat = 0): Field[] {
  return [
    [type, 6],
    [repeat, 2],
    [mmsi, 30],
  ];
}

/** Message 1, or 18 for Class B. `linkCode` ties it to a VSI sentence. */
export function positionSentence(sent: SentPosition, linkCode?: number): string {
  const motion: Field[] = [
    [sent.speedKn * 10, 10],
    [0, 1],
    [sent.lon * 600_000, 28],
    [sent.lat * 600_000, 27],
    [sent.courseDeg * 10, 12],
    [511, 9],
    [60, 6],
  ];
  const fields: Field[] = sent.classB
    ? [...header(18, sent.mmsi, sent.repeat), [0, 8], ...motion, [0, 2], [sent.selfOrganised ? 0 : 1, 1], [0, 26]]
    : [...header(1, sent.mmsi, sent.repeat), [sent.status, 4], [128, 8], ...motion, [0, 25]];
  return sentences(fields, linkCode)[0];
}

export function levelSentence(linkCode: number, timeMs: number, levelDbm: number): string {
  const time = new Date(timeMs).toISOString().slice(11, 19).replaceAll(':', '');
  return `$${withChecksum(`AIVSI,,${linkCode},${time},,${Math.round(levelDbm)},`)}`;
}

/** Message 5 in two sentences, or part A of message 24 for Class B. */
export function nameSentences(mmsi: number, name: string, classB: boolean, sequence = 0): string[] {
  const text = [...name.padEnd(20, '@').slice(0, 20)].map((letter): Field => [SIX_BIT_TEXT.indexOf(letter), 6]);
  const fields: Field[] = classB
    ? [...header(24, mmsi), [0, 2], ...text]
    : [...header(5, mmsi), [0, 74], ...text, [0, 192]];
  return sentences(fields, classB ? undefined : sequence);
}
