import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { LogFile } from '../ais/read/unpack.ts';
import { unreadableFile } from './read-file.ts';

export async function logFile(path: string): Promise<LogFile> {
  const { size } = await stat(path).catch((error: unknown) => Promise.reject(unreadableFile(path, error)));
  async function* stream(): AsyncGenerator<Uint8Array> {
    try {
      yield* createReadStream(path);
    } catch (error) {
      throw unreadableFile(path, error);
    }
  }
  const read = async (start: number, length: number): Promise<Uint8Array> =>
    length === 0 ? new Uint8Array(0) : buffer(createReadStream(path, { start, end: start + length - 1 }));
  return { name: path, size, stream, read };
}
