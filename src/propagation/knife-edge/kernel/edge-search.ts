import { edgeScore } from '../edge';

/** Ranges this short are cheaper to walk than to bound. */
const WALK_VERTICES: i32 = 8;
/** On a clear path only the value of ν matters, so a search may stop this near (relative, in ν²): 0.02 dB at most. */
const CLEAR_SLACK: f64 = 0.008;

/**
 * The ground along a ray as seen from an antenna at the origin, kept so that the largest ν towards any receiver further
 * out is found without walking the ray again. x counts samples; y is in metres, after curvature.
 */
export class EdgeSearch {
  /** The steepest slope from the antenna to the ground. A path with a lower slope is blocked. */
  steepest: f64 = 0;
  /** The `edgeScore` that the last search found. */
  score: f64 = 0;

  // The upper convex hull, from the origin. `hullSlope[k]` is the slope of the side that ends at vertex k.
  private hullX: StaticArray<f64>;
  private hullY: StaticArray<f64>;
  private hullSlope: StaticArray<f64>;
  private top: i32 = 0;
  // The points that the antenna can see, nearest first, so their slopes rise.
  private visibleX: StaticArray<f64>;
  private visibleSlope: StaticArray<f64>;
  private visibleCount: i32 = 0;
  // The receiver moves a step at a time, so the last winner is a good first guess.
  private lastVertex: i32 = 1;
  private lastVisible: i32 = 0;
  private pending: StaticArray<i32> = new StaticArray<i32>(128);

  constructor(maxSample: i32) {
    this.hullX = new StaticArray<f64>(maxSample + 2);
    this.hullY = new StaticArray<f64>(maxSample + 2);
    this.hullSlope = new StaticArray<f64>(maxSample + 2);
    this.visibleX = new StaticArray<f64>(maxSample + 1);
    this.visibleSlope = new StaticArray<f64>(maxSample + 1);
  }

  reset(): void {
    this.steepest = -f64.MAX_VALUE;
    this.top = 0;
    this.visibleCount = 0;
    this.lastVertex = 1;
    this.lastVisible = 0;
  }

  @inline
  add(x: f64, y: f64): void {
    const hullX = this.hullX;
    const hullY = this.hullY;
    const hullSlope = this.hullSlope;
    let top = this.top;
    while (top > 0 && y - hullY[top] > hullSlope[top] * (x - hullX[top])) top--;
    const slope = (y - hullY[top]) / (x - hullX[top]);
    if (top === 0) {
      this.steepest = slope;
      this.visibleX[this.visibleCount] = x;
      this.visibleSlope[this.visibleCount++] = slope;
    }
    this.top = ++top;
    hullX[top] = x;
    hullY[top] = y;
    hullSlope[top] = slope;
  }

  /**
   * The sample with the largest ν on a blocked path. Curves of equal ν > 0 are concave, so it is a vertex of the hull.
   * A run of vertices lies under the corner where its first and last sides meet, which bounds them all.
   */
  @inline
  mainEdge(end: f64, lineSlope: f64): i32 {
    const hullX = this.hullX;
    const hullY = this.hullY;
    const pending = this.pending;
    let best = min(this.lastVertex, this.top);
    let bestScore = edgeScore(hullX[best], hullY[best], lineSlope, end);
    let first = 1;
    let last = this.top;
    let depth = 0;
    for (;;) {
      if (last - first < WALK_VERTICES) {
        for (let vertex = first; vertex <= last; vertex++) {
          const score = edgeScore(hullX[vertex], hullY[vertex], lineSlope, end);
          if (score > bestScore) {
            bestScore = score;
            best = vertex;
          }
        }
      } else if (this.mayExceed(first, last, max(bestScore, 0), end, lineSlope)) {
        const middle = (first + last) >> 1;
        pending[depth++] = middle + 1;
        pending[depth++] = last;
        last = middle;
        continue;
      }
      if (depth === 0) break;
      last = pending[--depth];
      first = pending[--depth];
    }
    this.lastVertex = best;
    this.score = bestScore;
    return i32(hullX[best]);
  }

  private mayExceed(first: i32, last: i32, score: f64, end: f64, lineSlope: f64): bool {
    const hullX = this.hullX;
    const hullY = this.hullY;
    const rise = this.hullSlope[first + 1];
    const fall = this.hullSlope[last];
    const span = hullX[last] - hullX[first];
    const run = rise > fall ? (hullY[last] - hullY[first] - fall * span) / (rise - fall) : 0;
    const toCorner = min(max(run, 0), span);
    return (
      edgeScore(hullX[first] + toCorner, hullY[first] + rise * toCorner, lineSlope, end) > score ||
      edgeScore(hullX[first], hullY[first], lineSlope, end) > score ||
      edgeScore(hullX[last], hullY[last], lineSlope, end) > score
    );
  }

  /**
   * Sets `score` to the largest on a clear path, or to `floorScore` if none is larger. Below the line, a point that is
   * hidden from the antenna has a smaller ν than the one that hides it, so only visible points count. A run of them
   * does no better than its steepest slope would at its nearest distance.
   */
  closestApproach(end: f64, lineSlope: f64, floorScore: f64): void {
    const visibleX = this.visibleX;
    const visibleSlope = this.visibleSlope;
    const pending = this.pending;
    this.score = floorScore;
    if (this.visibleCount === 0) return;
    let best = this.lastVisible;
    let bestScore = max(floorScore, edgeScore(visibleX[best], visibleSlope[best] * visibleX[best], lineSlope, end));
    let first = 0;
    let last = this.visibleCount - 1;
    let depth = 0;
    for (;;) {
      const bound = edgeScore(visibleX[first], visibleSlope[last] * visibleX[first], lineSlope, end);
      if (bound > bestScore * (1 - CLEAR_SLACK)) {
        if (last - first >= WALK_VERTICES) {
          const middle = (first + last) >> 1;
          pending[depth++] = first;
          pending[depth++] = middle;
          first = middle + 1;
          continue;
        }
        for (let point = first; point <= last; point++) {
          const score = edgeScore(visibleX[point], visibleSlope[point] * visibleX[point], lineSlope, end);
          if (score > bestScore) {
            bestScore = score;
            best = point;
          }
        }
      }
      if (depth === 0) break;
      last = pending[--depth];
      first = pending[--depth];
    }
    this.lastVisible = best;
    this.score = bestScore;
  }
}
