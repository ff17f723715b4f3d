import { sweepDisc } from '../src/coverage/sweep/disc.ts';
import { Fan } from '../src/coverage/sweep/fan.ts';
import { SegmentSampler } from '../src/coverage/sweep/sampler.ts';
import { type SweepRequest, sectorJob, sweep, sweepRegion } from '../src/coverage/sweep/sweep.ts';
import { openTerrain } from '../src/node/terrain.ts';
import type { Ground } from '../src/terrain/layer.ts';
import { nodePool } from '../workers/pool.node.ts';
import { median, repeat } from './measure.ts';

const WARM_UP_RUNS = 2;
const RUNS = 7;

async function medianS(work: () => unknown): Promise<number> {
  const runsMs = await repeat(WARM_UP_RUNS + RUNS, async () => {
    const startMs = performance.now();
    await work();
    return performance.now() - startMs;
  });
  return median(runsMs.slice(WARM_UP_RUNS)) / 1000;
}

export async function loadGround(dem: string, { centre, radiusM, resolutionM }: SweepRequest): Promise<Ground> {
  const region = sweepRegion(centre, radiusM, resolutionM);
  return (await openTerrain([dem])).load({ region, resolutionM, waterLevelM: 0, missing: 'unknown' });
}

/** The sweep alone, from loaded terrain to the finished raster, in workers that have swept before, as on the page. */
export async function warmSweepS(ground: Ground, request: SweepRequest, workers: number): Promise<number> {
  const pool = nodePool(workers);
  try {
    return await medianS(() => sweep(pool, ground, request));
  } finally {
    pool.close();
  }
}

/** Only sampling the terrain along the same rays, on one thread. */
export function floorS(ground: Ground, request: SweepRequest): Promise<number> {
  const disc = sweepDisc(request.centre, request.radiusM, request.resolutionM);
  const jobs = Array.from({ length: disc.sectorCount }, (_, sector) => sectorJob(ground, request, disc, sector));
  return medianS(() => {
    for (const job of jobs) {
      const fan = new Fan(disc, job.sector);
      const sampler = new SegmentSampler(job.ground, disc.maxSample + 1);
      for (let ray = 0; ray < fan.rayCount; ray++) fan.sampleRay(sampler, ray, disc.maxSample);
    }
  });
}
