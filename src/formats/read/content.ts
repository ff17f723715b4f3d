import { inputError, type ShimakageError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { checkFileSize } from '../../core/limits.ts';
import type { Text } from '../../core/text.ts';
import type { Feature } from './feature.ts';
import { fileText, hasSignature, ZIP_SIGNATURE } from './file-text.ts';
import { geoJsonFeatures } from './geojson.ts';
import { isMeantAsJson } from './json.ts';

/** A map's features, or text that can only be a table. */
export type Content = { readonly features: readonly Feature[] } | { readonly tableText: string };

async function xmlFeatures(fileName: string, text: string): Promise<Feature[]> {
  const [{ parseXml }, { kmlFeatures }, { gpxFeatures }] = await Promise.all([
    import('./xml.ts'),
    import('./kml.ts'),
    import('./gpx.ts'),
  ]);
  const root = /^\s*<(?:!doctype )?html/i.test(text) ? undefined : parseXml(fileName, text);
  if (root?.localName === 'gpx') return gpxFeatures(fileName, root);
  if (root && /^(?:kml|Document|Folder|Placemark)$/.test(root.localName ?? '')) return kmlFeatures(fileName, root);
  throw inputError('wrong-kind', {
    en: `${fileName} is a web page or XML of another kind, not KML or GPX. Export or download it again as KML, GPX, GeoJSON or CSV.`,
    ja: `${fileName} はウェブページか別の種類の XML で、KML や GPX ではありません。KML、GPX、GeoJSON、CSV のいずれかで書き出すか、ダウンロードし直してください。`,
  });
}

/** Tells the format from what is in the file, since extensions are often wrong. */
export async function readContent(file: NamedBytes): Promise<Content> {
  checkFileSize(file.name, file.bytes.length);
  const kmls = hasSignature(file, ZIP_SIGNATURE) ? await (await import('./kmz.ts')).kmlsInside(file) : [];
  if (kmls.length > 0) {
    return { features: (await Promise.all(kmls.map(({ name, text }) => xmlFeatures(name, text)))).flat() };
  }
  const text = fileText(file);
  if (isMeantAsJson(text)) return { features: geoJsonFeatures(file.name, text) };
  // A table's title may start with a bracket too: "<Draft>".
  const isXml = /^\s*<(?:[?!]|(?:\w+:)?(?:kml|gpx|html|Document|Folder|Placemark)\b|[^>]{0,500}xmlns)/.test(text);
  return isXml ? { features: await xmlFeatures(file.name, text) } : { tableText: text };
}

/** Says what a file holds in place of what was wanted. */
export function nothingFound(fileName: string, features: readonly Feature[], advice: Text): ShimakageError {
  const [points, lines, polygons] = (['points', 'lines', 'polygons'] as const).map((kind) =>
    features.reduce((count, feature) => count + feature[kind].length, 0),
  );
  return inputError('wrong-kind', {
    en: `${fileName} has nothing to use here (points: ${points}, lines: ${lines}, polygons: ${polygons}). ${advice.en}`,
    ja: `${fileName} にはここで使える図形がありません（点 ${points}、線 ${lines}、ポリゴン ${polygons}）。${advice.ja}`,
  });
}
