import { isLand, SURFACE_CLASS } from '../../core/surface.ts';
import { columnLongitude, type Grid, rowLatitude } from '../../geo/grid.ts';
import { DB_PER_NEPER } from '../../propagation/knife-edge/edge.ts';
import type { Samples } from '../../terrain/layer.ts';
import { sampleSegment } from '../../terrain/segment-sampler.ts';
import type { GroundSlice } from '../../terrain/slice.ts';
import { ObstacleHits } from '../../terrain/surface/obstacles.ts';
import { LOSS_STEP_DB, SURFACE } from '../raster.ts';
import type { SweepDisc } from './disc.ts';
import type { Fan } from './fan.ts';
import { RUN, SectorRuns } from './runs.ts';

/** The station's own sample on the first ray, which has no loss. Cells that are to have none point here. */
const NO_SLOT = 0;

/** The cells of one sector, each with the ray sample that is nearest to its centre. Reused from sector to sector. */
export class SectorCells {
  count = 0;
  /** Pairs: a cell's index in the grid, and how many of these cells go there and on along the row. */
  places: Int32Array = new Int32Array(0);
  surface = new Uint8Array(0);
  /** Ray after ray, 1 at each sample whose loss some cell takes. An index in it is a slot. */
  wanted = new Uint8Array(0);
  private readonly runs = new SectorRuns();
  private slot = new Int32Array(0);
  /** The free-space loss from that sample's range to the cell's own, which matters near the station. */
  private rangeDb = new Float32Array(0);
  /** The ground under one run of cells. */
  private samples: Samples = { heightM: new Float64Array(0), surface: new Uint8Array(0) };

  /** With `landOnly`, water cells want no loss. */
  find(disc: SweepDisc, sector: number, fan: Fan, ground: GroundSlice, landOnly: boolean): void {
    const { runs } = this;
    const raySamples = disc.maxSample + 1;
    runs.find(disc, sector, fan.outline());
    this.reserve(disc.segmentSteps, fan.rayCount * raySamples);
    for (let run = 0; run < runs.end; run += RUN.size) {
      this.sampleRun(run, disc.grid, ground);
      this.addRun(run, fan, raySamples, landOnly);
    }
  }

  /** Gives each cell the loss of its slot. */
  gather(slotLossDb: Float32Array, lossDb: Float32Array): void {
    const { slot, rangeDb } = this;
    slotLossDb[NO_SLOT] = Number.NaN;
    for (let cell = 0; cell < lossDb.length; cell++) {
      lossDb[cell] = Math.floor((slotLossDb[slot[cell]] + rangeDb[cell]) / LOSS_STEP_DB + 0.5) * LOSS_STEP_DB;
    }
  }

  private reserve(longestRun: number, slotCount: number): void {
    this.count = 0;
    this.places = new Int32Array((2 * this.runs.end) / RUN.size);
    if (this.samples.surface.length < longestRun) {
      this.samples = { heightM: new Float64Array(longestRun), surface: new Uint8Array(longestRun) };
    }
    if (this.wanted.length < slotCount) this.wanted = new Uint8Array(slotCount);
    this.wanted.fill(0, 0, slotCount);
    if (this.runs.cellCount <= this.slot.length) return;
    // With room for the next sector, which may be a little larger.
    this.slot = new Int32Array(Math.ceil(1.1 * this.runs.cellCount));
    this.rangeDb = new Float32Array(this.slot.length);
    this.surface = new Uint8Array(this.slot.length);
  }

  private sampleRun(run: number, grid: Grid, ground: GroundSlice): void {
    const { fields } = this.runs;
    const row = fields[run + RUN.row] | 0;
    const column = fields[run + RUN.column] | 0;
    const steps = (fields[run + RUN.length] | 0) - 1;
    const from = { lat: rowLatitude(grid, row), lon: columnLongitude(grid, column) };
    const to = { lat: from.lat, lon: columnLongitude(grid, column + steps) };
    const segment = { from, to, first: 0, steps };
    sampleSegment(ground, segment, this.samples);
    if (ground.obstacles.length > 0) {
      const hits = new ObstacleHits();
      hits.add(ground.obstacles, segment);
      hits.markInside(this.samples.surface);
    }
    this.places[(2 * run) / RUN.size] = row * grid.width + column;
    this.places[(2 * run) / RUN.size + 1] = steps + 1;
  }

  private addRun(run: number, fan: Fan, raySamples: number, landOnly: boolean): void {
    const { slot, rangeDb, surface, wanted, count } = this;
    const classes = this.samples.surface;
    const { rayCount, raysPerTangent, middleSin, middleCos } = fan;
    const { fields } = this.runs;
    const length = fields[run + RUN.length] | 0;
    const eastPerCell = fields[run + RUN.eastPerCell];
    const northPerCell = fields[run + RUN.northPerCell];
    let east = fields[run + RUN.east];
    let north = fields[run + RUN.north];
    for (let cell = 0; cell < length; cell++, east += eastPerCell, north += northPerCell) {
      const range = Math.sqrt(east * east + north * north);
      const tangent = (east * middleCos - north * middleSin) / (east * middleSin + north * middleCos);
      const ray = Math.min(Math.max((tangent * raysPerTangent + 0.5 * rayCount) | 0, 0), rayCount - 1);
      const sample = Math.max((range + 0.5) | 0, 1);
      const isOnLand = isLand(classes[cell]);
      const isKnown = classes[cell] !== SURFACE_CLASS.unknown;
      const cellSlot = (landOnly ? isOnLand : isKnown) ? ray * raySamples + sample : NO_SLOT;
      slot[count + cell] = cellSlot;
      wanted[cellSlot] = 1;
      // ln(a/b) is 2(a − b)/(a + b) for a near b, which also stays finite at the station.
      rangeDb[count + cell] = (2 * DB_PER_NEPER * (range - sample)) / (range + sample);
      surface[count + cell] = isOnLand ? SURFACE.land : isKnown ? SURFACE.water : SURFACE.unknown;
    }
    this.count += length;
  }
}
