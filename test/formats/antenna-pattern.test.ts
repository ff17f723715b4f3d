import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { readAntennaPattern } from '../../src/formats/read/antenna-pattern.ts';
import { antennaLossDb } from '../../src/propagation/antenna.ts';

/** A simulated antenna that is worse on its right than on its left, so that a mirrored reading shows. */
const valueDb = (degree) => (degree <= 180 ? degree / 8 : (360 - degree) / 16);
const rows = (row, stepDeg = 1) => Array.from({ length: 360 / stepDeg }, (_, index) => row(index * stepDeg)).join('\n');
const plainRow = (degree) => `${degree} ${valueDb(degree).toFixed(2)}`;
const HEAD = 'NAME Yagi 3\nFREQUENCY 162\nGAIN 6 dBd\nTILT MECHANICAL\nCOMMENT Horizontal 360 first\n';
const SAMPLE = `${HEAD}HORIZONTAL 360\n${rows(plainRow)}\nVERTICAL 360\n${rows((degree) => `${degree} ${degree % 90}`)}\n`;
const horizontal = (body, count = '360') => `${HEAD}HORIZONTAL ${count}\n${body}\n`;
const read = (text) =>
  readAntennaPattern({ name: 'dir/yagi.msi', bytes: typeof text === 'string' ? Buffer.from(text) : text });

test('reads the name, frequency, gain and the horizontal pattern, clockwise', () => {
  const pattern = read(SAMPLE);
  expect(pattern).toMatchObject({ name: 'Yagi 3', frequencyMhz: 162, gainDbi: 8.15, warnings: [] });
  expect(pattern.attenuationDb).toHaveLength(360);
  const facingEast = { kind: 'pattern', bearingDeg: 90, ...pattern };
  expect([90, 170, 270, 10].map((bearingDeg) => antennaLossDb(facingEast, bearingDeg))).toEqual([0, 10, 22.5, 5]);
});

test.each([
  ['Windows line ends and tabs', SAMPLE.replaceAll('\n', '\r\n').replaceAll(' ', '\t')],
  ['old Mac line ends', SAMPLE.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le')],
  ['decimal commas', SAMPLE.replaceAll('.', ',')],
  ['keys in lower case', SAMPLE.replace(/^[A-Z]+/gm, (key) => key.toLowerCase())],
  ['a spreadsheet’s commas', SAMPLE.replace(/^(\S+) (.*)$/gm, '"$1","$2",')],
  ['a spreadsheet’s semicolons', SAMPLE.replace(/^(\S+) /gm, '$1;').replaceAll('.', ',')],
  ['negative gains', horizontal(rows((degree) => plainRow(degree).replace(' ', ' -')))],
  ['angles from −180', horizontal(rows((degree) => `${degree - 180}.0 ${valueDb((degree + 180) % 360).toFixed(2)}`))],
  ['360° repeated', horizontal(`${rows(plainRow)}\n360 0.00`, '361')],
  ['no count', horizontal(rows(plainRow), '')],
])('reads a file with %s', (_, text) => expect(read(text)).toEqual(read(SAMPLE)));

test('interpolates coarse steps, across north too', () => {
  const { attenuationDb } = read(horizontal(rows(plainRow, 10), '36'));
  expect([attenuationDb[84], attenuationDb[356]]).toEqual([10.5, 0.25]);
});

test.each([
  ['GAIN 6', 8.15],
  ['GAIN 6.5dBi', 6.5],
  ['GAIN high', undefined],
  ['GAIN 6 dB', undefined],
])('%s is %s dBi', (line, gainDbi) => expect(read(SAMPLE.replace('GAIN 6 dBd', line)).gainDbi).toBe(gainDbi));

test('a pattern that never reaches 0 dB moves its least attenuation into the gain', () => {
  const pattern = read(horizontal(rows((degree) => `${degree} ${valueDb(degree) + 2}`)));
  expect([pattern.gainDbi, pattern.attenuationDb[0], pattern.attenuationDb[80]]).toEqual([6.15, 0, 10]);
});

test('a file with no name is called after itself', () => expect(read(SAMPLE.slice(12)).name).toBe('yagi'));

test('warns of a beam that is tilted away from the horizon', () => {
  const { warnings } = read(SAMPLE.replace('VERTICAL 360\n0 0', 'VERTICAL 360\n0 3.2'));
  expect(warnings.map((warning) => warning.text.en)).toEqual([expect.stringContaining('3.2 dB weaker')]);
});

test.each([
  ['a table', 'lat,lon\n34,132\n', /not an MSI\/Planet/],
  ['a file cut short', SAMPLE.slice(0, SAMPLE.indexOf('350 ')), /line 6: The section has 350 of its 360/],
  ['an empty section', horizontal('', ''), /has 0 of/],
  ['half a circle', horizontal(rows(plainRow).split('\n181 ')[0], '181'), /between 180° and 360°/],
  ['a word for a value', SAMPLE.replace('80 10.00', '80 ten'), /line 87: .*"80 ten"/],
  ['a missing value', SAMPLE.replace('80 10.00', '80'), /line 87/],
  ['absolute gains', horizontal(rows((degree) => `${degree} ${8 - valueDb(degree)}`)), /may be gains/],
  ['two values for an angle', SAMPLE.replace('81 10.13', '80 20'), /80° is given twice/],
  ['two antennas', SAMPLE + SAMPLE, /second HORIZONTAL/],
  ['a huge file', ' '.repeat(1_000_001), /more than 1 MB/],
])('refuses %s', (_, text, message) => expect(() => read(text)).toThrow(message));

test('a damaged file gives a usable pattern or an error for the user', () => {
  const insert = fc.oneof(
    fc.string({ maxLength: 4 }),
    fc.constantFrom('\n', '-', '1e999', ',', '\0', '\nHORIZONTAL\n'),
  );
  const edits = fc.array(fc.tuple(fc.nat(SAMPLE.length), fc.nat(30), insert), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(edits, (changes) => {
      const text = changes.reduce((old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut), SAMPLE);
      let pattern = null;
      try {
        pattern = read(text);
      } catch (error) {
        expect(error).toBeInstanceOf(ShimakageError);
        expect(error.message).toContain('yagi.msi');
        return;
      }
      expect(pattern.attenuationDb.filter((db) => db >= 0 && db <= 200)).toHaveLength(360);
      expect(Math.min(...pattern.attenuationDb)).toBe(0);
    }),
    { numRuns: 300 },
  );
});
