import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellOf, tableReader } from '../../src/formats/read/table.ts';
import { chunkDecoder, decodeText } from '../../src/formats/read/text.ts';
import { file, legacyEncoder, refusal, utf16be, utf16le } from './support.ts';

const shiftJis = legacyEncoder('shift_jis');
const western = legacyEncoder('windows-1252');
const cyrillic = legacyEncoder('windows-1251');
const row = (name) => `name,lat,lon\n${name},34,132\n`;
const decode = (bytes) => decodeText(file('list.csv', bytes));

describe('the encoding of a file', () => {
  const JAPANESE = ['呉', '港', '灯台', '江田島', '表', 'ソ', 'ｸﾚｺｳ', '髙島①', 'A局', '北緯34°', '鞆の浦', '壹岐 No.2'];
  test.each(JAPANESE)('%s is told for Shift_JIS', (name) => expect(decode(shiftJis(row(name)))).toBe(row(name)));

  const WESTERN = [
    'Bréhat',
    'Ålesund',
    'St Mary’s',
    '“Pier”',
    'Île d’Yeu',
    'Öland – Süd',
    'Þórshöfn',
    'São João',
    'Šibenik',
    'Œuf',
    '34°14´33´´',
    'Großenbrode',
    'Jäätiö',
    'KÄÄÖS',
    '€5',
  ];
  test.each(WESTERN)('%s is told for Windows-1252', (name) => expect(decode(western(row(name)))).toBe(row(name)));

  test.each([
    ['windows-1251', 'Мурманск'],
    ['windows-1251', 'Владивосток порт'],
    ['euc-kr', '부산항'],
    ['euc-jp', '江田島'],
    ['gbk', '青岛港'],
  ])('%s is refused by its line, and not garbled', async (label, name) => {
    expect(await refusal(() => decode(legacyEncoder(label)(row(name))))).toMatch(/^bad-encoding: .*line 2: .*UTF-8/);
  });

  test('a stray byte in UTF-8 is named by its line', async () => {
    const bytes = Buffer.concat([Buffer.from(row('Bréhat')), western('Göteborg,57,11\n')]);
    expect(await refusal(() => decode(bytes))).toMatch(/^bad-encoding: .*line 3/);
  });

  test('a zero byte is named by its line, unless it only pads the end', async () => {
    expect(await refusal(() => decode(row('A\0')))).toMatch(/^not-text: .*line 2/);
    expect(decode(`${row('A')}\0\0`)).toBe(row('A'));
  });

  test('two byte-order marks are dropped', () => expect(decode('\ufeff\ufeff{}')).toBe('{}'));

  test('an XML declaration counts where it fits the bytes', () => {
    const text = '<?xml version="1.0" encoding="windows-1251"?><name>Мурманск</name>';
    expect([decode(cyrillic(text)), decode(text)]).toEqual([text, text]);
  });
});

describe('a stream', () => {
  const pieces = (whole, sizes) => {
    const cut = [];
    for (let at = 0, turn = 0; at < whole.length; turn++) {
      cut.push(whole.slice(at, at + sizes[turn % sizes.length]));
      at += cut[turn].length;
    }
    return cut;
  };

  test('decodes the same wherever it is cut, even if its first 100 kB are ASCII', () => {
    const ascii = 'Kure,34,132\n'.repeat(9000);
    const cases = [
      ...[shiftJis, utf16le, utf16be, Buffer.from].map((encode) => [encode, '江田島,34,132\n']),
      [western, 'St Mary’s,50,-6\n'],
    ].map(([encode, line]) => ({ text: ascii + line.repeat(7000), bytes: encode(ascii + line.repeat(7000)) }));
    const holds = ({ text, bytes }, sizes) => {
      const decoder = chunkDecoder();
      const decoded = pieces(bytes, sizes).map((piece) => decoder.push(piece));
      expect(decoded.join('') + decoder.end() === text).toBe(true);
    };
    const sizes = fc.array(fc.integer({ min: 501, max: 90_000 }), { minLength: 1 });
    fc.assert(fc.property(fc.constantFrom(...cases), sizes, holds), { numRuns: 40 });
  });

  test('gives the same rows and line numbers wherever it is cut, and a stray quote costs one row', () => {
    const text = 'Title\r\na;b\r\n1;"x\r\ny"\r\n\r\n2;"open\r\n3;z';
    const spec = { names: { a: ['a'], b: ['b'] }, required: [['a', 'b']], example: 'a,b' };
    const holds = (sizes) => {
      const rows = [];
      const reader = tableReader('t.csv', spec, ({ columns }) => (found) => {
        rows.push([found.line, found.damaged || cellOf(found, columns.b)]);
      });
      for (const piece of pieces(text, sizes)) reader.push(piece);
      reader.end();
      expect(rows).toEqual([
        [3, 'x\ny'],
        [6, true],
        [7, 'z'],
      ]);
    };
    fc.assert(fc.property(fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 }), holds));
  });
});
