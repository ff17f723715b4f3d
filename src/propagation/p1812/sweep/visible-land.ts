import { edgeScore } from '../../sweep/horizon.ts';

/** Runs this short are cheaper to walk than to bound. */
const WALK_POINTS = 6;

/**
 * The land that the station's antenna can see, nearest first, so that its slopes rise. On a clear path hidden ground
 * has a smaller ν than what hides it, so no other land counts.
 */
export class VisibleLand {
  /** The `edgeScore` to beat and its sample. A search raises them if it can. */
  score: number = Number.NaN;
  sample = 0;
  private readonly x: Float64Array;
  private readonly slope: Float64Array;
  private count = 0;
  /** The ship moves a step at a time, so the last winner is a good first guess. */
  private winner = 0;
  private ship = 0;
  private lineSlope = Number.NaN;
  private worthwhile = Number.NaN;

  constructor(maxSample: number) {
    this.x = new Float64Array(maxSample + 1);
    this.slope = new Float64Array(maxSample + 1);
  }

  reset(): void {
    this.count = 0;
    this.winner = 0;
  }

  add(x: number, slope: number): void {
    this.x[this.count] = x;
    this.slope[this.count++] = slope;
  }

  /** `slack` is the share by which the score that is found may miss the largest. */
  search(ship: number, lineSlope: number, slack: number): void {
    if (this.count === 0) return;
    this.ship = ship;
    this.lineSlope = lineSlope;
    this.worthwhile = 1 - slack;
    this.walk(this.winner, this.winner);
    this.searchRun(0, this.count - 1);
  }

  /** A run of points does no better than its steepest slope would at its nearest distance. */
  private searchRun(first: number, last: number): void {
    const nearest = this.x[first];
    if (edgeScore(nearest, this.slope[last] * nearest, this.lineSlope, this.ship) <= this.score * this.worthwhile)
      return;
    if (last - first < WALK_POINTS) {
      this.walk(first, last);
    } else {
      const middle = (first + last) >> 1;
      this.searchRun(middle + 1, last);
      this.searchRun(first, middle);
    }
  }

  private walk(first: number, last: number): void {
    const { x, slope, lineSlope, ship } = this;
    for (let point = first; point <= last; point++) {
      const score = edgeScore(x[point], slope[point] * x[point], lineSlope, ship);
      if (score <= this.score) continue;
      this.score = score;
      this.sample = x[point] | 0;
      this.winner = point;
    }
  }
}
