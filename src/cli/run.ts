import { resolve } from 'node:path';
import type { OptionValues } from 'commander';
import { inputError } from '../core/errors.ts';
import { type Progress, STAGE_NAMES, type Task } from '../core/task.ts';
import type { MapResult } from '../library/map-job.ts';
import type { JobResult } from '../library/options.ts';
import { checkWritable } from '../node/write-files.ts';
import { describeComputedWith } from './computed-with.ts';
import { printable } from './table.ts';

type CommandResult = JobResult & Pick<MapResult, 'computedWith'> & Partial<MapResult>;

export interface Action<Value extends CommandResult> {
  /** Refuses a file name whose extension this command cannot write. */
  checkExtension(fileName: string): unknown;
  compute(task: Task): Promise<Value>;
  /** The short table. */
  describe(result: Value): string;
}

/** How long cancelled work gets to clear up after itself. */
const GRACE_MS = 2000;

/** Ctrl-C, or a terminal that closes, cancels the work instead of killing it, so that no half-written file is left. */
function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    // A closing terminal sends SIGHUP more than once. Only a second Ctrl-C means "at once".
    process[name === 'SIGINT' ? 'once' : 'on'](name, () => {
      controller.abort();
      setTimeout(() => process.exit(1), GRACE_MS).unref();
    });
  }
  return controller.signal;
}

async function checkOutputs(outputs: readonly string[], planFile: string | undefined): Promise<void> {
  await checkWritable(outputs, []);
  if (planFile === undefined) return;
  await checkWritable([planFile], [], 'plan');
  if (!outputs.some((output) => resolve(output) === resolve(planFile))) return;
  throw inputError('unwritable-file', {
    en: `Cannot write both a result and the plan to ${planFile}. Choose another name for one.`,
    ja: `${planFile} に結果と計画の両方は書き込めません。どちらかを別の名前にしてください。`,
  });
}

/** What every computing command does: check the outputs first, compute, write, then print. */
export async function run<Value extends CommandResult>(values: OptionValues, action: Action<Value>): Promise<void> {
  const outputs: string[] = values.output ?? [];
  const planFile: string | undefined = values.savePlan;
  for (const output of outputs) action.checkExtension(output);
  await checkOutputs(outputs, planFile);

  const showProgress = (line: string): void => {
    if (process.stderr.isTTY && !values.quiet) process.stderr.write(`\r\x1b[K${line}`);
  };
  const onProgress = ({ stage, fraction }: Progress): void =>
    showProgress(`${STAGE_NAMES[stage].en} ${Math.floor(100 * fraction)} %`);
  let result: Value;
  try {
    result = await action.compute({ signal: abortOnInterrupt(), onProgress });
    showProgress(STAGE_NAMES.export.en);
    await (planFile !== undefined && result.savePlan
      ? result.savePlan(planFile, ...outputs)
      : result.write(...outputs));
  } finally {
    showProgress('');
  }

  for (const { message } of result.warnings) console.error(`Warning: ${printable(message)}`);
  const written = [...outputs, planFile ?? []].flat().map((file) => `Wrote ${file}`);
  const print = (text: string): unknown => process.stdout.write(`${printable(text)}\n`);
  if (values.json) print(JSON.stringify(result, null, 2));
  else if (!values.quiet)
    print([action.describe(result), '', describeComputedWith(result.computedWith), ...written].join('\n'));
}
