import { smoothSeaDb } from './host';

/** The ship's ground at 0 m, then at 1, 2, 4 … 16384 m. */
const LEVELS: i32 = 16;
/** Between two levels the loss can bulge a little above both, where the ray begins to clear the sea. */
const BULGE_DB: f64 = 1;
/** The loss grows with distance, so this many samples share the ceiling of their last. A power of two. */
const CEILING_SAMPLES: i32 = 8;
/** Less than any loss. */
const NOT_YET: f64 = -1e9;

/** The smooth-sea loss by distance, filled as it is asked for: exact over water, and a ceiling over land. */
export class SeaTable {
  private stationM: f64 = -1;
  private lossDb: StaticArray<f64>;
  private samples: i32;
  private shipHeightM: f64;

  constructor(samples: i32, shipHeightM: f64) {
    this.samples = samples;
    this.shipHeightM = shipHeightM;
    this.lossDb = new StaticArray<f64>(samples * LEVELS);
  }

  /** `stationM` is the antenna's height above the water. */
  setStation(stationM: f64): void {
    if (stationM === this.stationM) return;
    this.stationM = stationM;
    this.lossDb.fill(NOT_YET);
  }

  private exactDb(sample: i32, groundM: f64): f64 {
    return smoothSeaDb(sample, this.stationM, groundM + this.shipHeightM);
  }

  private levelDb(sample: i32, level: i32): f64 {
    const index = level * this.samples + sample;
    if (this.lossDb[index] === NOT_YET) this.lossDb[index] = this.exactDb(sample, f64((1 << level) >> 1));
    return this.lossDb[index];
  }

  /** The larger of `terrainDb` and the smooth-sea loss to a ship on `groundM` at this sample. */
  largerDb(terrainDb: f64, sample: i32, groundM: f64): f64 {
    if (groundM === 0) return max(terrainDb, this.levelDb(sample, 0));
    const level = min(32 - clz(i32(groundM)), LEVELS - 2);
    const further = min(sample | (CEILING_SAMPLES - 1), this.samples - 1);
    const ceilingDb = max(this.levelDb(further, level), this.levelDb(further, level + 1));
    if (ceilingDb === 0 || terrainDb > ceilingDb + BULGE_DB) return terrainDb;
    return max(terrainDb, this.exactDb(sample, groundM));
  }
}
