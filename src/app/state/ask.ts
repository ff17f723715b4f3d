import { untracked } from '@preact/signals';
import type { ServiceContext } from '../../../workers/services/context.ts';
import type { SERVICES } from '../../../workers/services/index.ts';
import type { Task } from '../../core/task.ts';
import { mapErrorWarnings } from '../../coverage/model-error.ts';
import { engineHost, runJob } from '../engine/connection.ts';
import { type PlanResult, result } from './result.ts';
import { withAbsentFiles } from './terrain.ts';

type Service = keyof typeof SERVICES;
type Module<Name extends Service> = Awaited<ReturnType<(typeof SERVICES)[Name]>>;
type InputOf<Call> = Call extends (context: ServiceContext, ...input: infer Input) => unknown
  ? Input extends []
    ? undefined
    : Input[0]
  : never;
type OutputOf<Call> = Call extends (...input: never[]) => infer Output ? Awaited<Output> : never;

export interface AskOptions extends Task {
  /** The result that `context.coverage()` gives; the latest sharp one unless given. */
  readonly about?: PlanResult;
}

/** Calls a function of a service in the engine's worker. Input and output are plain data; files may be among them. */
export function ask<Name extends Service, Call extends keyof Module<Name> & string>(
  service: Name,
  name: Call,
  input: InputOf<Module<Name>[Call]>,
  { about = result.peek(), ...task }: AskOptions = {},
): Promise<OutputOf<Module<Name>[Call]>> {
  const warnings = [...untracked(() => withAbsentFiles(about?.warnings)), ...(about ? mapErrorWarnings(about) : [])];
  const shown = about && { job: about.job, stations: about.stations, settings: about.settings, warnings };
  const answer = runJob((job) => engineHost.call(job, { service, name, input, shown }), task);
  return answer as Promise<OutputOf<Module<Name>[Call]>>;
}
