import { edgeScore } from '../sweep/horizon.ts';
import type { SummitTrail } from './summit-trail.ts';

const NONE = -1;

/**
 * The summits beyond one point of a ray, as seen from it. Like `Horizon` it keeps their hull and the visible ones, but
 * as chains of back links, so that it can answer for the first so many summits, however far it has been extended.
 */
export class SummitView {
  /** The sample that it looks from, or −1 while unused. */
  viewpoint = -1;
  /** The first summit that counts. */
  first = 0;
  /** The `edgeScore` of the summit that `worst` last gave. */
  score = 0;
  private next = 0;
  private x = new Float64Array(0);
  private y = new Float64Array(0);
  /** For each summit, the one before it on the hull that ends with it. */
  private hullLink = new Int32Array(0);
  /** For each summit, the last visible one up to and including it. */
  private visibleLink = new Int32Array(0);
  private readonly trail: SummitTrail;
  private readonly topM: Float64Array;

  /** `topM` holds each sample's height after curvature, with the antenna at sample 0. */
  constructor(trail: SummitTrail, topM: Float64Array) {
    this.trail = trail;
    this.topM = topM;
  }

  lookFrom(viewpoint: number): void {
    const { count } = this.trail;
    if (this.x.length < count) {
      this.x = new Float64Array(2 * count);
      this.y = new Float64Array(2 * count);
      this.hullLink = new Int32Array(2 * count);
      this.visibleLink = new Int32Array(2 * count);
    }
    this.viewpoint = viewpoint;
    this.first = viewpoint === 0 ? 0 : this.trail.firstApartAfter(viewpoint);
    this.next = this.first;
  }

  private extend(count: number): void {
    const { x, y, hullLink, visibleLink, first, viewpoint, topM } = this;
    for (let summit = this.next; summit < count; summit++) {
      const sample = this.trail.sample[summit];
      x[summit] = sample - viewpoint;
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
  worst(count: number, end: number): number {
    if (count > this.next) this.extend(count);
    const { x, y, hullLink, visibleLink, first } = this;
    const length = end - this.viewpoint;
    const lineSlope = (this.topM[end] - this.topM[this.viewpoint]) / length;
    const steepest = visibleLink[count - 1];
    const blocked = y[steepest] > lineSlope * x[steepest];
    let best = steepest;
    let bestScore = Number.NEGATIVE_INFINITY;
    for (let summit = blocked ? count - 1 : steepest; summit !== NONE; ) {
      const score = edgeScore(x[summit], y[summit], lineSlope, length);
      if (score >= bestScore) {
        bestScore = score;
        best = summit;
      }
      if (blocked) summit = hullLink[summit];
      else summit = summit > first ? visibleLink[summit - 1] : NONE;
    }
    this.score = bestScore;
    return best;
  }
}
