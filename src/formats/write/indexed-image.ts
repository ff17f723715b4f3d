import { encode } from 'fast-png';
import {
  CHART_COLOURS,
  colourOver,
  ON_LAND_ALPHA,
  OVERLAY_OPACITY,
  type Rgba,
  withAlpha,
  ZONE_COLOURS,
} from './palette.ts';

/** A byte for each pixel, row by row from the top left, which is an index into the colours below. */
export interface IndexedImage {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array;
}

const FILLS = ['bare', 'reliable', 'marginal', 'shadow', 'unknown'] as const;
const GROUNDS = ['water', 'land', 'coast', 'unknown'] as const;
export type Fill = (typeof FILLS)[number];
export type Ground = (typeof GROUNDS)[number];

const CLEAR: Rgba = [0, 0, 0, 0];
const COAST_ALPHA = 170;

// Colour 0 is clear. Then come each fill on each ground, the stations' colour, and the shades from background to text.
export const STATION_INDEX: number = 1 + FILLS.length * GROUNDS.length;
export const BACKGROUND_INDEX: number = STATION_INDEX + 1;
export const TEXT_SHADES = 15;

export function cellIndex(fill: Fill, ground: Ground): number {
  return 1 + FILLS.indexOf(fill) * GROUNDS.length + GROUNDS.indexOf(ground);
}

/** A `chart` stands alone, its zones lying on water and land. An `overlay` is the zones, to be laid over a map. */
export type ImageKind = 'chart' | 'overlay';

function cellColour(fill: Fill, ground: Ground, kind: ImageKind): Rgba {
  const full = fill === 'bare' ? CLEAR : ZONE_COLOURS[fill];
  const isFaint = fill !== 'bare' && fill !== 'unknown' && (ground === 'land' || ground === 'coast');
  const zone = isFaint ? withAlpha(full, ON_LAND_ALPHA) : full;
  if (kind === 'overlay') return withAlpha(zone, Math.round(zone[3] * OVERLAY_OPACITY));
  if (ground !== 'coast') return colourOver(zone, CHART_COLOURS[ground === 'unknown' ? 'paper' : ground]);
  return colourOver(withAlpha(CHART_COLOURS.coast, COAST_ALPHA), colourOver(zone, CHART_COLOURS.land));
}

export function blankImage(width: number, height: number): IndexedImage {
  return { width, height, indices: new Uint8Array(width * height) };
}

/** Fills a box, as far as it lies in the image. */
export function fillBox(image: IndexedImage, box: Box, indexAt: (x: number, y: number) => number): void {
  const right = Math.min(image.width, Math.round(box.left + box.width));
  const bottom = Math.min(image.height, Math.round(box.top + box.height));
  for (let y = Math.max(0, Math.round(box.top)); y < bottom; y++) {
    for (let x = Math.max(0, Math.round(box.left)); x < right; x++) image.indices[y * image.width + x] = indexAt(x, y);
  }
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function pngBytes({ width, height, indices }: IndexedImage, kind: ImageKind): Uint8Array {
  const { paper, ink, station } = CHART_COLOURS;
  // fast-png writes the alphas rightly only if every translucent colour comes before the opaque ones.
  const colours = [
    CLEAR,
    ...FILLS.flatMap((fill) => GROUNDS.map((ground) => cellColour(fill, ground, kind))),
    station,
    ...Array.from({ length: TEXT_SHADES + 1 }, (_, shade) =>
      colourOver(withAlpha(ink, (255 * shade) / TEXT_SHADES), paper),
    ),
  ];
  return encode({ width, height, channels: 1, data: indices, palette: colours.map((colour) => [...colour]) });
}
