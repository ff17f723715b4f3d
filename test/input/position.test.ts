import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseCoordinate, parsePosition, parseStationText } from '../../src/geo/parse-position.ts';
import { formatPosition } from '../../src/geo/position.ts';
import { expectOwnError, refusal, rounded } from './support.ts';

const DECIMAL = { lat: 34.2425, lon: 132.5283 };
const MINUTES = rounded({ lat: 34 + 14.55 / 60, lon: 132 + 31.7 / 60 });
const SOUTH_WEST = { lat: -36.6, lon: -73.25 };

describe('a typed position', () => {
  test.each([
    '34.2425,132.5283',
    ' 34.2425 , 132.5283 ',
    '34.2425 132.5283',
    '34.2425\t132.5283\r\n',
    '34.2425;132.5283',
    '34.2425/132.5283',
    '+34.2425 +132.5283',
    '(34.2425, 132.5283)',
    '[34.2425, 132.5283]',
    '"34.2425, 132.5283"',
    '34.2425, 132.5283.',
    '34.2425, 132.5283,',
    '34.2425°, 132.5283°',
    '34.2425° N, 132.5283° E',
    '34.2425n 132.5283e',
    'N34.2425 E132.5283',
    'N34.2425E132.5283',
    '34.2425N132.5283E',
    '132.5283E 34.2425N',
    'E 132.5283, N 34.2425',
    '34.2425 North 132.5283 East',
    'lat: 34.2425, lon: 132.5283',
    'lng=132.5283 lat=34.2425',
    'geo:34.2425,132.5283',
    '34,2425; 132,5283',
    '34,2425;132,5283',
    '34,2425 132,5283',
    '34,2425, 132,5283',
    '34,2425N 132,5283E',
    '３４．２４２５，１３２．５２８３',
    '３４。２４２５、１３２。５２８３',
    '３４．２４２５　１３２．５２８３',
    '北緯34.2425度 東経132.5283度',
    '緯度：34.2425 経度：132.5283',
    '\u202a34.2425,\u00a0132.5283\u202c',
    '34.2425, 492.5283',
    '34.2425, -227.4717',
  ])('%j is read as decimal degrees', (text) => expect(rounded(parsePosition(text))).toEqual(DECIMAL));

  test.each([
    '34-14.55N 132-31.70E',
    '34-14.55N, 132-31.70E',
    '34-14.55N/132-31.70E',
    '34-14.55N - 132-31.70E',
    '34-14.55N132-31.70E',
    '34-14,55N 132-31,70E',
    'N34 14.55 E132 31.70',
    'E132 31.70 N34 14.55',
    '132 31.70 E 34 14.55 N',
    '34 14.55 132 31.70',
    '34 14.55, 132 31.70',
    "34°14.55'N 132°31.70'E",
    "34º 14.55' N 132º 31.70' E",
    "34°14,55'N; 132°31,70'E",
    "34°14'.55N 132°31'.70E",
    "34°14·55'N 132°31·70'E",
    "Lat. 34°14.55'N., Long. 132°31.70'E.",
    '3414.55N 13231.70E',
    '3414.5500,N,13231.7000,E',
    '34°14\'33"N 132°31\'42"E',
    '34°14′33″N 132°31′42″E',
    '34°14’33”N 132°31’42”E',
    '34°14‘33“N 132°31‘42“E',
    "34°14'33''N 132°31'42''E",
    '34°14´33´´N 132°31´42´´E',
    '34°14`33``N 132°31`42``E',
    '34°14\'33", 132°31\'42"',
    '34:14:33N 132:31:42E',
    '34-14-33N 132-31-42E',
    '34 14 33 132 31 42',
    '34d14m33s N 132d31m42s E',
    '341433N 1323142E',
    '北緯34度14分33秒 東経132度31分42秒',
    '北緯３４度１４分３３秒、東経１３２度３１分４２秒',
    '３４－１４．５５Ｎ　１３２－３１．７０Ｅ',
    '３４ー１４．５５Ｎ　１３２ー３１．７０Ｅ',
  ])('%j is read with its minutes', (text) => expect(rounded(parsePosition(text))).toEqual(MINUTES));

  test.each([
    '-36.6,-73.25',
    '-36.6 -73.25',
    '−36.6, −73.25',
    '–36.6, –73.25',
    '－３６．６，－７３．２５',
    '-36,6; -73,25',
    '36.6S 73.25W',
    'W73 15 S36 36',
    '36-36S 073-15W',
    "-36°36', -73°15'",
    '-36 36 -73 15',
    '36d36m0sS 73d15m0sW',
    '36d36mS 73d15mW',
    '南緯36度36分 西経73度15分',
    '-36.6, 286.75',
  ])('%j lies south and west', (text) => expect(rounded(parsePosition(text))).toEqual(SOUTH_WEST));

  test('keeps its sign when the degrees are zero', () => {
    expect(parsePosition("-0°30', -0°15'")).toEqual({ lat: -0.5, lon: -0.25 });
    expect(parsePosition('0S 0W')).toEqual({ lat: 0, lon: 0 });
  });

  test.each([
    ['132.5283, 34.2425', /swapped.*34\.2425, 132\.5283/],
    ['-122.3 47.6', /swapped/],
    ['132-31.70N 34-14.55E', /swapped/],
    ['85, 10', /too near the pole/],
    ['34-60.0N 132-31.70E', /under 60/],
    ['34°14\'60"N 132°31\'42"E', /under 60/],
    ['-34.2S 132.5E', /minus sign and a hemisphere/],
    ['34.2N - 132.5', /write the latitude/],
    ['34.2 - 132.5', /write the latitude/],
    ['34.2N 132.5N', /one latitude .* and one longitude/],
    ['3790000, 272000', /projected/],
    ['34,2425,132,5283', /semicolon/],
    ['34.14.55N 132.31.70E', /write the latitude/],
    ['34.5-132.5', /write the latitude/],
    ['34.2425', /write the latitude/],
    ['34.2425, 132.5283, 15', /write the latitude/],
    ['Kure', /"Kure"/],
    ['', /write the latitude/],
    ['1'.repeat(1e6), /write the latitude/],
  ])('%# is refused with its cause', async (text, cause) => {
    expect(await refusal(() => parsePosition(text))).toMatch(cause);
  });
});

