import { ByteCache } from '../../core/cache.ts';
import { distinctWaterSources, SURFACE_CLASS, type WaterSource } from '../../core/surface.ts';
import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Position } from '../../geo/position.ts';
import { regionBounds } from '../../geo/region.ts';
import { COVER, type CoverReading, type CoverSource } from '../cover/source.ts';
import { elsewhereWarning } from '../cover/warnings.ts';
import type { HeightLayer, TerrainWindow } from '../layer.ts';
import type { TerrainRequest } from '../source.ts';
import { regionToRead } from '../stack/cached-reader.ts';
import { type IndexedLayer, indexLayer } from '../stack/indexed-layer.ts';
import type { PreparedLayer } from '../stack/prepare.ts';
import type { Run } from '../stack/runs.ts';
import { agreeWithMap, markSeaOnly } from './agree.ts';
import { checkSurface, isMostlyInlandWater } from './checks.ts';
import { obstaclesIn, overlaps } from './obstacles.ts';
import { drawPolygons, emptyLayer, lookUpCover } from './rasterize.ts';
import { shapesIndex } from './shapes.ts';
import { fillWaterInVoids } from './water-in-voids.ts';
import { workLayer } from './work-layer.ts';

const CACHE_BYTES = 128 * 2 ** 20;
/** Small entries count as this much, so that a long drag keeps a few and not hundreds. */
const MIN_BYTES = CACHE_BYTES / 16;
const LAND_COVERS = [COVER.trees, COVER.built, COVER.grass, COVER.crop, COVER.bare];

/** A layer on which the heights alone have decided the surface. */
export interface HeightsLayer extends PreparedLayer {
  readonly isFromService: boolean;
}

export interface DecidedSurface
  extends Pick<TerrainWindow, 'obstacles' | 'waterSources' | 'hasLandCover' | 'warnings' | 'credits' | 'transient'> {
  readonly layers: readonly IndexedLayer[];
}

type Maps = ReadonlyMap<CoverSource, CoverReading>;

/** What the maps and polygons make of one layer. */
interface Mapped {
  /** Absent if they say nothing about it. */
  readonly indexed?: IndexedLayer;
  /** The maps that had something to say. */
  readonly covers: readonly CoverSource[];
  readonly hasLandCover: boolean;
}

/** With what became of the maps that were asked. */
interface MappedLayer extends Mapped {
  readonly warnings: ReadonlyMap<CoverSource, readonly Warning[]>;
  readonly transient: boolean;
}

function indexWhole(layer: Required<HeightLayer>): IndexedLayer {
  const { width, surface } = layer;
  const gaps: Run[] = [];
  for (
    let index = surface.indexOf(SURFACE_CLASS.unknown);
    index >= 0;
    index = surface.indexOf(SURFACE_CLASS.unknown, index)
  ) {
    const [row, start] = [Math.floor(index / width), index % width];
    while (index < (row + 1) * width && surface[index] === SURFACE_CLASS.unknown) index++;
    gaps.push({ row, start, end: index - row * width });
  }
  return indexLayer(layer, gaps);
}

/** The maps' class at each sample. The first with something to say wins. */
function coverClasses(layer: HeightLayer, near: Position, maps: Maps): { classes: Uint8Array; covers: CoverSource[] } {
  const classes = new Uint8Array(layer.heightsM.length);
  const covers = [...maps]
    .filter(([, { layers }]) => layers.map((cover) => lookUpCover(layer, near, cover, classes)).includes(true))
    .map(([source]) => source);
  return { classes, covers };
}

function mapHeights(prepared: PreparedLayer, maps: Maps, request: TerrainRequest, fillsVoids: boolean): Mapped {
  const near = regionToRead(request).from;
  const work = workLayer(prepared, request.resolutionM);
  const drawn = request.shapes && drawPolygons(work, near, request.shapes);
  const { classes, covers } = coverClasses(work, near, maps);
  if (!drawn && covers.length === 0) return { covers, hasLandCover: false };
  const hasLandCover = LAND_COVERS.some((code) => classes.includes(code));
  if (fillsVoids) fillWaterInVoids(work, prepared.unknownRuns, classes, drawn);
  agreeWithMap(work, classes, drawn);
  const { placement, width, height, heightsM, surface } = work;
  const layer = { placement, width, height, heightsM, surface };
  return {
    indexed: work.factor === 1 && !fillsVoids ? { ...prepared.indexed, layer } : indexWhole(layer),
    covers,
    hasLandCover,
  };
}

/** The sea needs no heights. Water of unknown kind is taken for sea too, unless the terrain beside it is a lake's. */
function mapGap(maps: Maps, request: TerrainRequest, isInland: boolean): Mapped {
  const region = regionToRead(request);
  const layer = emptyLayer(region, request.resolutionM);
  const drawn = request.shapes && drawPolygons(layer, region.from, request.shapes);
  const { classes, covers } = coverClasses(layer, region.from, maps);
  const hasSea = markSeaOnly(layer, classes, drawn, isInland);
  return hasSea ? { indexed: indexWhole(layer), covers, hasLandCover: false } : { covers: [], hasLandCover: false };
}

