import { edgeScore } from '../../knife-edge/edge.ts';

/** Runs this short are cheaper to walk than to bound. */
const WALK_POINTS = 4;

/**
 * The land that the station's antenna can see, nearest first, so that its slopes rise. On a clear path hidden ground
 * has a smaller ν than what hides it, so no other land counts. It is searched in runs of 2ⁿ points, and a run that
 * cannot win is skipped.
 */
export class VisibleLand {
  /** The `edgeScore` to beat and its sample. A search raises them if it can. */
  score: number = Number.NaN;
  sample = 0;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  /** By the middle point of a run: the most that the run stands above its chord, or NaN until that is needed. */
  private readonly bulgeM: Float64Array;
  private count = 0;
  /** The ship moves a step at a time, so the last best point is a good first guess. */
  private lastBest = 0;
  private ship = 0;
  private lineSlope = Number.NaN;

  constructor(maxSample: number) {
    this.x = new Float64Array(maxSample + 1);
    this.y = new Float64Array(maxSample + 1);
    this.bulgeM = new Float64Array(maxSample + 1);
  }

  reset(): void {
    this.count = 0;
    this.lastBest = 0;
  }

  add(x: number, y: number): void {
    this.x[this.count] = x;
    this.y[this.count] = y;
    this.bulgeM[this.count++] = Number.NaN;
  }

  search(ship: number, lineSlope: number): void {
    if (this.count === 0) return;
    this.ship = ship;
    this.lineSlope = lineSlope;
    this.walk(this.lastBest, this.lastBest);
    this.searchRun(0, 1 << (32 - Math.clz32(this.count - 1)));
  }

  private searchRun(first: number, size: number): void {
    const { x, y } = this;
    const last = Math.min(first + size, this.count) - 1;
    // A run does no better than its steepest slope would at its nearest distance.
    if (last < first || edgeScore(x[first], (y[last] / x[last]) * x[first], this.lineSlope, this.ship) <= this.score)
      return;
    if (size <= WALK_POINTS) this.walk(first, last);
    else if (last - first + 1 < size || !this.losesAlongChord(first, last)) {
      this.searchRun(first + (size >> 1), size >> 1);
      this.searchRun(first, size >> 1);
    }
  }

  /** A whole run lies under its chord raised by its bulge. On smooth ground this bound is much the closer. */
  private losesAlongChord(first: number, last: number): boolean {
    const { x, y, bulgeM, lineSlope, ship } = this;
    const slope = (y[last] - y[first]) / (x[last] - x[first]);
    const middle = (first + last) >> 1;
    if (Number.isNaN(bulgeM[middle])) {
      bulgeM[middle] = 0;
      for (let point = first + 1; point < last; point++) {
        bulgeM[middle] = Math.max(bulgeM[middle], y[point] - y[first] - slope * (x[point] - x[first]));
      }
    }
    const startM = y[first] + bulgeM[middle] - slope * x[first];
    // Along a straight line, ν peaks where the path is divided as the two antennas' heights above that line are.
    const stationM = Math.max(0, -startM);
    const shipM = Math.max(0, (lineSlope - slope) * ship - startM);
    const peak = Math.min(Math.max((ship * stationM) / (stationM + shipM), x[first]), x[last]);
    return edgeScore(peak, startM + slope * peak, lineSlope, ship) <= this.score;
  }

  private walk(first: number, last: number): void {
    const { x, y, lineSlope, ship } = this;
    for (let point = first; point <= last; point++) {
      const score = edgeScore(x[point], y[point], lineSlope, ship);
      if (score <= this.score) continue;
      this.score = score;
      this.sample = x[point] | 0;
      this.lastBest = point;
    }
  }
}
