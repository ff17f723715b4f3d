import { PROMINENCE_M } from '../edge';

/**
 * The summits of one ray, as `findSummits` and `standApart` define them, found in one walk.
 * Summits are numbered from the station outward.
 */
export class RaySummits {
  count: i32 = 0;
  /** The sample of each summit. */
  sample: StaticArray<i32>;
  /** For each sample, how many summits are known once the walk has reached it. */
  knownAt: StaticArray<i32>;
  /** For each summit, the lowest ground between it and the one before. */
  private dipBeforeM: StaticArray<f64>;
  /** For each sample, the lowest ground back to the last known summit, and on to the next summit. */
  private lowBehindM: StaticArray<f64>;
  private lowAheadM: StaticArray<f64>;
  private heightM: StaticArray<f64>;

  constructor(heightM: StaticArray<f64>) {
    this.heightM = heightM;
    this.sample = new StaticArray<i32>(heightM.length);
    this.knownAt = new StaticArray<i32>(heightM.length);
    this.dipBeforeM = new StaticArray<f64>(heightM.length);
    this.lowBehindM = new StaticArray<f64>(heightM.length);
    this.lowAheadM = new StaticArray<f64>(heightM.length);
  }

  walk(lastSample: i32): void {
    const heightM = this.heightM;
    const knownAt = this.knownAt;
    const lowBehindM = this.lowBehindM;
    this.count = 0;
    let lowestM = heightM[0];
    let top = -1;
    let topM: f64 = 0;
    for (let sample = 0; sample <= lastSample; sample++) {
      const groundM = heightM[sample];
      if (top < 0) {
        if (groundM < lowestM) lowestM = groundM;
        else if (groundM - lowestM >= PROMINENCE_M) {
          top = sample;
          topM = groundM;
        }
      } else if (groundM > topM) {
        top = sample;
        topM = groundM;
      } else if (topM - groundM >= PROMINENCE_M) {
        this.addSummit(top);
        top = -1;
        lowestM = groundM;
      }
      knownAt[sample] = this.count;
      lowBehindM[sample] = lowestM;
    }
  }

  private addSummit(top: i32): void {
    const heightM = this.heightM;
    const lowAheadM = this.lowAheadM;
    const previous = this.count === 0 ? 0 : this.sample[this.count - 1];
    let lowestM = heightM[top];
    for (let sample = top - 1; sample >= previous; sample--) {
      if (heightM[sample] < lowestM) lowestM = heightM[sample];
      lowAheadM[sample] = lowestM;
    }
    this.dipBeforeM[this.count] = lowestM;
    this.sample[this.count++] = top;
  }

  private standsApart(summit: i32, edge: i32, dipM: f64): bool {
    return min(this.heightM[this.sample[summit]], this.heightM[edge]) - dipM >= PROMINENCE_M;
  }

  /**
   * How many summits before a sample stand apart from it. Summits stand apart from one another, so once one does, all
   * beyond it do too: they are the first so many.
   */
  countApartBefore(edge: i32): i32 {
    let count = this.knownAt[edge];
    let dipM = this.lowBehindM[edge];
    while (count > 0 && !this.standsApart(count - 1, edge, dipM)) dipM = min(dipM, this.dipBeforeM[--count]);
    return count;
  }

  /** The first summit after a sample that stands apart from it, as all later ones then do; `count` if there is none. */
  firstApartAfter(edge: i32): i32 {
    let summit = this.knownAt[edge];
    while (summit < this.count && this.sample[summit] <= edge) summit++;
    let dipM = this.lowAheadM[edge];
    while (summit < this.count && !this.standsApart(summit, edge, dipM)) dipM = min(dipM, this.dipBeforeM[++summit]);
    return summit;
  }
}
