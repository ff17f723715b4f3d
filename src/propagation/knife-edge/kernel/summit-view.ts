import { samples } from '../../kernel/common';
import { RaySummits } from './ray-summits';

const NONE: i32 = -1;
/** One over each number of samples. A division is the slowest step on the way from one edge to the next. */
export const PER_LENGTH = new StaticArray<f64>(samples);
for (let length = 1; length < samples; length++) PER_LENGTH[length] = 1 / f64(length);

/**
 * The summits beyond one point of a ray, as seen from it. Like `EdgeSearch` it keeps their hull and the visible ones, but
 * as chains of back links, so that it can answer for the first so many summits, however far it has been extended.
 */
export class SummitView {
  /** The sample that it looks from, or −1 while unused. */
  viewpoint: i32 = -1;
  /** The first summit that counts. */
  first: i32 = 0;
  /** The `edgeScore` of the summit that `worst` last gave. */
  score: f64 = 0;
  private next: i32 = 0;
  private x: StaticArray<f64>;
  private y: StaticArray<f64>;
  /** For each summit, the one before it on the hull that ends with it. */
  private hullLink: StaticArray<i32>;
  /** For each summit, the last visible one up to and including it. */
  private visibleLink: StaticArray<i32>;
  private summits: RaySummits;
  private topM: StaticArray<f64>;

  /** `topM` holds each sample's height after curvature, with the antenna at sample 0. */
  constructor(summits: RaySummits, topM: StaticArray<f64>) {
    this.summits = summits;
    this.topM = topM;
    // A dip lies between any two summits.
    const mostSummits = topM.length / 2 + 1;
    this.x = new StaticArray<f64>(mostSummits);
    this.y = new StaticArray<f64>(mostSummits);
    this.hullLink = new StaticArray<i32>(mostSummits);
    this.visibleLink = new StaticArray<i32>(mostSummits);
  }

  lookFrom(viewpoint: i32): void {
    this.viewpoint = viewpoint;
    this.first = viewpoint === 0 ? 0 : this.summits.firstApartAfter(viewpoint);
    this.next = this.first;
  }

  private extend(count: i32): void {
    const x = this.x;
    const y = this.y;
    const hullLink = this.hullLink;
    const visibleLink = this.visibleLink;
    const first = this.first;
    const viewpoint = this.viewpoint;
    const topM = this.topM;
    for (let summit = this.next; summit < count; summit++) {
      const sample = this.summits.sample[summit];
      x[summit] = f64(sample - viewpoint);
      y[summit] = topM[sample] - topM[viewpoint];
      let vertex = summit > first ? summit - 1 : NONE;
      while (vertex !== NONE) {
        const before = hullLink[vertex];
        const fromX = before === NONE ? 0 : x[before];
        const fromY = before === NONE ? 0 : y[before];
        if ((y[summit] - fromY) * (x[vertex] - fromX) <= (y[vertex] - fromY) * (x[summit] - fromX)) break;
        vertex = before;
      }
      hullLink[summit] = vertex;
      visibleLink[summit] = vertex === NONE ? summit : visibleLink[summit - 1];
    }
    this.next = count;
  }

  /** Of the summits from `first` up to `count`, the one with the largest ν on the hop to sample `end`. Needs one. */
  @inline
  worst(count: i32, end: i32): i32 {
    if (count > this.next) this.extend(count);
    const x = this.x;
    const y = this.y;
    const hullLink = this.hullLink;
    const visibleLink = this.visibleLink;
    const first = this.first;
    const length = f64(end - this.viewpoint);
    const lineSlope = (this.topM[end] - this.topM[this.viewpoint]) * PER_LENGTH[end - this.viewpoint];
    const steepest = visibleLink[count - 1];
    const blocked = y[steepest] > lineSlope * x[steepest];
    let best = steepest;
    // Scores are compared as fractions, so that only the best is divided.
    let bestAbove: f64 = -1;
    let bestSpan: f64 = 0;
    for (let summit = blocked ? count - 1 : steepest; summit !== NONE; ) {
      const aboveM = y[summit] - lineSlope * x[summit];
      const above = aboveM * abs(aboveM);
      const span = x[summit] * (length - x[summit]);
      if (above * bestSpan >= bestAbove * span) {
        bestAbove = above;
        bestSpan = span;
        best = summit;
      }
      if (blocked) summit = hullLink[summit];
      else summit = summit > first ? visibleLink[summit - 1] : NONE;
    }
    this.score = bestAbove / bestSpan;
    return best;
  }
}
