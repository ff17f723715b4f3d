// A sweep to scattered points, for the site search. It makes no raster, and casts only the rays that meet a point.
import { type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { earthCentred } from '../../geo/ranges.ts';
import { DB_PER_NEPER } from '../../propagation/knife-edge/edge.ts';
import type { Link } from '../../propagation/link.ts';
import type { RayShape } from '../../propagation/profile.ts';
import type { GroundSlice } from '../../terrain/slice.ts';
import { maxSegmentSteps } from './disc.ts';
import { Fan } from './fan.ts';
import { SegmentSampler } from './sampler.ts';
import { SweeperCache } from './sweeper-cache.ts';

export interface Origin extends Position {
  readonly link: Link;
}

/** Several sweeps over one copy of the ground. No point may be more than `maxSample` steps from an origin. */
export interface PointsJob extends RayShape {
  /** Absent if it is that of the worker's last job. */
  readonly ground?: GroundSlice;
  /** The largest `maxSample` of any job that will use the same ground. */
  readonly mostSamples: number;
  readonly origins: readonly Origin[];
  /** The `earthCentred` coordinates of each point in turn. */
  readonly pointsM: Float64Array;
  /** At the furthest point of a sector. */
  readonly stepsBetweenRays: number;
  /** The highest latitude, north or south, of the ground. */
  readonly highestLat: number;
}

const SECTORS = 16;

/** Keeps its sweepers and work space from job to job. */
export class PointsSweeper {
  private readonly sweepers = new SweeperCache();
  private sampler: SegmentSampler | undefined;

  /** For each origin, the loss to each point; NaN behind unknown ground. */
  sweep(job: PointsJob): Float32Array[] {
    if (job.ground) this.sampler = new SegmentSampler(job.ground, job.mostSamples + 1);
    const { sampler } = this;
    if (!sampler) throw new Error('the worker was never given the ground');
    return job.origins.map((origin) => this.sweepFrom(origin, job, sampler));
  }

  private sweepFrom({ link, ...centre }: Origin, job: PointsJob, sampler: SegmentSampler): Float32Array {
    const { stepM, maxSample } = job;
    const sweeper = this.sweepers.get(link, job);
    const { east, north, range, samples, bySector } = pointsAround(centre, job);
    const segmentSteps = maxSegmentSteps(stepM, job.highestLat);
    const { heightM, surface } = sampler.samples;
    const [wanted, rayDb] = [new Uint8Array(maxSample + 1), new Float32Array(maxSample + 1)];
    const lossDb = new Float32Array(range.length).fill(Number.NaN);
    // The points of one ray form a chain, which ends in −1.
    const nextOnRay = new Int32Array(range.length);

    bySector.forEach((inSector, sector) => {
      const furthest = inSector.reduce((most, point) => Math.max(most, samples[point]), 1);
      const disc = { centre, stepM, maxSample: furthest, sectorCount: SECTORS, segmentSteps };
      const fan = new Fan(disc, sector, job.stepsBetweenRays);
      const { rayCount, raysPerTangent, middleSin, middleCos } = fan;
      const firstOnRay = new Int32Array(rayCount).fill(-1);
      for (const point of inSector) {
        const along = east[point] * middleSin + north[point] * middleCos;
        const tangent = (east[point] * middleCos - north[point] * middleSin) / along;
        const ray = Math.min(Math.max((tangent * raysPerTangent + 0.5 * rayCount) | 0, 0), rayCount - 1);
        nextOnRay[point] = firstOnRay[ray];
        firstOnRay[ray] = point;
      }
      for (let ray = 0; ray < rayCount; ray++) {
        let lastWanted = 0;
        for (let point = firstOnRay[ray]; point >= 0; point = nextOnRay[point]) {
          wanted[samples[point]] = 1;
          lastWanted = Math.max(lastWanted, samples[point]);
        }
        if (lastWanted === 0) continue;
        const lastSample = fan.sampleRay(sampler, ray, lastWanted);
        const heading = { from: centre, bearingDeg: fan.bearingDeg(ray) };
        if (lastSample > 0) sweeper.sweep({ heading, heightM, surface, lastSample, wanted }, rayDb);
        for (let point = firstOnRay[ray]; point >= 0; point = nextOnRay[point]) {
          const sample = samples[point];
          wanted[sample] = 0;
          // Free space from the sample's range to the point's own, as for a cell of the map.
          const rangeDb = (2 * DB_PER_NEPER * (range[point] - sample)) / (range[point] + sample);
          if (sample <= lastSample) lossDb[point] = rayDb[sample] + rangeDb;
        }
      }
    });
    return lossDb;
  }
}

/** Each point's place in steps from the centre and its nearest sample, and for each sector that has any, its points. */
function pointsAround(
  centre: Position,
  { pointsM, stepM, maxSample }: PointsJob,
): Record<'east' | 'north' | 'range', Float64Array> & { samples: Int32Array; bySector: number[][] } {
  const count = pointsM.length / 3;
  const [east, north, range] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  const samples = new Int32Array(count);
  const bySector: number[][] = [];
  const [centreX, centreY, centreZ] = earthCentred(centre);
  const [lat, lon] = [centre.lat * RADIANS_PER_DEGREE, centre.lon * RADIANS_PER_DEGREE];
  const [sinLat, cosLat, sinLon, cosLon] = [Math.sin(lat), Math.cos(lat), Math.sin(lon), Math.cos(lon)];
  for (let point = 0; point < count; point++) {
    const x = (pointsM[3 * point] - centreX) / stepM;
    const y = (pointsM[3 * point + 1] - centreY) / stepM;
    const z = (pointsM[3 * point + 2] - centreZ) / stepM;
    east[point] = cosLon * y - sinLon * x;
    north[point] = cosLat * z - sinLat * (cosLon * x + sinLon * y);
    // The chord, which at 200 km is 8 m short.
    range[point] = Math.min(maxSample, Math.sqrt(x * x + y * y + z * z));
    samples[point] = Math.max(1, Math.round(range[point]));
    const sector = Math.floor(SECTORS * (1 + Math.atan2(east[point], north[point]) / (2 * Math.PI))) % SECTORS;
    bySector[sector] ??= [];
    bySector[sector].push(point);
  }
  return { east, north, range, samples, bySector };
}
