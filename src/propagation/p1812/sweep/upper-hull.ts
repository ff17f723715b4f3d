/**
 * The upper convex hull of the station's antenna, at the origin, and the ground behind the ship. x counts samples and
 * y is in metres. On a blocked path, vertex 1 is the station's horizon and the ship's horizon is a vertex too.
 */
export class UpperHull {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Of the side that ends at each vertex. */
  readonly slope: Float64Array;
  /** The last vertex. */
  top = 0;

  constructor(maxSample: number) {
    this.x = new Float64Array(maxSample + 2);
    this.y = new Float64Array(maxSample + 2);
    this.slope = new Float64Array(maxSample + 2);
  }

  reset(): void {
    this.top = 0;
    this.slope[1] = Number.NEGATIVE_INFINITY;
  }

  add(pointX: number, pointY: number): void {
    const { x, y, slope } = this;
    let vertex = this.top;
    while (vertex > 0 && pointY - y[vertex] > slope[vertex] * (pointX - x[vertex])) vertex--;
    slope[vertex + 1] = (pointY - y[vertex]) / (pointX - x[vertex]);
    x[vertex + 1] = pointX;
    y[vertex + 1] = pointY;
    this.top = vertex + 1;
  }

  /** The horizon of a point further out that the origin cannot see: the last vertex whose side passes over it. */
  horizonOf(pointX: number, pointY: number): number {
    const { x, y, slope } = this;
    let low = 1;
    for (let high = this.top; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (pointY - y[middle] > slope[middle] * (pointX - x[middle])) high = middle - 1;
      else low = middle;
    }
    return low;
  }

  /** The vertex that stands highest above a line from the origin that the ground cuts. */
  highestAbove(lineSlope: number): number {
    let low = 1;
    for (let high = this.top; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.slope[middle] < lineSlope) high = middle - 1;
      else low = middle;
    }
    return low;
  }
}
