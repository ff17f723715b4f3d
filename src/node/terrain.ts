import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Task } from '../core/task.ts';
import { checkedChoice } from '../project/fields.ts';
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
import { type DiskFile, diskFile, listTerrainFiles } from './terrain-files.ts';

export { type DiskFile, listTerrainFiles } from './terrain-files.ts';

/** The built command has no node_modules, so Vite puts the module into the bundle. Unbuilt, it is read where it lies. */
async function webpWasm(): Promise<Uint8Array> {
  if (import.meta.env?.MODE === 'production') {
    const { default: dataUrl } = await import('@jsquash/webp/codec/dec/webp_dec.wasm?url&inline');
    return Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');
  }
  return readFile(createRequire(import.meta.url).resolve('@jsquash/webp/codec/dec/webp_dec.wasm'));
}

export function nodePlatform(): TerrainPlatform {
  const urls = SERVICE_NAMES.map((name) => [name, process.env[`SHIMAKAGE_${name.toUpperCase()}_URL`] || undefined]);
  return {
    fetch: (url, init) => fetch(url, init),
    cache: diskCache(cacheFolder()),
    webpWasm,
    bundled: () => readFile(new URL(/* @vite-ignore */ '../../tiles/N57E011.hgt.zip', import.meta.url)),
    serviceUrls: Object.fromEntries(urls),
  };
}

/** In the order given: each URL, template or service, and the files of paths that follow one another. */
export async function terrainParts(
  dem: readonly string[],
  encoding?: Encoding,
): Promise<(TerrainInput | DiskFile[])[]> {
  const parts: (TerrainInput | DiskFile[])[] = [];
  let group: { files: DiskFile[]; places: Map<string, string> } | undefined;
  for (const text of dem) {
    const input = typedInput(text, encoding);
    if (input) {
      parts.push(input);
      group = undefined;
      continue;
    }
    const files = await listTerrainFiles(text);
    // Namesakes from two places are kept apart, or one could take the other's tiles or `.prj`.
    const [{ name, path }] = files;
    const [stem, place] = [name.toLowerCase().split(/[./]/)[0], resolve(path).slice(0, -name.length)];
    if (!group || (group.places.get(stem) ?? place) !== place) {
      group = { files: [], places: new Map() };
      parts.push(group.files);
    }
    group.places.set(stem, place);
    for (const file of files) group.files.push(file);
  }
  return parts;
}

/**
 * Opens files, folders, URLs, tile templates and services as one terrain, in the order given. Paths that follow one
 * another are taken together, finest first. With none, it is the bundled sample and then the worldwide service.
 */
export async function openTerrain(
  dem: readonly string[],
  { encoding }: { readonly encoding?: Encoding } = {},
  task: Task = {},
): Promise<Terrain> {
  if (encoding !== undefined) checkedChoice({ en: 'Encoding', ja: 'エンコーディング' }, ENCODINGS, encoding);
  const platform = nodePlatform();
  if (dem.length === 0) return createTerrain(await openSources(DEFAULT_INPUTS, platform, task));
  const sources: TerrainSource[] = [];
  for (const part of await terrainParts(dem, encoding)) {
    const opening = Array.isArray(part)
      ? openFiles(part.map(diskFile), { platform, encoding }, task)
      : openSources([part], platform, task);
    sources.push(...(await opening));
  }
  return createTerrain(sources);
}
