import { CLASS_MASK, EDGE_TOLERANCE, LAND, ORIGIN_MASK, SEA } from './host';
import { addressesOf, firsts, laneNumbers, lerp, loadLanes, loadPairs, seconds, storeBytes, toIntegers } from './lanes';

const UNKNOWN: u8 = 0;

/** A `LayerSlice`, with the addresses of its arrays. `codes` is 0 if it has none. */
export class Layer {
  width!: i32;
  height!: i32;
  firstRow!: i32;
  /** How many rows and samples the slice holds. */
  rows!: i32;
  count!: i32;
  rowOffsets!: usize;
  heightsM!: usize;
  codes!: usize;
}

const NO_LANES = i32x4.splat(0);

/**
 * A line among a layer's samples. Places count from a sample by its start, so that 32 bits hold them to a ten-thousandth
 * of a sample. It is kept as vectors, which V8 would otherwise work out again at every turn of the loop.
 */
class Line {
  column: v128 = NO_LANES;
  row: v128 = NO_LANES;
  columnsPerStep: v128 = NO_LANES;
  rowsPerStep: v128 = NO_LANES;
  lastStep: v128 = NO_LANES;
  // The limits of the upper left of four samples.
  firstLeft: v128 = NO_LANES;
  lastLeft: v128 = NO_LANES;
  firstTop: v128 = NO_LANES;
  lastTop: v128 = NO_LANES;
  /** A segment may run on past the slice, where nothing is wanted. It must still read within the arrays. */
  lastIndex: v128 = NO_LANES;
  baseColumn: v128 = NO_LANES;
  // The addresses of the layer's arrays. The first is moved to that sample's row.
  rowOffsets: v128 = NO_LANES;
  heightsM: v128 = NO_LANES;
  codes: v128 = NO_LANES;

  start(layer: Layer, column: f64, row: f64): void {
    const baseColumn = i32(column);
    const baseRow = i32(row);
    this.column = f32x4.splat(f32(column - f64(baseColumn)));
    this.row = f32x4.splat(f32(row - f64(baseRow)));
    this.firstLeft = f32x4.splat(f32(-baseColumn));
    this.lastLeft = f32x4.splat(f32(layer.width - 2 - baseColumn));
    this.firstTop = f32x4.splat(f32(layer.firstRow - baseRow));
    this.lastTop = f32x4.splat(f32(layer.firstRow + layer.rows - 2 - baseRow));
    this.lastIndex = i32x4.splat(layer.count - 1);
    this.baseColumn = i32x4.splat(baseColumn);
    this.rowOffsets = i32x4.splat(i32(layer.rowOffsets) + 4 * (baseRow - layer.firstRow));
    this.heightsM = i32x4.splat(i32(layer.heightsM));
    this.codes = i32x4.splat(i32(layer.codes));
  }

  extend(columnsPerStep: f64, rowsPerStep: f64, count: i32): void {
    this.columnsPerStep = f32x4.splat(f32(columnsPerStep));
    this.rowsPerStep = f32x4.splat(f32(rowsPerStep));
    this.lastStep = f32x4.splat(f32(count - 1));
  }
}

/** The classes of four places from their codes, which may have more in their high bytes. */
function classesOf(codes: v128): v128 {
  return v128.and(codes, i32x4.splat(CLASS_MASK));
}

function areLand(classes: v128): v128 {
  return i32x4.ge_s(classes, i32x4.splat(LAND));
}

function landElse(codes: v128, otherwise: v128): v128 {
  return v128.bitselect(codes, otherwise, areLand(classesOf(codes)));
}

/** `layersAt` for every step of a segment, four at a time. A segment may write up to three samples past its end. */
export class Sampler {
  /** Of the present segment. */
  steps: i32 = 0;
  /** The address of the surface classes. */
  surface: usize;
  private heightM: usize;
  private first: i32 = 0;
  /** Whether an earlier layer has been read, so that only its gaps are left. */
  private gapsOnly: bool = false;
  // The steps of the segment that lie on the layer.
  private firstStep: f64 = 0;
  private lastStep: f64 = 0;
  private line: Line = new Line();
  // Where a layer is read when only some of its samples are to be taken.
  private spareM: StaticArray<f64>;
  private spareSurface: StaticArray<u8>;

