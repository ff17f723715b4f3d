// The WebAssembly kernel compiles this file too, so it must stay plain arithmetic with no imports.

/**
 * ν|ν| of the point (x, y) against the line from the origin to a receiver at `end`, up to a factor that is the same for
 * all points of that path. It orders points as ν does and needs no root.
 */
export function edgeScore(x: number, y: number, lineSlope: number, end: number): number {
  const aboveLine = y - lineSlope * x;
  return (aboveLine * Math.abs(aboveLine)) / (x * (end - x));
}
