import { type Zippable, zipSync } from 'fflate';
import type { LineString, MultiLineString, Point } from 'geojson';
import type { NamedBytes } from '../../core/files.ts';
import { CHART_COLOURS, type Rgba } from './palette.ts';
import { escapeXml, textElement, XML_DECLARATION } from './xml.ts';

export interface Placemark {
  readonly name: string;
  /** Lines of plain text for its balloon. */
  readonly description?: readonly string[];
  /** Fields for programs, our own readers among them. Those with no value are left out. */
  readonly data?: Readonly<Record<string, string | number | boolean | null | undefined>>;
  /** From `pointGeometry` or `lineGeometry`. */
  readonly geometry: Point | LineString | MultiLineString;
  readonly colour?: Rgba;
}

export interface KmlDocument {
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

export function dataElement(data: Placemark['data'] = {}): string {
  const fields = Object.entries(data).flatMap(([name, value]) =>
    value === undefined || value === null
      ? []
      : `<Data name="${escapeXml(name)}">${textElement('value', String(value))}</Data>`,
  );
  return fields.length > 0 ? `<ExtendedData>${fields.join('')}</ExtendedData>` : '';
}

/** Alpha, blue, green and red, in hexadecimal. */
export function kmlColour([red, green, blue]: Rgba, opacity = 1): string {
  return [Math.round(255 * opacity), blue, green, red].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

function geometryElement(geometry: Placemark['geometry']): string {
  const line = (pairs: number[][]): string =>
    `<LineString><tessellate>1</tessellate><coordinates>${pairs.join(' ')}</coordinates></LineString>`;
  if (geometry.type === 'Point') return `<Point><coordinates>${geometry.coordinates}</coordinates></Point>`;
  if (geometry.type === 'LineString') return line(geometry.coordinates);
  return `<MultiGeometry>${geometry.coordinates.map(line).join('')}</MultiGeometry>`;
}

function placemarkElement({
  name,
  description = [],
  data,
  geometry,
  colour = CHART_COLOURS.station,
}: Placemark): string {
  const abgr = kmlColour(colour);
  const stroke =
    geometry.type === 'Point'
      ? `<IconStyle><color>${abgr}</color></IconStyle>`
      : `<LineStyle><color>${abgr}</color><width>3</width></LineStyle>`;
  // The default balloon would put the name into its HTML as it is.
  const style = `<Style>${stroke}<BalloonStyle><text>$[description]</text></BalloonStyle></Style>`;
  const words = `${textElement('name', name)}<Snippet maxLines="0"/>${descriptionElement([name, ...description])}`;
  return `<Placemark>${words}${style}${dataElement(data)}${geometryElement(geometry)}</Placemark>`;
}

/** KML 2.2. The document's `files` are left out. */
export function kmlBytes({ name, description, placemarks, elements = [] }: KmlDocument): Uint8Array {
  const kml = [
    XML_DECLARATION,
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
    textElement('name', name),
    descriptionElement(description),
    ...elements,
    ...placemarks.map(placemarkElement),
    '</Document></kml>\n',
  ];
  return new TextEncoder().encode(kml.join('\n'));
}

/** The same, zipped with its files. The same document always gives the same bytes. */
export function kmzBytes(document: KmlDocument): Uint8Array {
  // Viewers open the first entry. Pictures are compressed already.
  const entries: Zippable = { 'doc.kml': [kmlBytes(document), { level: 3 }] };
  for (const { name, bytes } of document.files ?? []) entries[name] = [bytes, { level: name.endsWith('.png') ? 0 : 3 }];
  // ZIP keeps local time, so a local date is the same in every time zone.
  return zipSync(entries, { mtime: new Date(2000, 0, 1, 12) });
}

export const KML_WRITERS = { kml: kmlBytes, kmz: kmzBytes } as const;
