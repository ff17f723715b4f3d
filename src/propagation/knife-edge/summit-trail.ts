import { PROMINENCE_M } from './formulas.ts';

/**
 * The summits of one ray, as `findSummits` and `standApart` define them, found in one walk.
 * Summits are numbered from the station outward.
 */
export class SummitTrail {
  count = 0;
  /** The sample of each summit. */
  readonly sample: Int32Array;
  /** For each sample, how many summits are known once the walk has reached it. */
  readonly knownAt: Int32Array;
  /** For each summit, the lowest ground between it and the one before. */
  private readonly dipBeforeM: Float64Array;
  /** For each sample, the lowest ground back to the last known summit, and on to the next summit. */
  private readonly lowBehindM: Float64Array;
  private readonly lowAheadM: Float64Array;
  private heightM: Float64Array = new Float64Array(0);

  constructor(maxSample: number) {
    this.sample = new Int32Array(maxSample + 1);
    this.knownAt = new Int32Array(maxSample + 1);
    this.dipBeforeM = new Float64Array(maxSample + 1);
    this.lowBehindM = new Float64Array(maxSample + 1);
    this.lowAheadM = new Float64Array(maxSample + 1);
  }

  walk(heightM: Float64Array, lastSample: number): void {
    const { knownAt, lowBehindM } = this;
    this.heightM = heightM;
    this.count = 0;
    let lowestM = heightM[0];
    let top = -1;
    let topM = 0;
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

  private addSummit(top: number): void {
    const { heightM, lowAheadM } = this;
    const previous = this.count === 0 ? 0 : this.sample[this.count - 1];
    let lowestM = heightM[top];
    for (let sample = top - 1; sample >= previous; sample--) {
      if (heightM[sample] < lowestM) lowestM = heightM[sample];
      lowAheadM[sample] = lowestM;
    }
    this.dipBeforeM[this.count] = lowestM;
    this.sample[this.count++] = top;
  }

  private isParted(summit: number, edge: number, dipM: number): boolean {
    return Math.min(this.heightM[this.sample[summit]], this.heightM[edge]) - dipM >= PROMINENCE_M;
  }

  /**
   * How many summits before a sample stand apart from it. Summits stand apart from one another, so once one does, all
   * beyond it do too: they are the first so many.
   */
  countApartBefore(edge: number): number {
    let count = this.knownAt[edge];
    let dipM = this.lowBehindM[edge];
    while (count > 0 && !this.isParted(count - 1, edge, dipM)) dipM = Math.min(dipM, this.dipBeforeM[--count]);
    return count;
  }

  /** The first summit after a sample that stands apart from it, as all later ones then do; `count` if there is none. */
  firstApartAfter(edge: number): number {
    let summit = this.knownAt[edge];
    while (summit < this.count && this.sample[summit] <= edge) summit++;
    let dipM = this.lowAheadM[edge];
    while (summit < this.count && !this.isParted(summit, edge, dipM)) dipM = Math.min(dipM, this.dipBeforeM[++summit]);
    return summit;
  }
}
