import { inputError } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';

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
