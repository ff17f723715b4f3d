import { inputError } from '../../core/errors.ts';
import { parseCoordinate, parsePosition } from '../../geo/parse-position.ts';
import { checkedPosition, type Position } from '../../geo/position.ts';
import type { Column, Columns } from './columns.ts';
import type { Row } from './rows.ts';
import { cellOf } from './table.ts';

/** A table gives positions in two columns or in one. */
export const POSITION_COLUMNS = [['lat', 'lon'], ['position']] as const;

function coordinateIn(row: Row, column: Column, axis: 'lat' | 'lon'): number {
  const cell = cellOf(row, column);
  if (cell === '') {
    throw inputError('bad-position', {
      en: `The ${axis === 'lat' ? 'latitude' : 'longitude'} is missing. Fill it in, or remove the row.`,
      ja: `${axis === 'lat' ? '緯度' : '経度'}がありません。値を入れるか、行を削除してください。`,
    });
  }
  const degrees = parseCoordinate(cell, axis);
  // Under "Longitude (°W)" a bare number is west.
  const titledNegative = /^(?:deg(?:rees)? )?(?:s|south|w|west)$/.test(column.note);
  return titledNegative && /^[\d.,°'"′″ ]+$/.test(cell) ? 0 - degrees : degrees;
}

export function rowPosition(row: Row, { lat, lon, position }: Columns<'lat' | 'lon' | 'position'>): Position {
  if (lat === undefined || lon === undefined) return parsePosition(cellOf(row, position));
  return checkedPosition({ lat: coordinateIn(row, lat, 'lat'), lon: coordinateIn(row, lon, 'lon') });
}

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
