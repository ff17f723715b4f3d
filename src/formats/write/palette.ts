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
 * Laid over a light chart. The zones darken in order, so they read without hue, and amber against indigo lies on the
 * axis that red-green colour blindness keeps. `unknown` is the colour of the hatch's lines.
 */
export const ZONE_COLOURS: Readonly<Record<Zone | 'unknown', Rgba>> = {
  reliable: [255, 255, 240, 104],
  marginal: [232, 158, 40, 150],
  shadow: [38, 36, 92, 160],
  unknown: [96, 102, 112, 190],
};

/** The chart under the zones, and what is drawn and written over them. */
export const CHART_COLOURS: Readonly<Record<'water' | 'land' | 'coast' | 'ink' | 'paper' | 'station', Rgba>> = {
  water: [184, 216, 232, 255],
  land: [226, 218, 192, 255],
  coast: [44, 58, 72, 255],
  ink: [28, 39, 51, 255],
  paper: [252, 251, 247, 255],
  station: [190, 24, 110, 255],
};

/** The side of the hatch's repeating tile. */
export const HATCH_PERIOD_PX = 8;

/** Whether a pixel lies on one of the diagonal lines that mark unknown cells. */
export function onHatch(x: number, y: number): boolean {
  return (x + y) % HATCH_PERIOD_PX < 2;
}

export interface HeatStop {
  readonly lossDb: number;
  readonly colour: Rgba;
}

/** The heat map's ramp, linear between stops and level past its ends. It darkens as the loss grows. */
export function heatStops([reliableDb, marginalDb]: Thresholds): HeatStop[] {
  return [
    { lossDb: reliableDb - 40, colour: [255, 255, 240, 120] },
    { lossDb: reliableDb - 20, colour: [252, 236, 160, 150] },
    { lossDb: reliableDb, colour: [238, 168, 56, 170] },
    { lossDb: marginalDb, colour: [176, 84, 96, 175] },
    { lossDb: marginalDb + 15, colour: [78, 52, 122, 180] },
    { lossDb: marginalDb + 30, colour: [20, 22, 60, 190] },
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
