import { dirname, resolve } from 'node:path';
import type { NamedBytes } from '../core/files.ts';
import type { Task } from '../core/task.ts';
import { distinctWarnings, type Warning } from '../core/warnings.ts';
import { NODE_COVER_SERVICE, openCoverMaps } from '../node/cover.ts';
import { readSmallFile } from '../node/read-file.ts';
import { type GivenTerrain, openTerrain } from '../node/terrain.ts';
import { checkWritable, writeFiles } from '../node/write-files.ts';
import { coverOrDefault, surfaceShapesOf } from '../plan/cover.ts';
import { emptyPlan, type Plan, planTerrainInput } from '../plan/plan.ts';
import { DEFAULT_SETTINGS, resolveSettings, type Settings, unusedSettingWarnings } from '../plan/settings.ts';
import { thresholdWarnings, withShipAndNoise } from '../plan/thresholds.ts';
import type { Terrain } from '../terrain/source.ts';
import { withShapes } from '../terrain/surface/shapes.ts';
import { checkKeys, type JobResult, type Options, stringsIn } from './options.ts';
import { SURFACE_KEYS, withSurfaceOptions } from './surface-options.ts';

/** What the options come to, before any terrain is opened. */
export interface Job {
  /** The plan that was given, or an empty one, with the options laid over it. */
  readonly plan: Plan;
  readonly settings: Settings;
  readonly task: Task;
  /** Add to these as the job goes on. */
  readonly warnings: Warning[];
  /** The files and folders that the job reads, which it must never overwrite. Add to these too. */
  readonly inputs: string[];
  openTerrain(): Promise<Terrain>;
}

const COMMON_KEYS = [
  ...Object.keys(DEFAULT_SETTINGS),
  'dem',
  'encoding',
  ...SURFACE_KEYS,
  'project',
  'signal',
  'onProgress',
];

/** Like every other option, `encoding` overrides what the plan says. */
function planSources({ terrain }: Plan, folder: string, encoding: Options['encoding']): GivenTerrain[] {
  return terrain.map((source, index) => {
    if (source.kind === 'file')
      return { kind: 'path', path: resolve(folder, source.name), encoding: encoding ?? source.encoding };
    const overridden = source.kind === 'url' && encoding ? { ...source, encoding } : source;
    return planTerrainInput(overridden, index > 0 && index === terrain.length - 1);
  });
}

/** A ship or a noise sets the thresholds, unless those are given too. */
function withSettings(plan: Plan, options: Options): Plan {
  const chosen = (options.ship ?? options.noise) === undefined ? plan : { ...plan, ...withShipAndNoise(plan, options) };
  return { ...chosen, settings: resolveSettings(options, chosen.settings) };
}

/** Whoever gives thresholds answers for them, and is told only if they override a ship or a noise given with them. */
function givenThresholdWarnings(plan: Plan, { thresholds, ship, noise }: Options): Warning[] {
  if (thresholds === undefined) return thresholdWarnings(plan);
  return (ship ?? noise) === undefined ? [] : thresholdWarnings(plan).filter(({ code }) => code === 'budget-not-used');
}

/** Checks the options and reads the plan. `ownKeys` are the options that one function has beyond `Options`. */
export async function prepareJob(options: Options, ownKeys: readonly string[]): Promise<Job> {
  checkKeys(options, [...COMMON_KEYS, ...ownKeys]);
  const { project, encoding, signal, onProgress } = options;
  signal?.throwIfAborted();
  const opened =
    project === undefined
      ? emptyPlan()
      : (await import('../formats/plan-file.ts')).readPlan(await readSmallFile(project));
  const surface = await withSurfaceOptions(withSettings(opened, options), options);
  const { plan } = surface;
  const { settings } = plan;
  const task = { signal, onProgress };
  const given = stringsIn('dem', options.dem);
  const dem = given.length > 0 ? given : planSources(plan, dirname(project ?? '.'), encoding);
  const paths = dem.flatMap((source) => (typeof source === 'string' ? source : 'path' in source ? source.path : []));
  return {
    plan,
    settings,
    task,
    warnings: [
      ...unusedSettingWarnings(options, settings),
      ...givenThresholdWarnings(plan, options),
      ...surface.warnings,
    ],
    inputs: [...paths, ...surface.paths, ...(project === undefined ? [] : [project])],
    async openTerrain(): Promise<Terrain> {
      const covers = await openCoverMaps(coverOrDefault(plan, NODE_COVER_SERVICE), task);
      return withShapes(await openTerrain(dem, { encoding, covers }, task), surfaceShapesOf(plan));
    },
  };
}

/** Gives the file that a name asks for, and any that belong beside it. */
export type Render = (fileName: string) => Promise<readonly NamedBytes[]>;

/** The part that all results share. */
export function resultOf(job: Job, warnings: readonly Warning[], render: Render): JobResult {
  return {
    warnings: distinctWarnings([...job.warnings, ...warnings]).map(({ code, text }) => ({ code, message: text.en })),
    write: (...fileNames) => writeResults(job, fileNames, render),
  };
}

/** All of them whole, or none. `checked` are further files, already known to be writable. */
export async function writeResults(
  job: Job,
  fileNames: readonly string[],
  render: Render,
  checked: readonly NamedBytes[] = [],
): Promise<void> {
  const files: NamedBytes[] = [];
  for (const fileName of fileNames) files.push(...(await render(fileName)));
  await checkWritable(
    files.map(({ name }) => name),
    job.inputs,
  );
  await writeFiles([...files, ...checked], job.task.signal);
}
