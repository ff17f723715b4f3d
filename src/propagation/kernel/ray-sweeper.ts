// Every folder named kernel is AssemblyScript. After a change, `npm run kernel` compiles it to kernel-bytes.ts.
import { LAND, samples } from './common';

/** Level water is filled in spans of at most this many steps, which is at most 16 between evaluated samples. */
const LONGEST_SPAN: i32 = 64;
/** A span with no more wanted samples than this is cheaper to evaluate than to fill. */
const FEW_WANTED: i32 = 5;
/** How far a loss may lie off the line between its neighbours. A filled sample is then out by twice this at most. */
const STRAIGHT_DB: f32 = 0.012;

/** What the two models' sweeps share: the ray, and the filling of level water. */
export abstract class RaySweeper {
  // As in `Ray`. The host writes the first three and reads the fourth. Scans may read 16 bytes past the end.
  heightM: StaticArray<f64> = new StaticArray<f64>(samples + 2);
  surface: StaticArray<u8> = new StaticArray<u8>(samples + 16);
  wanted: StaticArray<u8> = new StaticArray<u8>(samples + 16);
  lossDb: StaticArray<f32> = new StaticArray<f32>(samples);
  /** For each evaluated sample, a number that changes wherever the model's loss can jump, as when its edges change. */
  protected regime: StaticArray<i32> = new StaticArray<i32>(samples);

  abstract sweep(lastSample: i32): void;

  /** Sets `lossDb[ship]` and `regime[ship]`. Within a run of level water it must work in any order. */
  protected abstract evaluate(ship: i32): void;

  /** The last sample, up to `lastSample`, of the water that lies level with `first`. On land it is `first`. */
  protected levelRunEnd(first: i32, lastSample: i32): i32 {
    const heightM = this.heightM;
    const surface = this.surface;
    const water = u32(surface[first]);
    const levelM = heightM[first];
    if (water >= LAND) return first;
    let last = first;
    const level = f64x2.splat(levelM);
    for (; last + 4 <= lastSample; last += 4) {
      const nextM = changetype<usize>(heightM) + 8 * (last + 1);
      const areLevel = v128.and(f64x2.eq(v128.load(nextM), level), f64x2.eq(v128.load(nextM, 16), level));
      if (!i64x2.all_true(areLevel) || load<u32>(changetype<usize>(surface) + last + 1) !== water * 0x01010101) break;
    }
    while (last < lastSample && surface[last + 1] === water && heightM[last + 1] === levelM) last++;
    return last;
  }

  /**
   * Over level water the loss is smooth for as long as the same hills count. So it is evaluated at a few samples, and
   * drawn straight between them wherever five in a row lie on a line in one regime. A jump or a corner is closed in on.
   */
  protected fillLevelRun(first: i32, last: i32): void {
    for (let start = first, isStartKnown = false; ; start += LONGEST_SPAN) {
      const end = min(start + LONGEST_SPAN, last);
      const isFilled = this.countWanted(start, end) > FEW_WANTED;
      if (!isStartKnown && (isFilled || this.wanted[start] !== 0)) this.evaluate(start);
      if (isFilled) {
        this.evaluate(end);
        this.evaluate((start + end) >> 1);
        this.fillSpan(start, end);
      } else this.evaluateWanted(start, end + 1);
      if (end === last) return;
      isStartKnown = isFilled || this.wanted[end] !== 0;
    }
  }

  /** The losses at both ends and in the middle are known. */
  private fillSpan(start: i32, end: i32): void {
    const middle = (start + end) >> 1;
    if (this.countWanted(start + 1, end - 1) <= FEW_WANTED) {
      this.evaluateWanted(start, middle);
      this.evaluateWanted(middle, end);
      return;
    }
    const near = (start + middle) >> 1;
    const far = (middle + end) >> 1;
    this.evaluate(near);
    this.evaluate(far);
    if (
      this.isStraight(start, near, middle) &&
      this.isStraight(near, middle, far) &&
      this.isStraight(middle, far, end)
    ) {
      this.drawLine(start, near);
      this.drawLine(near, middle);
      this.drawLine(middle, far);
      this.drawLine(far, end);
    } else {
      this.fillSpan(start, middle);
      this.fillSpan(middle, end);
    }
  }

  /** From `first` to `last`, both included. */
  private countWanted(first: i32, last: i32): i32 {
    const wanted = changetype<usize>(this.wanted);
    let count = 0;
    for (let sample = first; sample <= last; sample += 16) {
      const bits = i8x16.bitmask(i8x16.ne(v128.load(wanted + sample), i8x16.splat(0)));
      count += popcnt(bits & ((2 << min(last - sample, 15)) - 1));
    }
    return count;
  }

  /** Between two samples, both left out. */
  private evaluateWanted(before: i32, after: i32): void {
    for (let ship = before + 1; ship < after; ship++) if (this.wanted[ship] !== 0) this.evaluate(ship);
  }

  private isStraight(before: i32, sample: i32, after: i32): bool {
    const lossDb = this.lossDb;
    const lineDb = lossDb[before] + ((lossDb[after] - lossDb[before]) * f32(sample - before)) / f32(after - before);
    const regime = this.regime;
    return (
      abs(lossDb[sample] - lineDb) <= STRAIGHT_DB &&
      regime[before] === regime[sample] &&
      regime[after] === regime[sample]
    );
  }

  private drawLine(before: i32, after: i32): void {
    const lossDb = this.lossDb;
    const stepDb = (lossDb[after] - lossDb[before]) / f32(after - before);
    for (let sample = before + 1, lineDb = lossDb[before]; sample < after; sample++) {
      lineDb += stepDb;
      lossDb[sample] = lineDb;
    }
  }
}

// The host holds a sweeper and its arrays by their addresses.

export function heightsOf(sweeper: RaySweeper): StaticArray<f64> {
  return sweeper.heightM;
}

export function surfacesOf(sweeper: RaySweeper): StaticArray<u8> {
  return sweeper.surface;
}

export function wantedOf(sweeper: RaySweeper): StaticArray<u8> {
  return sweeper.wanted;
}

export function lossesOf(sweeper: RaySweeper): StaticArray<f32> {
  return sweeper.lossDb;
}

export function sweep(sweeper: RaySweeper, lastSample: i32): void {
  // So that no sample shows an earlier ray's loss.
  memory.fill(changetype<usize>(sweeper.lossDb), 0, 4 * (lastSample + 1));
  sweeper.sweep(lastSample);
}
