import { inputError, type ShimakageError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { checkFileSize } from '../../core/limits.ts';
import { quoted, type Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Feature, FeatureList } from './feature.ts';
import { fileText, isZip } from './file-text.ts';
import { geoJsonFeatures } from './geojson.ts';
import { isMeantAsJson } from './json.ts';
import { layersNotUsed, networkLinks } from './kml-links.ts';
import { hasHeader, type TableSpec } from './table.ts';
import { POSITION_TABLE } from './table-positions.ts';

/** Text that can only be a table, and what messages call it: a workbook's sheet is named too. */
export interface TableText {
  readonly tableName: string;
  readonly tableText: string;
  readonly warnings: readonly Warning[];
}

export type Content = FeatureList | TableText;

/** Takes what a reader has left out or assumed. */
export type Warn = (warning: Warning) => void;

async function xmlContent(fileName: string, text: string, isInKmz: boolean): Promise<FeatureList> {
  const { parseXml } = await import('./xml.ts');
  const root = /^\s*<(?:!doctype )?html/i.test(text) ? undefined : parseXml(fileName, text);
  if (root?.name === 'gpx') return { features: (await import('./gpx.ts')).gpxFeatures(fileName, root), warnings: [] };
  if (root?.name === 'route') return { features: (await import('./rtz.ts')).rtzFeatures(fileName, root), warnings: [] };
  if (root && /^(?:kml|Document|Folder|Placemark)$/.test(root.name)) {
    const { kmlFeatures } = await import('./kml.ts');
    const warnings = isInKmz ? [] : layersNotUsed(fileName, networkLinks(text));
    return { features: kmlFeatures(fileName, root), warnings };
  }
  throw inputError('wrong-kind', {
    en: `${fileName} is a web page or XML of another kind, not KML, GPX or RTZ. Export or download it again as KML, GPX, GeoJSON or CSV.`,
    ja: `${fileName} はウェブページか別の種類の XML で、KML、GPX、RTZ ではありません。KML、GPX、GeoJSON、CSV のいずれかで書き出すか、ダウンロードし直してください。`,
  });
}

/** A table whose rows hold lines or polygons as well-known text is a list of features. */
async function tableContent(table: TableText): Promise<Content> {
  if (!/(?:LINESTRING|POLYGON|MULTIPOINT) ?[ZM]{0,2} ?\(/i.test(table.tableText)) return table;
  const features = (await import('./wkt.ts')).wktFeatures(table.tableName, table.tableText);
  return features ? { features, warnings: table.warnings } : table;
}

async function textContent(file: NamedBytes, isInKmz = false): Promise<Content> {
  const text = fileText(file);
  if (isMeantAsJson(text)) return { features: geoJsonFeatures(file.name, text), warnings: [] };
  // A table's title may start with a bracket too: "<Draft>".
  const isXml = /^\s*<(?:[?!]|(?:\w+:)?(?:kml|gpx|route|html|Document|Folder|Placemark)\b|[^>]{0,500}xmlns)/.test(text);
  if (isXml) return xmlContent(file.name, text, isInKmz);
  return tableContent({ tableName: file.name, tableText: text, warnings: [] });
}

/** The first sheet that has the wanted columns. The others that have them are named in a warning. */
async function workbookTable(name: string, parts: readonly NamedBytes[], spec: TableSpec<string>): Promise<TableText> {
  const sheets = await (await import('./workbook.ts')).readWorksheets(name, parts);
  const [sheet = sheets[0], ...others] = sheets.filter(({ text }) => hasHeader(text, spec));
  const tableName = sheets.length > 1 ? `${name} (${sheet.name.slice(0, 40)})` : name;
  const names = others.slice(0, 5).map((other) => quoted(other.name));
  const text = {
    en: `Only ${tableName} was read, not the sheets ${names.map(({ en }) => en).join(', ')}. Put all the rows on one sheet.`,
    ja: `${tableName} だけを読み込み、シート${names.map(({ ja }) => ja).join('')}は使っていません。すべての行を 1 つのシートにまとめてください。`,
  };
  return {
    tableName,
    tableText: sheet?.text ?? '',
    warnings: others.length > 0 ? [{ code: 'sheets-not-used', text }] : [],
  };
}

/**
 * Tells the format from what is in the file, since extensions are often wrong. `spec` chooses among a workbook's
 * sheets.
 */
export async function readContent(file: NamedBytes, spec: TableSpec<string> = POSITION_TABLE): Promise<Content> {
  checkFileSize(file.name, file.bytes.length);
  const archive = isZip(file) ? await (await import('./archive.ts')).readArchive(file) : undefined;
  if (archive === undefined) return textContent(file);
  if ('workbook' in archive) return tableContent(await workbookTable(file.name, archive.workbook, spec));
  const contents: Content[] = [];
  if ('shapefiles' in archive) {
    const { shapefileFeatures } = await import('./shapefile.ts');
    for (const shapefile of archive.shapefiles) contents.push(await shapefileFeatures(shapefile));
  } else for (const document of archive.documents) contents.push(await textContent(document, true));
  const warnings = [...archive.warnings, ...contents.flatMap((content) => content.warnings)];
  const table = contents.find((content) => 'tableText' in content);
  if (table && contents.length > 1) {
    throw inputError('wrong-kind', {
      en: `${table.tableName} is not in the format that its name says. Unpack ${file.name}, and choose the files that you need.`,
      ja: `${table.tableName} の内容は拡張子の形式と異なります。${file.name} を展開して、必要なファイルを選んでください。`,
    });
  }
  if (table) return { ...table, warnings };
  return { features: contents.flatMap((content) => ('features' in content ? content.features : [])), warnings };
}

/** Says what a file holds in place of what was wanted. */
export function nothingFound(fileName: string, { features, warnings }: FeatureList, advice: Text): ShimakageError {
  const [points, lines, polygons] = (['points', 'lines', 'polygons'] as const).map((kind) =>
    features.reduce((count, feature) => count + feature[kind].length, 0),
  );
  // A layer that is missing may be why.
  const { en, ja } = warnings.find(({ code }) => code === 'layers-not-used')?.text ?? advice;
  return inputError('wrong-kind', {
    en: `${fileName} has nothing to use here (points: ${points}, lines: ${lines}, polygons: ${polygons}). ${en}`,
    ja: `${fileName} にはここで使える図形がありません（点 ${points}、線 ${lines}、ポリゴン ${polygons}）。${ja}`,
  });
}

const KIND_NAMES = {
  points: { en: 'points', ja: '点' },
  lines: { en: 'lines', ja: '線' },
  polygons: { en: 'polygons', ja: 'ポリゴン' },
} as const;

/** A warning that counts the features with no shape of the kind that was wanted, if there are any. */
export function featuresNotUsed(
  fileName: string,
  features: readonly Feature[],
  kind: keyof typeof KIND_NAMES,
): Warning[] {
  const others = features.filter((feature) => feature[kind].length === 0).length;
  const text = {
    en: `In ${fileName}, features that are not ${KIND_NAMES[kind].en} were left out: ${others} of ${features.length}.`,
    ja: `${fileName} の地物 ${features.length} 個のうち、${KIND_NAMES[kind].ja}ではない ${others} 個は使いません。`,
  };
  return others > 0 ? [{ code: 'features-not-used', text }] : [];
}
