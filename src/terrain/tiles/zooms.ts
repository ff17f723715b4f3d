import type { Region } from '../../geo/region.ts';
import { tileRange, zoomFor } from './grid.ts';
import type { TileSet } from './tile-set.ts';

/** In the region's box: as a rule, and from a folder or archive that lacks the next coarser zoom. */
const MAX_TILES = { usual: 1024, lastResort: 262_144 } as const;
/** A server that lacks the wanted zoom and all coarser ones is asked for this many finer ones, while they are small. */
const FINER = { zooms: 4, maxTiles: 150 } as const;
/** Tiles stand in for absent ones only from this near: far coarser ones would flatten the land without a trace. */
export const SUBSTITUTE_ZOOMS: number = 2;

function isWithinTileLimit(set: TileSet, region: Region, z: number): boolean {
  const isLastResort = !set.server && !set.zooms.includes(z - 1);
  return tileRange(region, z).count <= MAX_TILES[isLastResort ? 'lastResort' : 'usual'];
}

/** The zoom that a job would get if it were small enough. */
export function idealZoom(set: TileSet, region: Region, resolutionM: number): number {
  return Math.min(zoomFor(region.from.lat, resolutionM, set.sizePx), set.zooms[set.zooms.length - 1]);
}

/** The zooms to look at, best first, until one has something in the region. */
export function zoomsToTry(set: TileSet, region: Region, resolutionM: number): number[] {
  let wanted = idealZoom(set, region, resolutionM);
  while (wanted > 0 && tileRange(region, wanted).count > MAX_TILES.usual) wanted--;
  const coarser = set.zooms.filter((z) => z < wanted).reverse();
  const finer = set.zooms.filter((z) => z >= wanted && isWithinTileLimit(set, region, z));
  if (!set.server) return [...finer, ...coarser];
  const { baseZoom } = set.server;
  if (baseZoom !== undefined) return [finer[0], ...substituteZooms(set, region, finer[0])];
  const isNear = (z: number): boolean => z <= wanted + FINER.zooms && tileRange(region, z).count <= FINER.maxTiles;
  return [wanted, ...coarser, ...finer.filter((z) => z > wanted && isNear(z))];
}

/** The zooms that may stand in for the tiles that `best` lacks, best first. */
export function substituteZooms(set: TileSet, region: Region, best: number): number[] {
  const coarser = set.zooms.filter((z) => z < best).reverse();
  const baseZoom = set.server?.baseZoom;
  if (baseZoom !== undefined) return coarser.filter((z) => z >= Math.min(baseZoom, best - SUBSTITUTE_ZOOMS));
  const finer = set.server ? [] : set.zooms.filter((z) => z > best && isWithinTileLimit(set, region, z));
  return [...finer, ...coarser].filter((z) => Math.abs(z - best) <= SUBSTITUTE_ZOOMS);
}
