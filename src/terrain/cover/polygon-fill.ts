/** Corners as x, y, x, y…, closed or not. Sample (0, 0) is the square from (0, 0) to (1, 1). */
export type Ring = ArrayLike<number>;

export interface ClassRaster {
  readonly width: number;
  readonly height: number;
  readonly classes: Uint8Array;
}

/**
 * Gives `value` to each sample whose centre is inside an odd number of the rings. `scale` is samples to a unit of the
 * rings. Testing each sample with turf would cost samples × corners; this costs their sum.
 */
export function fillPolygon(
  { width, height, classes }: ClassRaster,
  rings: readonly Ring[],
  scale: number,
  value: number,
): void {
  // Each crossing of a side with a row's centre line, as the index of the first sample east of it. A row has one
  // index more than samples, for crossings beyond its east end.
  const crossings: number[] = [];
  for (const ring of rings) {
    for (let to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
      // From the top down, so that two polygons which share a side agree on it.
      const [upper, lower] = ring[from + 1] < ring[to + 1] ? [from, to] : [to, from];
      const top = ring[upper + 1] * scale - 0.5;
      const bottom = ring[lower + 1] * scale - 0.5;
      const left = ring[upper] * scale - 0.5;
      const slope = (ring[lower] * scale - 0.5 - left) / (bottom - top);
      for (let row = Math.max(0, Math.ceil(top)); row < bottom && row < height; row++) {
        crossings.push(row * (width + 1) + Math.min(width, Math.max(0, Math.ceil(left + (row - top) * slope))));
      }
    }
  }
  // Every row is crossed an even number of times, so sorted crossings pair up.
  const sorted = Uint32Array.from(crossings).sort();
  for (let index = 0; index < sorted.length; index += 2) {
    const row = Math.floor(sorted[index] / (width + 1));
    classes.fill(value, sorted[index] - row, sorted[index + 1] - row);
  }
}
