import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { RandomAccessFile } from '../core/files.ts';
import type { Task } from '../core/task.ts';
import { checkedChoice } from '../project/fields.ts';
import { DEFAULT_INPUTS, ENCODINGS, type Encoding, SERVICE_NAMES, typedInput } from '../terrain/input.ts';
import { openFiles, openSources } from '../terrain/open.ts';
import type { TerrainPlatform } from '../terrain/platform.ts';
import type { Terrain, TerrainSource } from '../terrain/source.ts';
import { createTerrain } from '../terrain/stack.ts';
import { cacheFolder, diskCache } from './download-cache.ts';
import { diskFile, listTerrainFiles } from './terrain-files.ts';

export { type DiskFile, listTerrainFiles } from './terrain-files.ts';

/** The built command has no node_modules, so Vite puts the module into the bundle. Unbuilt, it is read where it lies. */
async function webpWasm(): Promise<Uint8Array> {
  if (import.meta.env?.PROD) {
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
  const inputs = dem.map((text) => typedInput(text, encoding));
  const sources: TerrainSource[] = [];
  let files: RandomAccessFile[] = [];
  for (const [index, input] of inputs.entries()) {
    if (input) {
      sources.push(...(await openSources([input], platform, task)));
      continue;
    }
    files = files.concat((await listTerrainFiles(dem[index])).map(diskFile));
    if (index + 1 < inputs.length && !inputs[index + 1]) continue;
    sources.push(...(await openFiles(files, { platform, encoding }, task)));
    files = [];
  }
  return createTerrain(sources);
}
