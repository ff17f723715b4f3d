import { edgeScore } from '../../knife-edge/edge';

/** Runs this short are cheaper to walk than to bound. */
const WALK_POINTS: i32 = 4;

/**
 * The land that the station's antenna can see, nearest first, so that its slopes rise. On a clear path hidden ground
 * has a smaller ν than what hides it, so no other land counts. It is searched in runs of 2ⁿ points, and a run that
 * cannot win is skipped.
 */
export class VisibleLand {
  /** The `edgeScore` to beat and its sample. A search raises them if it can. */
  score: f64 = 0;
  sample: i32 = 0;
  private x: StaticArray<f64>;
  private y: StaticArray<f64>;
  /** By the middle point of a run: the most that the run stands above its chord, or NaN until that is needed. */
  private bulgeM: StaticArray<f64>;
  private count: i32 = 0;
  /** The ship moves a step at a time, so the last best point is a good first guess. */
  private lastBest: i32 = 0;
  private ship: i32 = 0;
  private lineSlope: f64 = 0;

  constructor(maxSample: i32) {
    this.x = new StaticArray<f64>(maxSample + 1);
    this.y = new StaticArray<f64>(maxSample + 1);
    this.bulgeM = new StaticArray<f64>(maxSample + 1);
  }

  reset(): void {
    this.count = 0;
    this.lastBest = 0;
  }

  add(x: f64, y: f64): void {
    this.x[this.count] = x;
    this.y[this.count] = y;
    this.bulgeM[this.count++] = f64.NaN;
  }

  search(ship: i32, lineSlope: f64): void {
    if (this.count === 0) return;
    this.ship = ship;
    this.lineSlope = lineSlope;
    this.walk(this.lastBest, this.lastBest);
    this.searchRun(0, 1 << (32 - clz(this.count - 1)));
  }

  private searchRun(first: i32, size: i32): void {
    const x = this.x;
    const y = this.y;
    const last = min(first + size, this.count) - 1;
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
  private losesAlongChord(first: i32, last: i32): bool {
    const x = this.x;
    const y = this.y;
    const bulgeM = this.bulgeM;
    const lineSlope = this.lineSlope;
    const ship = this.ship;
    const slope = (y[last] - y[first]) / (x[last] - x[first]);
    const middle = (first + last) >> 1;
    if (isNaN(bulgeM[middle])) {
      bulgeM[middle] = 0;
      for (let point = first + 1; point < last; point++) {
        bulgeM[middle] = max(bulgeM[middle], y[point] - y[first] - slope * (x[point] - x[first]));
      }
    }
    const startM = y[first] + bulgeM[middle] - slope * x[first];
    // Along a straight line, ν peaks where the path is divided as the two antennas' heights above that line are.
    const stationM = max(0.0, -startM);
    const shipM = max(0.0, (lineSlope - slope) * ship - startM);
    const peak = min(max((ship * stationM) / (stationM + shipM), x[first]), x[last]);
    return edgeScore(peak, startM + slope * peak, lineSlope, ship) <= this.score;
  }

  private walk(first: i32, last: i32): void {
    const x = this.x;
    const y = this.y;
    const lineSlope = this.lineSlope;
    const ship = this.ship;
    for (let point = first; point <= last; point++) {
      const score = edgeScore(x[point], y[point], lineSlope, ship);
      if (score <= this.score) continue;
      this.score = score;
      this.sample = i32(x[point]);
      this.lastBest = point;
    }
  }
}
