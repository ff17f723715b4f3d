import { constants, createReadStream, renameSync, rmSync } from 'node:fs';
import { access, open, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { deflate, constants as zlib } from 'node:zlib';
import { failure, inputError, ShimakageError } from '../core/errors.ts';
import type { NamedBytes } from '../core/files.ts';
import type { Text } from '../core/text.ts';
import type { Deflate } from '../formats/write/geotiff.ts';
import { PLAN_FORMAT } from '../plan/plan.ts';
import { openFileSources } from '../terrain/files/open.ts';
import { diskFile } from './terrain-files.ts';

/** Through any link, so that the link stays and its target is replaced. */
function realPath(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}

/** What is to be written. */
type Content = 'result' | 'plan';

async function holdsPlan(path: string): Promise<boolean> {
  const head = await buffer(createReadStream(path, { end: 4096 })).catch(() => Buffer.of());
  // UTF-16 has a zero beside each letter.
  return head.toString('latin1').replaceAll('\0', '').includes(`"${PLAN_FORMAT}"`);
}

function isOwnRaster(path: string, sizeBytes: number): Promise<boolean> {
  return openFileSources([diskFile({ name: basename(path), path, sizeBytes })]).then(
    () => false,
    (error: unknown) => error instanceof ShimakageError && error.code === 'own-raster',
  );
}

async function whyUnwritable(file: string, inputs: readonly string[], content: Content): Promise<Text | undefined> {
  const path = await realPath(file);
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) return { en: 'it is a folder or a device', ja: 'フォルダーかデバイスです' };
  const isPlan = existing !== undefined && (await holdsPlan(path));
  if (content === 'result' && (isPlan || /\.plan\.json$/i.test(file))) {
    return {
      en: `it is ${isPlan ? 'a saved plan' : 'named as a plan'}, and -o writes results; to write a plan, use --save-plan`,
      ja: `計画のファイル${isPlan ? '' : '名'}です。-o は結果を書き出します。計画の保存には --save-plan を使ってください`,
    };
  }
  // A plan or an earlier coverage in a folder of terrain is no part of that terrain.
  const isInFolder = existing && !isPlan && inputs.some((input) => path.startsWith(input + sep));
  if (existing && (inputs.includes(path) || (isInFolder && !(await isOwnRaster(path, existing.size))))) {
    return { en: 'it is among this job’s own input', ja: 'この計算の入力ファイルです' };
  }
  const folder = dirname(path);
  if (!(await stat(folder).catch(() => undefined))?.isDirectory()) {
    return { en: `there is no folder ${dirname(file)}`, ja: `フォルダー ${dirname(file)} がありません` };
  }
  const denied = await Promise.all(
    (existing ? [folder, path] : [folder]).map((each) => access(each, constants.W_OK)),
  ).then(
    () => false,
    () => true,
  );
  return denied ? { en: 'permission is denied', ja: '権限がありません' } : undefined;
}

/** Refuses a file that could not be written, or that would replace a plan with a result, one of the `inputs` or a file inside one. */
export async function checkWritable(
  files: readonly string[],
  inputs: readonly string[],
  content: Content = 'result',
): Promise<void> {
  const realInputs = await Promise.all(inputs.map(realPath));
  for (const file of files) {
    const cause = await whyUnwritable(file, realInputs, content);
    if (cause === undefined) continue;
    throw inputError('unwritable-file', {
      en: `Cannot write ${file}: ${cause.en}. Choose another name.`,
      ja: `${file} に書き込めません: ${cause.ja}。別の名前を指定してください。`,
    });
  }
}

async function writeTemporary(temporary: string, path: string, bytes: Uint8Array): Promise<void> {
  const mode = (await stat(path).catch(() => undefined))?.mode;
  const handle = await open(temporary, 'wx', mode);
  try {
    await handle.writeFile(bytes);
    await handle.datasync();
  } finally {
    await handle.close();
  }
}

/** Every file is first written in full beside its place, and only then do they all take their names. */
export async function writeFiles(files: readonly NamedBytes[], signal?: AbortSignal): Promise<void> {
  const temporaries: { readonly name: string; readonly temporary: string; readonly path: string }[] = [];
  let current = '';
  try {
    for (const { name, bytes } of files) {
      current = name;
      const path = await realPath(name);
      const temporary = join(
        dirname(path),
        `.${basename(path).slice(0, 60)}.${Math.random().toString(36).slice(2)}.part`,
      );
      temporaries.push({ name, temporary, path });
      await writeTemporary(temporary, path, bytes);
      signal?.throwIfAborted();
    }
    // Without a pause between them, so that Ctrl-C cannot leave some old and some new.
    for (const { name, temporary, path } of temporaries) {
      current = name;
      renameSync(temporary, path);
    }
  } catch (error) {
    for (const { temporary } of temporaries) rmSync(temporary, { force: true });
    signal?.throwIfAborted();
    const { code = String(error) } = error as NodeJS.ErrnoException;
    const isFull = code === 'ENOSPC';
    throw failure('write-failed', {
      en: `Writing ${current} failed: ${isFull ? 'the disk is full' : code}. An earlier file of that name is unchanged.`,
      ja: `${current} の書き込みに失敗しました: ${isFull ? 'ディスクの空きがありません' : code}。同名の既存ファイルは変更していません。`,
    });
  }
}

const deflateOffThread = promisify(deflate);

/** Node's zlib, which works on threads of its own. */
export const nodeDeflate: Deflate = async (bytes): Promise<Uint8Array> => {
  // Predicted rows repeat only as runs, so a search for longer matches is wasted. With room for the whole output, the
  // thread never waits for ours.
  const options = { strategy: zlib.Z_RLE, chunkSize: bytes.length + 1024 };
  // A copy, so that the unused room is freed.
  return new Uint8Array(await deflateOffThread(bytes, options));
};
