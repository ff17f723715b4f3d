import { inputError } from '../core/errors.ts';
import { parsePosition, parseStationText } from '../geo/parse-position.ts';
import { checkedPosition, type Position } from '../geo/position.ts';
import { readSmallFile } from '../node/read-file.ts';
import { checkedChoice, checkedNumber } from '../plan/fields.ts';
import type { PlanStation } from '../plan/plan.ts';
import { NUMBER_SETTINGS, type Settings } from '../plan/settings.ts';
import { checkedAntenna, type Station } from '../plan/station.ts';
import type { Job } from './job.ts';
import {
  checkKeys,
  type MapOptions,
  type Options,
  type PositionInput,
  type StationFile,
  type StationInput,
} from './options.ts';

export function positionOf(input: PositionInput): Position {
  return typeof input === 'string' ? parsePosition(input) : checkedPosition({ ...input });
}

export function stationOf(input: StationInput, index: number, settings: Settings): Station {
  const typed = typeof input === 'string' ? parseStationText(input) : undefined;
  const given: Exclude<StationInput, string> = typed
    ? { ...typed.position, heightM: typed.heightM }
    : { ...(input as Position) };
  // Other keys are allowed, since a site has them, but a misspelt height would leave the mast at the wrong one.
  const heights = Object.entries(given).filter(([key]) => /^(?:height|mast|antenna_?height)/i.test(key));
  checkKeys(Object.fromEntries(heights), ['heightM']);
  return {
    ...checkedPosition(given),
    name: String(given.name || `Station ${index + 1}`),
    heightM: checkedNumber(NUMBER_SETTINGS.heightM, given.heightM ?? settings.heightM),
    role: checkedChoice({ en: 'A role', ja: '種別' }, ['station', 'repeater'] as const, given.role ?? 'station'),
    ...(given.antenna && { antenna: checkedAntenna(given.antenna) }),
  };
}

export function hasOwnHeight(input: StationInput): boolean {
  return typeof input === 'string' ? heightIn(input) !== undefined : input?.heightM !== undefined;
}

/** Undefined too for text that is no station, which `stationOf` refuses. */
function heightIn(text: string): number | undefined {
  try {
    return parseStationText(text).heightM;
  } catch {
    return undefined;
  }
}

export function warnOfUnusedHeight({ warnings }: Job, { heightM }: Options): void {
  const text = {
    en: 'The antenna height was not used, since each station has its own.',
    ja: '各局にアンテナ高が設定されているため、指定されたアンテナ高は使われませんでした。',
  };
  if (heightM !== undefined) warnings.push({ code: 'unused-setting', text });
}

/** Other fields are allowed, since a site has them, but these were surely meant to change the map. */
function warnOfUnusedFields({ warnings }: Job, inputs: readonly StationInput[]): void {
  const keys = inputs.flatMap((input) => (typeof input === 'string' ? [] : Object.keys(input)));
  const unused = [...new Set(keys)].filter((key) =>
    /^(?:azimuth|bearing|beam|freq|gain(?!ed)|power|radius|calibration)/i.test(key),
  );
  const text = {
    en: `These fields of a station were not used: ${unused.join(', ')}. A beam goes in its field antenna, and a calibration acts only from a plan; other settings are the same for all stations.`,
    ja: `局の項目 ${unused.join('、')} は使っていません。指向性は antenna に指定し、補正は計画からのみ使えます。ほかの設定は全局共通です。`,
  };
  if (unused.length > 0) warnings.push({ code: 'columns-not-used', text });
}

async function listedIn(job: Job, file: unknown): Promise<readonly StationInput[]> {
  if (typeof file !== 'string') {
    throw inputError('bad-option', {
      en: 'The option stations must be a list of stations, or { file } with the path of a station list.',
      ja: 'stations には局の配列か、局の一覧のパスを持つ { file } を指定してください。',
    });
  }
  const { readStations } = await import('../formats/read/stations.ts');
  const { stations, warnings } = await readStations(await readSmallFile(file));
  job.inputs.push(file);
  job.warnings.push(...warnings);
  return stations;
}

/** The stations that the option `stations` lists or names files of, or else the plan's. Some may be switched off. */
export async function givenStations(job: Job, options: MapOptions): Promise<readonly PlanStation[]> {
  const { stations: given } = options;
  if (!given) {
    warnOfUnusedHeight(job, options);
    return job.plan.stations;
  }
  const inputs: StationInput[] = [];
  for (const item of Array.isArray(given) ? given : [{ file: (given as StationFile).file }]) {
    const isFile = typeof item === 'object' && item !== null && 'file' in item && !('lat' in item);
    inputs.push(...(isFile ? await listedIn(job, item.file) : [item]));
  }
  const stations = inputs.map((input, index) => ({
    id: `s${index + 1}`,
    ...stationOf(input, index, job.settings),
    enabled: typeof input === 'string' || input.enabled !== false,
  }));
  if (inputs.every(hasOwnHeight)) warnOfUnusedHeight(job, options);
  warnOfUnusedFields(job, inputs);
  return stations;
}
