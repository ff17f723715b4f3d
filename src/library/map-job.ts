import { availableParallelism } from 'node:os';
import { nodePool } from '../../workers/pool.node.ts';
import { computeCoverage } from '../coverage/coverage.ts';
import { createEngine, type Engine } from '../coverage/engine.ts';
import type { Coverage } from '../coverage/raster.ts';
import { withLinkWarnings } from '../coverage/repeater-links.ts';
import { checkedNumber, type NumberField } from '../plan/fields.ts';
import type { Station } from '../plan/station.ts';
import { type Job, prepareJob } from './job.ts';
import type { MapOptions } from './options.ts';
import { readInputs } from './read-inputs.ts';
import { givenStations } from './stations.ts';

export interface MapJob extends Job {
  readonly stations: readonly Station[];
  /** Starts the workers and opens the terrain, and ends the workers when `work` is over. */
  withEngine<Value>(work: (engine: Engine) => Promise<Value>, cacheBytes?: number): Promise<Value>;
  map(engine: Engine): Promise<Coverage>;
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
  const { stations, warnings } = options.stations
    ? await givenStations(options.stations, job.settings)
    : { stations: job.plan.stations.filter(({ enabled }) => enabled), warnings: [] };
  job.warnings.push(...warnings);
  if (options.stations && 'file' in options.stations) job.inputs.push(options.stations.file);
  if (options.heightM !== undefined && !options.stations) {
    const text = {
      en: 'The antenna height was not used, since each station of the plan has its own.',
      ja: '計画の各局にアンテナ高が設定されているため、指定されたアンテナ高は使われませんでした。',
    };
    job.warnings.push({ code: 'unused-setting', text });
  }
  const given = await readInputs(job, 'area', options.area, async (file, warn) =>
    (await import('../formats/read/areas.ts')).readAreas(file, warn),
  );
  const plan = { ...job.plan, targetAreas: given ?? job.plan.targetAreas };

  return {
    ...job,
    plan,
    stations,
    async map(engine: Engine): Promise<Coverage> {
      const map = await computeCoverage(engine, stations, job.settings, job.task, plan.targetAreas);
      // A result that has no figures of the study area needs no warnings about them.
      const kept = map.warnings.filter(({ code }) => ownKeys.includes('area') || !code.startsWith('study-'));
      return withLinkWarnings(engine.terrain, { ...map, warnings: kept }, job.task);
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
