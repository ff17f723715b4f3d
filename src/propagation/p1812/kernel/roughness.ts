import { samples } from '../../kernel/common';
import { UpperHull } from './upper-hull';

/**
 * Finds the highest ground between the two horizons, for eq. 93. It is a vertex of the curved hull, and then of the
 * hull of those vertices without their curvature. The ship's horizon moves both ways, so each vertex keeps the hull
 * that ends at it, as a chain of back links with longer jumps among them.
 */
export class RoughnessSearch {
  private hull: UpperHull;
  private heightM: StaticArray<f64>;
  /** By vertex of the hull: the sample that it had when it was linked, or 0. */
  private sample: StaticArray<i32> = new StaticArray<i32>(samples + 2);
  private link: StaticArray<i32> = new StaticArray<i32>(samples + 2);
  private jump: StaticArray<i32> = new StaticArray<i32>(samples + 2);
  private depth: StaticArray<i32> = new StaticArray<i32>(samples + 2);
  /** Of the side from `link`. */
  private slope: StaticArray<f64> = new StaticArray<f64>(samples + 2);

  constructor(hull: UpperHull, heightM: StaticArray<f64>) {
    this.hull = hull;
    this.heightM = heightM;
    this.jump[1] = 1;
  }

  reset(): void {
    this.sample.fill(0);
  }

  /** How far the ground from sample `first` to `last` stands above a line of this slope through 0 m at the station. */
  highestM(first: f64, last: f64, lineSlope: f64): f64 {
    const hull = this.hull;
    let highestM = max(this.aboveM(i32(first), lineSlope), this.aboveM(i32(last), lineSlope));
    let vertex = hull.lastUpTo(last);
    if (vertex > 0 && hull.x[1] >= first) return max(highestM, this.aboveM(this.highest(vertex, lineSlope), lineSlope));
    // The station's horizon is on the sea, and the chains would run on to land before it.
    for (; vertex > 0 && hull.x[vertex] > first; vertex--) {
      highestM = max(highestM, this.aboveM(i32(hull.x[vertex]), lineSlope));
    }
    return highestM;
  }

  private aboveM(sample: i32, lineSlope: f64): f64 {
    return this.heightM[sample] - lineSlope * f64(sample);
  }

  /** The sample, from vertex 1 to `last`, that stands highest above a line of this slope. */
  private highest(last: i32, lineSlope: f64): i32 {
    // A sample that is still a vertex still has the same vertices before it.
    let linked = last;
    while (linked > 0 && this.sample[linked] !== i32(this.hull.x[linked])) linked--;
    for (let vertex = linked + 1; vertex <= last; vertex++) this.attach(vertex);
    let vertex = last;
    while (vertex > 1 && this.slope[vertex] <= lineSlope) {
      const far = this.jump[vertex];
      vertex = far > 1 && this.slope[far] <= lineSlope ? far : this.link[vertex];
    }
    return this.sample[vertex];
  }

  private slopeBetween(from: i32, to: i32): f64 {
    const sample = this.sample;
    return (this.heightM[sample[to]] - this.heightM[sample[from]]) / f64(sample[to] - sample[from]);
  }

  private attach(vertex: i32): void {
    const jump = this.jump;
    const depth = this.depth;
    const slope = this.slope;
    this.sample[vertex] = i32(this.hull.x[vertex]);
    if (vertex === 1) return;
    let before = vertex - 1;
    while (before > 1 && slope[before] <= this.slopeBetween(before, vertex)) {
      const far = jump[before];
      before = far > 1 && slope[far] <= this.slopeBetween(far, vertex) ? far : this.link[before];
    }
    this.link[vertex] = before;
    slope[vertex] = this.slopeBetween(before, vertex);
    depth[vertex] = depth[before] + 1;
    // Two jumps of one length merge, which keeps a search logarithmic.
    const far = jump[before];
    jump[vertex] = depth[before] - depth[far] === depth[far] - depth[jump[far]] ? jump[far] : before;
  }
}
