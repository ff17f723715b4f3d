import type { NamedBytes } from '../core/files.ts';
import { readSmallFile } from '../node/read-file.ts';
import type { Job } from './job.ts';
import { namesIn } from './keys.ts';

/** All that `read` finds in the file or files that an option names, or undefined if it names none. */
export async function readInputs<Item>(
  job: Job,
  option: string,
  given: unknown,
  read: (file: NamedBytes) => Promise<readonly Item[]>,
): Promise<Item[] | undefined> {
  if (given === undefined) return undefined;
  const found: (readonly Item[])[] = [];
  for (const path of namesIn(option, given)) {
    job.inputs.push(path);
    found.push(await read(await readSmallFile(path)));
  }
  return found.flat();
}
