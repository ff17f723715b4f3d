import type { Text } from '../../core/text.ts';
import type { Rgba } from '../../formats/write/palette.ts';
import { onWater } from '../ui/swatch.tsx';
import type { LegendKey } from './legend-entries.ts';
import type { Ramp } from './ramp.ts';

export function classes(colours: readonly Rgba[]): Ramp {
  return { kind: 'classes', stops: colours.map((colour, value) => ({ value, colour })) };
}

export function keysOf(labels: readonly Text[], colours: readonly Rgba[]): LegendKey[] {
  return labels.map((label, index) => ({ label, colour: onWater(colours[index]) }));
}
