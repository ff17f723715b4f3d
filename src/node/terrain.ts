import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Task } from '../core/task.ts';
import { checkedChoice } from '../plan/fields.ts';
import { COVER_SERVICE_NAMES } from '../terrain/cover/input.ts';
import type { CoverSource } from '../terrain/cover/source.ts';
import {
  DEFAULT_INPUTS,
  ENCODINGS,
  type Encoding,
  SERVICE_NAMES,
  type TerrainInput,
  typedInput,
} from '../terrain/input.ts';
import { openFiles, openSources } from '../terrain/open.ts';
import type { TerrainPlatform } from '../terrain/platform.ts';
import type { Terrain, TerrainSource } from '../terrain/source.ts';
import { createTerrain } from '../terrain/stack.ts';
import { cacheFolder, diskCache } from './download-cache.ts';
import { nodeFetch } from './fetch.ts';
import { type DiskFile, diskFile, listTerrainFiles } from './terrain-files.ts';

/** The built command has no node_modules, so Vite puts the module into the bundle. Unbuilt, it is read where it lies. */
async function webpWasm(): Promise<Uint8Array> {
  if (import.meta.env?.MODE === 'production') {
    const { default: dataUrl } = await import('@jsquash/webp/codec/dec/webp_dec.wasm?url&inline');
    return Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');
  }
  return readFile(createRequire(import.meta.url).resolve('@jsquash/webp/codec/dec/webp_dec.wasm'));
}

export function nodePlatform(): TerrainPlatform {
  const urls = [...SERVICE_NAMES, ...COVER_SERVICE_NAMES].map((name) => [
    name,
    process.env[`SHIMAKAGE_${name.toUpperCase()}_URL`] || undefined,
  ]);
  return {
    fetch: nodeFetch,
    cache: diskCache(cacheFolder()),
    webpWasm,
    bundled: () => readFile(new URL(/* @vite-ignore */ '../../tiles/N57E011.hgt.zip', import.meta.url)),
    serviceUrls: Object.fromEntries(urls),
  };
}

/** Words as `--dem` takes them, or a source that has been read from a plan and has an encoding of its own. */
export type GivenTerrain = string | TerrainInput | DiskPath;

interface DiskPath {
  readonly kind: 'path';
  readonly path: string;
  readonly encoding?: Encoding;
}

interface DiskFileGroup {
  readonly kind: 'mosaic';
  readonly files: DiskFile[];
  readonly encoding?: Encoding;
}

/** In the order given: each URL, template or service, and the files of paths that follow one another. */
export async function terrainParts(
  dem: readonly GivenTerrain[],
  encoding?: Encoding,
): Promise<(TerrainInput | DiskFileGroup)[]> {
  const parts: (TerrainInput | DiskFileGroup)[] = [];
  let group: { mosaic: DiskFileGroup; folders: Map<string, string>; paths: Set<string> } | undefined;
  for (const given of dem) {
    const source: TerrainInput | DiskPath =
      typeof given === 'string' ? (typedInput(given, encoding) ?? { kind: 'path', path: given, encoding }) : given;
    if (source.kind !== 'path') {
      parts.push(source);
      group = undefined;
      continue;
    }
    const files = await listTerrainFiles(source.path);
    // Namesakes from two places are kept apart, or one could take the other's tiles or `.prj`.
    const [{ name, path }] = files;
    const [stem, folder] = [name.toLowerCase().split(/[./]/)[0], resolve(path).slice(0, -name.length)];
    if (!group || group.mosaic.encoding !== source.encoding || (group.folders.get(stem) ?? folder) !== folder) {
      group = {
        mosaic: { kind: 'mosaic', files: [], encoding: source.encoding },
        folders: new Map(),
        paths: new Set(),
      };
      parts.push(group.mosaic);
    }
    group.folders.set(stem, folder);
    for (const file of files) {
      // A `.prj` comes with its grid, and a plan from the page names it as well.
      if (!group.paths.has(resolve(file.path))) group.mosaic.files.push(file);
      group.paths.add(resolve(file.path));
    }
  }
  return parts;
}

/**
 * Opens files, folders, URLs, tile templates and services as one terrain, in the order given. Paths that follow one
 * another are taken together, finest first. With none, it is the bundled sample and then the worldwide service.
 */
export async function openTerrain(
  dem: readonly GivenTerrain[],
  { encoding, covers }: { readonly encoding?: Encoding; readonly covers?: readonly CoverSource[] } = {},
  task: Task = {},
): Promise<Terrain> {
  if (encoding !== undefined) checkedChoice({ en: 'Encoding', ja: 'エンコード方式' }, ENCODINGS, encoding);
  const platform = nodePlatform();
  if (dem.length === 0) return createTerrain(await openSources(DEFAULT_INPUTS, platform, task), covers);
  const sources: TerrainSource[] = [];
  for (const part of await terrainParts(dem, encoding)) {
    const opening =
      part.kind === 'mosaic'
        ? openFiles(part.files.map(diskFile), { platform, encoding: part.encoding }, task)
        : openSources([part], platform, task);
    sources.push(...(await opening));
  }
  return createTerrain(sources, covers);
}
