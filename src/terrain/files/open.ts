import type { RandomAccessFile } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import type { TerrainSource } from '../source.ts';
import { plainFiles } from './archives.ts';
import { type HgtTile, hgtSources, hgtTile } from './hgt.ts';
import { notElevation } from './refusals.ts';

export { isElevationFile } from './archives.ts';

/** One source for each set of files that belong together, finest first. Only headers are read. */
export async function openFileSources(files: readonly RandomAccessFile[], task: Task = {}): Promise<TerrainSource[]> {
  const tiles: HgtTile[] = [];
  for (const given of files) {
    for (const file of await plainFiles(given, task.signal)) {
      if (!/\.hgt$/i.test(file.name)) throw notElevation(file.name);
      tiles.push(hgtTile(file));
    }
  }
  return hgtSources(tiles).sort((a, b) => (a.info.resolutionM ?? 0) - (b.info.resolutionM ?? 0));
}
