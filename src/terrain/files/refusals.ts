import { inputError, type ShimakageError } from '../../core/errors.ts';
import type { RandomAccessFile } from '../../core/files.ts';
import type { Text } from '../../core/text.ts';

export function damaged(name: string, cause: Text): ShimakageError {
  return inputError('damaged-file', {
    en: `${name} is damaged: ${cause.en}. Download or export it again.`,
    ja: `${name} は壊れています（${cause.ja}）。もう一度ダウンロードするか、書き出し直してください。`,
  });
}

export function cutShort(name: string): ShimakageError {
  return damaged(name, { en: 'it is cut short', ja: '途中で切れています' });
}

export function notElevation(name: string): ShimakageError {
  return inputError('not-elevation', {
    en: `${name} is not an elevation file. Use GeoTIFF, SRTM .hgt or an ESRI ASCII grid; each may be zipped or gzipped.`,
    ja: `${name} は標高ファイルではありません。GeoTIFF、SRTM の .hgt、ESRI ASCII グリッドのいずれかを使ってください（zip、gzip も可）。`,
  });
}

/** Reads all the bytes asked for, or refuses the file as cut short. */
export async function readExactly(
  file: RandomAccessFile,
  offset: number,
  length: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  if (!(offset >= 0 && length >= 0 && offset + length <= file.sizeBytes)) throw cutShort(file.name);
  const bytes = await file.read(offset, length, signal);
  if (bytes.length < length) throw cutShort(file.name);
  return bytes;
}
