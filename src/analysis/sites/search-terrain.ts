import { ByteCache } from '../../core/cache.ts';
import { byDistance } from '../../coverage/repeater-links.ts';
import type { Origin } from '../../coverage/sweep/points.ts';
import { sweepRegion } from '../../coverage/sweep/sweep.ts';
import { destination, metresPerDegree } from '../../geo/geodesic.ts';
import { cellCentre } from '../../geo/grid.ts';
import { longitudeNear, type Position } from '../../geo/position.ts';
import { chordRangeM, earthCentred } from '../../geo/ranges.ts';
import { boundsAround } from '../../geo/region.ts';
import type { TerrainWindow } from '../../terrain/layer.ts';
import { sliceGround } from '../../terrain/slice.ts';
import { type CellList, type CellSet, setOf } from './cell-set.ts';
import { mapSweeps, type SearchContext } from './context.ts';

const KEPT_BYTES = 256e6;
/** A window's radius is at most this many coarse steps, and this many cells of the map, but always twice the map's. */
const MOST_STEPS = 500;
const MOST_CELLS = 2000;
/** A job may need a copy of its window, so it makes several sweeps. There are enough jobs to keep the workers busy. */
const SWEEPS_PER_JOB = { fewest: 3, most: 24 };
const JOBS_WANTED = 8;
/** At their far ends, rays are this many coarse steps apart. */
const RAY_STRIDES = 1.5;
const OUTLINE_CORNERS = 24;

/** A disc of terrain. Being convex, it holds every path between its points. */
interface Disc {
  readonly centre: Position;
  readonly radiusM: number;
}

/** The entries of a `CellList` that lie in a disc. */
interface Points {
  readonly entries: Int32Array;
  readonly pointsM: Float64Array;
}

/**
 * The terrain of the search, at the map's own resolution. A window holds the discs of a station and of its neighbours,
 * and serves the hundreds of sweeps from places near that station.
 */
export class SearchTerrain {
  readonly #context: SearchContext;
  readonly #windows = new ByteCache<Disc, Promise<TerrainWindow>>(KEPT_BYTES);
  readonly #discs = new Map<string, Disc>();
  readonly #points = new Map<CellList, Map<Disc, Points>>();

  constructor(context: SearchContext) {
    this.#context = context;
  }

  /** How far from a station a link is looked for: to all that is mapped within a radius of its own disc. */
  reachM(station: Position): number {
    const { radiusM } = this.#context;
    const distancesM = byDistance(this.#context.mainStations, station).map(({ distanceM }) => distanceM);
    return radiusM + Math.min(radiusM, Math.max(...distancesM.filter((distanceM) => distanceM < 3 * radiusM)));
  }

  #discAround(position: Position): Disc {
    const { mainStations, radiusM, settings, stride } = this.#context;
    const mostM = Math.max(2 * radiusM, Math.min(MOST_STEPS * stride, MOST_CELLS) * settings.resolutionM);
    const nearest = mainStations.reduce((a, b) => (chordRangeM(position, b) < chordRangeM(position, a) ? b : a));
    const isMapped = chordRangeM(position, nearest) <= radiusM + settings.resolutionM;
    const own = isMapped ? nearest : position;
    const group = [own, ...mainStations.filter((station) => chordRangeM(own, station) < mostM + radiusM)];
    const { west, south, east, north } = boundsAround(
      group.map(({ lat, lon }) => ({ lat, lon: longitudeNear(lon, own.lon) })),
      0,
    );
    const middle = { lat: (south + north) / 2, lon: (west + east) / 2 };
    const enclosingM = radiusM + Math.max(...group.map((member) => chordRangeM(middle, member)));
    const disc = enclosingM <= mostM ? { centre: middle, radiusM: enclosingM } : { centre: own, radiusM: mostM };
    // Neighbours that come to the same disc share its window.
    const key = [disc.centre.lat, disc.centre.lon, disc.radiusM].join();
    if (!this.#discs.has(key)) this.#discs.set(key, disc);
    return this.#discs.get(key) ?? disc;
  }

  #load(disc: Disc): Promise<TerrainWindow> {
    const { engine, settings, stride, subtask } = this.#context;
    const { resolutionM, waterLevelM, missing } = settings;
    const kept = this.#windows.get(disc);
    if (kept) return kept;
    const region = sweepRegion(disc.centre, disc.radiusM, stride * resolutionM);
    const window = engine.terrain.load({ region, resolutionM, waterLevelM, missing }, subtask);
    this.#windows.set(disc, window, Float32Array.BYTES_PER_ELEMENT * ((2.5 * disc.radiusM) / resolutionM) ** 2);
    return window;
  }