describe('a typed station', () => {
  test.each([
    ['34.2425,132.5283', DECIMAL, undefined],
    ['34.2425,132.5283,25', DECIMAL, 25],
    ['34.2425, 132.5283, 12.5 m', DECIMAL, 12.5],
    ['34.2425,132.5283,100ft', DECIMAL, 30.48],
    ['34,2425;132,5283', DECIMAL, undefined],
    ['34,2425;132,5283;12,5', DECIMAL, 12.5],
    ['34,2425;132,5283,25', DECIMAL, 25],
    ['34-14.55N 132-31.70E,25', MINUTES, 25],
    ['N34 14.55 E132 31.70, 25', MINUTES, 25],
    ['-36.6,-73.25,0', SOUTH_WEST, 0],
    ['34,132,25', { lat: 34, lon: 132 }, 25],
    ['57.827 11.768 20', { lat: 57.827, lon: 11.768 }, 20],
    ['-36.6 -73.25 100ft', SOUTH_WEST, 30.48],
    ['36-36.0S 73-15.0W 8', SOUTH_WEST, 8],
  ])('%j gives a position and its height', (text, position, heightM) => {
    expect(rounded(parseStationText(text))).toEqual({ position, heightM });
  });

  test.each([
    ['34.2,132.5,3001', /from 0 to 3000 m/],
    ['34.2,132.5,-1', /from 0 to 3000 m/],
    ['34 132,25', /could mean/],
    ['132.5,34.2,15', /swapped/],
  ])('%j is refused', async (text, cause) => expect(await refusal(() => parseStationText(text))).toMatch(cause));
});

