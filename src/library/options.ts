import { inputError } from '../core/errors.ts';
import type { Progress } from '../core/task.ts';
import type { Position } from '../geo/position.ts';
import type { Settings } from '../plan/settings.ts';
import type { Antenna } from '../propagation/antenna.ts';

/** Degrees on WGS 84, or text as people write it, latitude first: `'34-14.55N 132-31.70E'`. */
export type PositionInput = Position | string;

/** A station, or text as `--station` takes it: `'57.827,11.768,20'`. */
export type StationInput =
  | string
  | (Position & {
      readonly name?: string;
      /** Above the ground or water under it. By default, the option `heightM`. */
      readonly heightM?: number;
      readonly role?: 'station' | 'repeater';
      readonly antenna?: Antenna;
      /** False leaves the station out, as in a plan. */
      readonly enabled?: boolean;
    });

/** The path of a table, a workbook or a map file that lists stations. */
export interface StationFile {
  readonly file: string;
}

/** What every function takes. An option that it does not know is refused, since a misspelt one would give a wrong map. */
export interface Options extends Partial<Settings> {
  /** Files, folders, URLs, tile templates or service names; the first with data wins. By default `bundled`, then `aws`. */
  readonly dem?: string | readonly string[];
  /** How tiles hold heights, if their values do not tell. */
  readonly encoding?: 'terrarium' | 'terrain-rgb' | 'gsi';
  /**
   * Maps of water and land cover: files, folders, URLs, `openfreemap`, `worldcover` or `none`. The first that has
   * something to say wins. By default `worldcover`, where the heights come from a service.
   */
  readonly cover?: string | readonly string[];
  /** Files of polygons that are water, whatever any map or the heights say. */
  readonly water?: string | readonly string[];
  /** The same for land. */
  readonly land?: string | readonly string[];
  /** Files of polygons with a property `heightM`, above the ground or water. */
  readonly obstacles?: string | readonly string[];
  /** A plan file. It gives whatever the other options do not. */
  readonly project?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** What every function that maps takes. */
export interface MapOptions extends Options {
  /** Stations and files that list them, in any mix, or one such file. */
  readonly stations?: readonly (StationInput | StationFile)[] | StationFile;
  /** How many threads sweep. By default, one for each core. The result is the same for any number. */
  readonly workers?: number;
}

/** Something to know about a result that is still worth having. */
interface ResultWarning {
  /** A stable, kebab-case name for the cause. */
  readonly code: string;
  readonly message: string;
}

/** `JSON.stringify` of a result is what the command prints with `--json`. */
export interface JobResult {
  readonly warnings: readonly ResultWarning[];
  /** Writes files in the formats that their extensions name: all of them, whole, or none. */
  write(...files: string[]): Promise<void>;
}

/** Refuses a key that is not known, since a misspelt one would give a wrong map that looks right. */
export function checkKeys(given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const meant = known.find((key) => key.toLowerCase().startsWith(unknown.toLowerCase()));
  throw inputError('bad-option', {
    en: `There is no option ${unknown}. ${meant ? `Did you mean ${meant}?` : `The options are ${known.join(', ')}.`}`,
    ja: `${unknown} というオプションはありません。${meant ? `${meant} の誤りではありませんか。` : `使えるのは ${known.join('、')} です。`}`,
  });
}

/** An option that takes one name or a list of them, as a list. */
export function stringsIn(option: string, given: unknown): string[] {
  const names = [given ?? []].flat();
  if (names.every((name) => typeof name === 'string')) return names;
  throw inputError('bad-option', {
    en: `The option ${option} must be text, such as the path of a file, or a list of such.`,
    ja: `${option} にはファイルのパスなどの文字列か、その配列を指定してください。`,
  });
}