/** What became of the maps: their own warnings, and one for each that the user chose and that went unused. */
function mapWarnings(mapped: readonly MappedLayer[], used: readonly CoverSource[]): Warning[] {
  return mapped.flatMap(({ warnings }) =>
    [...warnings].flatMap(([cover, own]) =>
      own.length > 0 || used.includes(cover) || cover.info.onlyWithServiceHeights
        ? own
        : [elsewhereWarning(cover.info.name)],
    ),
  );
}

/** Decides what is sea, inland water and land: the user's polygons win, then the maps, then the heights. */
export class SurfaceDecider {
  readonly #covers: readonly CoverSource[];
  readonly #cache = new ByteCache<string, MappedLayer>(CACHE_BYTES);
  readonly #ids = new WeakMap<IndexedLayer, number>();
  #nextId = 0;

  constructor(covers: readonly CoverSource[]) {
    this.#covers = covers;
  }

  #idOf(layer: IndexedLayer): number {
    const id = this.#ids.get(layer) ?? this.#nextId++;
    this.#ids.set(layer, id);
    return id;
  }

  /** `hasGap` says that the layers leave part of the region without heights. */
  async decide(
    heights: readonly HeightsLayer[],
    hasGap: boolean,
    request: TerrainRequest,
    task: Task,
  ): Promise<DecidedSurface> {
    const { shapes, resolutionM } = request;
    const region = regionToRead(request);
    const index = shapes && shapesIndex(shapes);
    const hasPolygons = shapes !== undefined && shapes.water.length + shapes.land.length > 0;
    const readings = new Map<CoverSource, CoverReading>();

    const mapOnce = async (
      name: unknown,
      isFromService: boolean,
      map: (maps: Maps) => Mapped,
    ): Promise<MappedLayer> => {
      const covers = this.#covers.filter(({ info }) => isFromService || !info.onlyWithServiceHeights);
      if (covers.length === 0 && !hasPolygons)
        return { covers, hasLandCover: false, warnings: new Map(), transient: false };
      const key = JSON.stringify([name, hasPolygons && index?.shoreKey]);
      const kept = this.#cache.get(key);
      if (kept) return kept;
      const maps = new Map<CoverSource, CoverReading>();
      for (const cover of covers) {
        const reading = readings.get(cover) ?? (await cover.read(region, resolutionM, task));
        readings.set(cover, reading);
        maps.set(cover, reading);
      }
      task.signal?.throwIfAborted();
      const isEmpty = !hasPolygons && [...maps.values()].every(({ layers }) => layers.length === 0);
      const mapped: MappedLayer = {
        ...(isEmpty ? { covers: [], hasLandCover: false } : map(maps)),
        warnings: new Map([...maps].map(([cover, { warnings }]) => [cover, warnings])),
        transient: [...maps.values()].some(({ transient }) => transient),
      };
      const sizeBytes = 1.25 * (mapped.indexed?.layer.heightsM.byteLength ?? 0);
      if (!mapped.transient) this.#cache.set(key, mapped, Math.max(sizeBytes, MIN_BYTES));
      return mapped;
    };

    const mapped: MappedLayer[] = [];
    for (const layer of heights) {
      // Another source's real heights are better than a level taken from the shore.
      const fillsVoids = hasGap && layer.unknownRuns.length > 0;
      const name = [this.#idOf(layer.indexed), fillsVoids];
      mapped.push(await mapOnce(name, layer.isFromService, (maps) => mapHeights(layer, maps, request, fillsVoids)));
    }
    const layers = heights.map((layer, at) => mapped[at].indexed ?? layer.indexed);
    if (hasGap && (hasPolygons || this.#covers.length > 0)) {
      const isInland = isMostlyInlandWater(layers, request.region);
      const gap = await mapOnce([region, resolutionM, isInland], false, (maps) => mapGap(maps, request, isInland));
      mapped.push(gap);
      if (gap.indexed) layers.push(gap.indexed);
    }

    const covers = [...new Set(mapped.flatMap((each) => each.covers))];
    const bounds = regionBounds(request.region);
    const { usesHeights, warnings } = checkSurface(heights, layers, request);
    const waterSources: WaterSource[] = [
      ...(index?.shoreBounds.some((box) => overlaps(box, bounds)) ? [{ origin: 'polygons' } as const] : []),
      ...(usesHeights ? [{ origin: 'heights' } as const] : []),
      ...covers.map(({ info }): WaterSource => ({ origin: 'map', name: info.name })),
    ];
    const obstacles = obstaclesIn(index?.obstacles ?? [], bounds);
    return {
      layers,
      obstacles: obstacles.length > 0 ? obstacles : undefined,
      waterSources: distinctWaterSources(waterSources.length > 0 ? waterSources : [{ origin: 'heights' }]),
      hasLandCover: mapped.some(({ hasLandCover }) => hasLandCover),
      warnings: [...mapWarnings(mapped, covers), ...warnings],
      credits: covers.flatMap(({ info }) => info.credit ?? []),
      transient: mapped.some(({ transient }) => transient),
    };
  }
}
