import { transfer } from 'comlink';
import { ByteCache } from '../../src/core/cache.ts';
import type { Bounds } from '../../src/geo/position.ts';
import { disc } from '../../src/geo/region.ts';
import type { Settings } from '../../src/plan/settings.ts';
import type { TerrainWindow } from '../../src/terrain/layer.ts';
import { locate } from '../../src/terrain/placement.ts';
import type { Terrain } from '../../src/terrain/source.ts';
import type { OpenSources, SourceRequest } from '../open-sources.ts';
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
}

type WantedTile = TileId & { readonly isDraft: boolean };
type Water = Pick<Settings, 'waterLevelM' | 'missing'>;
type Sampled = Relief & Pick<ReliefTile, 'credits'>;

const CACHE_BYTES = 48e6;
const FEWEST_STEPS = 4;
/** This needs about the same tiles as the coverage's preview, which have been downloaded already. */
const DRAFT_STEPS = 32;

/** About two nodes to each of so many samples across a tile, and at most one to a pixel. */
function stepsFor(samplesAcross: number): number {
  return Math.min(TILE_PX, Math.max(FEWEST_STEPS, 2 ** Math.round(Math.log2(2 * samplesAcross))));
}

async function sampled(terrain: Terrain, water: Water, tile: WantedTile, signal: AbortSignal): Promise<Sampled> {
  const [centre, widthM] = [placeInTile(tile, 0.5, 0.5), tileWidthM(tile)];
  const load = (steps: number): Promise<TerrainWindow> => {
    // A tile is wider on the side nearer the equator.
    const radiusM = 1.06 * Math.SQRT2 * widthM * (0.5 + MARGIN_NODES / steps);
    return terrain.load({ region: disc(centre, radiusM), resolutionM: widthM / steps, ...water }, { signal });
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
  signal.throwIfAborted();
  return { ...sampleRelief(window, tile, steps), credits: window.credits };
}

/** Draws the chart from the terrain itself, in a worker of its own so that it never holds up a sweep. */
export class ReliefHost {
  readonly #sources: OpenSources;
  readonly #jobs = new Map<number, AbortController>();
  #scene?: { readonly terrain: Promise<Terrain>; readonly water: Water; readonly tiles: ByteCache<string, Sampled> };

  constructor(sources: OpenSources) {
    this.#sources = sources;
  }

  setScene(requests: readonly SourceRequest[], water: Water): void {
    this.#scene = { terrain: this.#sources.terrainOf(requests), water, tiles: new ByteCache(CACHE_BYTES) };
    this.#scene.terrain.catch(() => undefined);
  }

  cancel(job: number): void {
    this.#jobs.get(job)?.abort();
  }

  async draw(job: number, tile: WantedTile, part: ReliefPart): Promise<ReliefTile> {
    if (!this.#scene) throw new Error('the terrain was never set');
    const { terrain, water, tiles } = this.#scene;
    const controller = new AbortController();
    const key = JSON.stringify(tile);
    this.#jobs.set(job, controller);
    try {
      const relief = tiles.get(key) ?? (await sampled(await terrain, water, tile, controller.signal));
      tiles.set(key, relief, relief.land.byteLength + relief.colours.byteLength);
      // MapLibre takes a bitmap as premultiplied. Left to choose, Chromium makes it so and Firefox does not.
      const pixels = new ImageData(paintRelief(relief, part), TILE_PX * tile.density);
      const image = await createImageBitmap(pixels, { premultiplyAlpha: 'premultiply' });
      const [{ lat: north, lon: west }, { lat: south, lon: east }] = [0, 1].map((at) => placeInTile(tile, at, at));
      return transfer({ image, bounds: { west, south, east, north }, credits: relief.credits }, [image]);
    } finally {
      this.#jobs.delete(job);
    }
  }
}
