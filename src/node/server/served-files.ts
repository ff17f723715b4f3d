import { readdir } from 'node:fs/promises';
import { basename, extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { failure } from '../../core/errors.ts';
import type { ServedSurface } from '../../plan/cover.ts';
import { type Plan, type PlanCover, SURFACE_LISTS, type SurfaceList } from '../../plan/plan.ts';
import type { CoverInput } from '../../terrain/cover/input.ts';
import type { Encoding, RemoteFile, TerrainInput } from '../../terrain/input.ts';
import { COVER_FILES } from '../cover.ts';
import { terrainParts } from '../terrain.ts';
import { type DiskFile, listTerrainFiles } from '../terrain-files.ts';

interface ServedFile {
  readonly path: string;
  readonly type: string;
}

/** Everything that the server gives out. An address is only ever looked up here, never turned into a path. */
export interface ServedFiles {
  readonly files: ReadonlyMap<string, ServedFile>;
  /** How the page is to open the terrain that it was handed. */
  readonly inputs: readonly TerrainInput[];
  readonly surface?: ServedSurface;
}

export type GivenSurface = Pick<Plan, 'cover' | SurfaceList>;

const BYTES = 'application/octet-stream';
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.txt': 'text/plain; charset=utf-8',
};

async function pageFiles(): Promise<[string, ServedFile][]> {
  // The built command lies beside the built page.
  const folder = fileURLToPath(new URL(/* @vite-ignore */ '../page/', import.meta.url));
  const names = await readdir(folder, { recursive: true }).catch((): string[] => []);
  if (!names.includes('index.html')) {
    throw failure('page-not-built', {
      en: 'The page has not been built. Run "npm run build" in the checkout.',
      ja: 'ページがビルドされていません。「npm run build」を実行してください。',
    });
  }
  return names
    .filter((name) => extname(name) !== '')
    .map((name) => [
      `/${name.replaceAll(sep, '/')}`,
      { path: join(folder, name), type: TYPES[extname(name)] ?? BYTES },
    ]);
}

/** Undefined if nothing was given. */
async function servedSurface(
  given: GivenSurface,
  publish: (file: DiskFile) => RemoteFile,
): Promise<ServedSurface | undefined> {
  const { waterAreas, landAreas, obstacles } = given;
  if (!given.cover && SURFACE_LISTS.every((list) => given[list].length === 0)) return undefined;
  const served = async (map: PlanCover): Promise<{ map: PlanCover; input: CoverInput }> => {
    if (map.kind !== 'file') return { map, input: map };
    const files = (await listTerrainFiles(map.name, COVER_FILES)).map(publish);
    return { map: { kind: 'file', name: basename(map.name) }, input: { kind: 'remote-files', files } };
  };
  return { cover: given.cover && (await Promise.all(given.cover.map(served))), waterAreas, landAreas, obstacles };
}

export async function listServedFiles(
  dem: readonly string[],
  encoding: Encoding | undefined,
  surface?: GivenSurface,
): Promise<ServedFiles> {
  const files = new Map(await pageFiles());
  const publish = ({ name, path, sizeBytes }: DiskFile): RemoteFile => {
    const url = `/terrain/${files.size}`;
    files.set(url, { path, type: BYTES });
    return { name, sizeBytes, url };
  };
  const inputs: TerrainInput[] = [];
  for (const part of await terrainParts(dem, encoding)) {
    if (part.kind !== 'mosaic') {
      inputs.push(part);
      continue;
    }
    inputs.push({ kind: 'remote-files', files: part.files.map(publish), encoding: part.encoding });
  }
  return { files, inputs, surface: surface && (await servedSurface(surface, publish)) };
}
