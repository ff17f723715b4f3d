import type { OptionValues } from 'commander';
import { type Progress, STAGE_NAMES, type Task } from '../core/task.ts';
import type { JobResult } from '../library/options.ts';
import { checkWritable } from '../node/write-files.ts';
import { printable } from './table.ts';

export interface Action<Value extends JobResult> {
  /** Refuses a file name whose extension this command cannot write. */
  checkExtension(fileName: string): unknown;
  compute(task: Task): Promise<Value>;
  /** The short table. */
  describe(result: Value): string;
}

/** How long cancelled work gets to clear up after itself. */
const GRACE_MS = 2000;

function showProgress(line: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
}

/** Ctrl-C cancels the work instead of killing it, so that no half-written file is left. */
function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.once(name, () => {
      controller.abort();
      setTimeout(() => process.exit(1), GRACE_MS).unref();
    });
  }
  return controller.signal;
}

/** What every computing command does: check the outputs first, compute, write, then print. */
export async function run<Value extends JobResult>(values: OptionValues, action: Action<Value>): Promise<void> {
  const outputs: string[] = values.output ?? [];
  for (const output of outputs) action.checkExtension(output);
  await checkWritable(outputs, []);

  const onProgress = ({ stage, fraction }: Progress): void =>
    showProgress(`${STAGE_NAMES[stage].en} ${Math.floor(100 * fraction)} %`);
  let result: Value;
  try {
    result = await action.compute({ signal: abortOnInterrupt(), onProgress });
    showProgress(STAGE_NAMES.export.en);
    await result.write(...outputs);
  } finally {
    showProgress('');
  }

  for (const { message } of result.warnings) console.error(`Warning: ${printable(message)}`);
  if (values.json) console.log(JSON.stringify(result, null, 2));
  else console.log(printable([action.describe(result), ...outputs.map((output) => `Wrote ${output}`)].join('\n')));
}
