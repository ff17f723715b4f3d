import { checkedNumber } from '../project/fields.ts';
import { DEFAULT_SPEED_KN, type PlanRoute, SPEED_FIELD } from '../project/plan.ts';
import type { Job } from './job.ts';
import { readInputs } from './read-inputs.ts';

/** The routes of the files that the option `track` names, or else the plan's. `speedKn` replaces their speeds. */
export async function givenRoutes(job: Job, track: unknown, speedKn?: number): Promise<readonly PlanRoute[]> {
  const speed = speedKn === undefined ? {} : { speedKn: checkedNumber(SPEED_FIELD, speedKn) };
  const read = await readInputs(job, 'track', track, async (file) =>
    (await import('../formats/read/routes.ts')).readRoutes(file),
  );
  return (read ?? job.plan.routes).map((route) => ({ speedKn: DEFAULT_SPEED_KN, ...route, ...speed }));
}
