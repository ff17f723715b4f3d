import { samples } from '../../kernel/common';
import { LevelPath } from '../../kernel/level-path';
import { earthRadiusKm, flatEarth, LOWEST_ANTENNA_M, shipHeightM } from './host';

/** The ship's ground at the smooth Earth's level, then 1, 2, 4 … 16384 m above it. */
const LEVELS: i32 = 16;
/** Between two levels the loss can bulge a little above both, where the ray begins to clear the sea. */
const BULGE_DB: f64 = 1;
/** The loss grows with distance, so 2³ samples share the ceiling of their last. */
const CEILING_BITS: i32 = 3;
/** The loss falls as the station rises, so a ceiling serves stations up to this many times as high as its own. */
const CEILING_SPAN: f64 = 1.5;

/**
 * The smooth-sea loss by distance, filled as it is asked for: exact at the smooth Earth's level, and a ceiling above it.
 * Each entry records the station's height that it is for, which grows as a ray finds lower ground.
 */
export class SeaTable {
  private exactDb: StaticArray<f64>;
  private exactForM: StaticArray<f64>;
  private ceilingDb: StaticArray<f64>;
  private ceilingForM: StaticArray<f64>;
  private sea: LevelPath = new LevelPath(earthRadiusKm);

  constructor() {
    const ceilings = ((samples >> CEILING_BITS) + 1) * LEVELS;
    this.exactDb = new StaticArray<f64>(samples);
    this.exactForM = new StaticArray<f64>(samples);
    this.ceilingDb = new StaticArray<f64>(ceilings);
    this.ceilingForM = new StaticArray<f64>(ceilings);
    this.exactForM.fill(f64.NaN);
    this.ceilingForM.fill(f64.NaN);
  }

  /** `smoothSeaLossDb`. A loss below 0 needs no floor, since the terrain's is never less than 0. */
  private smoothSeaDb(sample: i32, stationM: f64, shipM: f64): f64 {
    if (flatEarth) return 0;
    this.sea.set(sample, max(LOWEST_ANTENNA_M, stationM), max(LOWEST_ANTENNA_M, shipM));
    return this.sea.sphericalLossDb(1);
  }

  private ceiling(sample: i32, stationM: f64, groundM: f64): f64 {
    const level = min(32 - clz(i32(groundM)), LEVELS - 2);
    const run = sample >> CEILING_BITS;
    const index = run * LEVELS + level;
    const forM = this.ceilingForM[index];
    if (!(stationM >= forM && stationM <= CEILING_SPAN * forM)) {
      const last = ((run + 1) << CEILING_BITS) - 1;
      this.ceilingForM[index] = stationM;
      this.ceilingDb[index] = max(
        this.smoothSeaDb(last, stationM, f64((1 << level) >> 1) + shipHeightM),
        this.smoothSeaDb(last, stationM, f64(1 << level) + shipHeightM),
      );
    }
    return this.ceilingDb[index];
  }

  /** The larger of `terrainDb` and the smooth-sea loss. The station's antenna and the ship's ground are above the level. */
  largerDb(terrainDb: f64, sample: i32, stationM: f64, groundM: f64): f64 {
    if (groundM === 0 && this.exactForM[sample] === stationM) return max(terrainDb, this.exactDb[sample]);
    if (groundM > 0) {
      const ceilingDb = this.ceiling(sample, stationM, groundM);
      if (ceilingDb <= 0 || terrainDb > ceilingDb + BULGE_DB) return terrainDb;
    }
    const seaDb = this.smoothSeaDb(sample, stationM, groundM + shipHeightM);
    if (groundM === 0) {
      this.exactForM[sample] = stationM;
      this.exactDb[sample] = seaDb;
    }
    return max(terrainDb, seaDb);
  }
}
