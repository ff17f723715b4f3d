import { readdir } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { failure } from '../../core/errors.ts';
import type { Encoding, TerrainInput } from '../../terrain/input.ts';
import { terrainParts } from '../terrain.ts';

interface ServedFile {
  readonly path: string;
  readonly type: string;
}

/** Everything that the server gives out. An address is only ever looked up here, never turned into a path. */
export interface ServedFiles {
  readonly files: ReadonlyMap<string, ServedFile>;
  /** How the page is to open the terrain that it was handed. */
  readonly inputs: readonly TerrainInput[];
}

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

export async function listServedFiles(dem: readonly string[], encoding: Encoding | undefined): Promise<ServedFiles> {
  const files = new Map(await pageFiles());
  const inputs: TerrainInput[] = [];
  for (const part of await terrainParts(dem, encoding)) {
    if (part.kind !== 'mosaic') {
      inputs.push(part);
      continue;
    }
    const published = part.files.map(({ name, path, sizeBytes }) => {
      const url = `/terrain/${files.size}`;
      files.set(url, { path, type: BYTES });
      return { name, sizeBytes, url };
    });
    inputs.push({ kind: 'remote-files', files: published, encoding: part.encoding });
  }
  return { files, inputs };
}
