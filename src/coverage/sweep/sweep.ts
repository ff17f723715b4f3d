import type { Task } from '../../core/task.ts';
import { metresPerDegree } from '../../geo/geodesic.ts';
import type { Position } from '../../geo/position.ts';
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

export function sectorJob(
  ground: Ground,
  request: SweepRequest,
  geometry: SweepDisc,
  sector: number,
  spare?: ArrayBuffer,
): SectorJob {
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
    for (let target = runs[run]; cell < end; cell++, target++) {
      rasterDb[target] = lossDb[cell];
      rasterSurface[target] = surface[cell];
    }
  }
}

/** The loss from one position to every cell within the radius. `ground` must hold the `sweepRegion`. */
export async function sweep(
  pool: SweepPool,
  ground: Ground,
  request: SweepRequest,
  task: Task = {},
): Promise<LossRaster> {
  const geometry = sweepDisc(request.centre, request.radiusM, request.resolutionM);
  const { grid, sectorCount } = geometry;
  const spares: ArrayBuffer[] = [];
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
