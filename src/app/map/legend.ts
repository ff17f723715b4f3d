import { type ReadonlySignal, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { Text } from '../../core/text.ts';
import type { Rgba } from '../../formats/write/palette.ts';
import { hexColour, ZONE_COLOURS, ZONE_NAMES } from '../../formats/write/palette.ts';
import type { Zone } from '../../propagation/zone.ts';
import { onWater, type SwatchShape } from '../ui/swatch.tsx';
import type { Ramp } from './ramp.ts';

export interface LegendKey {
  readonly label: Text;
  /** A CSS colour; `onWater` gives one for a colour that is laid over the chart. */
  readonly colour: string;
  readonly shape?: SwatchShape;
  /** At the right: a range with its unit, or a count. */
  readonly note?: Text;
}

export interface Legend {
  readonly title?: Text;
  /** A smooth ramp, drawn as a bar with these values written under it. */
  readonly scale?: { readonly ramp: Ramp; readonly ticks: readonly number[]; readonly unit: string };
  readonly keys?: readonly LegendKey[];
}

const added = signal<readonly Legend[]>([]);
export const addedLegends: ReadonlySignal<readonly Legend[]> = added;

/** Adds to the legend, under the view's own, while the component lives. */
export function useLegend(legend: Legend | undefined): void {
  useEffect(() => {
    if (!legend) return undefined;
    added.value = [...added.peek(), legend];
    return (): void => {
      added.value = added.peek().filter((other) => other !== legend);
    };
  }, [JSON.stringify(legend)]);
}

export function classes(colours: readonly Rgba[]): Ramp {
  return { kind: 'classes', stops: colours.map((colour, value) => ({ value, colour })) };
}

export function keysOf(labels: readonly Text[], colours: readonly Rgba[]): LegendKey[] {
  return labels.map((label, index) => ({ label, colour: onWater(colours[index]) }));
}

export function zoneKey(zone: Zone, note?: Text): LegendKey {
  return { label: ZONE_NAMES[zone], colour: hexColour(ZONE_COLOURS[zone]), note };
}
