import { DB_PER_NEPER } from '../../../propagation/knife-edge/edge';
import { CELL_LAND, CELL_UNKNOWN, CELL_WATER, LAND, LOSS_STEP_DB } from './host';
import { addressesOf, clampLanes, laneNumbers, loadBytes, loadLanes, storeBytes, toIntegers } from './lanes';
import { Sampler } from './sampler';

/**
 * The cells of one sector, each with the ray sample that is nearest to its centre. The samples lie ray after ray, and an
 * index among them is a slot. Slot 0 is the station's own sample, which has no loss: cells that are to have none point there.
 */
export class SectorCells {
  // As in `Fan`.
  rayCount: i32 = 0;
  raysPerTangent: f32 = 0;
  middleSin: f32 = 0;
  middleCos: f32 = 0;

  private count: i32 = 0;
  private slot: StaticArray<i32>;
  /** The free-space loss from that sample's range to the cell's own, which matters near the station. */
  private rangeDb: StaticArray<f32>;
  /** The addresses of each cell's surface code, and of a 1 for each slot whose loss some cell takes. */
  private surface: usize;
  private wanted: usize;
  private raySamples: i32;
  /** Cells of a lower surface class want no loss. */
  private leastClass: i32;

  constructor(cells: i32, surface: usize, wanted: usize, raySamples: i32, landOnly: bool) {
    this.slot = new StaticArray<i32>(cells + 4);
    this.rangeDb = new StaticArray<f32>(cells + 4);
    this.surface = surface;
    this.wanted = wanted;
    this.raySamples = raySamples;
    this.leastClass = landOnly ? LAND : 1;
  }

  /** Adds the cells whose ground the sampler has just read. They lie on a line, in steps from the station. */
  addRun(sampler: Sampler, east: f32, north: f32, eastPerCell: f32, northPerCell: f32): void {
    const length = sampler.steps + 1;
    const first = this.count;
    // Along the sector's middle, and to its right.
    const ahead = f32x4.splat(east * this.middleSin + north * this.middleCos);
    const aside = f32x4.splat(east * this.middleCos - north * this.middleSin);
    const aheadPerCell = f32x4.splat(eastPerCell * this.middleSin + northPerCell * this.middleCos);
    const asidePerCell = f32x4.splat(eastPerCell * this.middleCos - northPerCell * this.middleSin);
    const raysPerTangent = f32x4.splat(this.raysPerTangent);
    const middleRay = f32x4.splat(0.5 * f32(this.rayCount - 1));

    for (let cell = 0, cells = laneNumbers(); cell < length; cell += 4, cells = f32x4.add(cells, f32x4.splat(4))) {
      const x = f32x4.add(ahead, f32x4.mul(aheadPerCell, cells));
      const y = f32x4.add(aside, f32x4.mul(asidePerCell, cells));
      const range = f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)));
      const nearRay = toIntegers(f32x4.add(f32x4.mul(f32x4.div(y, x), raysPerTangent), middleRay));
      const ray = clampLanes(nearRay, 0, this.rayCount - 1);
      const sample = clampLanes(toIntegers(range), 1, this.raySamples - 1);
      const classes = loadBytes(sampler.surface + cell);
      const slot = i32x4.add(i32x4.mul(ray, i32x4.splat(this.raySamples)), sample);
      const isWanted = i32x4.ge_s(classes, i32x4.splat(this.leastClass));
      v128.store(changetype<usize>(this.slot) + 4 * (first + cell), v128.and(slot, isWanted));

      // ln(a/b) is 2(a − b)/(a + b) for a near b, which also stays finite at the station.
      const sampleRange = f32x4.convert_i32x4_s(sample);
      const share = f32x4.div(f32x4.sub(range, sampleRange), f32x4.add(range, sampleRange));
      const rangeDb = f32x4.mul(share, f32x4.splat(f32(2 * DB_PER_NEPER)));
      v128.store(changetype<usize>(this.rangeDb) + 4 * (first + cell), rangeDb);

      const isKnown = i32x4.ne(classes, i32x4.splat(0));
      const notLand = v128.bitselect(i32x4.splat(CELL_WATER), i32x4.splat(CELL_UNKNOWN), isKnown);
      const isLand = i32x4.ge_s(classes, i32x4.splat(LAND));
      storeBytes(this.surface + first + cell, v128.bitselect(i32x4.splat(CELL_LAND), notLand, isLand));
    }
    const slots = this.slot;
    const wanted = this.wanted;
    for (let cell = first; cell < first + length; cell++) store<u8>(wanted + slots[cell], 1);
    this.count += length;
  }

  /** Each cell's loss, from the slots' at this address. */
  gather(slotLossDb: usize): StaticArray<f32> {
    store<f32>(slotLossDb, f32.NaN);
    const slots = changetype<usize>(this.slot);
    const cellsDb = changetype<usize>(this.rangeDb);
    const stepDb = f32x4.splat(f32(LOSS_STEP_DB));
    const stepsPerDb = f32x4.splat(f32(1 / LOSS_STEP_DB));
    for (let byte = 0; byte < 4 * this.count; byte += 16) {
      const sampleDb = loadLanes(addressesOf(i32x4.splat(i32(slotLossDb)), v128.load(slots + byte)));
      const lossDb = f32x4.add(sampleDb, v128.load(cellsDb + byte));
      v128.store(cellsDb + byte, f32x4.mul(f32x4.nearest(f32x4.mul(lossDb, stepsPerDb)), stepDb));
    }
    return this.rangeDb;
  }
}
