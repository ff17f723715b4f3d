import { SURFACE_CLASS } from '../../core/surface.ts';
import { type Antenna, antennaLossDb } from '../../propagation/antenna.ts';
import type { Link } from '../../propagation/link.ts';
import type { GroundSlice } from '../../terrain/slice.ts';
import { SectorCells } from './cells.ts';
import type { SweepDisc } from './disc.ts';
import { Fan } from './fan.ts';
import type { PointsJob } from './points.ts';
import { SegmentSampler } from './sampler.ts';
import { SweeperCache } from './sweeper-cache.ts';

/** One worker's share of a sweep at a time. */
export interface SectorJob {
  readonly disc: SweepDisc;
  readonly sector: number;
  readonly ground: GroundSlice;
  readonly link: Link;
  readonly antenna?: Antenna;
  /** Leave water cells without a loss, as a search for sites does. */
  readonly landOnly: boolean;
}

export interface SectorLoss {
  /** Pairs: a cell's index in the grid, and how many cells of `lossDb` and `surface` go there and on along the row. */
  readonly runs: Int32Array;
  /** These two share a buffer: if it is large enough, the one that brought the job's ground. */
  readonly lossDb: Float32Array<ArrayBuffer>;
  readonly surface: Uint8Array;
}

/** Sweeps sectors one after another, keeping its tables and work space between them. */
export class SectorSweeper {
  private readonly sweepers = new SweeperCache();

  /** It overwrites the job's ground. */
  sweep(job: SectorJob): SectorLoss {
    const fan = new Fan(job.disc, job.sector);
    const sampler = new SegmentSampler(job.ground, Math.max(job.disc.maxSample + 1, job.disc.segmentSteps));
    const cells = new SectorCells(job.disc, fan, sampler, job.landOnly);
    this.sweepRays(job, fan, sampler, cells);

    const { places, surface } = cells;
    const count = surface.length;
    const bytes = count * (Float32Array.BYTES_PER_ELEMENT + 1);
    const buffer = job.ground.buffer.byteLength >= bytes ? job.ground.buffer : new ArrayBuffer(bytes);
    const lossDb = new Float32Array(buffer, 0, count);
    const loss = { runs: places, lossDb, surface: new Uint8Array(buffer, lossDb.byteLength, count) };
    lossDb.set(cells.gather());
    loss.surface.set(surface);
    return loss;
  }

  private sweepRays(job: SectorJob, fan: Fan, sampler: SegmentSampler, cells: SectorCells): void {
    const length = job.disc.maxSample + 1;
    const sweeper = this.sweepers.get(job.link, job.disc);
    const { heightM, surface } = sampler.samples;
    for (let ray = 0; ray < fan.rayCount; ray++) {
      const wanted = cells.wanted.subarray(ray * length, (ray + 1) * length);
      const lossDb = cells.sampleLossDb.subarray(ray * length, (ray + 1) * length);
      const lastWanted = wanted.lastIndexOf(1);
      if (lastWanted <= 0) continue;
      const lastSample = fan.sampleRay(sampler, ray, lastWanted);
      const farSides = job.ground.obstacles.length > 0 ? obstacleFarSides(surface, lastSample) : [];
      for (const sample of farSides) wanted[sample + 1] = 1;
      const heading = { from: job.disc.centre, bearingDeg: fan.bearingDeg(ray) };
      if (lastSample > 0) sweeper.sweep({ heading, heightM, surface, lastSample, wanted }, lossDb);
      for (const sample of farSides) lossDb[sample] = lossDb[sample + 1];
      lossDb.fill(Number.NaN, lastSample + 1, lastWanted + 1);
      if (job.antenna) addDb(lossDb, antennaLossDb(job.antenna, heading.bearingDeg));
    }
  }
}

/** The last sample on each obstacle. It also serves cells just behind the obstacle, which must not get its roof's loss. */
function obstacleFarSides(surface: Uint8Array, lastSample: number): number[] {
  const samples: number[] = [];
  for (let sample = 1; sample < lastSample; sample++) {
    if (surface[sample] === SURFACE_CLASS.obstacle && surface[sample + 1] !== SURFACE_CLASS.obstacle)
      samples.push(sample);
  }
  return samples;
}

function addDb(lossDb: Float32Array, addedDb: number): void {
  for (let sample = 0; sample < lossDb.length; sample++) lossDb[sample] += addedDb;
}

/** Workers that sweep sectors. The edge of the program supplies them: see workers/. */
export interface SweepPool {
  /** `makeJob` is called when a worker has room, so that only a few sectors' terrain is copied at a time. */
  sweepSector(makeJob: () => SectorJob, signal?: AbortSignal): Promise<SectorLoss>;
  /** A worker keeps the ground of its last job. So `makeJob` is told whether that had the same `groundKey`. */
  sweepPoints(
    groundKey: object,
    makeJob: (hasGround: boolean) => PointsJob,
    signal?: AbortSignal,
  ): Promise<Float32Array[]>;
  /** Ends the workers. Work that is under way rejects. */
  close(): void;
}
