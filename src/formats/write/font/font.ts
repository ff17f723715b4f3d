import { inflateSync } from 'fflate';

/** Coarse enough that every number of an outline fits in a byte. */
export const UNITS_PER_EM = 96;

interface GlyphTable {
  readonly characters: string;
  /**
   * Signed bytes, deflated, in Base64. For each character its advance and its number of contours; for each contour its
   * number of corners; for each corner the step in x and y from the one before.
   */
  readonly outlines: string;
}

export interface Glyph {
  readonly advance: number;
  /** Closed polygons as x, y, x, y, … from the left end of the baseline, with y running down. */
  readonly contours: readonly (readonly number[])[];
}

export type Font = ReadonlyMap<string, Glyph>;

function glyphsIn({ characters, outlines }: GlyphTable, wanted: ReadonlySet<string>): [string, Glyph][] {
  const binary = atob(outlines);
  const packed = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  const numbers = new Int8Array(inflateSync(packed));
  const glyphs: [string, Glyph][] = [];
  let at = 0;
  for (const character of characters) {
    const advance = numbers[at++];
    const corner = [0, 0];
    const contours: number[][] = [];
    for (let left = numbers[at++]; left > 0; left--) {
      const steps = numbers.subarray(at + 1, at + 1 + 2 * numbers[at]);
      at += 1 + steps.length;
      if (!wanted.has(character)) continue;
      contours.push(
        Array.from(steps, (step, index) => {
          corner[index % 2] += step;
          return corner[index % 2];
        }),
      );
    }
    if (wanted.has(character)) glyphs.push([character, { advance, contours }]);
  }
  return glyphs;
}

/** Accents and voicing marks joined to their letters, half-width kana made full, and no invisible character. */
export function composed(words: string): string {
  const widened = words.replace(/[｡-ﾟ]+/g, (kana) => kana.normalize('NFKC'));
  return widened.normalize('NFC').replace(/\s/g, ' ').replace(/\p{C}/gu, '');
}

/** The Latin letters, and those Japanese characters that `words` holds. The large table loads only if it is needed. */
export async function fontFor(words: string): Promise<Font> {
  const latin = (await import('./latin.ts')).TABLE;
  const font = new Map(glyphsIn(latin, new Set(latin.characters)));
  const others = new Set([...composed(words)].filter((character) => !font.has(character)));
  if (others.size === 0) return font;
  return new Map([...font, ...glyphsIn((await import('./japanese.ts')).TABLE, others)]);
}