  /** Ground that holds the paths from a position to the study area, as far as the search looks. */
  around(position: Position): Promise<TerrainWindow> {
    return this.#load(this.#discAround(position));
  }

  /** Whether the ground `around` one position holds the path to another. */
  holds(from: Position, to: Position): boolean {
    const { centre, radiusM } = this.#discAround(from);
    return chordRangeM(centre, to) <= radiusM;
  }

  #pointsIn(disc: Disc, list: CellList): Points {
    const ofList = this.#points.get(list) ?? new Map<Disc, Points>();
    this.#points.set(list, ofList);
    const known = ofList.get(disc);
    if (known) return known;
    const positions = Array.from(list.cells, (cell) => cellCentre(list.grid, cell));
    const reachM = disc.radiusM + this.#context.settings.resolutionM;
    const entries = Int32Array.from(positions.keys()).filter(
      (entry) => chordRangeM(disc.centre, positions[entry]) <= reachM,
    );
    const pointsM = new Float64Array(3 * entries.length);
    for (const [point, entry] of entries.entries()) pointsM.set(earthCentred(positions[entry]), 3 * point);
    ofList.set(disc, { entries, pointsM });
    return { entries, pointsM };
  }

  async #sweep(disc: Disc, origins: readonly Origin[], list: CellList, stepCells: number): Promise<CellSet[]> {
    const { engine, settings, stride, trialStride, serveDb, subtask } = this.#context;
    const [window, { entries, pointsM }] = [await this.#load(disc), this.#pointsIn(disc, list)];
    const stepM = stepCells * settings.resolutionM;
    // The ground is cut for the longest steps, so that a worker keeps one copy for the whole search.
    const marginM = stride * settings.resolutionM;
    const maxSampleAt = (cells: number): number => Math.ceil((2 * disc.radiusM) / (cells * settings.resolutionM)) + 2;
    const distanceM = (disc.radiusM + 2 * marginM) / Math.cos(Math.PI / OUTLINE_CORNERS);
    const outline = Array.from({ length: OUTLINE_CORNERS }, (_, corner) => {
      const { lat, lon } = destination(disc.centre, { distanceM, bearingDeg: (360 * corner) / OUTLINE_CORNERS });
      return { lat, lon: longitudeNear(lon, disc.centre.lon) };
    });
    const { northM, eastM } = metresPerDegree(disc.centre.lat);
    const losses = await engine.pool.sweepPoints(
      disc,
      (hasGround) => ({
        ground: hasGround ? undefined : sliceGround(window, outline, { lat: marginM / northM, lon: marginM / eastM }),
        mostSamples: maxSampleAt(trialStride),
        origins: origins.map(({ lat, lon, link }) => ({ lat, lon: longitudeNear(lon, disc.centre.lon), link })),
        pointsM,
        stepM,
        stepsBetweenRays: (RAY_STRIDES * stride) / stepCells,
        maxSample: maxSampleAt(stepCells),
        highestLat: Math.max(...outline.map(({ lat }) => Math.abs(lat))),
      }),
      subtask.signal,
    );
    return losses.map((lossDb) =>
      setOf(
        list,
        entries.filter((_, point) => lossDb[point] <= serveDb),
      ),
    );
  }

  /** For each origin, the entries of the list that a sweep from it serves, in steps of `stepCells` cells of the map. */
  async servedFrom(
    origins: readonly Origin[],
    list: CellList,
    stepCells: number,
    onDone?: (fraction: number) => void,
  ): Promise<CellSet[]> {
    const byDisc = new Map<Disc, number[]>();
    origins.forEach((origin, index) => {
      const disc = this.#discAround(origin);
      if (!byDisc.get(disc)?.push(index)) byDisc.set(disc, [index]);
    });
    const size = Math.min(
      SWEEPS_PER_JOB.most,
      Math.max(SWEEPS_PER_JOB.fewest, Math.ceil(origins.length / JOBS_WANTED)),
    );
    const jobs = [...byDisc].flatMap(([disc, all]) =>
      Array.from({ length: Math.ceil(all.length / size) }, (_, job) => ({
        disc,
        indices: all.slice(job * size, (job + 1) * size),
      })),
    );
    const served: CellSet[] = [];
    const run = async ({ disc, indices }: (typeof jobs)[number]): Promise<void> => {
      const sets = await this.#sweep(
        disc,
        indices.map((index) => origins[index]),
        list,
        stepCells,
      );
      for (const [at, index] of indices.entries()) served[index] = sets[at];
    };
    await mapSweeps(jobs, run, onDone);
    return served;
  }
}
