import { dirname, resolve } from 'node:path';
import type { NamedBytes } from '../core/files.ts';
import type { Warning } from '../core/warnings.ts';
import { givenCover } from '../node/cover.ts';
import { readSmallFile } from '../node/read-file.ts';
import type { Plan, PlanCover } from '../plan/plan.ts';
import { type Options, stringsIn } from './options.ts';

export const SURFACE_KEYS = ['cover', 'water', 'land', 'obstacles'] as const;

function inFolder(maps: readonly PlanCover[], folder: string): PlanCover[] {
  return maps.map((map) => (map.kind === 'file' ? { ...map, name: resolve(folder, map.name) } : map));
}

export type SurfaceOptions = Pick<Options, (typeof SURFACE_KEYS)[number] | 'project'>;

/** The plan with the cover maps and polygons of the options in place of its own, and the paths of all that they name. */
export async function withSurfaceOptions(
  plan: Plan,
  options: SurfaceOptions,
): Promise<{ plan: Plan; paths: string[]; warnings: Warning[] }> {
  const warnings: Warning[] = [];
  const warn = (warning: Warning): void => void warnings.push(warning);
  const readAll = async <Shape>(
    key: 'water' | 'land' | 'obstacles',
    read: (file: NamedBytes) => Promise<Shape[]>,
  ): Promise<Shape[] | undefined> => {
    if (options[key] === undefined) return undefined;
    const found: Shape[][] = [];
    for (const path of stringsIn(key, options[key])) found.push(await read(await readSmallFile(path)));
    return found.flat();
  };
  const readers = (): Promise<typeof import('../formats/read/surface-shapes.ts')> =>
    import('../formats/read/surface-shapes.ts');
  const readAreas = async (file: NamedBytes): Promise<Plan['waterAreas'][number][]> =>
    (await readers()).readSurfaceAreas(file, warn);
  const words = stringsIn('cover', options.cover);
  const cover =
    words.length > 0
      ? inFolder(givenCover(words), '.')
      : plan.cover && inFolder(plan.cover, dirname(options.project ?? '.'));
  return {
    plan: {
      ...plan,
      cover,
      waterAreas: (await readAll('water', readAreas)) ?? plan.waterAreas,
      landAreas: (await readAll('land', readAreas)) ?? plan.landAreas,
      obstacles:
        (await readAll('obstacles', async (file) => (await readers()).readObstacles(file, warn))) ?? plan.obstacles,
    },
    warnings,
    paths: [
      ...(cover ?? []).flatMap((map) => (map.kind === 'file' ? map.name : [])),
      ...(['water', 'land', 'obstacles'] as const).flatMap((key) => stringsIn(key, options[key])),
    ],
  };
}
