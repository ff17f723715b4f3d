import { rounded } from '../core/rounding.ts';
import { type Position, wrapLongitude } from './position.ts';

export type PositionStyle = 'decimal' | 'minutes';

function decimalDegrees(degrees: number): string {
  // Rounding first keeps the sign off a value that rounds to zero.
  return rounded(degrees, 5).toFixed(5);
}

function degreesAndMinutes(degrees: number, positive: string, negative: string): string {
  // Rounding the whole angle carries 59.9999′ into the degrees.
  const thousandths = Math.round(Math.abs(degrees) * 60_000);
  const minutes = ((thousandths % 60_000) / 1000).toFixed(3).padStart(6, '0');
  return `${Math.floor(thousandths / 60_000)}°${minutes}′${degrees < 0 && thousandths > 0 ? negative : positive}`;
}

/** `34.24250, 132.52830` or `34°14.550′N 132°31.698′E`. Both are good to a metre, and `parsePosition` reads both. */
export function formatPosition({ lat, lon }: Position, style: PositionStyle = 'decimal'): string {
  if (style === 'decimal') return `${decimalDegrees(lat)}, ${decimalDegrees(wrapLongitude(lon))}`;
  return `${degreesAndMinutes(lat, 'N', 'S')} ${degreesAndMinutes(wrapLongitude(lon), 'E', 'W')}`;
}
