import { SURFACE_CLASS } from '../../core/surface.ts';
import { startKernel } from '../../core/wasm.ts';
import type { Placement, Samples, Segment } from '../../terrain/layer.ts';
import { locate } from '../../terrain/placement.ts';
import { EDGE_TOLERANCE } from '../../terrain/sample.ts';
import type { GroundSlice } from '../../terrain/slice.ts';
import { CLASS_MASK, FROM_MAP, FROM_POLYGONS } from '../../terrain/surface/codes.ts';
import { LOSS_STEP_DB, SURFACE } from '../raster.ts';
import { KERNEL_BASE64 } from './kernel-bytes.ts';

/** A place in the kernel's memory. */
export type Address = number;

/** The exports of kernel/index.ts. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  reset(): void;
  allocate(bytes: number): Address;
  newLayer(width: number, height: number, firstRow: number, rows: number, count: number): Address;
  setArrays(layer: Address, rowOffsets: Address, heightsM: Address, codes: Address): void;
  newSampler(samples: number, heightM: Address, surface: Address): Address;
  beginSegment(sampler: Address, first: number, steps: number): void;
  sampleLayer(sampler: Address, layer: Address, column: number, row: number, endColumn: number, endRow: number): number;
  fillGaps(sampler: Address, missingIsSea: boolean): number;
  newCells(count: number, surface: Address, wanted: Address, raySamples: number, landOnly: boolean): Address;
  setFan(cells: Address, rayCount: number, raysPerTangent: number, middleSin: number, middleCos: number): void;
  addRun(cells: Address, sampler: Address, east: number, north: number, eastStep: number, northStep: number): void;
  gather(cells: Address, slotLossDb: Address): Address;
}

/** What kernel/host.ts declares. */
const HOST = {
  SEA: SURFACE_CLASS.sea,
  LAND: SURFACE_CLASS.land,
  CLASS_MASK,
  ORIGIN_MASK: FROM_MAP | FROM_POLYGONS,
  CELL_LAND: SURFACE.land,
  CELL_WATER: SURFACE.water,
  CELL_UNKNOWN: SURFACE.unknown,
  EDGE_TOLERANCE,
  LOSS_STEP_DB,
};

let started: Kernel | undefined;

/** A job's ground in the kernel's memory. A thread has one kernel, so making the next sampler ends this one. */
export class SegmentSampler {
  readonly kernel: Kernel;
  readonly address: Address;
  /** Without the heights, which are in the kernel. */
  readonly ground: Pick<GroundSlice, 'missingIsSea' | 'obstacles'>;
  private readonly placements: readonly Placement[];
  private readonly layers: readonly Address[];
  private readonly length: number;
  private readonly heightsAt: Address;
  private readonly surfacesAt: Address;
  private views: Samples | undefined;

  /** No segment may end past sample `length` − 1. */
  constructor(ground: GroundSlice, length: number) {
    started ??= startKernel<Kernel>(KERNEL_BASE64, { host: HOST });
    const kernel = started;
    kernel.reset();
    this.kernel = kernel;
    this.ground = { missingIsSea: ground.missingIsSea, obstacles: ground.obstacles };
    this.placements = ground.layers.map(({ placement }) => placement);
    this.length = length;
    this.layers = ground.layers.map(({ width, height, firstRow, rowOffsets, heightsM, surface }) => {
      const layer = kernel.newLayer(width, height, firstRow, rowOffsets.length, heightsM.length);
      kernel.setArrays(layer, this.copy(rowOffsets), this.copy(heightsM), this.copy(surface));
      return layer;
    });
    this.heightsAt = kernel.allocate(Float64Array.BYTES_PER_ELEMENT * length);
    this.surfacesAt = kernel.allocate(length);
    this.address = kernel.newSampler(length, this.heightsAt, this.surfacesAt);
  }

  /** Where `sampleSegment` writes. Allocating in the kernel can move its memory, so ask only after that. */
  get samples(): Samples {
    this.views ??= {
      heightM: new Float64Array(this.kernel.memory.buffer, this.heightsAt, this.length),
      surface: new Uint8Array(this.kernel.memory.buffer, this.surfacesAt, this.length),
    };
    return this.views;
  }

  /** What `layersAt` gives at every sample of a segment, both ends included. It returns whether all are known. */
  sampleSegment({ from, to, first, steps }: Segment): boolean {
    const { kernel, address, layers, ground } = this;
    kernel.beginSegment(address, first, steps);
    for (let index = 0; index < layers.length; index++) {
      const start = locate(this.placements[index], from);
      const end = locate(this.placements[index], to);
      if (kernel.sampleLayer(address, layers[index], start.column, start.row, end.column, end.row)) return true;
    }
    return kernel.fillGaps(address, ground.missingIsSea) !== 0;
  }

  private copy(array: ArrayBufferView | undefined): Address {
    if (!array) return 0;
    const address = this.kernel.allocate(array.byteLength);
    new Uint8Array(this.kernel.memory.buffer).set(
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
      address,
    );
    return address;
  }
}
