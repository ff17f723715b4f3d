export const TRANSPARENT: number = -1;

/** A decoded tile: row by row, each pixel as 65536 R + 256 G + B, or `TRANSPARENT`. */
export interface TileColours {
  readonly sizePx: number;
  readonly colours: Int32Array;
}

/** A pixel that is partly transparent has been blended with nothing, so it is no height either. */
export function colourOf(red: number, green: number, blue: number, alpha: number): number {
  return alpha < 255 ? TRANSPARENT : (red << 16) | (green << 8) | blue;
}
