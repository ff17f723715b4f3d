import { inputError } from '../../core/errors.ts';
import { megabytes } from '../files/limits.ts';
import type { TerrainPlatform } from '../platform.ts';
import { lossyError, notATile } from './errors.ts';
import { decodePng } from './png.ts';
import type { TileColours } from './tile-set.ts';
import { decodeWebp } from './webp.ts';

export const LARGEST_TILE_BYTES: number = 20 * 2 ** 20;

export function checkTileBytes(name: string, sizeBytes: number): void {
  if (sizeBytes <= LARGEST_TILE_BYTES) return;
  const [size, limit] = [megabytes(sizeBytes), megabytes(LARGEST_TILE_BYTES)];
  throw inputError('file-too-large', {
    en: `${name} takes ${size}, past the limit of ${limit} for one tile. It is damaged, or is no elevation tile.`,
    ja: `${name} は ${size} あり、タイル 1 枚の上限 ${limit} を超えています。壊れているか、標高タイルではありません。`,
  });
}

/** Its bytes tell what a tile is, not its name. No canvas is used: browsers add noise to what is read from one. */
export async function decodeTile(name: string, bytes: Uint8Array, platform: TerrainPlatform): Promise<TileColours> {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  if (start.startsWith('\x89PNG\r\n\x1a\n')) return decodePng(name, bytes);
  if (start.startsWith('RIFF') && start.slice(8) === 'WEBP') return decodeWebp(name, bytes, platform);
  throw start.startsWith('\xff\xd8\xff') || start.slice(4) === 'ftypavif' ? lossyError(name) : notATile(name);
}
