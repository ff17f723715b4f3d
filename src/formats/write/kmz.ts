import { type Zippable, zipSync } from 'fflate';
import type { LineString, MultiLineString, Point } from 'geojson';
import type { NamedBytes } from '../../core/files.ts';
import { CHART_COLOURS, type Rgba } from './palette.ts';
import { escapeXml, textElement, XML_DECLARATION } from './xml.ts';

export interface Placemark {
  readonly name: string;
  /** Lines of plain text for its balloon. */
  readonly description?: readonly string[];
  /** From `pointGeometry` or `lineGeometry`. */
  readonly geometry: Point | LineString | MultiLineString;
  readonly colour?: Rgba;
}

export interface KmzDocument {
  readonly name: string;
  /** Lines of plain text: assumptions, warnings and credits. */
  readonly description: readonly string[];
  readonly placemarks: readonly Placemark[];
  /** Further KML elements, already escaped, and the files that they name. */
  readonly elements?: readonly string[];
  readonly files?: readonly NamedBytes[];
}

/** Viewers read a description as HTML and expand `$[…]` in it, so its text is escaped for those and then for XML. */
function descriptionElement(lines: readonly string[]): string {
  return textElement('description', lines.map((line) => escapeXml(line).replaceAll('$', '&#36;')).join('<br/>'));
}

function geometryElement(geometry: Placemark['geometry']): string {
  const line = (pairs: number[][]): string =>
    `<LineString><tessellate>1</tessellate><coordinates>${pairs.join(' ')}</coordinates></LineString>`;
  if (geometry.type === 'Point') return `<Point><coordinates>${geometry.coordinates}</coordinates></Point>`;
  if (geometry.type === 'LineString') return line(geometry.coordinates);
  return `<MultiGeometry>${geometry.coordinates.map(line).join('')}</MultiGeometry>`;
}

function placemarkElement({ name, description = [], geometry, colour = CHART_COLOURS.station }: Placemark): string {
  const abgr = [255, colour[2], colour[1], colour[0]].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  const stroke =
    geometry.type === 'Point'
      ? `<IconStyle><color>${abgr}</color></IconStyle>`
      : `<LineStyle><color>${abgr}</color><width>3</width></LineStyle>`;
  // The default balloon would put the name into its HTML as it is.
  const style = `<Style>${stroke}<BalloonStyle><text>$[description]</text></BalloonStyle></Style>`;
  const words = `${textElement('name', name)}<Snippet maxLines="0"/>${descriptionElement([name, ...description])}`;
  return `<Placemark>${words}${style}${geometryElement(geometry)}</Placemark>`;
}

/** KML 2.2, zipped. The same document always gives the same bytes. */
export function kmzBytes({ name, description, placemarks, elements = [], files = [] }: KmzDocument): Uint8Array {
  const kml = [
    XML_DECLARATION,
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
    textElement('name', name),
    descriptionElement(description),
    ...elements,
    ...placemarks.map(placemarkElement),
    '</Document></kml>\n',
  ];
  // Viewers open the first entry. The files are pictures, compressed already.
  const entries: Zippable = { 'doc.kml': new TextEncoder().encode(kml.join('\n')) };
  for (const file of files) entries[file.name] = [file.bytes, { level: 0 }];
  // ZIP keeps local time, so a local date is the same in every time zone.
  return zipSync(entries, { mtime: new Date(2000, 0, 1, 12) });
}
