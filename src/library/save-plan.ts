import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { NamedBytes } from '../core/files.ts';
import { NODE_COVER_SERVICE } from '../node/cover.ts';
import { checkWritable } from '../node/write-files.ts';
import { withCoverRecorded } from '../plan/cover.ts';
import type { Plan, PlanTerrain } from '../plan/plan.ts';
import { typedInput } from '../terrain/input.ts';
import { withoutKeys } from '../terrain/net/keys.ts';
import type { Job } from './job.ts';
import { type JobResult, type Options, stringsIn } from './options.ts';

/** A file further up than this is no neighbour of the plan, and is named in full so that the plan can move without it. */
const MOST_STEPS_UP = 2;

/** The plan with another name for each file that its lists of sources name. */
function withFileNames(plan: Plan, rename: (name: string) => string): Plan {
  const renamed = (item: Partial<PlanTerrain> | null): unknown =>
    item?.kind === 'file' && item.name !== undefined ? { ...item, name: rename(item.name) } : item;
  const fields = Object.entries(plan).map(([key, value]) => [key, Array.isArray(value) ? value.map(renamed) : value]);
  return Object.fromEntries(fields);
}

function nameFrom(folder: string, path: string): string {
  const steps = relative(folder, path).split(sep);
  const isNear = !isAbsolute(steps.join(sep)) && steps.filter((step) => step === '..').length <= MOST_STEPS_UP;
  return isNear ? steps.join('/') || '.' : path;
}

/** The terrain that the options name, or else the plan's in the encoding that they name. */
function terrainOf(plan: Plan, { dem, encoding }: Options): readonly PlanTerrain[] {
  const given = stringsIn('dem', dem).map((typed): PlanTerrain => {
    const input = typedInput(typed);
    if (input === undefined) return { kind: 'file', name: resolve(typed) };
    if (input.kind === 'service') return { kind: 'service', name: input.name };
    return 'url' in input ? { kind: 'url', url: input.url } : { kind: 'bundled' };
  });
  return (given.length > 0 ? given : plan.terrain).map((source) =>
    encoding && (source.kind === 'file' || source.kind === 'url') ? { ...source, encoding } : source,
  );
}

/** The job's plan as a file that finds its terrain from where it is to be saved. */
export async function planFile(job: Job, options: Options, plan: Plan, fileName: string): Promise<NamedBytes> {
  const [openedIn, savedIn] = [dirname(options.project ?? '.'), dirname(resolve(fileName))];
  const moved = withFileNames(
    withCoverRecorded({ ...plan, terrain: terrainOf(plan, options) }, NODE_COVER_SERVICE),
    (name) => nameFrom(savedIn, resolve(openedIn, name)),
  );
  const bytes = (await import('../formats/plan-file.ts')).writePlan(moved);
  await checkWritable([fileName], job.inputs, 'plan');
  return { name: fileName, bytes };
}

/** A plan is made to be passed on, so it holds no keys. */
export function keyWarnings(plan: Plan, options: Options): JobResult['warnings'] {
  const sources = [...terrainOf(plan, options), ...(plan.cover ?? [])];
  if (!sources.some((source) => source.kind === 'url' && withoutKeys(source.url) !== source.url)) return [];
  const message = 'Passwords and keys were left out of the plan’s addresses. Give them again when you use the plan.';
  return [{ code: 'keys-not-saved', message }];
}
