import { availableParallelism } from 'node:os';
import { nodePool } from '../../workers/pool.node.ts';
import type { Warning } from '../core/warnings.ts';
import { computeCoverage } from '../coverage/coverage.ts';
import { createEngine, type Engine } from '../coverage/engine.ts';
import { mapErrorWarnings } from '../coverage/model-error.ts';
import type { Coverage } from '../coverage/raster.ts';
import { withLinkWarnings } from '../coverage/repeater-links.ts';
import { checkedNumber, type NumberField } from '../plan/fields.ts';
import type { Plan, PlanStation } from '../plan/plan.ts';
import type { Station } from '../plan/station.ts';
import { type ComputedWith, computedWith } from './computed-with.ts';
import { type Job, prepareJob, type Render, resultOf, writeResults } from './job.ts';
import type { JobResult, MapOptions } from './options.ts';
import { readInputs } from './read-inputs.ts';
import { keyWarnings, planFile } from './save-plan.ts';
import { givenStations } from './stations.ts';

export interface MapJob extends Job {
  readonly stations: readonly Station[];
  /** Starts the workers and opens the terrain, and ends the workers when `work` is over. */
  withEngine<Value>(work: (engine: Engine) => Promise<Value>, cacheBytes?: number): Promise<Value>;
  map(engine: Engine): Promise<Coverage>;
  /** As `resultOf`. `changes` are what the function adds to the plan that `savePlan` writes. */
  result(map: Coverage, warnings: readonly Warning[], render: Render, changes?: Partial<Plan>): MapResult;
}

/** What the results of all functions that map have. */
export interface MapResult extends JobResult {
  readonly computedWith: ComputedWith;
  /** Writes the job as a plan, which `project` and the page open, together with any `files` that `write` takes. */
  savePlan(file: string, ...files: string[]): Promise<void>;
}

export interface StudyOptions {
  /** The study area: files of polygons. By default the plan's, or else the discs of the stations that are not repeaters. */
  readonly area?: string | readonly string[];
}

const WORKERS: NumberField = { label: { en: 'Workers', ja: 'ワーカー数' }, unit: '', min: 1, max: 64, whole: true };

/** As `prepareJob`, with the stations: those given, or else the plan's that are switched on. */
export async function prepareMapJob(
  options: MapOptions & StudyOptions,
  ownKeys: readonly string[] = [],
): Promise<MapJob> {
  const job = await prepareJob(options, ['stations', 'workers', ...ownKeys]);
  const workers = checkedNumber(WORKERS, options.workers ?? Math.min(availableParallelism(), WORKERS.max));
  const planned = await givenStations(job, options);
  const stations = planned.filter(({ enabled }) => enabled);
  const given = await readInputs(job, 'area', options.area, async (file, warn) =>
    (await import('../formats/read/areas.ts')).readAreas(file, warn),
  );
  const plan = { ...job.plan, stations: planned, targetAreas: given ?? job.plan.targetAreas };

  return {
    ...job,
    plan,
    stations,
    async map(engine: Engine): Promise<Coverage> {
      const map = await computeCoverage(engine, stations, job.settings, job.task, plan.targetAreas);
      // A result that has no figures of the study area needs no warnings about them.
      const kept = map.warnings.filter(({ code }) => ownKeys.includes('area') || !code.startsWith('study-'));
      return withLinkWarnings(engine.terrain, { ...map, warnings: [...kept, ...mapErrorWarnings(map)] }, job.task);
    },
    result(map, warnings, render, changes) {
      const result = resultOf(job, warnings, render);
      const said = [...result.warnings];
      return {
        computedWith: computedWith(
          plan,
          stations.map(
            (station) => map.stations.find((mapped) => (mapped as PlanStation).id === station.id) ?? station,
          ),
          map.resolutionM,
          map.waterSources,
        ),
        ...result,
        warnings: said,
        async savePlan(file: string, ...files: string[]): Promise<void> {
          await writeResults(job, files, render, [await planFile(job, options, { ...plan, ...changes }, file)]);
          said.push(...keyWarnings(plan, options).filter(({ code }) => !said.some((each) => each.code === code)));
        },
      };
    },
    async withEngine<Value>(work: (engine: Engine) => Promise<Value>, cacheBytes?: number): Promise<Value> {
      const pool = nodePool(workers);
      try {
        return await work(createEngine(await job.openTerrain(), pool, cacheBytes));
      } finally {
        pool.close();
      }
    },
  };
}
