import type { SiteSearch } from '../../analysis/sites/search.ts';
import { METRES_PER_FOOT, METRES_PER_NAUTICAL_MILE } from '../../core/numbers.ts';
import type { Text } from '../../core/text.ts';
import { formatPosition, type Position } from '../../geo/position.ts';
import { preferences } from './preferences.ts';

/** A unit of the reader's choice. */
export interface Unit {
  readonly symbol: string;
  readonly metres: number;
}

const METRES_IN = { km: 1000, NM: METRES_PER_NAUTICAL_MILE, m: 1, ft: METRES_PER_FOOT } as const;

export function distanceUnit(): Unit {
  const symbol = preferences.value.distanceUnit;
  return { symbol, metres: METRES_IN[symbol] };
}

export function heightUnit(): Unit {
  const symbol = preferences.value.heightUnit;
  return { symbol, metres: METRES_IN[symbol] };
}

export function areaSymbol(): string {
  return `${distanceUnit().symbol}²`;
}

/** With a fixed number of decimals, grouped thousands and a true minus sign. */
export function formatNumber(value: number, decimals = 0): string {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

export function formatDb(valueDb: number): string {
  return `${formatNumber(valueDb, 1)} dB`;
}

export function formatDistance(distanceM: number): string {
  const { symbol, metres } = distanceUnit();
  return `${formatNumber(distanceM / metres, distanceM < 10 * metres ? 2 : 1)} ${symbol}`;
}

export function formatHeight(heightM: number): string {
  const { symbol, metres } = heightUnit();
  return `${formatNumber(heightM / metres, heightM < 100 * metres ? 1 : 0).replace(/\.0$/, '')} ${symbol}`;
}

/** For a column whose heading names `areaSymbol()`. */
export function formatAreaNumber(areaKm2: number): string {
  return formatNumber(areaKm2 * (1000 / distanceUnit().metres) ** 2, 1);
}

/** In three figures, as on a chart. */
export function formatBearing(bearingDeg: number): string {
  return `${String(Math.round(bearingDeg) % 360).padStart(3, '0')}°`;
}

export function formatPlace(position: Position): string {
  return formatPosition(position, preferences.value.positionStyle);
}

type AmountUnit = SiteSearch['unit'];

/** The reader's unit for an area in km², or a length in km. */
export function amountSymbol(unit: AmountUnit): string {
  return unit === 'km' ? distanceUnit().symbol : areaSymbol();
}

/** With two decimals while it is small, so that a small gain does not read as none. */
export function amountNumber(size: number, unit: AmountUnit): string {
  const shown = size * (1000 / distanceUnit().metres) ** (unit === 'km' ? 1 : 2);
  // An area has the one decimal that it has in every other table, unless that would hide it.
  return formatNumber(shown, (unit === 'km' ? shown < 100 : shown > 0 && shown < 1) ? 2 : 1);
}

export function formatAmount(size: number, unit: AmountUnit): string {
  return `${amountNumber(size, unit)} ${amountSymbol(unit)}`;
}

export const POSITION_EXAMPLE: Text = { en: 'Latitude, longitude', ja: '緯度, 経度' };

/** To open an English sentence with a figure: "A 40 m", but "An 80 m". */
export function withArticle(figure: string): string {
  return `${/^(?:8|1[18](?!\d))/.test(figure) ? 'An' : 'A'} ${figure}`;
}
