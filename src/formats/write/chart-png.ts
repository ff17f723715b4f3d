import type { NamedBytes } from '../../core/files.ts';
import type { Language } from '../../core/text.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { overviewOf, type Sheet, sheetsOf } from '../../coverage/sheets.ts';
import { metresPerDegree } from '../../geo/geodesic.ts';
import { cellAt, districtsOf, type Grid, gridBounds } from '../../geo/grid.ts';
import { longitudeNear } from '../../geo/position.ts';
import { drawText, type TextStyle, textWidthPx } from './font/draw-text.ts';
import {
  BACKGROUND_INDEX,
  blankImage,
  fillBox,
  type IndexedImage,
  pngBytes,
  STATION_INDEX,
  TEXT_SHADES,
} from './indexed-image.ts';
import { type LegendFont, legendFont, legendImage } from './legend.ts';
import { gdalMetadata } from './provenance.ts';
import { escapeXml } from './xml.ts';
import { pixelsPerCell, zoneImage } from './zone-image.ts';

/** The legend needs this much, however narrow the grid. */
const MIN_WIDTH_PX = 800;
/** The most cells along a side of a network's chart. */
const SHEET_CELLS = 4096;
const WGS_84_WKT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
  'UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]';

/** A chart's sign for a radio station: an open ring, through which the zone shows. Several stations get numbers. */
function drawStations(
  image: IndexedImage,
  { grid, stations }: Sheet,
  scale: number,
  { font, sizePx }: TextStyle,
): void {
  const { west, east } = gridBounds(grid);
  const radiusPx = 0.55 * sizePx;
  const style = { font, sizePx: 0.8 * sizePx, bold: true };
  for (const [index, { lat, lon }] of stations.entries()) {
    const centreX = (scale * (longitudeNear(lon, (west + east) / 2) - west)) / grid.cellWidthDeg;
    const centreY = (scale * (grid.north - lat)) / grid.cellHeightDeg;
    const around = { left: centreX - sizePx, top: centreY - sizePx, width: 2 * sizePx, height: 2 * sizePx };
    fillBox(image, around, (x, y) => {
      const offRing = Math.abs(Math.hypot(x + 0.5 - centreX, y + 0.5 - centreY) / radiusPx - 1);
      if (offRing < 0.18) return STATION_INDEX;
      return offRing < 0.32 ? BACKGROUND_INDEX : image.indices[y * image.width + x];
    });
    if (stations.length === 1) continue;
    const number = String(index + 1);
    const left = centreX + 1.6 * radiusPx;
    const width = textWidthPx(number, style) + 0.4 * sizePx;
    fillBox(image, { left, top: centreY - 0.5 * sizePx, width, height: sizePx }, () => BACKGROUND_INDEX);
    drawText(image, number, style, [left + 0.24 * sizePx, centreY + 0.3 * sizePx]);
  }
}

/** The outlines of the user's study area, as a dashed line. */
function drawStudyArea(image: IndexedImage, { grid, studyAreas }: Sheet, scale: number, widthPx: number): void {
  const { west, east } = gridBounds(grid);
  const inkAt = (x: number, y: number): number =>
    Math.floor((x + y) / (4 * widthPx)) % 3 === 0 ? BACKGROUND_INDEX : BACKGROUND_INDEX + TEXT_SHADES;
  for (const ring of studyAreas.flatMap(({ rings }) => rings)) {
    const shiftDeg = longitudeNear(ring[0].lon, (west + east) / 2) - ring[0].lon;
    const corners = ring.map(({ lat, lon }) => ({
      x: (scale * (lon + shiftDeg - west)) / grid.cellWidthDeg,
      y: (scale * (grid.north - lat)) / grid.cellHeightDeg,
    }));
    for (const [index, from] of corners.entries()) {
      const to = corners[(index + 1) % corners.length];
      const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y));
      for (let step = 0; step < steps; step++) {
        const [x, y] = [from.x + ((to.x - from.x) * step) / steps, from.y + ((to.y - from.y) * step) / steps];
        fillBox(image, { left: x - widthPx / 2, top: y - widthPx / 2, width: widthPx, height: widthPx }, inkAt);
      }
    }
  }
}

