import type { Language } from '../../core/text.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { sheetsOf } from '../../coverage/sheets.ts';
import { type Grid, gridBounds } from '../../geo/grid.ts';
import { coverageTitle, provenanceLines, stationCaption, zoneRanges } from './captions.ts';
import { pointGeometry } from './geometry.ts';
import { pngBytes } from './indexed-image.ts';
import { kmzBytes } from './kmz.ts';
import { legendFont, legendImage } from './legend.ts';
import { ZONE_NAMES } from './palette.ts';
import { textElement } from './xml.ts';
import { pixelsPerCell, zoneImage } from './zone-image.ts';

/** An overlay is one texture, and many graphics cards hold none larger. */
const MAX_SIDE_PX = 8192;
/** A network is draped in sheets of this size, which leave little empty between far stations. */
const SHEET_CELLS = 2048;
const LEGEND_FILE = 'legend.png';
const LEGEND_LAYOUT = { widthPx: 400, sizePx: 15 };

const heading = (name: string, file: string): string =>
  `${textElement('name', name)}<Icon>${textElement('href', file)}</Icon>`;

/** KML lets a box that overlaps the antimeridian run on past ±180. */
function groundOverlay(grid: Grid, file: string, language: Language): string {
  const bounds = gridBounds(grid);
  const sides = (['north', 'south', 'east', 'west'] as const).map((side) =>
    textElement(side, bounds[side].toFixed(10)),
  );
  const name = { en: 'Zones', ja: 'ゾーン' }[language];
  return `<GroundOverlay>${heading(name, file)}<LatLonBox>${sides.join('')}</LatLonBox></GroundOverlay>`;
}

function legendOverlay(language: Language): string {
  const place =
    '<overlayXY x="0" y="1" xunits="fraction" yunits="fraction"/>' +
    '<screenXY x="12" y="12" xunits="pixels" yunits="insetPixels"/>' +
    '<size x="-1" y="-1" xunits="fraction" yunits="fraction"/>';
  return `<ScreenOverlay>${heading({ en: 'Legend', ja: '凡例' }[language], LEGEND_FILE)}${place}</ScreenOverlay>`;
}

/** The zones draped on the ground, the legend on the screen, and a placemark for each station. */
export async function overlayKmz(coverage: Coverage, language: Language): Promise<Uint8Array> {
  const legend = legendImage(coverage, { ...LEGEND_LAYOUT, ...(await legendFont(coverage, language)) });
  const { settings, stations } = coverage;
  const overlays = Array.from(sheetsOf(coverage, SHEET_CELLS), (sheet, index) => {
    const { grid } = sheet;
    const scale = Math.min(pixelsPerCell(sheet), MAX_SIDE_PX / Math.max(grid.width, grid.height));
    const name = index === 0 ? 'zones.png' : `zones-${index + 1}.png`;
    return { name, grid, bytes: pngBytes(zoneImage(sheet, scale), 'overlay') };
  });
  const key = Object.entries(zoneRanges(settings.thresholds)).map(
    ([zone, range]) => `${ZONE_NAMES[zone as keyof typeof ZONE_NAMES][language]}: ${range[language]}`,
  );
  return kmzBytes({
    name: coverageTitle(settings)[language],
    description: [...key, ...provenanceLines(coverage, language)],
    placemarks: stations.map((station) => ({
      name: station.name,
      description: [stationCaption(station)[language]],
      geometry: pointGeometry(station),
    })),
    elements: [...overlays.map(({ grid, name }) => groundOverlay(grid, name, language)), legendOverlay(language)],
    files: [...overlays, { name: LEGEND_FILE, bytes: pngBytes(legend, 'chart') }],
  });
}
