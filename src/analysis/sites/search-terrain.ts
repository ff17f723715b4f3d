import { ByteCache } from '../../core/cache.ts';
import type { LossRaster } from '../../coverage/raster.ts';
import { byDistance } from '../../coverage/repeater-links.ts';
import { sweep, sweepRegion } from '../../coverage/sweep/sweep.ts';
import type { Position } from '../../geo/position.ts';
import type { Station } from '../../plan/station.ts';
import type { Link } from '../../propagation/link.ts';
import type { TerrainWindow } from '../../terrain/layer.ts';
import type { SearchContext } from './context.ts';

const KEPT_BYTES = 256e6;

/**
 * The terrain of the search, at the map's own resolution: one window for each main station, which serves the hundreds
 * of sweeps from places near it.
 */
export class SearchTerrain {
  readonly #context: SearchContext;
  readonly #windows = new ByteCache<Position, Promise<TerrainWindow>>(KEPT_BYTES);

  constructor(context: SearchContext) {
    this.#context = context;
  }

  /** How far a station's window reaches: to all that is mapped within a radius of its own disc. */
  reachM(station: Position): number {
    const { radiusM } = this.#context;
    const distancesM = byDistance(this.#context.mainStations, station).map(({ distanceM }) => distanceM);
    return radiusM + Math.min(radiusM, Math.max(...distancesM.filter((distanceM) => distanceM < 3 * radiusM)));
  }

  #load(centre: Position, reachM: number): Promise<TerrainWindow> {
    const { engine, settings, subtask } = this.#context;
    const { resolutionM, waterLevelM, missing } = settings;
    const kept = this.#windows.get(centre);
    if (kept) return kept;
    const region = sweepRegion(centre, reachM, resolutionM);
    const window = engine.terrain.load({ region, resolutionM, waterLevelM, missing }, subtask);
    this.#windows.set(centre, window, Float32Array.BYTES_PER_ELEMENT * ((2.5 * reachM) / resolutionM) ** 2);
    return window;
  }

  ofStation(station: Station): Promise<TerrainWindow> {
    return this.#load(station, this.reachM(station));
  }

  /** Ground that holds every path from a position to the mapped cells within its radius. */
  around(position: Position): Promise<TerrainWindow> {
    const { radiusM, settings } = this.#context;
    const [{ station, distanceM }] = byDistance(this.#context.mainStations, position);
    return distanceM <= radiusM + settings.resolutionM ? this.ofStation(station) : this.#load(position, radiusM);
  }

  async coarseSweep(centre: Position, link: Link, landOnly = false): Promise<LossRaster> {
    const { engine, radiusM, settings, stride, subtask } = this.#context;
    const request = { centre, radiusM, resolutionM: stride * settings.resolutionM, link, landOnly };
    return sweep(engine.pool, await this.around(centre), request, subtask);
  }
}
