import { ByteCache } from '../../core/cache.ts';
import type { LossRaster } from '../../coverage/raster.ts';
import { sweep, sweepRegion } from '../../coverage/sweep/sweep.ts';
import { courseBetween } from '../../geo/geodesic.ts';
import type { Position } from '../../geo/position.ts';
import type { Station } from '../../project/station.ts';
import type { Link } from '../../propagation/link.ts';
import type { TerrainWindow } from '../../terrain/layer.ts';
import type { Question } from './question.ts';

const KEPT_BYTES = 256e6;

/**
 * The ground of the search, at the map's own resolution: one window for each main station, which serves the hundreds
 * of sweeps from places near it.
 */
export class Surroundings {
  readonly #question: Question;
  readonly #windows = new ByteCache<Position, Promise<TerrainWindow>>(KEPT_BYTES);

  constructor(question: Question) {
    this.#question = question;
  }

  /** The main stations, the nearest first. */
  mainsFrom(position: Position): { station: Station; distanceM: number }[] {
    return this.#question.mains
      .map((station) => ({ station, distanceM: courseBetween(station, position).distanceM }))
      .sort((a, b) => a.distanceM - b.distanceM);
  }

  /** How far a station's window reaches: to all that is mapped within a radius of its own disc. */
  reachM(station: Position): number {
    const { radiusM } = this.#question;
    const distancesM = this.mainsFrom(station).map(({ distanceM }) => distanceM);
    return radiusM + Math.min(radiusM, Math.max(...distancesM.filter((distanceM) => distanceM < 3 * radiusM)));
  }

  #load(centre: Position, reachM: number): Promise<TerrainWindow> {
    const { engine, settings, quietly } = this.#question;
    const { resolutionM, waterLevelM, missing } = settings;
    const kept = this.#windows.get(centre);
    if (kept) return kept;
    const region = sweepRegion(centre, reachM, resolutionM);
    const window = engine.terrain.load({ region, resolutionM, waterLevelM, missing }, quietly);
    this.#windows.set(centre, window, Float32Array.BYTES_PER_ELEMENT * ((2.5 * reachM) / resolutionM) ** 2);
    return window;
  }

  ofStation(station: Station): Promise<TerrainWindow> {
    return this.#load(station, this.reachM(station));
  }

  /** Ground that holds every path from a position to the mapped cells within its radius. */
  around(position: Position): Promise<TerrainWindow> {
    const { radiusM, settings } = this.#question;
    const [{ station, distanceM }] = this.mainsFrom(position);
    return distanceM <= radiusM + settings.resolutionM ? this.ofStation(station) : this.#load(position, radiusM);
  }

  async roughSweep(centre: Position, link: Link, landOnly = false): Promise<LossRaster> {
    const { engine, radiusM, settings, stride, quietly } = this.#question;
    const request = { centre, radiusM, resolutionM: stride * settings.resolutionM, link, landOnly };
    return sweep(engine.pool, await this.around(centre), request, quietly);
  }
}
