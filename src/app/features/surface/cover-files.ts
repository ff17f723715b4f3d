import { blobFile } from '../../../core/files.ts';
import { VECTOR_TILE_EXTENSION } from '../../../terrain/cover/input.ts';
import { zipEntries } from '../../../terrain/files/zip.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { plan } from '../../state/plan.ts';

/** WorldCover's own metadata lies within this, after its palette. */
const HEAD_BYTES = 16_384;
/** In a PMTiles header. */
const [TILE_TYPE_AT, VECTOR_TILES] = [99, 1];

const topOf = ({ name }: DroppedFile): string => name.split('/')[0];
const isCoverName = (name: string): boolean =>
  VECTOR_TILE_EXTENSION.test(name) || /worldcover[^/]*\.tiff?$/i.test(name);

async function isCover({ name, blob }: DroppedFile): Promise<boolean> {
  if (isCoverName(name)) return true;
  if (/\.zip$/i.test(name)) return (await zipEntries(blobFile(name, blob), isCoverName).catch(() => [])).length > 0;
  if (!/\.(?:pmtiles|tiff?)$/i.test(name)) return false;
  const head = new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());
  if (/\.pmtiles$/i.test(name)) return head[TILE_TYPE_AT] === VECTOR_TILES;
  // Our own rasters may credit it too.
  const text = new TextDecoder().decode(head);
  return text.includes('ESA WorldCover project') && !text.includes('SHIMAKAGE');
}

/** The files of a drop that are cover maps, or that the plan names as such. A folder goes as a whole. */
export async function coverFilesAmong(files: readonly DroppedFile[]): Promise<DroppedFile[]> {
  const tops = new Set(plan.peek().cover?.flatMap((map) => (map.kind === 'file' ? map.name : [])));
  for (const file of files) if (!tops.has(topOf(file)) && (await isCover(file))) tops.add(topOf(file));
  return files.filter((file) => tops.has(topOf(file)));
}
