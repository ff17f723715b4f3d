import { inputError } from '../../core/errors.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { type ZonePolygon, zonePolygons } from '../../coverage/zones/polygons.ts';
import type { CellWindow } from '../../coverage/zones/runs.ts';
import { columnLongitude, type Grid } from '../../geo/grid.ts';
import { collectionFrame } from './geojson.ts';
import { worldOf } from './geometry.ts';
import { joinBytes } from './join-bytes.ts';
import { hexColour, opacityOf, ZONE_COLOURS } from './palette.ts';

/** GDAL refuses a feature much larger than this unless it is told otherwise. */
const MAX_FEATURE_CORNERS = 200_000;
/** JavaScript cannot hold a longer text, so no web tool could parse the file. */
const MAX_FILE_MB = 500;
const CHUNK_CHARACTERS = 2 ** 16;

/** The zone that begins above each threshold. */
const ZONES_ABOVE = ['marginal', 'shadow'] as const;

/** The part of a grid on one side of the antimeridian, and how its lines are written. */
interface Sheet {
  readonly window: CellWindow;
  readonly lons: readonly string[];
  readonly lats: readonly string[];
}

function sheetsOf(grid: Grid): Sheet[] {
  // Enough decimals to keep a corner within a hundredth of a cell.
  const decimals = Math.ceil(-Math.log10(Math.min(grid.cellWidthDeg, grid.cellHeightDeg) / 50));
  const lines = (cells: number, degreesAt: (line: number) => number): string[] =>
    Array.from({ length: cells + 1 }, (_, line) => String(Number(degreesAt(line).toFixed(decimals))));
  const lats = lines(grid.height, (line) => grid.north - line * grid.cellHeightDeg);
  const worlds = Array.from({ length: grid.width }, (_, column) => worldOf(columnLongitude(grid, column)));
  return [...new Set(worlds)].map((world) => ({
    window: {
      firstColumn: worlds.indexOf(world),
      endColumn: worlds.lastIndexOf(world) + 1,
      firstRow: 0,
      endRow: grid.height,
    },
    lons: lines(grid.width, (line) => grid.west + line * grid.cellWidthDeg - 360 * world),
    lats,
  }));
}

function ringText(corners: readonly number[], { lons, lats }: Sheet): string {
  let text = '[';
  for (let at = 0; at < corners.length; at += 2) text += `[${lons[corners[at]]},${lats[corners[at + 1]]}],`;
  return `${text}[${lons[corners[0]]},${lats[corners[1]]}]]`;
}

function featureText(polygon: ZonePolygon, sharedProperties: string, sheet: Sheet): string {
  const properties = `{${sharedProperties},"areaKm2":${Number(polygon.areaKm2.toPrecision(6))}}`;
  const rings = polygon.rings.map((corners) => ringText(corners, sheet)).join(',');
  return `{"type":"Feature","properties":${properties},"geometry":{"type":"Polygon","coordinates":[${rings}]}}`;
}

function* collectionText(coverage: Coverage): Generator<string> {
  const { thresholds, zones } = coverage.settings;
  const [opening, closing] = collectionFrame(coverage);
  const sheets = sheetsOf(coverage.grid);
  let separator = '';
  yield opening;
  for (const [index, zone] of ZONES_ABOVE.entries()) {
    const rule = { thresholdDb: thresholds[index], waterOnly: zones === 'water' };
    const style = { fill: hexColour(ZONE_COLOURS[zone]), 'fill-opacity': opacityOf(ZONE_COLOURS[zone]) };
    const shared = JSON.stringify({ thresholdDb: rule.thresholdDb, zone, ...style, 'stroke-width': 0 }).slice(1, -1);
    for (const sheet of sheets) {
      for (const polygon of zonePolygons(coverage, rule, sheet.window, MAX_FEATURE_CORNERS)) {
        yield separator + featureText(polygon, shared, sheet);
        separator = ',\n';
      }
    }
  }
  yield closing;
}

/** For each threshold, the lower first, a feature for each polygon where the loss exceeds it. */
export function zonesGeoJson(coverage: Coverage): Uint8Array {
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  let pending = '';
  let characters = 0;
  for (const text of collectionText(coverage)) {
    pending += text;
    characters += text.length;
    if (characters > MAX_FILE_MB * 1e6) {
      throw inputError('too-large', {
        en: `The zones would make a GeoJSON file of more than ${MAX_FILE_MB} MB. Choose a coarser resolution or zones on water only, or export a GeoTIFF.`,
        ja: `ゾーンの GeoJSON が ${MAX_FILE_MB} MB を超えます。解像度を粗くするか、ゾーンを水域のみにするか、GeoTIFF で書き出してください。`,
      });
    }
    if (pending.length < CHUNK_CHARACTERS) continue;
    chunks.push(encoder.encode(pending));
    pending = '';
  }
  return joinBytes([...chunks, encoder.encode(pending)]);
}
