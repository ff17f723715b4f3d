import { inputError } from '../../core/errors.ts';
import { joinBytes } from '../../core/files.ts';
import { rounded } from '../../core/numbers.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { type ZonePolygon, zonePolygons } from '../../coverage/zones/polygons.ts';
import { columnLongitude, districtsOf, type Grid, partsOf } from '../../geo/grid.ts';
import type { CellWindow } from '../../geo/sparse-grid.ts';
import { collectionFrame } from './geojson.ts';
import { worldOf } from './geometry.ts';
import { hexColour, OVERLAY_OPACITY, type Rgba, ZONE_COLOURS } from './palette.ts';

/** JavaScript cannot hold a longer text, so no web tool could parse the file. */
const MAX_FILE_MB = 500;
const CHUNK_CHARACTERS = 2 ** 16;

const simplestyle = (colour: Rgba): string =>
  `"fill":"${hexColour(colour)}","fill-opacity":${OVERLAY_OPACITY},"stroke":"${hexColour(colour)}","stroke-width":0`;
const STYLES = { marginal: simplestyle(ZONE_COLOURS.marginal), shadow: simplestyle(ZONE_COLOURS.shadow) };

/** The part of a grid on one side of the antimeridian, and how its lines are written. */
interface WorldPart {
  readonly window: CellWindow;
  readonly lons: readonly string[];
  readonly lats: readonly string[];
}

function worldParts(grid: Grid): WorldPart[] {
  // Enough decimals to keep a corner within a hundredth of a cell.
  const decimals = Math.ceil(-Math.log10(Math.min(grid.cellWidthDeg, grid.cellHeightDeg) / 50));
  const lines = (cells: number, degreesAt: (line: number) => number): string[] =>
    Array.from({ length: cells + 1 }, (_, line) => String(rounded(degreesAt(line), decimals)));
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

/** A zone's polygon in degrees, cut at the antimeridian. */
interface PlacedPolygon extends Pick<ZonePolygon, 'thresholdDb' | 'areaKm2'> {
  readonly zone: 'marginal' | 'shadow';
  /** The outline, then its holes, each as the text of its corners with the first repeated. */
  readonly rings: readonly string[];
}

/** `cornerText` and `separator` are how the file's format writes a ring. */
export function* placedPolygons(
  coverage: Coverage,
  separator: string,
  cornerText: (lon: string, lat: string) => string,
): Generator<PlacedPolygon> {
  const { settings } = coverage;
  for (const [index, grid] of districtsOf(coverage.grid).entries()) {
    const district = { ...coverage, grid, parts: partsOf(coverage.grid).filter((part) => part.district === index) };
    for (const { window, lons, lats } of worldParts(grid)) {
      const ringText = (corners: readonly number[]): string => {
        let text = '';
        for (let at = 0; at < corners.length; at += 2)
          text += cornerText(lons[corners[at]], lats[corners[at + 1]]) + separator;
        return text + cornerText(lons[corners[0]], lats[corners[1]]);
      };
      for (const { thresholdDb, areaKm2, rings } of zonePolygons(district, settings, window)) {
        const zone = thresholdDb === settings.thresholds[0] ? 'marginal' : 'shadow';
        yield { zone, thresholdDb, areaKm2: Number(areaKm2.toPrecision(6)), rings: rings.map(ringText) };
      }
    }
  }
}

function* collectionText(coverage: Coverage): Generator<string> {
  const [opening, closing] = collectionFrame(coverage);
  let separator = '';
  yield opening;
  for (const { zone, thresholdDb, areaKm2, rings } of placedPolygons(coverage, ',', (lon, lat) => `[${lon},${lat}]`)) {
    const properties = `"thresholdDb":${thresholdDb},"zone":"${zone}","areaKm2":${areaKm2},${STYLES[zone]}`;
    yield `${separator}{"type":"Feature","properties":{${properties}},"geometry":{"type":"Polygon","coordinates":[[${rings.join('],[')}]]}}`;
    separator = ',\n';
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
