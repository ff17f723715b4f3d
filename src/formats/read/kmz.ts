import { baseName, blobFile, type NamedBytes } from '../../core/files.ts';
import { checkCount, checkFileSize, READ_LIMITS } from '../../core/limits.ts';
import { zippedFiles } from '../../terrain/files/zip.ts';
import { decodeText } from './text.ts';

export interface KmlDocument {
  readonly name: string;
  readonly text: string;
}

/** The names, without their folders, of the KML files that a document links to. */
function linkedNames(text: string): Set<string> {
  const links = text.matchAll(/href>\s{0,99}([^<>]{1,500}\.kml)\s{0,99}</gi);
  return new Set(Array.from(links, ([, href]) => baseName(href.replaceAll('%20', ' '))));
}

/**
 * The archive's main KML, which is `doc.kml` or else the first, then those in the archive that it links to: GDAL and
 * QGIS keep each layer in one of its own. Empty if the archive has no KML.
 */
export async function kmlsInside({ name, bytes }: NamedBytes): Promise<KmlDocument[]> {
  const zip = blobFile(name, new Blob([bytes as Uint8Array<ArrayBuffer>]));
  const files = await zippedFiles(zip, (path) => /\.kml$/i.test(path) && !path.startsWith('__MACOSX/'));
  checkCount(name, files.length, READ_LIMITS.kmlFiles, { en: 'KML files', ja: ' KML ファイル' });
  const main = files.find((file) => file.name === `${name}/doc.kml`) ?? files.at(0);
  const wanted = new Set(main && [main]);
  const documents: KmlDocument[] = [];
  let unpackedBytes = 0;
  // A Set's loop also visits what is added on the way, and visits nothing twice.
  for (const file of wanted) {
    unpackedBytes += file.sizeBytes;
    checkFileSize(name, unpackedBytes);
    const shown = file === main ? name : file.name;
    const text = decodeText({ name: shown, bytes: await file.read(0, file.sizeBytes) });
    documents.push({ name: shown, text });
    const links = linkedNames(text);
    for (const other of files) if (links.has(baseName(other.name))) wanted.add(other);
  }
  return documents;
}
