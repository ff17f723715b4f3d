// A sweep to scattered points, for the site search. It makes no raster, and casts only the rays that meet a point.
import { type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { earthCentred } from '../../geo/ranges.ts';
import { DB_PER_NEPER } from '../../propagation/knife-edge/edge.ts';
import type { Link } from '../../propagation/link.ts';
import { modelOf } from '../../propagation/models.ts';
import type { RayShape, RaySweeper } from '../../propagation/profile.ts';
import type { GroundSlice } from '../../terrain/slice.ts';
import { maxSegmentSteps } from './disc.ts';
import { Fan } from './fan.ts';
import { SegmentSampler } from './sampler.ts';

export interface Origin extends Position {
  readonly link: Link;
}

/** Several sweeps over one copy of the ground. No point may be more than `maxSample` steps from an origin. */
export interface PointsJob extends RayShape {
  /** Absent if it is that of the worker's last job. */
  readonly ground?: GroundSlice;
  readonly origins: readonly Origin[];
  /** The `earthCentred` coordinates of each point in turn. */
  readonly pointsM: Float64Array;
  /** At the furthest point of a sector. */
  readonly stepsBetweenRays: number;
  /** The highest latitude, north or south, of the ground. */
  readonly highestLat: number;
}

const SECTORS = 16;

/** Keeps its sweeper and work space from job to job. */
export class PointsSweeper {
  private key = '';
  private sweeper: RaySweeper | undefined;
  private sampler: SegmentSampler | undefined;

  /** For each origin, the loss to each point; NaN behind unknown ground. */
  sweep(job: PointsJob): Float32Array[] {
    if (job.ground) this.sampler = new SegmentSampler(job.ground, job.maxSample + 1);
    const { sampler } = this;
    if (!sampler) throw new Error('the worker was never given the ground');
    return job.origins.map((origin) => this.sweepFrom(origin, job, sampler));
  }

  private sweeperFor(link: Link, { stepM, maxSample }: RayShape): RaySweeper {
    const key = JSON.stringify([link, stepM, maxSample]);
    if (key !== this.key || !this.sweeper) this.sweeper = modelOf(link).sweeper(link, { stepM, maxSample });
    this.key = key;
    return this.sweeper;
  }

  private sweepFrom({ link, ...centre }: Origin, job: PointsJob, sampler: SegmentSampler): Float32Array {
    const { stepM, maxSample } = job;
    const sweeper = this.sweeperFor(link, job);
    const { east, north, range, bySector } = pointsAround(centre, job);
    const segmentSteps = maxSegmentSteps(stepM, job.highestLat);
    const { heightM, surface } = sampler.samples;
    const [wanted, rayDb] = [new Uint8Array(maxSample + 1), new Float32Array(maxSample + 1)];
    const sampleOf = (point: number): number => Math.max(1, Math.round(range[point]));
    const furthestOf = (points: readonly number[]): number =>
      points.reduce((most, point) => Math.max(most, sampleOf(point)), 1);
    const lossDb = new Float32Array(range.length).fill(Number.NaN);

    bySector.forEach((inSector, sector) => {
      const fan = new Fan(
        { centre, stepM, maxSample: furthestOf(inSector), sectorCount: SECTORS, segmentSteps },
        sector,
        job.stepsBetweenRays,
      );
      const { rayCount, raysPerTangent, middleSin, middleCos } = fan;
      const byRay: number[][] = [];
      for (const point of inSector) {
        const along = east[point] * middleSin + north[point] * middleCos;
        const tangent = (east[point] * middleCos - north[point] * middleSin) / along;
        const ray = Math.min(Math.max((tangent * raysPerTangent + 0.5 * rayCount) | 0, 0), rayCount - 1);
        byRay[ray] ??= [];
        byRay[ray].push(point);
      }
      byRay.forEach((onRay, ray) => {
        const lastSample = fan.sampleRay(sampler, ray, furthestOf(onRay));
        if (lastSample < 1) return;
        for (const point of onRay) wanted[sampleOf(point)] = 1;
        const heading = { from: centre, bearingDeg: fan.bearingDeg(ray) };
        sweeper.sweep({ heading, heightM, surface, lastSample, wanted }, rayDb);
        for (const point of onRay) {
          const sample = sampleOf(point);
          wanted[sample] = 0;
          // Free space from the sample's range to the point's own, as for a cell of the map.
          const rangeDb = (2 * DB_PER_NEPER * (range[point] - sample)) / (range[point] + sample);
          if (sample <= lastSample) lossDb[point] = rayDb[sample] + rangeDb;
        }
      });
    });
    return lossDb;
  }
}

/** Each point's place in steps from the centre, and for each sector that has any, its points. */
function pointsAround(
  centre: Position,
  { pointsM, stepM, maxSample }: PointsJob,
): Record<'east' | 'north' | 'range', Float64Array> & { bySector: number[][] } {
  const count = pointsM.length / 3;
  const [east, north, range] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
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
    const sector = Math.floor(SECTORS * (1 + Math.atan2(east[point], north[point]) / (2 * Math.PI))) % SECTORS;
    bySector[sector] ??= [];
    bySector[sector].push(point);
  }
  return { east, north, range, bySector };
}
