import { encode } from 'fast-png';
import { CHART_COLOURS, colourOver, type Rgba, withAlpha, ZONE_COLOURS } from './palette.ts';

/** A byte for each pixel, row by row from the top left, naming one of the inks below. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly inks: Uint8Array;
}

const FILLS = ['bare', 'reliable', 'marginal', 'shadow', 'unknown'] as const;
const GROUNDS = ['water', 'land', 'coast', 'unknown'] as const;
export type Fill = (typeof FILLS)[number];
export type Ground = (typeof GROUNDS)[number];

const CLEAR: Rgba = [0, 0, 0, 0];
const COAST_ALPHA = 230;

// Ink 0 is clear. After it come each fill on each ground, the stations' ink, and the shades from paper to lettering.
export const STATION_INK: number = 1 + FILLS.length * GROUNDS.length;
export const PAPER_INK: number = STATION_INK + 1;
export const LETTER_SHADES = 15;

export function cellInk(fill: Fill, ground: Ground): number {
  return 1 + FILLS.indexOf(fill) * GROUNDS.length + GROUNDS.indexOf(ground);
}

/** A `chart` stands alone, its zones lying on water and land. An `overlay` is the zones, to be laid over a map. */
export type Look = 'chart' | 'overlay';

function cellColour(fill: Fill, ground: Ground, look: Look): Rgba {
  const zone = fill === 'bare' ? CLEAR : ZONE_COLOURS[fill];
  if (look === 'overlay') return zone;
  if (ground !== 'coast') return colourOver(zone, CHART_COLOURS[ground === 'unknown' ? 'paper' : ground]);
  return colourOver(withAlpha(CHART_COLOURS.coast, COAST_ALPHA), colourOver(zone, CHART_COLOURS.land));
}

export function blankPicture(width: number, height: number): Picture {
  return { width, height, inks: new Uint8Array(width * height) };
}

/** Fills a box, as far as it lies in the picture. */
export function fillBox(picture: Picture, box: Box, inkAt: (x: number, y: number) => number): void {
  const right = Math.min(picture.width, Math.round(box.left + box.width));
  const bottom = Math.min(picture.height, Math.round(box.top + box.height));
  for (let y = Math.max(0, Math.round(box.top)); y < bottom; y++) {
    for (let x = Math.max(0, Math.round(box.left)); x < right; x++) picture.inks[y * picture.width + x] = inkAt(x, y);
  }
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function pngBytes({ width, height, inks }: Picture, look: Look): Uint8Array {
  const { paper, ink, station } = CHART_COLOURS;
  // fast-png writes the alphas rightly only if every translucent colour comes before the opaque ones.
  const colours = [
    CLEAR,
    ...FILLS.flatMap((fill) => GROUNDS.map((ground) => cellColour(fill, ground, look))),
    station,
    ...Array.from({ length: LETTER_SHADES + 1 }, (_, shade) =>
      colourOver(withAlpha(ink, (255 * shade) / LETTER_SHADES), paper),
    ),
  ];
  return encode({ width, height, channels: 1, data: inks, palette: colours.map((colour) => [...colour]) });
}
