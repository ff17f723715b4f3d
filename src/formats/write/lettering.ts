import { GLYPHS } from './glyphs.ts';
import { fillBox, LETTER_SHADES, PAPER_INK, type Picture } from './picture.ts';

type Point = readonly [x: number, y: number];

interface Glyph {
  readonly strokes: readonly (readonly Point[])[];
  readonly advance: number;
}

export interface Pen {
  /** The height of a line of type; a capital is seven tenths of it. */
  readonly sizePx: number;
  readonly bold?: boolean;
}

const UNITS_PER_EM = 20;
const LETTER_GAP = 3.5;
const SPACE: Glyph = { strokes: [], advance: 5 };
const CURVE_STEPS = 6;
/** What stands in for letters and signs that are not a plain letter with accents. */
const STAND_INS: Readonly<Record<string, string>> = {
  ...{ ø: 'o', Ø: 'O', æ: 'ae', Æ: 'AE', ß: 'ss', ł: 'l', Ł: 'L', đ: 'd', ð: 'd', þ: 'th', ı: 'i' },
  ...{ '‘': "'", '’': "'", '′': "'", '“': '"', '”': '"', '−': '-', '—': '–', '×': 'x', '±': '+/-', '®': '(R)' },
};

const between = (from: Point, to: Point, share: number): Point => [
  from[0] + (to[0] - from[0]) * share,
  from[1] + (to[1] - from[1]) * share,
];

/** A stroke of the alphabet as straight pieces. Between two control points the curve passes midway. */
function flattened(stroke: string): Point[] {
  const nodes = stroke.split(' ').map((node) => {
    const [x, y] = node.replace('~', '').split(',').map(Number);
    return { point: [x, y] as Point, control: node.startsWith('~') };
  });
  const points: Point[] = [];
  for (const [index, { point, control }] of nodes.entries()) {
    if (!control) {
      points.push(point);
      continue;
    }
    const start = points[points.length - 1];
    const next = nodes[index + 1];
    const end = next.control ? between(point, next.point, 0.5) : next.point;
    for (let step = 1; step <= CURVE_STEPS; step++) {
      const share = step / CURVE_STEPS;
      points.push(between(between(start, point, share), between(point, end, share), share));
    }
  }
  return points;
}

const ALPHABET: ReadonlyMap<string, Glyph> = new Map<string, Glyph>(
  Object.entries(GLYPHS).map(([character, path]) => {
    const strokes = path.split('|').map(flattened);
    return [character, { strokes, advance: Math.max(...strokes.flat().map(([x]) => x)) + LETTER_GAP }];
  }),
).set(' ', SPACE);

/** The characters to draw: without accents or controls, and with plain spaces. */
function spelled(words: string): string[] {
  const plain = words.normalize('NFKD').replace(/\s/g, ' ');
  return [...plain.replace(/[\p{M}\p{C}]/gu, '')].flatMap((character) => [...(STAND_INS[character] ?? character)]);
}

const glyphsOf = (words: string): Glyph[] =>
  spelled(words).map((character) => ALPHABET.get(character) ?? ALPHABET.get('?') ?? SPACE);

/** Whether every character can be drawn. One that cannot becomes a question mark. */
export function canLetter(words: string): boolean {
  return spelled(words).every((character) => ALPHABET.has(character));
}

export function textWidthPx(words: string, { sizePx }: Pen): number {
  return (glyphsOf(words).reduce((units, glyph) => units + glyph.advance, 0) * sizePx) / UNITS_PER_EM;
}

/** Breaks at spaces, and inside a word only if it is wider than a line. */
export function wrappedLines(words: string, pen: Pen, widthPx: number): string[] {
  const lines = [''];
  for (const word of words.trim().split(/\s+/)) {
    const pieces = textWidthPx(word, pen) > widthPx ? [...word] : [word];
    for (const [index, piece] of pieces.entries()) {
      const line = lines[lines.length - 1];
      const longer = line + (index === 0 && line !== '' ? ' ' : '') + piece;
      if (textWidthPx(longer, pen) <= widthPx) lines[lines.length - 1] = longer;
      else lines.push(piece);
    }
  }
  return lines;
}

/** Shades each pixel by how far its centre is from the line, which smooths the edges. */
function drawLine(picture: Picture, [fromX, fromY]: Point, [toX, toY]: Point, halfWidthPx: number): void {
  const reach = halfWidthPx + 1;
  const [runX, runY] = [toX - fromX, toY - fromY];
  const [left, top] = [Math.min(fromX, toX) - reach, Math.min(fromY, toY) - reach];
  const box = { left, top, width: Math.abs(runX) + 2 * reach, height: Math.abs(runY) + 2 * reach };
  fillBox(picture, box, (x, y) => {
    const offX = x + 0.5 - fromX;
    const offY = y + 0.5 - fromY;
    const share = Math.max(0, Math.min(1, (offX * runX + offY * runY) / (runX ** 2 + runY ** 2 || 1)));
    const cover = Math.min(1, halfWidthPx + 0.5 - Math.hypot(offX - share * runX, offY - share * runY));
    const present = picture.inks[y * picture.width + x];
    return cover > 0 ? Math.max(present, PAPER_INK + Math.round(cover * LETTER_SHADES)) : present;
  });
}

/** Letters one line on paper, from the left end of its baseline. */
export function drawText(picture: Picture, words: string, pen: Pen, [left, baseline]: Point): void {
  const unitPx = pen.sizePx / UNITS_PER_EM;
  const halfWidthPx = unitPx * (pen.bold ? 1.1 : 0.78);
  let origin = left + halfWidthPx;
  for (const { strokes, advance } of glyphsOf(words)) {
    for (const stroke of strokes) {
      const points = stroke.map(([x, y]): Point => [origin + x * unitPx, Math.round(baseline) - 0.5 - y * unitPx]);
      if (points.length === 1) drawLine(picture, points[0], points[0], 1.4 * halfWidthPx);
      for (let end = 1; end < points.length; end++) drawLine(picture, points[end - 1], points[end], halfWidthPx);
    }
    origin += advance * unitPx;
  }
}
