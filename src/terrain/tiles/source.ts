import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import { type Region, touchesRegion } from '../../geo/region.ts';
import { thinningWarnings } from '../files/spacing.ts';
import type { Gap, RawLayer, SourceReading, TerrainSource } from '../source.ts';
import { listed } from '../stack/notices.ts';
import { ancestor, spacingAt, tileBounds, tilesIn, wrapped } from './grid.ts';
import { type Level, levelReader } from './levels.ts';
import { type Tile, tileName } from './names.ts';
import type { TileSet } from './tile-set.ts';
import { idealZoom, standInZooms, zoomsToTry } from './zooms.ts';

/** Samples this many cells apart are worth a warning: where some tiles stand in, and where all do. */
const COARSE_CELLS = { part: 1.1, whole: 4 } as const;

const gapOf = (tile: Tile): Gap => ({ name: tileName(wrapped(tile)), bounds: tileBounds(tile) });

/** Makes a test of whether a tile at zoom `z` shares ground with any of `tiles`, which are all of one zoom. */
function overlapTest(tiles: readonly Tile[], z: number): (tile: Tile) => boolean {
  const zoom = Math.min(z, tiles[0]?.z ?? z);
  const names = new Set(tiles.map((tile) => tileName(ancestor(tile, zoom))));
  return (tile: Tile): boolean => names.has(tileName(ancestor(tile, zoom)));
}

function coarseWarning(name: string, spacingM: number, lacking: readonly Tile[]): Warning {
  const spacing = Number(spacingM.toPrecision(2));
  const list = listed(lacking.map((tile) => gapOf(tile).name));
  const text = {
    en: `${name} lacks ${list.en}. Coarser tiles stand in, with heights ${spacing} m apart, so narrow summits may be missed.`,
    ja: `${name} には ${list.ja} がありません。${spacing} m 間隔の粗いタイルで代用したため、細い山頂を見落とすことがあります。`,
  };
  return { code: 'terrain-coarse', text };
}

export function tileSource(set: TileSet): TerrainSource {
  const { info, server } = set;
  const readLevel = levelReader(set);

  const read = async (region: Region, resolutionM: number, task: Task): Promise<SourceReading> => {
    if (set.bounds && !touchesRegion(region)(set.bounds)) return { layers: [], gaps: [], warnings: [] };
    const levels: Level[] = [];
    const readAt = async (tiles: readonly Tile[]): Promise<Level> => {
      const level = await readLevel(region, tiles, task);
      levels.push(level);
      return level;
    };
    const layers = new Map<number, RawLayer>();
    const keep = ({ z, sheet }: Level, replaced: readonly Tile[], coarseCells: number): void => {
      if (!sheet) return;
      const spacingM = spacingAt(region.from.lat, z, sheet.sizePx);
      // A service's base zoom is what it promises, and no stand-in.
      const isCoarse = replaced[0]?.z > z && server?.baseZoom === undefined && spacingM > coarseCells * resolutionM;
      const idealZ = z === levels[0].z ? Math.max(z, idealZoom(set, region, resolutionM)) : z;
      const warnings = isCoarse
        ? [coarseWarning(info.name, spacingM, replaced)]
        : thinningWarnings(info.name, spacingM * sheet.stride, spacingM / 2 ** (idealZ - z), resolutionM);
      layers.set(z, { ...sheet.layer, warnings });
    };

    // The first zoom that has anything here.
    let best: Level | undefined;
    for (const z of zoomsToTry(set, region, resolutionM)) {
      const level = await readAt(tilesIn(region, z));
      if (!level.sheet && level.failed.length === 0) continue;
      best = level;
      keep(best, levels[0].absent, COARSE_CELLS.whole);
      break;
    }
    let lacking = (best ?? levels[0])?.absent ?? [];

    // Other zooms, for the tiles that it lacks.
    for (const z of best ? standInZooms(set, region, best.z) : []) {
      if (lacking.length === 0 || levels.some((level) => level.z === z)) continue;
      const tiles = tilesIn(region, z).filter(overlapTest(lacking, z));
      if (tiles.length === 0) continue;
      const level = await readAt(tiles);
      const stillLacks = overlapTest(level.absent, lacking[0].z);
      const replaced = lacking.filter((tile) => !stillLacks(tile));
      keep(level, replaced, COARSE_CELLS.part);
      lacking = lacking.filter(stillLacks);
    }

    // A server that has moved answers 404 to everything, which must not drown the world: some tile has to be there.
    const hasWorked = (): boolean => levels.some((level) => level.foundCount > 0);
    const [witness] = best && server?.isSea ? lacking : [];
    for (let z = witness ? witness.z - 1 : -1; z >= set.zooms[0] && !hasWorked(); z--) {
      await readAt([ancestor(witness, z)]);
    }
    const failed = levels.flatMap((level) => level.failed);
    const gaps = [...lacking, ...failed.map(({ tile }) => tile)].map(gapOf);
    if (server && !hasWorked()) {
      const error = failed[0]?.error ?? server.notFound(wrapped(lacking[0]));
      if (best && !info.fallback) throw error;
      return { layers: [], gaps, warnings: [], transient: true, failure: error.text };
    }
    await server?.noteAbsent(levels.flatMap((level) => level.absent).map(wrapped));
    return {
      layers: [...layers].sort(([a], [b]) => b - a).map(([, layer]) => layer),
      gaps,
      warnings: [],
      transient: failed.length > 0 || (server !== undefined && !server.isSea && lacking.length > 0),
      failure: failed[0]?.error.text,
    };
  };

  return { info, resolutionAt: set.resolutionAt, read };
}
