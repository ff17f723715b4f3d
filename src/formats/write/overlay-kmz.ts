import type { Language } from '../../core/text.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { sheetsOf } from '../../coverage/sheets.ts';
import { type Grid, gridBounds } from '../../geo/grid.ts';
import { ZONES_DOCUMENT } from '../read/kml-links.ts';
import { pngBytes } from './indexed-image.ts';
import { type KmlDocument, kmlBytes, kmzBytes } from './kml.ts';
import { legendFont, legendImage } from './legend.ts';
import { textElement } from './xml.ts';
import { pixelsPerCell, zoneImage } from './zone-image.ts';
import { coverageDocument, MAX_ZONES_MB, ZONES_FOLDER_NAME, zoneElements } from './zones-kml.ts';

/** An overlay is one texture, and many graphics cards hold none larger. */
const MAX_SIDE_PX = 8192;
/** A network is draped in sheets of this size, which leave little empty between far stations. */
const SHEET_CELLS = 2048;
/** More polygons go in a document of their own, so that the stations can still be read back within our limits. */
const MAX_INLINE_CHARACTERS = 6_000_000;
const NO_POLYGONS = {
  en: `The zones are not given as polygons, which would take over ${MAX_ZONES_MB} MB.`,
  ja: `ポリゴンは ${MAX_ZONES_MB} MB を超えるため、含めていません。`,
};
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

/** They are hidden at first, since they would colour the overlay twice. */
function polygonsOf(coverage: Coverage, language: Language): Pick<KmlDocument, 'elements' | 'files'> | undefined {
  const zones = zoneElements(coverage, language, false);
  if (zones === undefined) return undefined;
  if (zones.length <= MAX_INLINE_CHARACTERS) return { elements: [zones] };
  const name = ZONES_FOLDER_NAME[language];
  const link = `${textElement('name', name)}<visibility>0</visibility><Link>${textElement('href', ZONES_DOCUMENT)}</Link>`;
  const bytes = kmlBytes({ name, description: [], placemarks: [], elements: [zones] });
  return { elements: [`<NetworkLink>${link}</NetworkLink>`], files: [{ name: ZONES_DOCUMENT, bytes }] };
}

/** The zones draped on the ground and as polygons, the legend on the screen, and a placemark for each station. */
export async function overlayKmz(coverage: Coverage, language: Language): Promise<Uint8Array> {
  const legend = legendImage(coverage, { ...LEGEND_LAYOUT, ...(await legendFont(coverage, language)) });
  const overlays = Array.from(sheetsOf(coverage, SHEET_CELLS), (sheet, index) => {
    const { grid } = sheet;
    const scale = Math.min(pixelsPerCell(sheet), MAX_SIDE_PX / Math.max(grid.width, grid.height));
    const name = index === 0 ? 'zones.png' : `zones-${index + 1}.png`;
    return { name, grid, bytes: pngBytes(zoneImage(sheet, scale), 'overlay') };
  });
  const document = coverageDocument(coverage, language);
  const polygons = polygonsOf(coverage, language);
  return kmzBytes({
    ...document,
    description: [...document.description, ...(polygons ? [] : [NO_POLYGONS[language]])],
    elements: [
      ...overlays.map(({ grid, name }) => groundOverlay(grid, name, language)),
      legendOverlay(language),
      ...(polygons?.elements ?? []),
    ],
    files: [...overlays, { name: LEGEND_FILE, bytes: pngBytes(legend, 'chart') }, ...(polygons?.files ?? [])],
  });
}
