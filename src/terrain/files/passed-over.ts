// A download or a folder holds more than heights. This module decides which of its files are left unread.
import { inputError, ShimakageError } from '../../core/errors.ts';
import { baseName, type RandomAccessFile } from '../../core/files.ts';
import type { TerrainSource } from '../source.ts';
import { listed } from '../stack/warnings.ts';

/** Quality layers, masks, previews and derived layers, as ASTER, ALOS, Copernicus, TanDEM-X and ArcticDEM name them. */
const COMPANION =
  /^(.*?)(?:_d[est]m)?[_-](?:num|msk|stk|edm|flm|hem|wbm|am[p2]|co[mv]|lsm|wam|count|mad|m(?:in|ax)date|matchtag|(?:data|bit)?mask|(?:[a-z]{3}_)?ql(?:_\w+)?|browse|preview|thumb(?:nail)?|hillshade|shade|slope|aspect)\.tiff?$/i;
const COMPANION_FOLDER = /\/(?:preview|auxfiles)\/[^/]*$/i;
/** These describe or list other files, and hold no heights of their own. */
const METADATA = /\.(?:xml|vrt)$/i;

export interface PassedOver {
  readonly name: string;
  /** What it would be refused with, were it given alone. */
  readonly error: ShimakageError;
}

/** Leaves out the layers that come with a file of heights, if that file is here. They would be read as heights too. */
export function withoutCompanions(files: readonly RandomAccessFile[]): RandomAccessFile[] {
  const stemOf = (name: string): string => baseName(name).toLowerCase();
  const stems = new Set(files.map(({ name }) => stemOf(name).replace(/(?:_d[est]m)?\.\w+$/, '')));
  const rest = files.filter(({ name }) => !stems.has(stemOf(COMPANION.exec(name)?.[1] ?? '/') || '/'));
  const outside = rest.filter(({ name }) => !COMPANION_FOLDER.test(name));
  return outside.length > 0 ? outside : rest;
}

export function ownRasterError(name: string): ShimakageError {
  return inputError('own-raster', {
    en: `${name} is a coverage that Shimakage wrote. It holds losses in decibels, not heights. Give the terrain that it was computed from.`,
    ja: `${name} は Shimakage が書き出した計算結果で、値は標高ではなく損失（dB）です。計算に使った地形データを指定してください。`,
  });
}

/** A file that holds no terrain is passed over only inside a folder or an archive. A damaged one never is. */
export function mayPassOver(name: string, error: unknown): error is ShimakageError {
  return name.includes('/') && error instanceof ShimakageError && ['not-elevation', 'own-raster'].includes(error.code);
}

/** Refuses the files if none was terrain. Otherwise each source warns of those that the user may have meant as terrain. */
export function reportPassedOver(sources: TerrainSource[], passedOver: readonly PassedOver[]): TerrainSource[] {
  const doubtful = passedOver.filter(({ name, error }) => error.code !== 'own-raster' && !METADATA.test(name));
  if (sources.length === 0 && passedOver.length > 0) throw (doubtful[0] ?? passedOver[0]).error;
  if (doubtful.length === 0) return sources;
  const [names, { text: cause }] = [listed(doubtful.map(({ name }) => baseName(name))), doubtful[0].error];
  const text = {
    en: `Not used as terrain: ${names.en}. ${cause.en}`,
    ja: `地形データとして使わなかったファイル: ${names.ja}。${cause.ja}`,
  };
  return sources.map((source) => ({
    ...source,
    read: async (...request) => {
      const reading = await source.read(...request);
      return { ...reading, warnings: [...reading.warnings, { code: 'files-passed-over', text }] };
    },
  }));
}
