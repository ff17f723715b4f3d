import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { canDrawText, drawText, textWidthPx, wrappedLines } from '../../src/formats/write/font/draw-text.ts';
import { fontFor } from '../../src/formats/write/font/font.ts';
import { BACKGROUND_INDEX, blankImage, TEXT_SHADES } from '../../src/formats/write/indexed-image.ts';
import { ROOT } from '../support/needs.ts';

test('every Japanese character of every message can be lettered, so any warning can stand in a legend', async () => {
  const sources = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const messages = sources.flatMap(
    (name) => readFileSync(join(ROOT, 'src', name), 'utf8').match(/\bja: ['`].*/g) ?? [],
  );
  const characters = [...new Set(messages.join('').match(/[\u3000-\uffff]/g))];
  const font = await fontFor(characters.join(''));
  expect(characters.length).toBeGreaterThan(200);
  expect(characters.filter((character) => !canDrawText(character, font))).toEqual([]);
});

test.each([
  ['Tromsø, Göteborg, Łeba, Šibenik, İzmir', true],
  ['嚴島・ｴﾀｼﾞﾏ（旧）・ひうち灘'.normalize('NFD'), true],
  ['부산', false],
])('whether %s can be lettered is %s', async (name, expected) => {
  expect(canDrawText(name, await fontFor(name))).toBe(expected);
});

test('a glyph is filled, with its counter left open and its edges shaded', () => {
  const frame = {
    advance: 96,
    contours: [
      [0, 0, 0, -96, 84, -96, 84, 0],
      [24, -24, 48, -24, 48, -72, 24, -72],
    ],
  };
  const picture = blankImage(4, 4);
  drawText(picture, 'O', { font: new Map([['O', frame]]), sizePx: 4 }, [0, 4]);
  const [full, half] = [
    BACKGROUND_INDEX + TEXT_SHADES,
    expect.toSatisfy((ink) => Math.abs(ink - BACKGROUND_INDEX - TEXT_SHADES / 2) < 1),
  ];
  const [closed, open] = [
    [full, full, full, half],
    [full, 0, full, half],
  ];
  expect([...picture.indices]).toEqual([...closed, ...open, ...open, ...closed]);
});

test.each([
  ['English between words', 'A planning aid, not for navigation.', ['A planning aid,', 'not for', 'navigation.']],
  ['Japanese anywhere but before a stop', '計画の参考用です。航海には不可', ['計画の参考用で', 'す。航海には不可']],
])('lines break in %s', async (_, words, lines) => {
  expect(wrappedLines(words, { font: await fontFor(words), sizePx: 10 }, 80)).toEqual(lines);
});

test('a word wider than a line is broken, and none of it is lost', async () => {
  const [words, pen] = [`https://example.org/${'terrain/'.repeat(9)}`, { font: await fontFor(''), sizePx: 10 }];
  const lines = wrappedLines(words, pen, 80);
  expect(lines.join('')).toBe(words);
  expect(Math.max(...lines.map((line) => textWidthPx(line, pen)))).toBeLessThanOrEqual(80);
});
