// Tables with a column of well-known text, as QGIS, GDAL and PostGIS write them.

import { wktToGeoJSON } from 'betterknown';
import { checkMatches, READ_LIMITS } from '../../core/limits.ts';
import { quoted } from '../../core/text.ts';
import { WKT_TITLES } from './columns.ts';
import type { Feature } from './feature.ts';
import { geoJsonFeature } from './geojson.ts';
import { errorAt, lineLocation } from './location.ts';
import { cellOf, hasHeader, readTable, type TableSpec } from './table.ts';

const WKT_TABLE: TableSpec<'wkt'> = { names: { wkt: WKT_TITLES }, required: [['wkt']], example: 'name,wkt' };

/** A feature for each row, with the other columns as its properties. Undefined if no column is titled as a geometry. */
export function wktFeatures(fileName: string, text: string): Feature[] | undefined {
  if (!hasHeader(text, WKT_TABLE)) return undefined;
  checkMatches(fileName, text, /[,(]/, 2 * READ_LIMITS.nodes, { en: 'positions and cells', ja: '位置とセル' });
  const { rows, titles, columns } = readTable(fileName, text, WKT_TABLE, READ_LIMITS.features);
  return rows.map((row) => {
    const location = lineLocation(fileName, row.line);
    const wkt = cellOf(row, columns.wkt).replace(/^SRID=4326;/i, '');
    const properties = Object.fromEntries(
      row.cells.flatMap((cell, index) =>
        index === columns.wkt?.index || !titles[index] ? [] : [[titles[index].trim(), cell.trim()]],
      ),
    );
    let geometry: unknown;
    try {
      geometry = wkt === '' ? null : wktToGeoJSON(wkt);
    } catch {
      geometry = undefined;
    }
    if (geometry || /^$|^\w+ EMPTY$/i.test(wkt)) return geoJsonFeature({ geometry, properties }, location);
    throw errorAt(location, 'bad-geometry', {
      en: `${quoted(wkt).en} is not a point, a line or a polygon in well-known text on WGS 84, such as LINESTRING (11.6 57.8, 11.7 57.9).`,
      ja: `${quoted(wkt).ja}は、LINESTRING (11.6 57.8, 11.7 57.9) のような WGS 84 の WKT（点、線、ポリゴン）として読み取れません。`,
    });
  });
}
