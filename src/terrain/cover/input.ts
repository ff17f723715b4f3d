import { inputError, type ShimakageError } from '../../core/errors.ts';
import { type DroppedFile, type RemoteFile, typedInput } from '../input.ts';

export const COVER_SERVICE_NAMES = ['openfreemap', 'worldcover'] as const;
export type CoverServiceName = (typeof COVER_SERVICE_NAMES)[number];

export const COVER_SERVICE_TITLES: Readonly<Record<CoverServiceName, string>> = {
  openfreemap: 'OpenFreeMap',
  worldcover: 'ESA WorldCover',
};

/** Where a cover map comes from, as data that can be sent to a worker. */
export type CoverInput =
  /** Any mix of GeoTIFFs, PMTiles archives and z/x/y folders of vector tiles. */
  | { readonly kind: 'files'; readonly files: readonly DroppedFile[] }
  | { readonly kind: 'remote-files'; readonly files: readonly RemoteFile[] }
  /** A GeoTIFF, a PMTiles archive, a tile template, a TileJSON or a map style. */
  | { readonly kind: 'url'; readonly url: string }
  | { readonly kind: 'service'; readonly name: CoverServiceName; readonly onlyWithServiceHeights?: boolean };

/** Reads a service's name or an address. Anything else, such as a path, gives undefined. */
export function typedCover(typed: string): Extract<CoverInput, { kind: 'url' | 'service' }> | undefined {
  const name = COVER_SERVICE_NAMES.find((each) => each === typed.trim().toLowerCase());
  if (name) return { kind: 'service', name };
  try {
    const input = typedInput(typed);
    return input && 'url' in input ? { kind: 'url', url: input.url } : undefined;
  } catch (error) {
    const { en, ja } = (error as ShimakageError).text;
    throw inputError('bad-cover-address', {
      en: en.replace('terrain address', 'cover map’s address'),
      ja: ja.replace('地形データ', '土地被覆図'),
    });
  }
}

export const VECTOR_TILE_EXTENSION: RegExp = /\.(?:pbf|mvt)(?:\.gz)?$/i;

/** Whether a file in a folder may be part of a cover map. */
export function isCoverFile(path: string): boolean {
  const isKnown = VECTOR_TILE_EXTENSION.test(path) || /\.(pmtiles|tiff?|prj|tfw|aux\.xml|ovr|zip)$/i.test(path);
  // ESA ships a layer of input quality beside each map, and macOS a `._` twin beside each file.
  return isKnown && !/(^|\/)\._[^/]*$|_InputQuality\.[^/]*$/i.test(path);
}
