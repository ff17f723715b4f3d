import { rounded } from '../../core/numbers.ts';
import type { Text } from '../../core/text.ts';
import type { Thresholds, Zone } from '../../propagation/zone.ts';

/** Four bytes. Alpha is not premultiplied. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** In the order of legends and tables. */
export const ZONES = ['reliable', 'marginal', 'shadow', 'unknown'] as const;

export const ZONE_NAMES: Readonly<Record<Zone | 'unknown', Text>> = {
  reliable: { en: 'Reliable', ja: '安定' },
  marginal: { en: 'Marginal', ja: '不安定' },
  shadow: { en: 'Shadow', ja: '不感' },
  unknown: { en: 'Unknown', ja: '不明' },
};

/**
 * Teal, amber and plum mean these zones and nothing else, in every view and export. Any two of them, the land and the
 * water differ by ΔE 14 or more under each kind of colour blindness. `unknown` is the colour of the hatch's lines.
 */
export const ZONE_COLOURS: Readonly<Record<Zone | 'unknown', Rgba>> = {
  reliable: [79, 184, 168, 255],
  marginal: [247, 178, 59, 255],
  shadow: [92, 42, 102, 255],
  unknown: [96, 102, 112, 190],
};

/** The chart under the zones, and what is drawn and written over them. Bare `water` is where nothing is computed. */
export const CHART_COLOURS: Readonly<Record<'water' | 'land' | 'coast' | 'ink' | 'paper' | 'station', Rgba>> = {
  water: [195, 208, 219, 255],
  land: [241, 238, 232, 255],
  coast: [44, 58, 72, 255],
  ink: [28, 39, 51, 255],
  paper: [252, 251, 247, 255],
  station: [190, 24, 110, 255],
};

/** Zones on land are this faint, out of 255, so that land never reads as water. */
export const ON_LAND_ALPHA = 115;

/** For zones that another program lays over its own map, which should show through. */
export const OVERLAY_OPACITY = 0.7;

/** The side of the hatch's repeating tile. */
export const HATCH_PERIOD_PX = 8;

/** Whether a pixel lies on one of the diagonal lines that mark unknown cells. */
export function onHatch(x: number, y: number): boolean {
  return (x + y) % HATCH_PERIOD_PX < 2;
}

export interface ColourStop {
  readonly value: number;
  readonly colour: Rgba;
}

/** A ramp over the loss in dB that shades within each zone's hue and jumps at the thresholds. Level past its ends. */
export function zoneStops([reliableDb, marginalDb]: Thresholds): ColourStop[] {
  return [
    { value: reliableDb - 35, colour: [18, 128, 118, 255] },
    { value: reliableDb, colour: [132, 208, 193, 255] },
    { value: reliableDb, colour: [251, 198, 88, 255] },
    { value: marginalDb, colour: [238, 148, 44, 255] },
    { value: marginalDb, colour: [132, 62, 140, 255] },
    { value: marginalDb + 20, colour: [52, 20, 62, 255] },
  ];
}

export function withAlpha([red, green, blue]: Rgba, alpha: number): Rgba {
  return [red, green, blue, alpha];
}

/** `#rrggbb`, without the alpha. */
export function hexColour(colour: Rgba): string {
  return `#${[0, 1, 2].map((channel) => colour[channel].toString(16).padStart(2, '0')).join('')}`;
}

/** The alpha from 0 to 1. */
export function opacityOf(colour: Rgba): number {
  return rounded(colour[3] / 255, 2);
}

/** For CSS and MapLibre. */
export function cssColour(colour: Rgba): string {
  return `rgba(${colour[0]}, ${colour[1]}, ${colour[2]}, ${opacityOf(colour)})`;
}

/** The opaque colour seen where `top` lies over the opaque `ground`, as a legend's swatch should show it. */
export function colourOver(top: Rgba, ground: Rgba): Rgba {
  const mixed = (channel: number): number =>
    Math.round(ground[channel] + ((top[channel] - ground[channel]) * top[3]) / 255);
  return [mixed(0), mixed(1), mixed(2), 255];
}
