import { columnLongitude, type Grid, rowLatitude } from '../../geo/grid.ts';
import { ObstacleHits } from '../../terrain/surface/obstacles.ts';
import type { SweepDisc } from './disc.ts';
import type { Fan } from './fan.ts';
import { RUN, SectorRuns } from './runs.ts';
import type { Address, SegmentSampler } from './sampler.ts';

const runs = new SectorRuns();

/** The cells of one sector in the kernel's memory, each matched to the ray sample that is nearest to its centre. */
export class SectorCells {
  /** Ray after ray: 1 at each sample whose loss some cell takes, and room for those losses. */
  readonly wanted: Uint8Array;
  readonly sampleLossDb: Float32Array;
  /** Pairs: a cell's index in the grid, and how many of the sector's cells go there and on along the row. */
  readonly places: Int32Array;
  /** A `SURFACE` code for each cell. */
  readonly surface: Uint8Array;
  private readonly sampler: SegmentSampler;
  private readonly address: Address;

  /** With `landOnly`, water cells want no loss. */
  constructor(disc: SweepDisc, fan: Fan, sampler: SegmentSampler, landOnly: boolean) {
    const { kernel } = sampler;
    runs.find(disc, fan.sector, fan.outline());
    const raySamples = disc.maxSample + 1;
    const slots = fan.rayCount * raySamples;
    const sizes = [slots, Float32Array.BYTES_PER_ELEMENT * slots, runs.cellCount];
    const [wanted, lossDb, surface] = sizes.map((bytes) => kernel.allocate(bytes));
    this.sampler = sampler;
    this.address = kernel.newCells(runs.cellCount, surface, wanted, raySamples, landOnly);
    kernel.setFan(this.address, fan.rayCount, fan.raysPerTangent, fan.middleSin, fan.middleCos);

    // Nothing is allocated after this, so the memory does not move.
    const { buffer } = kernel.memory;
    this.wanted = new Uint8Array(buffer, wanted, slots);
    this.sampleLossDb = new Float32Array(buffer, lossDb, slots);
    this.surface = new Uint8Array(buffer, surface, runs.cellCount);
    this.places = new Int32Array((2 * runs.end) / RUN.size);
    this.addRuns(disc.grid);
  }

  /** Each cell's loss, once `sampleLossDb` has the wanted ones. It can be asked for once. */
  gather(): Float32Array {
    const { kernel } = this.sampler;
    const address = kernel.gather(this.address, this.sampleLossDb.byteOffset);
    return new Float32Array(kernel.memory.buffer, address, this.surface.length);
  }

  private addRuns(grid: Grid): void {
    for (let run = 0; run < runs.end; run += RUN.size) this.addRun(runs.fields, run, grid);
  }

  private addRun(fields: Float64Array, run: number, grid: Grid): void {
    const { sampler } = this;
    const row = fields[run + RUN.row] | 0;
    const column = fields[run + RUN.column] | 0;
    const steps = (fields[run + RUN.length] | 0) - 1;
    const from = { lat: rowLatitude(grid, row), lon: columnLongitude(grid, column) };
    const segment = { from, to: { lat: from.lat, lon: columnLongitude(grid, column + steps) }, first: 0, steps };
    sampler.sampleSegment(segment);
    if (sampler.ground.obstacles.length > 0) {
      const hits = new ObstacleHits();
      hits.add(sampler.ground.obstacles, segment);
      hits.markInside(sampler.samples.surface);
    }
    sampler.kernel.addRun(
      this.address,
      sampler.address,
      fields[run + RUN.east],
      fields[run + RUN.north],
      fields[run + RUN.eastPerCell],
      fields[run + RUN.northPerCell],
    );
    this.places[(2 * run) / RUN.size] = row * grid.width + column;
    this.places[(2 * run) / RUN.size + 1] = steps + 1;
  }
}
