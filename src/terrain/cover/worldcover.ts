import { ShimakageError } from '../../core/errors.ts';
import type { Task } from '../../core/task.ts';
import { wrapLongitude } from '../../geo/position.ts';
import { type Region, regionBounds, touchesRegion } from '../../geo/region.ts';
import { downloadFailure, statusCause } from '../net/errors.ts';
import { openRangeFile } from '../net/range-file.ts';
import { sharedWork } from '../net/shared-work.ts';
import type { TerrainPlatform } from '../platform.ts';
import { type CoverRaster, openCoverRaster, rasterSource } from './raster-source.ts';
import type { CoverReading, CoverSource } from './source.ts';

const TILE_DEG = 3;

/** The tiles that touch a region, named by their south-west corners, such as `N00E006`. */
export function worldCoverTiles(region: Region): string[] {
  const [bounds, touches] = [regionBounds(region), touchesRegion(region)];
  const corner = (degrees: number): number => TILE_DEG * Math.floor(degrees / TILE_DEG);
  const part = (degrees: number, letters: string, digits: number): string =>
    letters[Number(degrees < 0)] + String(Math.abs(degrees)).padStart(digits, '0');
  const names = new Set<string>();
  for (let south = corner(bounds.south); south < bounds.north; south += TILE_DEG) {
    for (let west = corner(bounds.west); west < bounds.east; west += TILE_DEG) {
      if (!touches({ west, south, east: west + TILE_DEG, north: south + TILE_DEG })) continue;
      names.add(part(south, 'NS', 2) + part(wrapLongitude(west), 'EW', 3));
    }
  }
  return [...names];
}

/** Undefined where there is no tile, as on the open sea. */
async function openTile(platform: TerrainPlatform, url: string, signal: AbortSignal): Promise<CoverRaster | undefined> {
  try {
    const { file, keep } = await openRangeFile(platform, url, signal);
    const raster = await openCoverRaster(file, () => undefined, signal);
    await keep();
    return raster;
  } catch (error) {
    if (error instanceof ShimakageError && error.message === downloadFailure(url, statusCause(404)).message)
      return undefined;
    throw error;
  }
}

/** `template` has `{tile}` in place of a tile's name. */
export function worldCoverReader(platform: TerrainPlatform, template: string): CoverSource['read'] {
  const opened = new Map<string, CoverRaster | undefined>();
  const shared = sharedWork<CoverRaster | undefined>();
  return async (region: Region, resolutionM: number, task: Task): Promise<CoverReading> => {
    const rasterOf = async (name: string): Promise<CoverRaster[]> => {
      const open = (signal: AbortSignal): ReturnType<typeof openTile> =>
        openTile(platform, template.replace('{tile}', name), signal);
      if (!opened.has(name)) opened.set(name, await shared(name, open, task.signal));
      return [opened.get(name) ?? []].flat();
    };
    const rasters = (await Promise.all(worldCoverTiles(region).map(rasterOf))).flat();
    return rasters.length > 0 ? rasterSource(rasters).read(region, resolutionM, task) : { layers: [], warnings: [] };
  };
}