  constructor(samples: i32, heightM: usize, surface: usize) {
    this.heightM = heightM;
    this.surface = surface;
    this.spareM = new StaticArray<f64>(samples + 4);
    this.spareSurface = new StaticArray<u8>(samples + 4);
  }

  begin(first: i32, steps: i32): void {
    this.first = first;
    this.steps = steps;
    this.gapsOnly = false;
  }

  /** Takes what one more layer has between two of its places. It returns whether no gap is left. */
  sample(layer: Layer, column: f64, row: f64, endColumn: f64, endRow: f64): bool {
    const steps = f64(this.steps);
    const columnsPerStep = (endColumn - column) / max(steps, 1);
    const rowsPerStep = (endRow - row) / max(steps, 1);
    this.firstStep = 0;
    this.lastStep = steps;
    this.clip(column, columnsPerStep, layer.width);
    this.clip(row, rowsPerStep, layer.height);
    if (!(this.firstStep <= this.lastStep) || layer.rows < 2) return false;
    const count = i32(this.lastStep - this.firstStep) + 1;
    this.line.start(layer, column + columnsPerStep * this.firstStep, row + rowsPerStep * this.firstStep);
    this.line.extend(columnsPerStep, rowsPerStep, count);

    const heightM = changetype<StaticArray<f64>>(this.heightM);
    const surface = changetype<StaticArray<u8>>(this.surface);
    if (!this.gapsOnly && count > this.steps) {
      this.gapsOnly = true;
      return this.readLine(layer, count, this.heightM + 8 * this.first, this.surface + this.first);
    }
    this.clearOnce();
    this.readLine(layer, count, changetype<usize>(this.spareM), changetype<usize>(this.spareSurface));
    for (let step = 0, sample = this.first + i32(this.firstStep); step < count; step++, sample++) {
      if (surface[sample] !== UNKNOWN) continue;
      heightM[sample] = this.spareM[step];
      surface[sample] = this.spareSurface[step];
    }
    for (let step = 0; step <= this.steps; step++) if (surface[this.first + step] === UNKNOWN) return false;
    return true;
  }

  /** Gives what no layer has. It returns whether all samples are then known. */
  fillGaps(missingIsSea: bool): bool {
    const heightM = changetype<StaticArray<f64>>(this.heightM);
    const surface = changetype<StaticArray<u8>>(this.surface);
    this.clearOnce();
    for (let sample = this.first; sample <= this.first + this.steps; sample++) {
      if (surface[sample] !== UNKNOWN) continue;
      heightM[sample] = missingIsSea ? 0 : f64.NaN;
      if (missingIsSea) surface[sample] = u8(SEA);
    }
    return missingIsSea;
  }

  private clearOnce(): void {
    if (!this.gapsOnly) memory.fill(this.surface + this.first, UNKNOWN, this.steps + 1);
    this.gapsOnly = true;
  }

  /** Narrows the line to the steps at which `start + perStep × step` lies among `size` samples. */
  private clip(start: f64, perStep: f64, size: i32): void {
    // Where the line runs along the axis these are infinite, and keep all steps or none.
    const one = (-EDGE_TOLERANCE - start) / perStep;
    const other = (f64(size - 1) + EDGE_TOLERANCE - start) / perStep;
    this.firstStep = max(this.firstStep, ceil(min(one, other)));
    this.lastStep = min(this.lastStep, floor(max(one, other)));
  }

