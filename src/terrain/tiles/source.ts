import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import { type Region, touchesRegion } from '../../geo/region.ts';
import { thinningWarnings } from '../files/limits.ts';
import type { Gap, RawLayer, SourceReading, TerrainSource } from '../source.ts';
import { listed } from '../stack/warnings.ts';
import { ancestor, spacingAt, type Tile, tileBounds, tileName, tilesIn, wrapped } from './grid.ts';
import type { TileSet } from './tile-set.ts';
import { type ZoomReading, zoomReader } from './zoom-reader.ts';
import { idealZoom, substituteZooms, zoomsToTry } from './zooms.ts';

/** Samples this many cells apart are worth a warning: where some tiles stand in, and where all do. */
const COARSE_CELLS = { part: 1.1, whole: 4 } as const;

const gapOf = (tile: Tile): Gap => ({ name: tileName(wrapped(tile)), bounds: tileBounds(tile) });

/** Makes a test of whether a tile at zoom `z` shares ground with any of `tiles`, which are all of one zoom. */
function overlapTest(tiles: readonly Tile[], z: number): (tile: Tile) => boolean {
  const zoom = Math.min(z, tiles[0]?.z ?? z);
  const names = new Set(tiles.map((tile) => tileName(ancestor(tile, zoom))));
  return (tile: Tile): boolean => names.has(tileName(ancestor(tile, zoom)));
}

function coarseWarning(name: string, spacingM: number, missing: readonly Tile[]): Warning {
  const spacing = Number(spacingM.toPrecision(2));
  const list = listed(missing.map((tile) => gapOf(tile).name));
  const text = {
    en: `${name} lacks ${list.en}. Coarser tiles stand in, with heights ${spacing} m apart, so narrow summits may be missed.`,
    ja: `${name} には ${list.ja} がありません。${spacing} m 間隔の粗いタイルで代用したため、細い山頂を見落とすことがあります。`,
  };
  return { code: 'terrain-coarse', text };
}

export function tileSource(set: TileSet): TerrainSource {
  const { info, server } = set;
  const readZoom = zoomReader(set);

  const read = async (region: Region, resolutionM: number, task: Task): Promise<SourceReading> => {
    if (set.bounds && !touchesRegion(region)(set.bounds)) return { layers: [], gaps: [], warnings: [] };
    const readings: ZoomReading[] = [];
    const readAt = async (tiles: readonly Tile[]): Promise<ZoomReading> => {
      const reading = await readZoom(region, tiles, task);
      readings.push(reading);
      return reading;
    };
    const layers = new Map<number, RawLayer>();
    const keep = ({ z, stitched }: ZoomReading, replaced: readonly Tile[], coarseCells: number): void => {
      if (!stitched) return;
      const spacingM = spacingAt(region.from.lat, z, stitched.sizePx);
      // A service's base zoom is what it promises, and no stand-in. Below it, any loss of detail is a fault.
      const { baseZoom } = server ?? {};
      const cells = baseZoom === undefined ? coarseCells : z < baseZoom ? 0 : Number.POSITIVE_INFINITY;
      const isCoarse = replaced[0]?.z > z && spacingM > cells * resolutionM;
      const idealZ = z === readings[0].z ? Math.max(z, idealZoom(set, region, resolutionM)) : z;
      const warnings = isCoarse
        ? [coarseWarning(info.name, spacingM, replaced)]
        : thinningWarnings(info.name, spacingM * stitched.stride, spacingM / 2 ** (idealZ - z), resolutionM);
      layers.set(z, { ...stitched.layer, warnings });
    };

    // The first zoom that has anything here.
    let best: ZoomReading | undefined;
    for (const z of zoomsToTry(set, region, resolutionM)) {
      const reading = await readAt(tilesIn(region, z));
      if (!reading.stitched && reading.failed.length === 0 && reading.absent.length > 0) continue;
      best = reading;
      keep(best, readings[0].absent, COARSE_CELLS.whole);
      break;
    }
    let missing = (best ?? readings[0])?.absent ?? [];

    // Other zooms, for the tiles that it lacks.
    for (const z of best ? substituteZooms(set, region, best.z) : []) {
      if (missing.length === 0 || readings.some((reading) => reading.z === z)) continue;
      const tiles = tilesIn(region, z).filter(overlapTest(missing, z));
      if (tiles.length === 0) continue;
      const reading = await readAt(tiles);
      const isStillMissing = overlapTest(reading.absent, missing[0].z);
      const replaced = missing.filter((tile) => !isStillMissing(tile));
      keep(reading, replaced, COARSE_CELLS.part);
      missing = missing.filter(isStillMissing);
    }

    // A server that has moved answers 404 to everything, which must not be taken for sea: some ancestor has to exist.
    const hasFoundTile = (): boolean => readings.some((reading) => reading.foundCount > 0);
    const empty = readings.flatMap((reading) => reading.empty);
    for (let z = layers.size > 0 && empty[0] ? empty[0].z - 1 : -1; z >= set.zooms[0] && !hasFoundTile(); z--) {
      await readAt([ancestor(empty[0], z)]);
    }
    const failed = readings.flatMap((reading) => reading.failed);
    const refused = readings.flatMap((reading) => reading.refused);
    const gaps = [...missing, ...empty, ...failed.map(({ tile }) => tile)].map(gapOf);
    if (server && !hasFoundTile()) {
      const fault = failed[0] ?? refused[0];
      const error = fault?.error ?? server.notFound(wrapped(missing[0] ?? empty[0]));
      if ((fault || layers.size > 0) && !info.fallback) throw error;
      return { layers: [], gaps, warnings: [], transient: true, failure: error.text };
    }
    const refusedTiles = new Set(refused.map(({ tile }) => tile));
    const absent = readings.flatMap((reading) => reading.absent).filter((tile) => !refusedTiles.has(tile));
    await server?.cacheAbsent([...absent, ...empty].map(wrapped));
    // A refused tile that no other zoom made up for.
    const lost = refused.find(({ tile }) => overlapTest(missing, tile.z)(tile));
    return {
      layers: [...layers].sort(([a], [b]) => b - a).map(([, layer]) => layer),
      gaps,
      warnings: [],
      transient: failed.length + refused.length > 0 || (server !== undefined && !server.isSea && missing.length > 0),
      failure: (failed[0] ?? lost)?.error.text,
    };
  };

  return { info, resolutionAt: set.resolutionAt, read };
}
