// Makes the glyph tables in src/formats/write/font from Noto Sans JP. Run: npx tsx scripts/bundle-font.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lineString, simplify } from '@turf/turf';
import { deflateSync } from 'fflate';
import opentype from 'opentype.js';
import { UNITS_PER_EM } from '../src/formats/write/font/font.ts';
import { withPackage } from './with-package.ts';

const FOLDER = new URL('../src/formats/write/font/', import.meta.url);
const CURVE_STEPS = 8;
const TOLERANCE_UNITS = 0.45;
const NOTICE = '/*! Outlines from Noto Sans JP, © Google Inc., under the SIL Open Font License 1.1 (OFL.txt). */';

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

const LATIN = [...String.fromCodePoint(...range(0x20, 0x7e), ...range(0xa1, 0x17f)), ...'–—‘’“”…′″−'];
/** Every character of JIS X 0208, and the variants that are common in names. */
const JAPANESE = [
  ...new TextDecoder('euc-jp').decode(
    Uint8Array.from(range(0xa1, 0xf4).flatMap((row) => range(0xa1, 0xfe).flatMap((cell) => [row, cell]))),
  ),
  ...'〜﨑髙',
].filter((character) => !LATIN.includes(character) && !/[\p{C}\uFFFD]/u.test(character));

function contoursOf(glyph: opentype.Glyph): number[][][] {
  const contours: number[][][] = [];
  for (const command of glyph.getPath(0, 0, UNITS_PER_EM).commands) {
    if (command.type === 'Z') continue;
    if (command.type === 'M') contours.push([]);
    const contour = contours[contours.length - 1];
    if (command.type === 'Q') {
      const [fromX, fromY] = contour[contour.length - 1];
      for (const step of range(1, CURVE_STEPS - 1)) {
        const share = step / CURVE_STEPS;
        const along = (from: number, control: number, to: number): number =>
          (1 - share) ** 2 * from + 2 * share * (1 - share) * control + share ** 2 * to;
        contour.push([along(fromX, command.x1, command.x), along(fromY, command.y1, command.y)]);
      }
    }
    contour.push([command.x, command.y]);
  }
  return contours
    .filter((contour) => contour.length > 2)
    .map((contour) => simplify(lineString([...contour, contour[0]]), { tolerance: TOLERANCE_UNITS, highQuality: true }))
    .map(({ geometry }) => geometry.coordinates.slice(0, -1).map((point) => point.map(Math.round)));
}

/** In the form that `GlyphTable` describes. */
function glyphNumbers(glyph: opentype.Glyph, font: opentype.Font): number[] {
  const contours = contoursOf(glyph);
  const numbers = [Math.round(((glyph.advanceWidth ?? 0) * UNITS_PER_EM) / font.unitsPerEm), contours.length];
  let [penX, penY] = [0, 0];
  for (const contour of contours) {
    numbers.push(contour.length);
    for (const [x, y] of contour) {
      numbers.push(x - penX, y - penY);
      [penX, penY] = [x, y];
    }
  }
  return numbers;
}

function writeTable(name: string, wanted: readonly string[], fonts: readonly opentype.Font[]): void {
  const glyphs = [...new Set(wanted)].flatMap((character) => {
    const font = fonts.find((candidate) => candidate.charToGlyphIndex(character) > 0);
    return font ? [{ character, numbers: glyphNumbers(font.charToGlyph(character), font) }] : [];
  });
  const misfit = glyphs.find(({ numbers }) => numbers.some((number) => Math.abs(number) > 127));
  if (misfit) throw new Error(`${misfit.character} does not fit in bytes.`);
  const packed = deflateSync(Uint8Array.from(glyphs.flatMap(({ numbers }) => numbers)), { level: 9, mem: 12 });
  const table = {
    characters: glyphs.map(({ character }) => character).join(''),
    outlines: Buffer.from(packed).toString('base64'),
  };
  const source = [
    NOTICE,
    '// Made by scripts/bundle-font.ts.',
    '// biome-ignore format: generated',
    `export const TABLE: Readonly<Record<'characters' | 'outlines', string>> = ${JSON.stringify(table)};\n`,
  ];
  writeFileSync(new URL(`${name}.ts`, FOLDER), source.join('\n'));
}

withPackage('@fontsource/noto-sans-jp@5.3.0', (folder) => {
  const fonts = ['latin', 'latin-ext', 'japanese', 'cyrillic'].map((subset) =>
    opentype.loadSync(join(folder, `files/noto-sans-jp-${subset}-400-normal.woff`)),
  );
  writeTable('latin', LATIN, fonts);
  writeTable('japanese', JAPANESE, fonts);
  writeFileSync(new URL('OFL.txt', FOLDER), readFileSync(join(folder, 'LICENSE')));
});
