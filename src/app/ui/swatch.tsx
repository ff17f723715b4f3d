import type { VNode } from 'preact';
import {
  CHART_COLOURS,
  colourOver,
  hexColour,
  type Rgba,
  ZONE_COLOURS,
  ZONE_NAMES,
} from '../../formats/write/palette.ts';
import type { Zone } from '../../propagation/zone.ts';
import { t } from './preferences.ts';

export type SwatchShape = 'area' | 'line' | 'dashes' | 'dot' | 'hatch';

/** A map colour as it looks over water. */
export function onWater(colour: Rgba): string {
  return hexColour(colourOver(colour, CHART_COLOURS.water));
}

export function Swatch({ colour, shape = 'area' }: { readonly colour: string; readonly shape?: SwatchShape }): VNode {
  return <span class={`swatch swatch-${shape}`} style={{ color: colour }} />;
}

/** A zone's colour and name. */
export function ZoneTag({ zone }: { readonly zone: Zone | 'unknown' }): VNode {
  return (
    <span class="tag">
      <Swatch colour={onWater(ZONE_COLOURS[zone])} shape={zone === 'unknown' ? 'hatch' : 'area'} />
      {t(ZONE_NAMES[zone])}
    </span>
  );
}
