/** Ranges this short are cheaper to walk than to bound. */
const WALK_VERTICES = 8;
/** On a clear path only the value of ν matters, so a search may stop this near (relative, in ν²): 0.02 dB at most. */
const CLEAR_SLACK = 0.008;

/**
 * ν|ν| of the point (x, y) against the line from the origin to a receiver at `end`, up to a factor that is the same for
 * all points of that path. It orders points as ν does and needs no root.
 */
export function edgeScore(x: number, y: number, lineSlope: number, end: number): number {
  const aboveLine = y - lineSlope * x;
  return (aboveLine * Math.abs(aboveLine)) / (x * (end - x));
}

/**
 * The ground along a ray as seen from an antenna at the origin, kept so that the largest ν towards any receiver further
 * out is found without walking the ray again. x counts samples; y is in metres, after curvature.
 */
export class Horizon {
  /** The steepest slope from the antenna to the ground. A path with a lower slope is blocked. */
  steepest: number = Number.NEGATIVE_INFINITY;
  /** The `edgeScore` that the last search found. */
  score = 0;

  // The upper convex hull, from the origin. `hullSlope[k]` is the slope of the side that ends at vertex k.
  private readonly hullX: Float64Array;
  private readonly hullY: Float64Array;
  private readonly hullSlope: Float64Array;
  private top = 0;
  // The points that the antenna can see, nearest first, so their slopes rise.
  private readonly visibleX: Float64Array;
  private readonly visibleSlope: Float64Array;
  private visibleCount = 0;
  // The receiver moves a step at a time, so the last winner is a good first guess.
  private lastVertex = 1;
  private lastVisible = 0;
  private readonly pending = new Int32Array(128);

  constructor(maxSample: number) {
    this.hullX = new Float64Array(maxSample + 2);
    this.hullY = new Float64Array(maxSample + 2);
    this.hullSlope = new Float64Array(maxSample + 2);
    this.visibleX = new Float64Array(maxSample + 1);
    this.visibleSlope = new Float64Array(maxSample + 1);
  }

  reset(): void {
    this.steepest = Number.NEGATIVE_INFINITY;
    this.top = 0;
    this.visibleCount = 0;
    this.lastVertex = 1;
    this.lastVisible = 0;
  }

  add(x: number, y: number): void {
    const { hullX, hullY, hullSlope } = this;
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
  mainEdge(end: number, lineSlope: number): number {
    const { hullX, hullY, hullSlope, pending } = this;
    let best = Math.min(this.lastVertex, this.top);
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
      } else {
        const rise = hullSlope[first + 1];
        const fall = hullSlope[last];
        const span = hullX[last] - hullX[first];
        const run = rise > fall ? (hullY[last] - hullY[first] - fall * span) / (rise - fall) : 0;
        const toCorner = Math.min(Math.max(run, 0), span);
        const floor = Math.max(bestScore, 0);
        if (
          edgeScore(hullX[first] + toCorner, hullY[first] + rise * toCorner, lineSlope, end) > floor ||
          edgeScore(hullX[first], hullY[first], lineSlope, end) > floor ||
          edgeScore(hullX[last], hullY[last], lineSlope, end) > floor
        ) {
          const middle = (first + last) >> 1;
          pending[depth++] = middle + 1;
          pending[depth++] = last;
          last = middle;
          continue;
        }
      }
      if (depth === 0) break;
      last = pending[--depth];
      first = pending[--depth];
    }
    this.lastVertex = best;
    this.score = bestScore;
    return hullX[best] | 0;
  }

  /**
   * Sets `score` to the largest on a clear path, or to `floorScore` if none is larger. Below the line, a point that is
   * hidden from the antenna has a smaller ν than the one that hides it, so only visible points count. A run of them
   * does no better than its steepest slope would at its nearest distance.
   */
  closestApproach(end: number, lineSlope: number, floorScore: number): void {
    const { visibleX, visibleSlope, pending } = this;
    this.score = floorScore;
    if (this.visibleCount === 0) return;
    let best = this.lastVisible;
    let bestScore = Math.max(
      floorScore,
      edgeScore(visibleX[best], visibleSlope[best] * visibleX[best], lineSlope, end),
    );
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
