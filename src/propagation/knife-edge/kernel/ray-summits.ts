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
  /** The samples that have been added, in order. */
  walkedSample: StaticArray<i32>;
  walked: i32 = 0;
  /** Among them, the highest of the hill that the walk is on, or −1 between hills. */
  private top: i32 = -1;
  private topM: f64 = 0;
  /** Since the last summit. */
  private lowestM: f64 = 0;

  constructor(heightM: StaticArray<f64>) {
    this.heightM = heightM;
    this.walkedSample = new StaticArray<i32>(heightM.length + 1);
    this.sample = new StaticArray<i32>(heightM.length);
    this.knownAt = new StaticArray<i32>(heightM.length);
    this.dipBeforeM = new StaticArray<f64>(heightM.length);
    this.lowBehindM = new StaticArray<f64>(heightM.length);
    this.lowAheadM = new StaticArray<f64>(heightM.length);
  }

  reset(): void {
    this.count = 0;
    this.walked = 0;
    this.lowestM = this.heightM[0];
    this.top = -1;
    this.add(0);
  }

  /** Takes the next sample. Of a run of level water only the first is needed, since no other can be a summit or a dip. */
  @inline
  add(sample: i32): void {
    const groundM = this.heightM[sample];
    if (this.top < 0) {
      if (groundM < this.lowestM) this.lowestM = groundM;
      else if (groundM - this.lowestM >= PROMINENCE_M) this.climbTo(groundM);
    } else if (groundM > this.topM) this.climbTo(groundM);
    else if (this.topM - groundM >= PROMINENCE_M) {
      this.addSummit();
      this.lowestM = groundM;
    }
    this.walkedSample[this.walked++] = sample;
    this.knownAt[sample] = this.count;
    this.lowBehindM[sample] = this.lowestM;
  }

  @inline
  private climbTo(groundM: f64): void {
    this.top = this.walked;
    this.topM = groundM;
  }

  private addSummit(): void {
    const heightM = this.heightM;
    const lowAheadM = this.lowAheadM;
    const top = this.walkedSample[this.top];
    const previous = this.count === 0 ? 0 : this.sample[this.count - 1];
    let lowestM = heightM[top];
    for (let step = this.top, sample = top; sample > previous; ) {
      sample = this.walkedSample[--step];
      if (heightM[sample] < lowestM) lowestM = heightM[sample];
      lowAheadM[sample] = lowestM;
    }
    this.dipBeforeM[this.count] = lowestM;
    this.sample[this.count++] = top;
    this.top = -1;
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
