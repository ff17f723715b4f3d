import type { NamedBytes } from '../core/files.ts';
import type { Warn } from '../formats/read/content.ts';
import { readSmallFile } from '../node/read-file.ts';
import { checkedNumber } from '../plan/fields.ts';
import { DEFAULT_SPEED_KN, type PlanRoute, SPEED_FIELD } from '../plan/plan.ts';
import type { Job } from './job.ts';
import { stringsIn } from './options.ts';

/** All that `read` finds in the file or files that an option names, or undefined if it names none. */
export async function readInputs<Item>(
  job: Job,
  option: string,
  given: unknown,
  read: (file: NamedBytes, warn: Warn) => Promise<readonly Item[]>,
): Promise<Item[] | undefined> {
  if (given === undefined) return undefined;
  const found: (readonly Item[])[] = [];
  for (const path of stringsIn(option, given)) {
    job.inputs.push(path);
    found.push(await read(await readSmallFile(path), (warning) => job.warnings.push(warning)));
  }
  return found.flat();
}

/** The routes of the files that the option `track` names, or else the plan's. `speedKn` replaces their speeds. */
export async function givenRoutes(job: Job, track: unknown, speedKn?: number): Promise<readonly PlanRoute[]> {
  const speed = speedKn === undefined ? {} : { speedKn: checkedNumber(SPEED_FIELD, speedKn) };
  const read = await readInputs(job, 'track', track, async (file, warn) =>
    (await import('../formats/read/routes.ts')).readRoutes(file, warn),
  );
  return (read ?? job.plan.routes).map((route) => ({ speedKn: DEFAULT_SPEED_KN, ...route, ...speed }));
}
