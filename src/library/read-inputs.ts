import { inputError } from '../core/errors.ts';
import type { NamedBytes } from '../core/files.ts';
import { readSmallFile } from '../node/read-file.ts';
import type { Job } from './job.ts';

/** All that `read` finds in the file or files that an option names, or undefined if it names none. */
export async function readInputs<Item>(
  job: Job,
  option: string,
  given: unknown,
  read: (file: NamedBytes) => Promise<readonly Item[]>,
): Promise<Item[] | undefined> {
  if (given === undefined) return undefined;
  const found: (readonly Item[])[] = [];
  for (const path of [given].flat()) {
    if (typeof path !== 'string') {
      throw inputError('bad-option', {
        en: `The option ${option} must be the path of a file, or a list of paths.`,
        ja: `${option} にはファイルのパスか、その配列を指定してください。`,
      });
    }
    job.inputs.push(path);
    found.push(await read(await readSmallFile(path)));
  }
  return found.flat();
}
