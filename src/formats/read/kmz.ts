import { blobFile, type NamedBytes } from '../../core/files.ts';
import { checkFileSize } from '../../core/read-limits.ts';
import { zippedFiles } from '../../terrain/files/zip.ts';

/** The archive's main KML: `doc.kml`, or else the first. Undefined if it has none. */
export async function kmlInside({ name, bytes }: NamedBytes): Promise<NamedBytes | undefined> {
  const zip = blobFile(name, new Blob([bytes as Uint8Array<ArrayBuffer>]));
  const files = await zippedFiles(zip, (path) => /\.kml$/i.test(path) && !path.startsWith('__MACOSX/'));
  const main = files.find((file) => file.name === `${name}/doc.kml`) ?? files.at(0);
  if (main === undefined) return undefined;
  checkFileSize(main.name, main.sizeBytes);
  return { name, bytes: await main.read(0, main.sizeBytes) };
}
