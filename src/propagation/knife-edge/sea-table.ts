import type { Link } from '../link.ts';
import type { RayShape } from '../ray.ts';
import { smoothSeaLossDb } from './formulas.ts';

/** The ship's ground at 0 m, then at 1, 2, 4 … 16384 m. */
const LEVELS = 16;
/** Between two levels the loss can bulge a little above both, where the ray begins to clear the sea. */
const BULGE_DB = 1;

/** The smooth-sea loss by distance, filled as it is asked for: exact over water, and a ceiling over land. */
export class SeaTable {
  private stationM = Number.NaN;
  private readonly lossDb: Float64Array;
  private readonly link: Link;
  private readonly stepM: number;

  constructor(link: Link, { stepM, maxSample }: RayShape) {
    this.link = link;
    this.stepM = stepM;
    this.lossDb = new Float64Array((maxSample + 1) * LEVELS);
  }

  /** `stationM` is the antenna's height above the water. */
  setStation(stationM: number): void {
    if (stationM === this.stationM) return;
    this.stationM = stationM;
    this.lossDb.fill(Number.NaN);
  }

  private exactDb(sample: number, groundM: number): number {
    return smoothSeaLossDb(sample * this.stepM, this.stationM, groundM + this.link.shipHeightM, this.link);
  }

  private levelDb(sample: number, level: number): number {
    const index = sample * LEVELS + level;
    if (Number.isNaN(this.lossDb[index])) this.lossDb[index] = this.exactDb(sample, level === 0 ? 0 : 1 << (level - 1));
    return this.lossDb[index];
  }

  /** The larger of `terrainDb` and the smooth-sea loss to a ship on `groundM` at this sample. */
  largerDb(terrainDb: number, sample: number, groundM: number): number {
    if (groundM === 0) return Math.max(terrainDb, this.levelDb(sample, 0));
    const level = Math.min(32 - Math.clz32(groundM), LEVELS - 2);
    const ceilingDb = Math.max(this.levelDb(sample, level), this.levelDb(sample, level + 1));
    if (ceilingDb === 0 || terrainDb > ceilingDb + BULGE_DB) return terrainDb;
    return Math.max(terrainDb, this.exactDb(sample, groundM));
  }
}
