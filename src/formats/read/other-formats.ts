// Formats that people take for lists and maps, and that we do not read: each is refused by its name, with a way out.

import { inputError, type ShimakageError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { type Text, verbatim } from '../../core/text.ts';

interface OtherFormat {
  /** Matches the file's first bytes, read as Latin-1. */
  readonly start: RegExp;
  readonly name: Text;
  readonly advice: (fileName: string) => Text;
}

const HEAD_BYTES = 2000;

/** A name as a shell takes it. One that quotes would not make safe gives way to a stand-in. */
function shellWord(fileName: string): string {
  if (/^[\p{L}\p{N}_./][\p{L}\p{N}_./-]*$/u.test(fileName)) return fileName;
  return /^-|["$`%!\p{C}]/u.test(fileName) ? 'FILE' : `"${fileName}"`;
}

export function ogrCommand(fileName: string): string {
  return `ogr2ogr -t_srs EPSG:4326 out.geojson ${shellWord(fileName)}`;
}

const withCommand =
  (en: string, ja: string, command: (fileName: string) => string) =>
  (fileName: string): Text => ({ en: `${en}: ${command(fileName)}`, ja: `${ja}: ${command(fileName)}` });

const toGeoJson = withCommand('Convert it to GeoJSON', 'GeoJSON に変換してください', ogrCommand);
const zipOrConvert = withCommand(
  'Zip it with its .dbf and .prj files, or convert it to GeoJSON',
  '.dbf、.prj と一緒に zip にまとめるか、GeoJSON に変換してください',
  ogrCommand,
);
const toCsv = withCommand(
  'Save the sheet as CSV, or convert it',
  'シートを CSV で保存するか、変換してください',
  (fileName) => `ogr2ogr out.csv ${shellWord(fileName)}`,
);
const toGpx = (format: string): OtherFormat['advice'] =>
  withCommand(
    'Convert it to GPX',
    'GPX に変換してください',
    (fileName) => `gpsbabel -i ${format} -f ${shellWord(fileName)} -o gpx -F out.gpx`,
  );
const unpackWith = (program: string): OtherFormat['advice'] =>
  withCommand('Unpack it first', '先に展開してください', (fileName) => `${program} ${shellWord(fileName)}`);
const retype = (): Text => ({ en: 'Copy its table into a CSV file.', ja: '表を CSV ファイルに写してください。' });

const format = (start: RegExp, en: string, ja: string, advice: OtherFormat['advice']): OtherFormat => ({
  start,
  name: { en, ja },
  advice,
});
const signature = (bytes: string): RegExp => new RegExp(`^${bytes}`);

const BINARY_FORMATS: readonly OtherFormat[] = [
  format(
    signature('\xd0\xcf\x11\xe0'),
    'an old or locked Excel workbook',
    '旧形式かパスワード付きの Excel ブック',
    toCsv,
  ),
  format(/^PK.*opendocument\.spreadsheet/s, 'an OpenDocument workbook', 'OpenDocument のブック', toCsv),
  format(signature('\0\0\x27\x0a'), 'one part of a shapefile', 'シェープファイルの一部', zipOrConvert),
  format(/^SQLite format/, 'a GeoPackage or another SQLite file', 'GeoPackage などの SQLite ファイル', toGeoJson),
  format(signature('fgb\x03'), 'a FlatGeobuf file', 'FlatGeobuf ファイル', toGeoJson),
  format(signature('PAR1\x15'), 'a Parquet file', 'Parquet ファイル', toGeoJson),
  format(/^\d{5}3LE1/, 'an S-57 chart', 'S-57 の電子海図', toGeoJson),
  format(/^.{8}\.FIT/s, 'a Garmin FIT file', 'Garmin の FIT ファイル', toGpx('garmin_fit')),
  format(/^%PDF-/, 'a PDF document', 'PDF 文書', retype),
  format(signature('\x1f\x8b'), 'a gzip archive', 'gzip の圧縮ファイル', unpackWith('gzip -dk')),
  format(signature('\\(\xb5/\xfd'), 'a Zstandard archive', 'Zstandard の圧縮ファイル', unpackWith('zstd -d')),
  format(signature('(?:7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\\d1AY)'), 'an archive', '圧縮ファイル', unpackWith('7z x')),
  format(signature('PK\x03\x04'), 'a zip archive or a workbook', 'zip の圧縮ファイルかブック', () => ({
    en: 'Unpack it, or save the sheet as CSV, and choose that file.',
    ja: '展開するか、シートを CSV で保存して、そのファイルを選んでください。',
  })),
];

const TEXT_FORMATS: readonly OtherFormat[] = [
  format(/^\s*<.*opengis\.net\/gml/s, 'a GML file', 'GML ファイル', toGeoJson),
  format(/^\s*(?:<\?.*)?<osm\b/s, 'an OpenStreetMap file', 'OpenStreetMap のファイル', toGeoJson),
  format(/^\s*(?:<\?.*)?<TrainingCenterDatabase/s, 'a Garmin TCX file', 'Garmin の TCX ファイル', toGpx('gtrnctr')),
  format(/^\s*\{.*"esriGeometry/s, 'Esri JSON', 'Esri JSON', toGeoJson),
  format(/^\s*\{\s*"type"\s*:\s*"Topology"/, 'TopoJSON', 'TopoJSON', toGeoJson),
  format(/^(?:!table\s|version \d+\s+charset)/i, 'a MapInfo file', 'MapInfo のファイル', toGeoJson),
  format(/^\s*0\r?\nSECTION\r?\n/, 'a DXF drawing', 'DXF の図面', (fileName) =>
    verbatim(ogrCommand(fileName).replace('-t_srs', '-s_srs EPSG:n -t_srs')),
  ),
];

/** The refusal for a file in one of these formats. */
export function otherFormatError({ name, bytes }: NamedBytes): ShimakageError | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES)).replace(/^\xef\xbb\xbf/, '');
  // KML, GPX and RTZ may name GML's namespace too.
  const others = /<(?:\w+:)?(?:kml|gpx|route)\b/.test(head) ? BINARY_FORMATS : [...BINARY_FORMATS, ...TEXT_FORMATS];
  const found = others.find(({ start }) => start.test(head));
  if (found === undefined) return undefined;
  const advice = found.advice(name);
  return inputError(BINARY_FORMATS.includes(found) ? 'not-text' : 'wrong-kind', {
    en: `${name} is ${found.name.en}, which cannot be read here. ${advice.en}`,
    ja: `${name} は ${found.name.ja}で、ここでは読み込めません。${advice.ja}`,
  });
}
