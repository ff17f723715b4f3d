import type { Task } from '../../core/task.ts';
import { courseBetween, metresPerDegree } from '../../geo/geodesic.ts';
import { type Position, RADIANS_PER_DEGREE, wrapLongitude } from '../../geo/position.ts';
import { disc, type Region } from '../../geo/region.ts';
import type { Antenna } from '../../propagation/antenna.ts';
import type { Link } from '../../propagation/link.ts';
import type { Ground } from '../../terrain/layer.ts';
import { sliceGround } from '../../terrain/slice.ts';
import type { LossRaster } from '../raster.ts';
import { type SweepDisc, sweepDisc } from './disc.ts';
import { Fan } from './fan.ts';
import type { SectorJob, SectorLoss, SweepPool } from './sector.ts';

export interface SweepRequest {
  readonly centre: Position;
  readonly radiusM: number;
  /** If given, cells are wanted only in the discs at the two ends of this corridor from the centre. */
  readonly within?: Region;
  readonly resolutionM: number;
  readonly link: Link;
  readonly antenna?: Antenna;
  /** Leave water cells without a loss, as a search for sites does. */
  readonly landOnly?: boolean;
}

/** Interpolated rays and rows may stray this far outside a sector's outline, in steps. */
const OUTLINE_MARGIN = 0.25;

/** The ground that a sweep reads: rays end on the first whole step past the radius. */
export function sweepRegion(centre: Position, radiusM: number, resolutionM: number): Region {
  return disc(centre, radiusM + (1 + OUTLINE_MARGIN) * resolutionM);
}

/** The disc as one sector sees it, which is smaller where the corridor ends sooner. */
function sectorDisc(whole: SweepDisc, sector: number, within: Region | undefined): SweepDisc {
  if (!within) return whole;
  const { distanceM, bearingDeg } = courseBetween(whole.centre, within.to);
  const sectorDeg = 360 / whole.sectorCount;
  const offDeg = Math.abs(wrapLongitude(bearingDeg - (sector + 0.5) * sectorDeg));
  const offRad = Math.max(0, offDeg - sectorDeg / 2) * RADIANS_PER_DEGREE;
  // Where the sector's nearest ray leaves the disc at the corridor's far end; NaN if it misses that.
  const leavesM = distanceM * Math.cos(offRad) + Math.sqrt(within.radiusM ** 2 - (distanceM * Math.sin(offRad)) ** 2);
  const radiusM = Math.min(whole.radiusM, Math.max(within.radiusM, leavesM || 0));
  return { ...whole, radiusM, maxSample: Math.ceil(radiusM / whole.stepM) };
}

export function sectorJob(
  ground: Ground,
  request: SweepRequest,
  whole: SweepDisc,
  sector: number,
  spare?: ArrayBuffer,
): SectorJob {
  const geometry = sectorDisc(whole, sector, request.within);
  const { northM, eastM } = metresPerDegree(geometry.centre.lat);
  const marginM = OUTLINE_MARGIN * geometry.stepM;
  const outline = new Fan(geometry, sector).outline();
  return {
    disc: geometry,
    sector,
    ground: sliceGround(ground, outline, { lat: marginM / northM, lon: marginM / eastM }, spare),
    link: request.link,
    antenna: request.antenna,
    landOnly: request.landOnly ?? false,
  };
}

function place({ runs, lossDb, surface }: SectorLoss, { lossDb: rasterDb, surface: rasterSurface }: LossRaster): void {
  for (let run = 0, cell = 0; run < runs.length; run += 2) {
    const end = cell + runs[run + 1];
    rasterDb.set(lossDb.subarray(cell, end), runs[run]);
    rasterSurface.set(surface.subarray(cell, end), runs[run]);
    cell = end;
  }
}

/** The buffers that have come back from a pool: one for each job that it holds at a time. */
const spareBuffers = new WeakMap<SweepPool, ArrayBuffer[]>();

/** The loss from one position to every cell within the radius. `ground` must hold the `sweepRegion`. */
export async function sweep(
  pool: SweepPool,
  ground: Ground,
  request: SweepRequest,
  task: Task = {},
): Promise<LossRaster> {
  const geometry = sweepDisc(request.centre, request.radiusM, request.resolutionM);
  const { grid, sectorCount } = geometry;
  const spares = spareBuffers.get(pool) ?? [];
  spareBuffers.set(pool, spares);
  const sectors = Array.from({ length: sectorCount }, (_, sector) =>
    pool.sweepSector(() => sectorJob(ground, request, geometry, sector, spares.pop()), task.signal),
  );
  const cells = grid.width * grid.height;
  const raster = { grid, lossDb: new Float32Array(cells).fill(Number.NaN), surface: new Uint8Array(cells) };
  let done = 0;
  // `splice` lets each sector's arrays go as soon as they are placed.
  await Promise.all(
    sectors.splice(0).map((sector) =>
      sector.then((loss) => {
        place(loss, raster);
        spares.push(loss.lossDb.buffer);
        task.onProgress?.({ stage: 'sweep', fraction: ++done / sectorCount });
      }),
    ),
  );
  return raster;
}
