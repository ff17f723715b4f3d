import type { SiteSearch } from '../../planning/sites/search.ts';
import { areaSymbol, distanceUnit, formatNumber } from '../state/units.ts';

type Unit = SiteSearch['unit'];

/** The reader's unit for an area in km², or a length in km. */
export function amountSymbol(unit: Unit): string {
  return unit === 'km' ? distanceUnit().symbol : areaSymbol();
}

/** With two decimals while it is small, so that a small gain does not read as none. */
export function amountNumber(size: number, unit: Unit): string {
  const shown = size * (1000 / distanceUnit().metres) ** (unit === 'km' ? 1 : 2);
  return formatNumber(shown, shown < 100 ? 2 : 1);
}

export function formatAmount(size: number, unit: Unit): string {
  return `${amountNumber(size, unit)} ${amountSymbol(unit)}`;
}
