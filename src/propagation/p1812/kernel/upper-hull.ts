/**
 * The upper convex hull of the station's antenna, at the origin, and the ground behind the ship. x counts samples and
 * y is in metres. On a blocked path, vertex 1 is the station's horizon and the ship's horizon is a vertex too.
 */
export class UpperHull {
  x: StaticArray<f64>;
  y: StaticArray<f64>;
  /** Of the side that ends at each vertex. */
  slope: StaticArray<f64>;
  /** The last vertex. */
  top: i32 = 0;

  constructor(maxSample: i32) {
    this.x = new StaticArray<f64>(maxSample + 2);
    this.y = new StaticArray<f64>(maxSample + 2);
    this.slope = new StaticArray<f64>(maxSample + 2);
  }

  reset(): void {
    this.top = 0;
    this.slope[1] = -f64.MAX_VALUE;
  }

  add(pointX: f64, pointY: f64): void {
    const x = this.x;
    const y = this.y;
    const slope = this.slope;
    let vertex = this.top;
    while (vertex > 0 && pointY - y[vertex] > slope[vertex] * (pointX - x[vertex])) vertex--;
    slope[vertex + 1] = (pointY - y[vertex]) / (pointX - x[vertex]);
    x[vertex + 1] = pointX;
    y[vertex + 1] = pointY;
    this.top = vertex + 1;
  }

  /** The horizon of a point further out that the origin cannot see: the last vertex whose side passes over it. */
  horizonOf(pointX: f64, pointY: f64): i32 {
    const x = this.x;
    const y = this.y;
    const slope = this.slope;
    let low = 1;
    for (let high = this.top; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (pointY - y[middle] > slope[middle] * (pointX - x[middle])) high = middle - 1;
      else low = middle;
    }
    return low;
  }

  /** The vertex that stands highest above a line from the origin that the ground cuts. */
  highestAbove(lineSlope: f64): i32 {
    let low = 1;
    for (let high = this.top; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.slope[middle] < lineSlope) high = middle - 1;
      else low = middle;
    }
    return low;
  }

  /** The last vertex at or before a sample, or 0. */
  lastUpTo(sample: f64): i32 {
    let low = 0;
    for (let high = this.top; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.x[middle] > sample) high = middle - 1;
      else low = middle;
    }
    return low;
  }
}
