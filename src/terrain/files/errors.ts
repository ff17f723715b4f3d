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
    en: `${name} is not an elevation file. Use GeoTIFF, SRTM .hgt, DTED, GSI's XML or an ESRI ASCII grid; each may be zipped or gzipped.`,
    ja: `${name} は標高ファイルではありません。GeoTIFF、SRTM の .hgt、DTED、基盤地図情報の XML、ESRI ASCII グリッドのいずれかを使ってください（zip、gzip も可）。`,
  });
}

/** Reads all the bytes asked for, or refuses the file as cut short. */
export async function readExactly(
  file: RandomAccessFile,
  offset: number,
  length: number,
  signal?: AbortSignal,
  spare?: Uint8Array,
): Promise<Uint8Array> {
  if (!(offset >= 0 && length >= 0 && offset + length <= file.sizeBytes)) throw cutShort(file.name);
  const bytes = await file.read(offset, length, signal, spare);
  if (bytes.length < length) throw cutShort(file.name);
  return bytes;
}

export function tooLarge(name: string, count: number, limit: number, things: Text): ShimakageError {
  const [claimed, most] = [count, limit].map((number) => number.toLocaleString('en'));
  return inputError('file-too-large', {
    en: `${name} claims ${claimed} ${things.en}, past the limit of ${most}. If it is not damaged, cut out your area or convert it: gdal_translate -of COG in out.tif`,
    ja: `${name} は ${claimed} ${things.ja}で、上限の ${most} を超えています。壊れていなければ、必要な範囲を切り出すか、gdal_translate -of COG in out.tif で変換してください。`,
  });
}

export function pictureError(name: string): ShimakageError {
  return inputError('not-elevation', {
    en: `${name} is a picture, such as a photograph or a scanned map, and holds no heights. Use an elevation model (DEM) instead.`,
    ja: `${name} は写真や地図などの画像で、標高を含んでいません。数値標高モデル（DEM）を使ってください。`,
  });
}

export function unsupported(name: string, feature: Text): ShimakageError {
  return inputError('unsupported-file', {
    en: `${name} uses ${feature.en}, which cannot be read. Convert it: gdal_translate -co COMPRESS=DEFLATE in.tif out.tif`,
    ja: `${name} は${feature.ja}を使っており、読み込めません。gdal_translate -co COMPRESS=DEFLATE in.tif out.tif で変換してください。`,
  });
}
