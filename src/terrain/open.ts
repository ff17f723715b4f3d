import { blobFile, type RandomAccessFile } from '../core/files.ts';
import type { Task } from '../core/task.ts';
import { BUNDLED_CREDIT } from './files/bundled.ts';
import { openFileSources } from './files/open.ts';
import type { Encoding, TerrainInput } from './input.ts';
import type { TerrainPlatform } from './platform.ts';
import type { TerrainSource } from './source.ts';

export async function openFiles(
  files: readonly RandomAccessFile[],
  _options: { platform: TerrainPlatform; encoding?: Encoding },
  task: Task = {},
): Promise<TerrainSource[]> {
  return openFileSources(files, task);
}

export async function openSources(
  inputs: readonly TerrainInput[],
  platform: TerrainPlatform,
  task: Task = {},
): Promise<TerrainSource[]> {
  const sources: TerrainSource[] = [];
  for (const input of inputs) {
    if (input.kind === 'files')
      sources.push(
        ...(await openFileSources(
          input.files.map((f) => blobFile(f.name, f.blob)),
          task,
        )),
      );
    if (input.kind !== 'bundled') continue;
    const blob = new Blob([(await platform.bundled()) as Uint8Array<ArrayBuffer>]);
    const [source] = await openFileSources([blobFile('N57E011.hgt.zip', blob)], task);
    sources.push({ ...source, info: { ...source.info, kind: 'bundled', credit: BUNDLED_CREDIT } });
  }
  return sources;
}
