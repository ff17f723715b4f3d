import { untracked } from '@preact/signals';
import type { ServiceContext } from '../../../workers/services/context.ts';
import type { SERVICES } from '../../../workers/services/index.ts';
import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import { mapErrorWarnings } from '../../coverage/model-error.ts';
import { thresholdWarnings } from '../../plan/thresholds.ts';
import { engineHost, runJob } from '../engine/connection.ts';
import { plan } from './plan.ts';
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

/** All that the page says beside a map, which a file made from it must say too. */
export function fileWarnings(about: Omit<PlanResult, 'texture'>): Warning[] {
  return [...withAbsentFiles(about.warnings), ...mapErrorWarnings(about), ...thresholdWarnings(plan.value)];
}

/** Calls a function of a service in the engine's worker. Input and output are plain data; files may be among them. */
export function ask<Name extends Service, Call extends keyof Module<Name> & string>(
  service: Name,
  name: Call,
  input: InputOf<Module<Name>[Call]>,
  { about = result.peek(), ...task }: AskOptions = {},
): Promise<OutputOf<Module<Name>[Call]>> {
  const warnings = about ? untracked(() => fileWarnings(about)) : [];
  const shown = about && { job: about.job, stations: about.stations, settings: about.settings, warnings };
  const answer = runJob((job) => engineHost.call(job, { service, name, input, shown }), task);
  return answer as Promise<OutputOf<Module<Name>[Call]>>;
}