  /** Writes `count` heights and classes to these addresses, and returns whether all are known. */
  private readLine(layer: Layer, count: i32, heightM: usize, surface: usize): bool {
    const line = this.line;
    const codes = layer.codes;
    const zero = f32x4.splat(0);
    const half = f32x4.splat(0.5);
    let allKnown = i32x4.splat(-1);

    for (let step = 0, steps = laneNumbers(); step < count; step += 4, steps = f32x4.add(steps, f32x4.splat(4))) {
      // The four samples around each place.
      const onLine = f32x4.pmin(steps, line.lastStep);
      const column = f32x4.add(line.column, f32x4.mul(line.columnsPerStep, onLine));
      const row = f32x4.add(line.row, f32x4.mul(line.rowsPerStep, onLine));
      const leftColumn = f32x4.pmin(f32x4.pmax(f32x4.floor(column), line.firstLeft), line.lastLeft);
      const topRow = f32x4.pmin(f32x4.pmax(f32x4.floor(row), line.firstTop), line.lastTop);
      const across = f32x4.sub(column, leftColumn);
      const down = f32x4.sub(row, topRow);
      const left = i32x4.add(toIntegers(leftColumn), line.baseColumn);
      let at = addressesOf(line.rowOffsets, toIntegers(topRow));
      let pairs = loadPairs(i32x4.extract_lane(at, 0), i32x4.extract_lane(at, 1));
      let morePairs = loadPairs(i32x4.extract_lane(at, 2), i32x4.extract_lane(at, 3));
      const upper = i32x4.min_u(i32x4.add(firsts(pairs, morePairs), left), line.lastIndex);
      const lower = i32x4.min_u(i32x4.add(seconds(pairs, morePairs), left), line.lastIndex);

      // Their heights, blended.
      at = addressesOf(line.heightsM, upper);
      pairs = loadPairs(i32x4.extract_lane(at, 0), i32x4.extract_lane(at, 1));
      morePairs = loadPairs(i32x4.extract_lane(at, 2), i32x4.extract_lane(at, 3));
      at = addressesOf(line.heightsM, lower);
      const lowerPairs = loadPairs(i32x4.extract_lane(at, 0), i32x4.extract_lane(at, 1));
      const moreLowerPairs = loadPairs(i32x4.extract_lane(at, 2), i32x4.extract_lane(at, 3));
      // Most of a coast is open sea, where all sixteen heights are 0.
      if (codes === 0 && !v128.any_true(v128.or(v128.or(pairs, morePairs), v128.or(lowerPairs, moreLowerPairs)))) {
        store<u32>(surface + step, SEA * 0x01010101);
        v128.store(heightM + 8 * step, zero);
        v128.store(heightM + 8 * step + 16, zero);
        continue;
      }
      const upperLeftM = firsts(pairs, morePairs);
      const upperRightM = seconds(pairs, morePairs);
      const lowerLeftM = firsts(lowerPairs, moreLowerPairs);
      const lowerRightM = seconds(lowerPairs, moreLowerPairs);
      let groundM = lerp(lerp(upperLeftM, upperRightM, across), lerp(lowerLeftM, lowerRightM, across), down);
      const known = f32x4.eq(groundM, groundM);
      allKnown = v128.and(allKnown, known);

      let classes: v128;
      if (codes === 0) {
        classes = v128.bitselect(i32x4.splat(LAND), i32x4.splat(SEA), f32x4.gt(groundM, zero));
        // Just past the layer's rim, the weights can take a shore below the water.
        groundM = f32x4.pmax(groundM, zero);
      } else {
        // As `decidingSample`: the nearest sample's surface, but land wherever the heights alone leave the water's level.
        const upperLeft = loadLanes(i32x4.add(line.codes, upper));
        const lowerLeft = loadLanes(i32x4.add(line.codes, lower));
        const upperRight = i32x4.shr_u(upperLeft, 8);
        const lowerRight = i32x4.shr_u(lowerLeft, 8);
        const isLeft = f32x4.lt(across, half);
        const isUpper = f32x4.lt(down, half);
        const nearest = v128.bitselect(
          v128.bitselect(upperLeft, upperRight, isLeft),
          v128.bitselect(lowerLeft, lowerRight, isLeft),
          isUpper,
        );
        const nearestM = v128.bitselect(
          v128.bitselect(upperLeftM, upperRightM, isLeft),
          v128.bitselect(lowerLeftM, lowerRightM, isLeft),
          isUpper,
        );
        classes = classesOf(nearest);
        const byHeights = i32x4.eq(v128.and(nearest, i32x4.splat(ORIGIN_MASK)), zero);
        const onShore = v128.andnot(v128.and(byHeights, f32x4.ne(groundM, nearestM)), areLand(classes));
        if (v128.any_true(onShore)) {
          const land = landElse(upperLeft, landElse(upperRight, landElse(lowerLeft, landElse(lowerRight, nearest))));
          classes = v128.bitselect(classesOf(land), classes, onShore);
        }
        groundM = v128.bitselect(nearestM, groundM, v128.andnot(known, areLand(classes)));
      }
      storeBytes(surface + step, v128.and(classes, known));
      v128.store(heightM + 8 * step, f64x2.promote_low_f32x4(groundM));
      v128.store(heightM + 8 * step + 16, f64x2.promote_low_f32x4(v128.shuffle<i64>(groundM, groundM, 1, 1)));
    }
    return i32x4.all_true(allKnown);
  }
}
