// Node has no canvas, and a native one would not install everywhere, so text is drawn from outlines here.

import { BACKGROUND_INDEX, fillBox, type IndexedImage, TEXT_SHADES } from '../indexed-image.ts';
import { composed, type Font, type Glyph, UNITS_PER_EM } from './font.ts';

export interface TextStyle {
  readonly font: Font;
  /** The side of a kanji's square. */
  readonly sizePx: number;
  readonly bold?: boolean;
}

const SCANS_PER_PIXEL = 6;
/** How much wider a bold stroke is. */
const BOLD_UNITS = 4;
const CJK = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}';
const CLOSERS = '、。，．）」』・ーぁぃぅぇぉっゃゅょァィゥェォッャュョ';
/** What a line may break before: a word, or one Japanese character with the brackets and stops that belong to it. */
const UNBREAKABLE = new RegExp(` ?[（「『]*(?:[${CJK}]|[^ （「『${CJK}${CLOSERS}]*)[${CLOSERS}]*`, 'gu');

/** Letters that the font lacks and that Unicode does not take apart. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = { Ł: 'L', ł: 'l', Ħ: 'H', ħ: 'h', ı: 'i' };

const unaccented = (character: string): string =>
  PLAIN_LETTERS[character] ?? character.normalize('NFKD').replace(/\p{M}/gu, '');

/** A character that the font lacks is drawn without its accent if that helps, and else has no glyph. */
function glyphsOf(words: string, font: Font): (Glyph | undefined)[] {
  return [...composed(words)]
    .flatMap((character) => (font.has(character) ? [character] : [...unaccented(character)]))
    .map((character) => font.get(character));
}

const drawnGlyphs = (words: string, font: Font): Glyph[] =>
  glyphsOf(words, font).flatMap((glyph) => glyph ?? font.get('?') ?? []);

/** Whether every character can be drawn. One that cannot becomes a question mark. */
export function canDrawText(words: string, font: Font): boolean {
  return !glyphsOf(words, font).includes(undefined);
}

export function textWidthPx(words: string, { font, sizePx, bold }: TextStyle): number {
  const units = drawnGlyphs(words, font).reduce((sum, { advance }) => sum + advance + (bold ? BOLD_UNITS : 0), 0);
  return (units * sizePx) / UNITS_PER_EM;
}

/** Breaks inside a word only if it is wider than a line. */
export function wrappedLines(words: string, style: TextStyle, widthPx: number): string[] {
  const lines = [''];
  for (const word of words.trim().replace(/\s+/g, ' ').match(UNBREAKABLE) ?? []) {
    for (const piece of textWidthPx(word.trim(), style) > widthPx ? [...word] : [word]) {
      const longer = lines[lines.length - 1] + piece;
      if (textWidthPx(longer, style) <= widthPx) lines[lines.length - 1] = longer;
      else lines.push(piece.trim());
    }
  }
  return lines;
}

/** Where a level line runs inside a glyph, by the non-zero winding rule. */
function spansAt({ contours }: Glyph, y: number): [from: number, to: number][] {
  const crossings: [x: number, turn: number][] = [];
  for (const corners of contours) {
    for (let to = 0, from = corners.length - 2; to < corners.length; from = to, to += 2) {
      const [fromY, toY] = [corners[from + 1], corners[to + 1]];
      if (fromY <= y === toY <= y) continue;
      const share = (y - fromY) / (toY - fromY);
      crossings.push([corners[from] + share * (corners[to] - corners[from]), Math.sign(toY - fromY)]);
    }
  }
  crossings.sort(([one], [other]) => one - other);
  const spans: [number, number][] = [];
  let winding = 0;
  for (const [index, [x, turn]] of crossings.entries()) {
    if (winding !== 0) spans.push([crossings[index - 1][0], x]);
    winding += turn;
  }
  return spans;
}

/** Shades each pixel by how much of it the glyph covers. */
function drawGlyph(
  image: IndexedImage,
  glyph: Glyph,
  { sizePx, bold }: TextStyle,
  originX: number,
  baseline: number,
): void {
  const unitPx = sizePx / UNITS_PER_EM;
  const left = Math.floor(originX - 0.25 * sizePx);
  const cover = new Float32Array(Math.ceil(glyph.advance * unitPx + 0.5 * sizePx) + 1);
  for (let top = Math.floor(baseline - 1.1 * sizePx); top < baseline + 0.35 * sizePx; top++) {
    cover.fill(0);
    for (let scan = 0.5; scan < SCANS_PER_PIXEL; scan++) {
      for (const [from, to] of spansAt(glyph, (top + scan / SCANS_PER_PIXEL - baseline) / unitPx)) {
        const [fromPx, toPx] = [from, to + (bold ? BOLD_UNITS : 0)].map((x) => originX - left + x * unitPx);
        for (let x = Math.floor(fromPx); x < toPx; x++) {
          cover[x] += (Math.min(toPx, x + 1) - Math.max(fromPx, x)) / SCANS_PER_PIXEL;
        }
      }
    }
    fillBox(image, { left, top, width: cover.length, height: 1 }, (x, y) => {
      const shade = Math.round(Math.min(1, cover[x - left]) * TEXT_SHADES);
      const present = image.indices[y * image.width + x];
      return shade > 0 ? Math.max(present, BACKGROUND_INDEX + shade) : present;
    });
  }
}

/** Draws one line on the background, from the left end of its baseline. */
export function drawText(
  image: IndexedImage,
  words: string,
  style: TextStyle,
  [left, baseline]: readonly [number, number],
): void {
  let originX = left;
  for (const glyph of drawnGlyphs(words, style.font)) {
    drawGlyph(image, glyph, style, originX, Math.round(baseline));
    originX += ((glyph.advance + (style.bold ? BOLD_UNITS : 0)) * style.sizePx) / UNITS_PER_EM;
  }
}
