import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { locateText } from '../../src/geo/locate-text.ts';

const near = (lat, lon, digits = 4) => ({ lat: expect.closeTo(lat, digits), lon: expect.closeTo(lon, digits) });

describe('what is typed into the search box', () => {
  test.each([
    'https://www.google.com/maps/place/Dock/@-33.1,151.9,12z/data=!4m6!3m5!8m2!3d-33.85!4d151.2!16s',
    'https://www.google.com/maps/@-33.85,151.2,14z',
    'https://www.google.com/maps/search/?api=1&query=-33.85%2C151.2',
    'google.com/maps/search/-33.85,+151.2',
    'https://maps.apple.com/?ll=-33.85,151.2&q=Dock',
    'https://www.openstreetmap.org/?mlat=-33.85&mlon=151.2#map=12/-33.1/151.9',
    'https://www.openstreetmap.org/#map=12/-33.85/151.2&layers=N',
    'https://maps.gsi.go.jp/#15/-33.85/151.2/&base=std',
    'https://map.openseamap.org/?zoom=12&lon=151.2&lat=-33.85',
    'https://www.bing.com/maps?cp=-33.85%7E151.2&lvl=11',
    'https://www.marinetraffic.com/en/ais/home/centerx:151.2/centery:-33.85/zoom:11',
    'https://www.windy.com/-Waves-waves?waves,-33.85,151.2,9',
    'https://caltopo.com/map.html#ll=-33.85,151.2&z=13',
    'https://yandex.com/maps/?ll=151.2%2C-33.85&z=10',
    'geo:-33.85,151.2;u=35',
    'geo:0,0?q=-33.85,151.2(Dock)',
    '33°51′S 151°12′E',
    '-33,85; 151,2',
    '南緯33度51分 東経151度12分',
  ])('%s', (text) => expect(locateText(text).position).toEqual(near(-33.85, 151.2)));

  // A square is 2° by 1°, and a subsquare 5′ by 2.5′.
  test.each([
    ['JO57', 57.5, 11],
    ['aa00aa', -90 + 1.25 / 60, -180 + 2.5 / 60],
    ['FN31pr', 41 + 43.75 / 60, -74 + 77.5 / 60],
    ['ＰＭ６４ｇｆ', 34 + 13.75 / 60, 132 + 32.5 / 60],
  ])('the locator %s', (text, lat, lon) =>
    expect(locateText(text)).toEqual({ kind: 'locator', position: near(lat, lon) }),
  );

  test('the locator of any position leads back to it', () => {
    const [LETTERS, DIGITS] = ['ABCDEFGHIJKLMNOPQRSTUVWX', '0123456789'];
    const spell = (steps) => [
      LETTERS[Math.floor(steps / 2400)],
      DIGITS[Math.floor(steps / 240) % 10],
      LETTERS[Math.floor(steps / 10) % 24],
      DIGITS[steps % 10],
    ];
    const property = fc.property(fc.nat(43_199), fc.nat(43_199), (east, north) => {
      const locator = spell(east).map((mark, pair) => mark + spell(north)[pair]);
      expect(locateText(locator.join('')).position).toEqual(
        near((north + 0.5) / 240 - 90, (east + 0.5) / 120 - 180, 8),
      );
    });
    fc.assert(property);
  });

  test.each(['Kure', '呉港', 'Pier 39', 'St. John’s', '10 Downing Street 2', '90210', 'Wes'])(
    '%s is left to the place search',
    (text) => expect(locateText(text)).toBeUndefined(),
  );

  test.each([
    ['34 75N 132 10E', /under 60/],
    ['132.5, 34.2', /latitude/i],
    ['https://maps.app.goo.gl/abc123', /short link/],
    ['geo:0,0?q=Kure', /holds no position/],
  ])('%s is refused, and so is never sent', (text, message) => expect(() => locateText(text)).toThrow(message));

  test('any text is a position on Earth, a name or our own error', () => {
    const parts = fc.array(
      fc.oneof(fc.constantFrom('https://a.b/', '@', '#9/', '?q=', ',', '/', '%', '-', '99', '3.5'), fc.string()),
    );
    const property = fc.property(parts, (pieces) => {
      let located;
      try {
        located = locateText(pieces.join(''));
      } catch (error) {
        return error instanceof ShimakageError;
      }
      return !located || (Math.abs(located.position.lat) <= 90 && Math.abs(located.position.lon) <= 180);
    });
    fc.assert(property, { numRuns: 300 });
  });
});
