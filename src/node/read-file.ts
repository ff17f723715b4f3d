import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { inputError } from '../core/errors.ts';
import type { NamedBytes } from '../core/files.ts';
import { checkFileSize, READ_LIMITS } from '../core/limits.ts';
import type { Text } from '../core/text.ts';

const CAUSES: Readonly<Record<string, Text>> = {
  ENOENT: { en: 'there is no such file. Check its name', ja: 'ファイルがありません。名前を確認してください' },
  EISDIR: { en: 'it is a folder. Name a file in it', ja: 'フォルダーです。その中のファイルを指定してください' },
  EACCES: { en: 'permission is denied', ja: '権限がありません' },
};

/** Says why a file of the user's could not be opened. */
export function unreadableFile(path: string, error: unknown): Error {
  const { code = 'unknown error' } = error as NodeJS.ErrnoException;
  const cause = CAUSES[code] ?? { en: code, ja: code };
  return inputError(code === 'ENOENT' ? 'file-not-found' : 'unreadable-file', {
    en: `Cannot read ${path}: ${cause.en}.`,
    ja: `${path} を読めません: ${cause.ja}。`,
  });
}

/** A station list, profile, route, area or plan. One past the limit is refused before it is read. */
export async function readSmallFile(path: string): Promise<NamedBytes> {
  const refuse = (error: unknown): never => {
    throw unreadableFile(path, error);
  };
  checkFileSize(path, (await stat(path).catch(refuse)).size);
  // A pipe or a device has no size, and may have no end.
  const bytes = await buffer(createReadStream(path, { end: READ_LIMITS.fileBytes, highWaterMark: 2 ** 20 })).catch(
    refuse,
  );
  checkFileSize(path, bytes.length);
  return { name: path, bytes };
}
