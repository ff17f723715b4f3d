import { inputError, type ShimakageError } from '../../core/errors.ts';
import type { Encoding } from '../input.ts';

const LARGEST_TILE_PX = 2048;

export function notHeights(name: string): ShimakageError {
  return inputError('not-elevation', {
    en: `${name} is a picture, not elevation: its colours are heights in none of the encodings Terrarium, Terrain-RGB and GSI. Use elevation tiles, not a map or a photograph.`,
    ja: `${name} は画像で、標高データではありません。色が Terrarium、Terrain-RGB、GSI のどのエンコード方式の標高にも当たりません。地図や写真ではなく、標高タイルを使ってください。`,
  });
}

export function lossyError(name: string): ShimakageError {
  return inputError('not-elevation', {
    en: `${name} is a picture with lossy compression, which cannot hold heights. Use elevation tiles as PNG or lossless WebP.`,
    ja: `${name} は非可逆圧縮の画像で、標高を保持できません。PNG か可逆圧縮の WebP の標高タイルを使ってください。`,
  });
}

export function notATile(name: string): ShimakageError {
  return inputError('damaged-file', {
    en: `${name} is neither a PNG nor a WebP tile. Use elevation tiles in one of those formats.`,
    ja: `${name} は PNG のタイルでも WebP のタイルでもありません。どちらかの形式の標高タイルを使ってください。`,
  });
}

export function checkTileSize(name: string, width: number, height: number): void {
  if (width === height && width >= 2 && width <= LARGEST_TILE_PX) return;
  throw inputError('unsupported-file', {
    en: `${name} claims ${width} × ${height} pixels. An elevation tile is square, and at most ${LARGEST_TILE_PX} pixels across.`,
    ja: `${name} は ${width} × ${height} ピクセルとなっています。標高タイルは正方形で、一辺 ${LARGEST_TILE_PX} ピクセルまでです。`,
  });
}

export function mixedSizes(name: string): ShimakageError {
  return inputError('unsupported-file', {
    en: `The tiles of ${name} differ in size at one zoom. Keep each set of tiles in a folder of its own.`,
    ja: `${name} には、同じズームで大きさの違うタイルがあります。タイルのセットごとにフォルダーを分けてください。`,
  });
}

export function encodingNeeded(name: string, candidates: readonly Encoding[]): ShimakageError {
  return inputError('encoding-needed', {
    en: `The colours of ${name} could be heights in more than one encoding: ${candidates.join(' or ')}. Choose the right one (--encoding).`,
    ja: `${name} の色は複数のエンコード方式（${candidates.join('、')}）の標高として読めます。正しい方式を選んでください（--encoding）。`,
  });
}

export function wrongEncoding(name: string, given: Encoding, candidates: readonly Encoding[]): ShimakageError {
  return inputError('wrong-encoding', {
    en: `${name} gives impossible heights as ${given}. Its colours fit ${candidates.join(' or ')}: choose that encoding.`,
    ja: `${name} を ${given} として読むと、ありえない標高になります。色は ${candidates.join('、')} に合うので、そのエンコード方式を選んでください。`,
  });
}
