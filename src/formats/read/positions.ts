import { inputError } from '../../core/errors.ts';
import type { Position } from '../../geo/position.ts';

/** Refuses a position of GeoJSON, KML or GPX that is not on the globe, with the likely cause. */
export function onGlobe({ lat, lon }: Position): Position {
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 720) return { lat: lat + 0, lon: lon + 0 };
  if (Math.abs(lat) <= 360 && Math.abs(lon) <= 90) {
    throw inputError('bad-position', {
      en: `Latitude ${lat} is past 90°. Are latitude and longitude swapped? GeoJSON and KML put the longitude first.`,
      ja: `緯度 ${lat} は 90° を超えています。緯度と経度が逆ではありませんか。GeoJSON と KML では経度を先に書きます。`,
    });
  }
  throw inputError('projected-file', {
    en: `${lon}, ${lat} is not in degrees; the file seems to be in a projected coordinate system. Export it again in WGS 84 (EPSG:4326).`,
    ja: `${lon}, ${lat} は度の値ではなく、平面座標系のようです。WGS 84（EPSG:4326）で書き出し直してください。`,
  });
}

/** Without the points that repeat the one before. */
export function withoutRepeats(points: readonly Position[]): Position[] {
  return points.filter(({ lat, lon }, index) => lat !== points[index - 1]?.lat || lon !== points[index - 1].lon);
}
