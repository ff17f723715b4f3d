import { transfer } from 'comlink';
import { inputError } from '../src/core/errors.ts';
import type { Progress, Task } from '../src/core/task.ts';
import { distinctWarnings, type Warning } from '../src/core/warnings.ts';
import { computeCoverage } from '../src/coverage/coverage.ts';
import { createEngine, type Engine } from '../src/coverage/engine.ts';
import { type Coverage, SURFACE } from '../src/coverage/raster.ts';
import type { SweepPool } from '../src/coverage/sweep/sector.ts';
import { type Texture, textureOf } from '../src/formats/write/texture.ts';
import type { Area } from '../src/geo/shapes.ts';
import type { Settings } from '../src/plan/settings.ts';
import type { Station } from '../src/plan/station.ts';
import type { SourceInfo } from '../src/terrain/source.ts';
import type { CoverRequest, GroundSources, OpenSources, SourceRequest } from './open-sources.ts';
import type { ServiceContext } from './services/context.ts';
import { SERVICES } from './services/index.ts';

export interface CoverageRequest extends Pick<Task, 'coverWaitMs'> {
  readonly stations: readonly Station[];
  readonly settings: Settings;
  readonly studyAreas: readonly Area[];
}

/** Names a coverage by the job that computed it, with what the page has changed since without needing a sweep. */
interface CoverageRef extends Pick<Coverage, 'stations' | 'settings' | 'warnings'> {
  readonly job: number;
}

export interface Computed
  extends Pick<Coverage, 'resolutionM' | 'warnings' | 'credits' | 'waterSources' | 'beyondRadius'> {
  readonly job: number;
  readonly texture: Texture;
  /** Of the cells whose surface is known, roughly. */
  readonly waterShare: number;
}

export interface ServiceCall {
  readonly service: keyof typeof SERVICES;
  readonly name: string;
  readonly input: unknown;
  readonly shown?: CoverageRef;
}

type ServiceModule = Record<string, (context: ServiceContext, input: unknown) => unknown>;
type ProgressListener = (job: number, progress: Progress) => void;

const PROGRESS_EVERY_MS = 80;

/** From every so many cells: a prime number of them, which no grid's width is likely to be in step with. */
function waterShareOf(surface: Uint8Array): number {
  let [water, land] = [0, 0];
  for (let cell = 0; cell < surface.length; cell += 13) {
    if (surface[cell] === SURFACE.water) water++;
    else if (surface[cell] === SURFACE.land) land++;
  }
  return water / Math.max(1, water + land);
}

/** The engine as the page sees it. Signals cannot cross to a worker, so each job has a number to cancel it by. */
export class EngineHost {
  readonly #sources: OpenSources;
  readonly #pool: SweepPool;
  readonly #jobs = new Map<number, AbortController>();
  readonly #coverages = new Map<number, Coverage>();
  #engine?: Promise<Engine>;
  #listener?: ProgressListener;

  constructor(sources: OpenSources, pool: SweepPool) {
    this.#sources = sources;
    this.#pool = pool;
  }

  listen(listener: ProgressListener): void {
    this.#listener = listener;
  }

  cancel(job: number): void {
    this.#jobs.get(job)?.abort();
  }

  /** Reads a source's headers, to describe it or to refuse it. */
  async describe(request: SourceRequest): Promise<SourceInfo[]> {
    return (await this.#sources.open(request)).map(({ info }) => info);
  }

  /** Refuses, in words, what is not a cover map. */
  async checkCover(request: CoverRequest): Promise<void> {
    await this.#sources.openCover(request);
  }

  /** Later calls use this terrain, and fail if it cannot be opened. */
  setTerrain(ground: GroundSources): void {
    this.#engine = this.#sources.terrainOf(ground).then((terrain) => createEngine(terrain, this.#pool));
    this.#engine.catch(() => undefined);
  }

  /** Forgets every earlier coverage but those of the jobs in `keep`. */
  compute(
    job: number,
    { stations, settings, studyAreas, coverWaitMs }: CoverageRequest,
    keep: readonly number[],
  ): Promise<Computed> {
    for (const held of this.#coverages.keys()) if (!keep.includes(held)) this.#coverages.delete(held);
    return this.#run(job, async (engine, task) => {
      const leftOut: Warning[] = [];
      const watched = { ...task, coverWaitMs, onCoverLeftOut: (warning: Warning) => void leftOut.push(warning) };
      const computed = await computeCoverage(engine, stations, settings, watched, studyAreas);
      const coverage = { ...computed, warnings: distinctWarnings([...computed.warnings, ...leftOut]) };
      task.signal?.throwIfAborted();
      this.#coverages.set(job, coverage);
      const { grid, lossDb, surface, resolutionM, warnings, credits, waterSources, beyondRadius } = coverage;
      const texture = textureOf(grid, lossDb, surface);
      return transfer(
        { job, texture, waterShare: waterShareOf(surface), resolutionM, warnings, credits, waterSources, beyondRadius },
        [texture.texels.buffer],
      );
    });
  }

  call(job: number, { service, name, input, shown }: ServiceCall): Promise<unknown> {
    const held = shown && this.#coverages.get(shown.job);
    const coverage = (): Coverage => {
      if (held) return { ...held, stations: shown.stations, settings: shown.settings, warnings: shown.warnings };
      throw inputError('no-result', {
        en: 'There is no coverage yet. Place a station, or switch one on.',
        ja: 'まだ計算結果がありません。局を置くか、局をオンにしてください。',
      });
    };
    return this.#run(job, async (engine, task) => {
      const module = (await SERVICES[service]()) as unknown as ServiceModule;
      return module[name]({ engine, task, coverage }, input);
    });
  }

  async #run<Value>(job: number, work: (engine: Engine, task: Task) => Promise<Value>): Promise<Value> {
    const controller = new AbortController();
    let toldAtMs = performance.now();
    const onProgress = (progress: Progress): void => {
      if (performance.now() - toldAtMs < PROGRESS_EVERY_MS) return;
      toldAtMs = performance.now();
      this.#listener?.(job, progress);
    };
    this.#jobs.set(job, controller);
    try {
      const engine = await this.#engine;
      if (!engine) throw new Error('the terrain was never set');
      controller.signal.throwIfAborted();
      return await work(engine, { signal: controller.signal, onProgress });
    } finally {
      this.#jobs.delete(job);
    }
  }
}
