import { transfer } from 'comlink';
import { inputError } from '../../core/errors.ts';
import type { Progress, Task } from '../../core/task.ts';
import { computeCoverage } from '../../coverage/coverage.ts';
import { createEngine, type Engine } from '../../coverage/engine.ts';
import type { Coverage } from '../../coverage/raster.ts';
import type { SweepPool } from '../../coverage/sweep/pool.ts';
import type { Settings } from '../../project/settings.ts';
import type { Station } from '../../project/station.ts';
import type { SourceInfo } from '../../terrain/source.ts';
import type { TerrainOrder, TerrainShelf } from '../terrain/shelf.ts';
import type { ServiceContext } from './context.ts';
import { type Picture, pictureOf } from './picture.ts';
import { SERVICES } from './services.ts';

export interface CoverageOrder {
  readonly stations: readonly Station[];
  readonly settings: Settings;
}

/** Names a coverage by the job that computed it, with what the page has changed since without needing a sweep. */
interface CoverageRef extends CoverageOrder, Pick<Coverage, 'warnings'> {
  readonly job: number;
}

export interface Computed extends Pick<Coverage, 'resolutionM' | 'warnings' | 'credits'> {
  readonly job: number;
  readonly picture: Picture;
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

/** The engine as the page sees it. Signals cannot cross to a worker, so each job has a number to cancel it by. */
export class EngineHost {
  readonly #shelf: TerrainShelf;
  readonly #pool: SweepPool;
  readonly #jobs = new Map<number, AbortController>();
  readonly #coverages = new Map<number, Coverage>();
  #engine?: Promise<Engine>;
  #listener?: ProgressListener;

  constructor(shelf: TerrainShelf, pool: SweepPool) {
    this.#shelf = shelf;
    this.#pool = pool;
  }

  listen(listener: ProgressListener): void {
    this.#listener = listener;
  }

  cancel(job: number): void {
    this.#jobs.get(job)?.abort();
  }

  /** Reads a source's headers, to describe it or to refuse it. */
  async describe(order: TerrainOrder): Promise<SourceInfo[]> {
    return (await this.#shelf.open(order)).map(({ info }) => info);
  }

  /** Later calls use this terrain, and fail if it cannot be opened. */
  setTerrain(orders: readonly TerrainOrder[]): void {
    this.#engine = this.#shelf.terrainOf(orders).then((terrain) => createEngine(terrain, this.#pool));
    this.#engine.catch(() => undefined);
  }

  /** Forgets every earlier coverage but those of the jobs in `keep`. */
  compute(job: number, { stations, settings }: CoverageOrder, keep: readonly number[]): Promise<Computed> {
    for (const held of this.#coverages.keys()) if (!keep.includes(held)) this.#coverages.delete(held);
    return this.#run(job, async (engine, task) => {
      const coverage = await computeCoverage(engine, stations, settings, task);
      task.signal?.throwIfAborted();
      this.#coverages.set(job, coverage);
      const { grid, lossDb, surface, resolutionM, warnings, credits } = coverage;
      const picture = pictureOf(grid, lossDb, surface);
      return transfer({ job, picture, resolutionM, warnings, credits }, [picture.texels.buffer]);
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
