import { normalizeCharacters } from '../core/text.ts';

export type Axis = 'lat' | 'lon';

export type Token =
  /** `place` is 0, 1 or 2 where a mark says degrees, minutes or seconds. */
  | { readonly kind: 'number'; readonly digits: string; readonly place?: number }
  | { readonly kind: 'sign'; readonly sign: number }
  | { readonly kind: 'hemisphere'; readonly axis: Axis; readonly sign: number }
  | { readonly kind: 'label'; readonly axis: Axis }
  | { readonly kind: 'separator' };

const WORDS: readonly (readonly [RegExp, Token])[] = [
  [/^(?:north|北緯|北|n(?![a-z]))/, { kind: 'hemisphere', axis: 'lat', sign: 1 }],
  [/^(?:south|南緯|南|s(?![a-z]))/, { kind: 'hemisphere', axis: 'lat', sign: -1 }],
  [/^(?:east|東経|東|e(?![a-z]))/, { kind: 'hemisphere', axis: 'lon', sign: 1 }],
  [/^(?:west|西経|西|w(?![a-z]))/, { kind: 'hemisphere', axis: 'lon', sign: -1 }],
  [/^(?:latitude|lat\.?|緯度) ?[:=]?/, { kind: 'label', axis: 'lat' }],
  [/^(?:longitude|(?:long|lon|lng)\.?|経度) ?[:=]?/, { kind: 'label', axis: 'lon' }],
  [/^-/, { kind: 'sign', sign: -1 }],
  [/^\+/, { kind: 'sign', sign: 1 }],
  [/^[,;/]/, { kind: 'separator' }],
];

const MARKS = [/^ ?(?:°|度|\*|degrees|deg|d)/, /^ ?(?:'|分|min|m)/, /^ ?(?:"|秒|sec)/];
const POINT_NUMBER = /^(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]\d+)?/;
const COMMA_NUMBER = /^(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[-+]\d+)?/;

/** One spelling for the many ways to write the same position. */
export function normalizeCoordinates(text: string): string {
  return (
    normalizeCharacters(text)
      .toLowerCase()
      .replace(/^geo:/, '')
      // What comes along when a position is copied out of a sentence, a list or a program.
      .replace(/ ?[.,;]$/, '')
      .replace(/^[([](.*)[)\]]$|^"(.*)"$/, '$1$2')
      // Notices to mariners abbreviate the hemisphere, raise the decimal point, and put a dash between the two halves.
      .replace(/(?<![a-z])([nsew])\.(?!\d)/g, '$1')
      .replace(/(?<=\d)·(?=\d)/g, '.')
      .replace(/(?<=[nsew]) - (?=\d.*[nsew]$)/, ' ')
      // After minutes written with m, s means seconds and not south.
      .replace(/(m ?[\d.,]+)s/g, '$1"')
      // Charts put the mark before the point: 14'.55.
      .replace(/(\d)([°'"])(\.\d+)/g, '$1$3$2')
      // NMEA puts a comma before the hemisphere.
      .replace(/(\d{4}\.\d+),([nsew])(?=,|$)/g, '$1$2')
  );
}

/** Undefined if the text holds anything that is no part of a position. */
export function coordinateTokens(normalized: string, decimalComma: boolean): Token[] | undefined {
  const tokens: Token[] = [];
  let rest = normalized.trim();
  const take = (pattern: RegExp): string | undefined => {
    const found = pattern.exec(rest)?.[0];
    rest = rest.slice(found?.length ?? 0);
    return found;
  };
  while (rest !== '') {
    const digits = take(decimalComma ? COMMA_NUMBER : POINT_NUMBER);
    if (digits === undefined) {
      const word = WORDS.find(([pattern]) => take(pattern) !== undefined);
      if (word === undefined) return undefined;
      tokens.push(word[1]);
    } else {
      // 34.14.55 may be minutes and seconds or decimal minutes.
      if (rest.startsWith('.')) return undefined;
      const place = MARKS.findIndex((mark) => take(mark) !== undefined);
      tokens.push({ kind: 'number', digits: digits.replace(',', '.'), place: place < 0 ? undefined : place });
      // A hyphen joins degrees to minutes only when it touches both; otherwise it is a sign or a mistake.
      if (take(/^[-:](?=\d)/) === '-' && /\D/.test(digits)) return undefined;
    }
    rest = rest.trimStart();
    // After a coordinate, a dash that stands apart may join the two or be the second one's sign.
    if (/^- /.test(rest) && /^(?:number|hemisphere)$/.test(tokens[tokens.length - 1].kind)) return undefined;
  }
  return tokens;
}
