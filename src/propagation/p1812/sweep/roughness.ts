import type { UpperHull } from './upper-hull.ts';

/**
 * Finds the highest ground between the two horizons, for eq. 93. It is a vertex of the curved hull, and then of the
 * hull of those vertices without their curvature. The ship's horizon moves both ways, so each vertex keeps the hull
 * that ends at it, as a chain of back links with longer jumps among them.
 */
export class RoughnessSearch {
  private readonly hull: UpperHull;
  /** By vertex of the hull: the sample that it had when it was linked, or 0. */
  private readonly sample: Int32Array;
  private readonly link: Int32Array;
  private readonly jump: Int32Array;
  private readonly depth: Int32Array;
  /** Of the side from `link`. */
  private readonly slope: Float64Array;

  constructor(hull: UpperHull) {
    const { length } = hull.x;
    this.hull = hull;
    this.sample = new Int32Array(length);
    this.link = new Int32Array(length);
    this.jump = new Int32Array(length);
    this.depth = new Int32Array(length);
    this.slope = new Float64Array(length);
    this.jump[1] = 1;
  }

  reset(): void {
    this.sample.fill(0);
  }

  /** The sample, from vertex 1 to `last`, that stands highest above a line of this slope. */
  highest(heightM: Float64Array, last: number, lineSlope: number): number {
    // A sample that is still a vertex still has the same vertices before it.
    let linked = last;
    while (linked > 0 && this.sample[linked] !== this.hull.x[linked]) linked--;
    for (let vertex = linked + 1; vertex <= last; vertex++) this.attach(heightM, vertex);
    return this.sample[this.lastWhere(last, (vertex) => this.slope[vertex] > lineSlope)];
  }

  private attach(heightM: Float64Array, vertex: number): void {
    const { sample, jump, depth, slope } = this;
    sample[vertex] = this.hull.x[vertex];
    if (vertex === 1) return;
    const slopeFrom = (other: number): number =>
      (heightM[sample[vertex]] - heightM[sample[other]]) / (sample[vertex] - sample[other]);
    const before = this.lastWhere(vertex - 1, (other) => slope[other] > slopeFrom(other));
    this.link[vertex] = before;
    slope[vertex] = slopeFrom(before);
    depth[vertex] = depth[before] + 1;
    // Two jumps of one length merge, which keeps a search logarithmic.
    const far = jump[before];
    jump[vertex] = depth[before] - depth[far] === depth[far] - depth[jump[far]] ? jump[far] : before;
  }

  /** The last vertex of the chain to `end` for which a test holds that holds up to some vertex and not after it. */
  private lastWhere(end: number, holds: (vertex: number) => boolean): number {
    let vertex = end;
    while (vertex > 1 && !holds(vertex)) {
      const far = this.jump[vertex];
      vertex = far > 1 && !holds(far) ? far : this.link[vertex];
    }
    return vertex;
  }
}
