import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { DownloadCache } from '../terrain/platform.ts';

const LIMIT_BYTES = 2 ** 30;
/** However small, a file takes this much of the disk. */
const DISK_BLOCK_BYTES = 4096;
/** Only files named like this are ever removed: the folder is the user's choice and may hold anything. */
const CACHE_FILE = /^[\da-f]{64}\.terrain/;

export function cacheFolder(): string {
  const { SHIMAKAGE_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (SHIMAKAGE_CACHE) return SHIMAKAGE_CACHE;
  if (process.platform === 'win32')
    return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'shimakage', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'shimakage');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'shimakage');
}

/** Removes the files used longest ago until the rest fit. */
async function trim(folder: string, limitBytes: number): Promise<void> {
  const paths = (await readdir(folder)).filter((name) => CACHE_FILE.test(name)).map((name) => join(folder, name));
  const stats = await Promise.allSettled(paths.map(async (path) => ({ path, stats: await stat(path) })));
  const files = stats.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []));
  let totalBytes = 0;
  for (const file of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    totalBytes += Math.max(file.stats.size, DISK_BLOCK_BYTES);
    if (totalBytes > limitBytes) await rm(file.path, { force: true });
  }
}

/** Downloads in a folder that several processes may share. Files are named by a hash, so no key is written down. */
export function diskCache(folder: string, limitBytes: number = LIMIT_BYTES): DownloadCache {
  // Loaded only when needed, since a job on local files would pay for it in time and memory.
  const sha256 = (key: string): string =>
    process.getBuiltinModule('node:crypto').createHash('sha256').update(key).digest('hex');
  const pathOf = (key: string): string => join(folder, `${sha256(key)}.terrain`);
  let untrimmedBytes = Number.POSITIVE_INFINITY;
  const get = async (key: string): Promise<Uint8Array> => {
    const bytes = await readFile(pathOf(key));
    await utimes(pathOf(key), new Date(), new Date()).catch(() => undefined);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  };
  const put = async (key: string, bytes: Uint8Array): Promise<void> => {
    await mkdir(folder, { recursive: true });
    const temporary = `${pathOf(key)}.${crypto.randomUUID()}`;
    await writeFile(temporary, bytes);
    await rename(temporary, pathOf(key));
    untrimmedBytes += Math.max(bytes.length, DISK_BLOCK_BYTES);
    if (untrimmedBytes < limitBytes / 10) return;
    untrimmedBytes = 0;
    await trim(folder, 0.9 * limitBytes);
  };
  return { get: (key) => get(key).catch(() => undefined), put: (key, bytes) => put(key, bytes).catch(() => undefined) };
}
