import { inputError } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import { rounded } from '../core/numbers.ts';

/** Degrees on WGS 84, north and east positive. */
export interface Position {
  readonly lat: number;
  readonly lon: number;
}

/** A box in degrees. It never wraps: across the antimeridian, `west` is below −180 or `east` above 180. */
export interface Bounds {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

export const RADIANS_PER_DEGREE: number = Math.PI / 180;

/** The same meridian, from −180 up to but not including 180. */
export function wrapLongitude(lon: number): number {
  return lon >= -180 && lon < 180 ? lon : lon - 360 * Math.floor((lon + 180) / 360);
}

/** The same meridian, on the copy of the world nearest to `referenceLon`. */
export function longitudeNear(lon: number, referenceLon: number): number {
  return lon + 360 * Math.round((referenceLon - lon) / 360);
}

/** Refuses what is not a place that we can map, and brings the longitude into range. */
export function checkedPosition({ lat, lon }: Position): Position {
  if (!Number.isFinite(lat) || !Number.isFinite(lon)) {
    throw inputError('bad-position', {
      en: 'A position needs a latitude and a longitude, both as numbers in degrees.',
      ja: '位置には緯度と経度（どちらも度単位の数値）が必要です。',
    });
  }
  if (Math.abs(lat) > 90) {
    throw inputError('bad-position', {
      en: `Latitude ${lat} is past 90°. Are latitude and longitude swapped? Give the latitude first: ${lon}, ${lat}.`,
      ja: `緯度 ${lat} は 90° を超えています。緯度と経度が逆ではありませんか。緯度を先に書いてください: ${lon}, ${lat}`,
    });
  }
  if (Math.abs(lat) > LIMITS.latitudeDeg) {
    throw inputError('out-of-range', {
      en: `Latitude ${lat} is too near the pole. Choose a position between ${LIMITS.latitudeDeg}° S and ${LIMITS.latitudeDeg}° N.`,
      ja: `緯度 ${lat} は極に近すぎます。南緯 ${LIMITS.latitudeDeg}° から北緯 ${LIMITS.latitudeDeg}° の間で指定してください。`,
    });
  }
  return { lat, lon: wrapLongitude(lon) };
}

/** EPSG's codes for WGS 84 in degrees, and for the national frames within about 2 m of it: ETRS89, NAD83, GDA, JGD and others. */
const CODES: readonly number[] = [
  4326, 4979, 4258, 4171, 4619, 4269, 4617, 6318, 4283, 7844, 4167, 4674, 4490, 4612, 6668, 6697,
];

export function isLikeWgs84(epsgCode: number | undefined): boolean {
  return epsgCode !== undefined && CODES.includes(epsgCode);
}

export type PositionStyle = 'decimal' | 'minutes';

function decimalDegrees(degrees: number): string {
  // Rounding first keeps the sign off a value that rounds to zero.
  return rounded(degrees, 5).toFixed(5);
}

function degreesAndMinutes(degrees: number, positive: string, negative: string): string {
  // Rounding the whole angle carries 59.9999′ into the degrees.
  const thousandths = Math.round(Math.abs(degrees) * 60_000);
  const minutes = ((thousandths % 60_000) / 1000).toFixed(3).padStart(6, '0');
  return `${Math.floor(thousandths / 60_000)}°${minutes}′${degrees < 0 && thousandths > 0 ? negative : positive}`;
}

/** `34.24250, 132.52830` or `34°14.550′N 132°31.698′E`. Both are good to a metre, and `parsePosition` reads both. */
export function formatPosition({ lat, lon }: Position, style: PositionStyle = 'decimal'): string {
  if (style === 'decimal') return `${decimalDegrees(lat)}, ${decimalDegrees(wrapLongitude(lon))}`;
  return `${degreesAndMinutes(lat, 'N', 'S')} ${degreesAndMinutes(wrapLongitude(lon), 'E', 'W')}`;
}
