import { inputError } from '../core/errors.ts';
import type { Warning } from '../core/warnings.ts';
import { parsePosition, parseStationText } from '../geo/parse-position.ts';
import { checkedPosition, type Position } from '../geo/position.ts';
import { readSmallFile } from '../node/read-file.ts';
import { checkedChoice, checkedNumber } from '../plan/fields.ts';
import { NUMBER_SETTINGS, type Settings } from '../plan/settings.ts';
import { checkedAntenna, type Station } from '../plan/station.ts';
import { checkKeys, type MapOptions, type PositionInput, type StationInput } from './options.ts';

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

/** A plan's stations may be given as they are. */
function isSwitchedOff(input: StationInput): boolean {
  return typeof input === 'object' && input?.enabled === false;
}

/** The stations that the option `stations` lists or names a file of. */
export async function givenStations(
  given: NonNullable<MapOptions['stations']>,
  settings: Settings,
): Promise<{ stations: Station[]; warnings: readonly Warning[] }> {
  const complete = (inputs: readonly StationInput[]): Station[] =>
    inputs.flatMap((input, index) => (isSwitchedOff(input) ? [] : stationOf(input, index, settings)));
  if (Array.isArray(given)) return { stations: complete(given), warnings: [] };
  const { file } = given as { readonly file?: unknown };
  if (typeof file !== 'string') {
    throw inputError('bad-option', {
      en: 'The option stations must be a list of stations, or { file } with the path of a station list.',
      ja: 'stations には局の配列か、局の一覧のパスを持つ { file } を指定してください。',
    });
  }
  const { readStations } = await import('../formats/read/stations.ts');
  const { stations, warnings } = await readStations(await readSmallFile(file));
  return { stations: complete(stations), warnings };
}
