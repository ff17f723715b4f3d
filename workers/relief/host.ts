import { transfer } from 'comlink';
import { ByteCache } from '../../src/core/cache.ts';
import type { Task } from '../../src/core/task.ts';
import type { Bounds } from '../../src/geo/position.ts';
import { disc } from '../../src/geo/region.ts';
import type { Settings } from '../../src/plan/settings.ts';
import { COVER_PENDING } from '../../src/terrain/cover/warnings.ts';
import type { TerrainWindow } from '../../src/terrain/layer.ts';
import { locate } from '../../src/terrain/placement.ts';
import type { Terrain } from '../../src/terrain/source.ts';
import type { GroundSources, OpenSources } from '../open-sources.ts';
import {
  MARGIN_NODES,
  paintRelief,
  placeInTile,
  type Relief,
  type ReliefPart,
  sampleRelief,
  TILE_PX,
  type TileId,
  tileWidthM,
} from './tile.ts';

export interface ReliefTile {
  readonly image: ImageBitmap;
  readonly bounds: Bounds;
  readonly credits: readonly string[];
  /** It was drawn without a cover map that is still on its way. */
  readonly lacksCover: boolean;
}

type WantedTile = TileId & { readonly isDraft: boolean };
type Water = Pick<Settings, 'waterLevelM' | 'missing'>;
type Sampled = Relief & Pick<ReliefTile, 'credits' | 'lacksCover'>;

const CACHE_BYTES = 48e6;
const COVER_WAIT_MS = 100;
const FEWEST_STEPS = 4;
/** This needs about the same tiles as the coverage's preview, which have been downloaded already. */
const DRAFT_STEPS = 32;

/** About two nodes to each of so many samples across a tile, and at most one to a pixel. */
function stepsFor(samplesAcross: number): number {
  return Math.min(TILE_PX, Math.max(FEWEST_STEPS, 2 ** Math.round(Math.log2(2 * samplesAcross))));
}

async function sampled(terrain: Terrain, water: Water, tile: WantedTile, task: Task): Promise<Sampled> {
  const [centre, widthM] = [placeInTile(tile, 0.5, 0.5), tileWidthM(tile)];
  const load = (steps: number): Promise<TerrainWindow> => {
    // A tile is wider on the side nearer the equator.
    const radiusM = 1.06 * Math.SQRT2 * widthM * (0.5 + MARGIN_NODES / steps);
    return terrain.load({ region: disc(centre, radiusM), resolutionM: widthM / steps, ...water }, task);
  };
  // Only what comes back tells how fine the terrain is. A coarser lattice needs a wider margin.
  const mostSteps = tile.isDraft ? DRAFT_STEPS : TILE_PX;
  const finest = await load(mostSteps);
  const [top, bottom] = [placeInTile(tile, 0.5, 0), placeInTile(tile, 0.5, 1)];
  const rows = finest.layers.map(({ placement }) =>
    Math.abs(locate(placement, bottom).row - locate(placement, top).row),
  );
  const steps = Math.min(mostSteps, stepsFor(Math.max(0, ...rows)));
  const window = steps < mostSteps && rows.length > 0 ? await load(steps) : finest;
  task.signal?.throwIfAborted();
  return {
    ...sampleRelief(window, tile, steps),
    credits: window.credits,
    lacksCover: window.warnings.some(({ code }) => code === COVER_PENDING),
  };
}

/** Draws the chart from the terrain itself, in a worker of its own so that it never holds up a sweep. */
export class ReliefHost {
  readonly #sources: OpenSources;
  readonly #jobs = new Map<number, AbortController>();
  /** Tiles whose cover map has come, or failed to. */
  readonly #awaited = new Set<string>();
  #scene?: { readonly terrain: Promise<Terrain>; readonly water: Water; readonly tiles: ByteCache<string, Sampled> };

  constructor(sources: OpenSources) {
    this.#sources = sources;
  }

  setScene(ground: GroundSources, water: Water): void {
    this.#scene = { terrain: this.#sources.terrainOf(ground), water, tiles: new ByteCache(CACHE_BYTES) };
    this.#awaited.clear();
    this.#scene.terrain.catch(() => undefined);
  }

  cancel(job: number): void {
    this.#jobs.get(job)?.abort();
  }

  /** Resolves once a tile that lacked its cover map can be drawn with it. */
  async awaitCover(tile: WantedTile): Promise<void> {
    if (!this.#scene) return;
    const { terrain, water, tiles } = this.#scene;
    const key = JSON.stringify(tile);
    const relief = await sampled(await terrain, water, tile, {});
    tiles.set(key, relief, relief.land.byteLength + relief.colours.byteLength);
    this.#awaited.add(key);
  }

  async draw(job: number, tile: WantedTile, part: ReliefPart): Promise<ReliefTile> {
    if (!this.#scene) throw new Error('the terrain was never set');
    const { terrain, water, tiles } = this.#scene;
    const controller = new AbortController();
    const key = JSON.stringify(tile);
    const task = { signal: controller.signal, coverWaitMs: this.#awaited.has(key) ? undefined : COVER_WAIT_MS };
    this.#jobs.set(job, controller);
    try {
      const relief = tiles.get(key) ?? (await sampled(await terrain, water, tile, task));
      if (!relief.lacksCover) tiles.set(key, relief, relief.land.byteLength + relief.colours.byteLength);
      // MapLibre takes a bitmap as premultiplied. Left to choose, Chromium makes it so and Firefox does not.
      const pixels = new ImageData(paintRelief(relief, part), TILE_PX * tile.density);
      const image = await createImageBitmap(pixels, { premultiplyAlpha: 'premultiply' });
      const [{ lat: north, lon: west }, { lat: south, lon: east }] = [0, 1].map((at) => placeInTile(tile, at, at));
      return transfer(
        { image, bounds: { west, south, east, north }, credits: relief.credits, lacksCover: relief.lacksCover },
        [image],
      );
    } finally {
      this.#jobs.delete(job);
    }
  }
}