function chartImage(coverage: Sheet, scale: number, textFont: LegendFont): IndexedImage {
  const { grid } = coverage;
  const map = zoneImage(coverage, scale);
  const widthPx = Math.max(map.width, MIN_WIDTH_PX);
  const sizePx = Math.max(16, Math.round(Math.min(widthPx, 1.5 * map.height) / 64));
  const { south, north } = gridBounds(grid);
  const metresPerPx = (metresPerDegree((south + north) / 2).eastM * grid.cellWidthDeg) / scale;
  const legend = legendImage(coverage, {
    ...textFont,
    widthPx,
    sizePx,
    metresPerPx,
    hasStudyArea: coverage.studyAreas.length > 0,
  });
  drawStudyArea(map, coverage, scale, Math.ceil(sizePx / 7));
  drawStations(map, coverage, scale, { font: textFont.font, sizePx });

  // The legend goes below the map, where it hides no cell and moves no corner that the world file depends on.
  const chart = blankImage(widthPx, map.height + legend.height);
  for (let y = 0; y < map.height; y++)
    chart.indices.set(map.indices.subarray(y * map.width, (y + 1) * map.width), y * widthPx);
  chart.indices.set(legend.indices, map.height * widthPx);
  return chart;
}

/** A pixel's size, then the centre of the first one. */
function worldFile({ west, north, cellWidthDeg, cellHeightDeg }: Grid, scale: number): string {
  const [widthDeg, heightDeg] = [cellWidthDeg / scale, cellHeightDeg / scale];
  const terms = [widthDeg, 0, 0, -heightDeg, west + widthDeg / 2, north - heightDeg / 2];
  return terms.map((term) => `${term.toFixed(15)}\n`).join('');
}

/** A world file names no coordinate system. GDAL and the programs built on it look for that here. */
function auxiliaryFile(coverage: Sheet): string {
  const items = gdalMetadata(coverage).map(([name, value]) => `    <MDI key="${name}">${escapeXml(value)}</MDI>`);
  const srs = `  <SRS dataAxisToSRSAxisMapping="2,1">${WGS_84_WKT}</SRS>`;
  return ['<PAMDataset>', srs, '  <Metadata>', ...items, '  </Metadata>', '</PAMDataset>\n'].join('\n');
}

/** The chart with its legend as `fileName`, which ends in `.png`, and the two files that place it. */
async function sheetFiles(coverage: Sheet, fileName: string, language: Language): Promise<NamedBytes[]> {
  const textFont = await legendFont(coverage, language);
  const scale = pixelsPerCell(coverage);
  const encoder = new TextEncoder();
  return [
    { name: fileName, bytes: pngBytes(chartImage(coverage, scale, textFont), 'chart') },
    { name: fileName.replace(/png$/i, 'pgw'), bytes: encoder.encode(worldFile(coverage.grid, scale)) },
    { name: `${fileName}.aux.xml`, bytes: encoder.encode(auxiliaryFile(coverage)) },
  ];
}

/** One chart; or for a network too wide for that, an overview and then `name-1.png` and so on with every cell. */
export async function chartFiles(coverage: Coverage, fileName: string, language: Language): Promise<NamedBytes[]> {
  const overview = overviewOf(coverage, SHEET_CELLS);
  const thinning = overview.grid.cellHeightDeg / districtsOf(coverage.grid)[0].cellHeightDeg;
  if (thinning < 1 + 1e-6) return sheetFiles(overview, fileName, language);
  const pixelM = Number((thinning * coverage.resolutionM).toPrecision(2));
  const text = {
    en: `This overview has pixels of ${pixelM} m. The numbered charts beside it hold every cell.`,
    ja: `この全体図の 1 画素は ${pixelM} m です。すべてのセルは、番号付きの図にあります。`,
  };
  const warnings = [{ code: 'overview', text }, ...coverage.warnings];
  const files = await sheetFiles({ ...overview, warnings }, fileName, language);
  let number = 0;
  for (const sheet of sheetsOf(coverage, SHEET_CELLS)) {
    const stations = sheet.stations.filter((station) => cellAt(sheet.grid, station) >= 0);
    const name = fileName.replace(/\.png$/i, `-${++number}$&`);
    files.push(...(await sheetFiles({ ...sheet, stations }, name, language)));
  }
  return files;
}
