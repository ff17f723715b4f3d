// What a zip may hold: a KMZ's layers, a workbook, shapefiles, an ECDIS route, or lists of any kind.

import { inputError } from '../../core/errors.ts';
import { blobFile, type NamedBytes, type RandomAccessFile } from '../../core/files.ts';
import { checkCount, checkFileSize, READ_LIMITS } from '../../core/limits.ts';
import type { Warning } from '../../core/warnings.ts';
import { zippedFiles } from '../../terrain/files/zip.ts';
import { layersNotUsed, linkedEntry, networkLinks, pathKey, ZONES_DOCUMENT } from './kml-links.ts';
import type { Shapefile } from './shapefile.ts';
import { decodeText } from './text.ts';

export type ArchiveContent = { readonly warnings: readonly Warning[] } & (
  | { readonly workbook: readonly NamedBytes[] }
  | { readonly shapefiles: readonly Shapefile[] }
  | { readonly documents: readonly NamedBytes[] }
);

/** Unpacks entries, and refuses once they pass the limit together. */
type Unpack = (entry: RandomAccessFile) => Promise<NamedBytes>;

const MAP_FILE = /\.(?:kml|rtz|gpx|geojson|shp)$/i;
const TABLE_FILE = /\.(?:[ct]sv|txt|json)$/i;
const WANTED = /\.(?:kml|rtz|gpx|(?:geo)?json|[ct]sv|txt|shp|dbf|prj|cpg)$|^xl\/.*\.(?:xml|rels)$/i;
const WORKBOOK_PART = /^xl\/(?:workbook|sharedStrings|styles|worksheets\/[^/]+|_rels\/workbook)\.xml(?:\.rels)?$/i;

/** The main KML, which is `doc.kml` or else the first, and those that it links to: GDAL keeps each layer in its own. */
async function kmzContent(name: string, files: readonly RandomAccessFile[], unpack: Unpack): Promise<ArchiveContent> {
  const entries = new Map(files.map((file) => [pathKey(file.name), file]));
  const main = entries.get(pathKey(`${name}/doc.kml`)) ?? files[0];
  const wanted = new Set([main]);
  const documents: NamedBytes[] = [];
  const missing: string[] = [];
  // A Set's loop also visits what is added on the way, and visits nothing twice.
  for (const file of wanted) {
    const document = { ...(await unpack(file)), ...(file === main && { name }) };
    documents.push(document);
    for (const href of networkLinks(decodeText(document))) {
      const linked = entries.get(linkedEntry(entries, file.name, href) ?? '');
      if (linked) wanted.add(linked);
      else if (href !== ZONES_DOCUMENT) missing.push(href);
    }
  }
  const unlinked = files.filter((file) => !wanted.has(file)).map((file) => file.name.slice(name.length + 1));
  return { documents, warnings: layersNotUsed(name, [...missing, ...unlinked]) };
}

async function shapefileOf(
  shp: RandomAccessFile,
  files: readonly RandomAccessFile[],
  unpack: Unpack,
): Promise<Shapefile> {
  const beside = async (extension: string): Promise<NamedBytes | undefined> => {
    const file = files.find(({ name }) => name.toLowerCase() === shp.name.toLowerCase().replace(/shp$/, extension));
    return file && unpack(file);
  };
  return { shp: await unpack(shp), dbf: await beside('dbf'), prj: await beside('prj'), cpg: await beside('cpg') };
}

/** Undefined if the zip holds nothing that we read. */
export async function readArchive({ name, bytes }: NamedBytes): Promise<ArchiveContent | undefined> {
  const zip = blobFile(name, new Blob([bytes as Uint8Array<ArrayBuffer>]));
  const files = await zippedFiles(
    zip,
    (path) => WANTED.test(path) && path !== ZONES_DOCUMENT && !path.startsWith('__MACOSX/'),
  );
  checkCount(name, files.length, READ_LIMITS.zippedFiles, { en: 'files', ja: 'ファイル' });
  const pathOf = (file: RandomAccessFile): string => file.name.slice(name.length + 1);
  const matching = (pattern: RegExp): RandomAccessFile[] => files.filter((file) => pattern.test(pathOf(file)));
  let unpackedBytes = 0;
  const unpack: Unpack = async (file) => {
    unpackedBytes += file.sizeBytes;
    checkFileSize(name, unpackedBytes);
    return { name: file.name, bytes: await file.read(0, file.sizeBytes) };
  };

  if (matching(/^xl\/workbook\.xml$/i).length > 0) {
    const parts = matching(WORKBOOK_PART).map(async (file) => ({ ...(await unpack(file)), name: pathOf(file) }));
    return { workbook: await Promise.all(parts), warnings: [] };
  }
  const [maps, kmls, shps] = [matching(MAP_FILE), matching(/\.kml$/i), matching(/\.shp$/i)];
  const others = (used: readonly RandomAccessFile[]): Warning[] =>
    layersNotUsed(name, [...maps, ...matching(/\.[ct]sv$/i)].filter((file) => !used.includes(file)).map(pathOf));
  if (shps.length > 0) {
    return {
      shapefiles: await Promise.all(shps.map((shp) => shapefileOf(shp, files, unpack))),
      warnings: others(shps),
    };
  }
  if (kmls.length > 0) {
    const content = await kmzContent(name, kmls, unpack);
    return { ...content, warnings: [...content.warnings, ...others(kmls)] };
  }
  if (maps.length > 0) return { documents: await Promise.all(maps.map(unpack)), warnings: others(maps) };
  const tables = matching(/\.[ct]sv$/i).length > 0 ? matching(/\.[ct]sv$/i) : matching(TABLE_FILE);
  if (tables.length <= 1) return tables[0] && { documents: [await unpack(tables[0])], warnings: [] };
  throw inputError('wrong-kind', {
    en: `${name} holds ${tables.length} tables. Unpack it, and choose those that you need.`,
    ja: `${name} には表が ${tables.length} 個あります。展開して、必要なものを選んでください。`,
  });
}
