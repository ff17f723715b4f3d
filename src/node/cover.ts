import { inputError } from '../core/errors.ts';
import type { Task } from '../core/task.ts';
import type { PlanCover } from '../plan/plan.ts';
import { type CoverServiceName, isCoverFile, typedCover } from '../terrain/cover/input.ts';
import { openCover } from '../terrain/cover/open.ts';
import type { CoverSource } from '../terrain/cover/source.ts';
import { nodePlatform } from './terrain.ts';
import { diskFile, type FileKind, listTerrainFiles } from './terrain-files.ts';

/** It tells woods and towns too. Browsers are reported not to reach it, so the page has another default. */
export const NODE_COVER_SERVICE: CoverServiceName = 'worldcover';

export const COVER_FILES: FileKind = {
  isWanted: isCoverFile,
  absent: (path) => ({
    en: `There is no file or folder ${path}. A cover map is a file, a folder, a URL, a tile template, or one of openfreemap, worldcover and none.`,
    ja: `${path} というファイルやフォルダーはありません。土地被覆図には、ファイル、フォルダー、URL、タイルのテンプレート、または openfreemap、worldcover、none を指定してください。`,
  }),
  emptyFolder: (path) =>
    inputError('not-cover', {
      en: `The folder ${path} holds no cover map. It needs GeoTIFF or PMTiles files, or vector tiles laid out as z/x/y.pbf.`,
      ja: `フォルダー ${path} に土地被覆図がありません。GeoTIFF か PMTiles のファイル、または z/x/y.pbf の形のベクトルタイルが必要です。`,
    }),
};

/** Words as `--cover` takes them. */
export function givenCover(words: readonly string[]): PlanCover[] {
  const maps = words.filter((word) => word.trim().toLowerCase() !== 'none');
  if (maps.length > 0 && maps.length < words.length) {
    throw inputError('bad-option', {
      en: 'The cover "none" means no cover map at all, so it cannot be given together with one.',
      ja: '土地被覆図の none は被覆図を使わないという指定のため、ほかの被覆図と一緒には指定できません。',
    });
  }
  return maps.map((word) => typedCover(word) ?? { kind: 'file', name: word });
}

/** In the order given. */
export async function openCoverMaps(maps: readonly PlanCover[], task: Task = {}): Promise<CoverSource[]> {
  const sources: CoverSource[] = [];
  for (const map of maps) {
    if (map.kind !== 'file') {
      sources.push(...(await openCover(map, nodePlatform(), task)));
      continue;
    }
    const { openCoverFiles } = await import('../terrain/cover/open-files.ts');
    sources.push(...(await openCoverFiles((await listTerrainFiles(map.name, COVER_FILES)).map(diskFile), task)));
  }
  return sources;
}