describe('properties', () => {
  // Whole hundredths of a second, so that each style can write the angle with no rounding of its own.
  const angle = (maxDeg) => fc.record({ size: fc.nat(maxDeg * 360_000), negative: fc.boolean() });
  const degreesOf = ({ size, negative }) => ((negative ? -1 : 1) * size) / 360_000;
  const split = (size) => [Math.floor(size / 360_000), Math.floor(size / 6000) % 60, (size % 6000) / 100];
  const minutesOf = (size) => ((size % 360_000) / 6000).toFixed(7);
  const STYLES = [
    (size) => (size / 360_000).toFixed(9),
    (size) => `${(size / 360_000).toFixed(9)}°`,
    ...['-', ' ', '°', '° ', '度'].map((mark) => (size) => `${split(size)[0]}${mark}${minutesOf(size)}`),
    (size) => `${split(size)[0]}°${minutesOf(size)}′`,
    ...[`°'"`, '°′″', 'º’”', '˚‘“', '度分秒'].map(
      (marks) => (size) =>
        split(size)
          .map((part, place) => part + marks[place])
          .join(''),
    ),
    ...['-', ':', ' '].map((mark) => (size) => split(size).join(mark)),
  ];
  const fullWidth = (text) => text.replace(/[!-~]/g, (plain) => String.fromCharCode(plain.charCodeAt(0) + 0xfee0));

  test('every mix of style, hemisphere, order, decimal mark and width gives the same place', () => {
    const spelling = fc.record({
      lat: angle(84),
      lon: angle(359),
      style: fc.constantFrom(...STYLES),
      sign: fc.constantFrom('-', '−', 'before', 'after'),
      gap: fc.constantFrom('', ' '),
      between: fc.constantFrom(',', ', ', ' ', '; ', '\t'),
      lonFirst: fc.boolean(),
      decimalComma: fc.boolean(),
      wide: fc.boolean(),
    });
    const holds = ({ lat, lon, style, sign, gap, between, lonFirst, decimalComma, wide }) => {
      const written = ({ size, negative }, letters) => {
        const digits = decimalComma ? style(size).replace('.', ',') : style(size);
        if (sign === 'before') return letters[+negative] + gap + digits;
        return sign === 'after' ? digits + gap + letters[+negative] : (negative ? sign : '') + digits;
      };
      const parts = [written(lat, 'NS'), written(lon, 'EW')];
      const text = (lonFirst && sign.length > 1 ? parts.reverse() : parts).join(decimalComma ? '; ' : between);
      const position = parsePosition(wide ? fullWidth(text) : text);
      expect(position.lat).toBeCloseTo(degreesOf(lat), 7);
      expect(Math.sin(((position.lon - degreesOf(lon)) * Math.PI) / 360)).toBeCloseTo(0, 9);
      expect(position.lon >= -180 && position.lon < 180).toBe(true);
      expect(parseCoordinate(written(lat, 'NS'), 'lat')).toBeCloseTo(degreesOf(lat), 7);
    };
    fc.assert(fc.property(spelling, holds), { numRuns: 3000 });
  });

  test('what is shown reads back to within a metre', () => {
    const holds = (lat, lon, style) => {
      const position = parsePosition(formatPosition({ lat: degreesOf(lat), lon: degreesOf(lon) }, style));
      expect(Math.abs(position.lat - degreesOf(lat))).toBeLessThan(9e-6);
      expect(Math.abs(position.lon - degreesOf(lon))).toBeLessThan(9e-6);
    };
    fc.assert(fc.property(angle(84), angle(179), fc.constantFrom('decimal', 'minutes'), holds), { numRuns: 500 });
  });

  test('any string of likely pieces gives a place on the map or our own error', () => {
    const piece = fc.constantFrom(
      ...`0 7 34 132 59.9 60 1e+999 3414.55 . , ; - + ° ' " N S E W m d ft lat 度 ( )`.split(' '),
      ' ',
    );
    const holds = (pieces) => {
      try {
        const { position, heightM = 0 } = parseStationText(pieces.join(''));
        expect(Math.abs(position.lat) <= 84 && Math.abs(position.lon) <= 180 && heightM >= 0).toBe(true);
      } catch (error) {
        expectOwnError(error);
      }
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 12 }), holds), { numRuns: 4000 });
  });
});

test('a shown position carries rounded minutes into the degrees, and has no negative zero', () => {
  expect(formatPosition({ lat: 34.9999999, lon: -0.0000001 }, 'minutes')).toBe('35°00.000′N 0°00.000′E');
  expect(formatPosition({ lat: -0.0000001, lon: 190 })).toBe('0.00000, -170.00000');
  expect(formatPosition({ lat: -36.6, lon: -73.05 }, 'minutes')).toBe('36°36.000′S 73°03.000′W');
});
