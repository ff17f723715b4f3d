import { SURFACE_CLASS } from '../core/surface.ts';
import { startKernel } from '../core/wasm.ts';
import { edgeLossDb, FREE_NU } from './knife-edge/edge.ts';
import type { Link } from './link.ts';
import type { Ray, RayShape, RaySweeper } from './profile.ts';
import {
  distanceTermDb,
  type FirstTermScales,
  firstTermScales,
  type GroundConstants,
  heightGainDb,
  LAND,
  roundedWavelengthM,
  SEA,
  trisectedCosine,
} from './spherical-earth.ts';

/** The exports of a model's kernel/index.ts. */
interface Kernel {
  readonly memory: WebAssembly.Memory;
  create(): number;
  heightsOf(sweeper: number): number;
  surfacesOf(sweeper: number): number;
  wantedOf(sweeper: number): number;
  lossesOf(sweeper: number): number;
  sweep(sweeper: number, lastSample: number): void;
}

/** What kernel/common.ts declares. */
function commonImports({ frequencyMhz, polarization }: Link, shape: RayShape): WebAssembly.ModuleImports {
  const frequencyGhz = frequencyMhz / 1000;
  const scale =
    (surface: GroundConstants, name: keyof FirstTermScales) =>
    (radiusKm: number): number =>
      firstTermScales({ frequencyGhz, polarization, radiusKm }, surface)[name];
  return {
    samples: shape.maxSample + 1,
    stepKm: shape.stepM / 1000,
    roundedWavelengthM: roundedWavelengthM(frequencyGhz),
    SEA: SURFACE_CLASS.sea,
    LAND: SURFACE_CLASS.land,
    decibels: (ratio: number): number => 20 * Math.log10(ratio),
    edgeDb: (aboveFree: number): number => edgeLossDb(aboveFree + FREE_NU),
    distanceTermDb,
    heightGainDb,
    trisectedCosine,
    seaPerKm: scale(SEA, 'perKm'),
    seaPerM: scale(SEA, 'perM'),
    seaLeastGainDb: scale(SEA, 'leastGainDb'),
    landPerKm: scale(LAND, 'perKm'),
    landPerM: scale(LAND, 'perM'),
    landLeastGainDb: scale(LAND, 'leastGainDb'),
  };
}

/** A model's sweep form that is WebAssembly. `host` is what that model's kernel/host.ts declares. */
export class KernelSweeper implements RaySweeper {
  private readonly kernel: Kernel;
  private readonly address: number;
  private readonly heightM: Float64Array;
  private readonly surface: Uint8Array;
  private readonly wanted: Uint8Array;
  private readonly lossDb: Float32Array;

  constructor(base64: string, host: WebAssembly.ModuleImports, link: Link, shape: RayShape) {
    const kernel = startKernel<Kernel>(base64, { host, common: commonImports(link, shape) });
    const samples = shape.maxSample + 1;
    this.kernel = kernel;
    this.address = kernel.create();
    // Nothing is allocated after this, so the memory never moves.
    this.heightM = new Float64Array(kernel.memory.buffer, kernel.heightsOf(this.address), samples);
    this.surface = new Uint8Array(kernel.memory.buffer, kernel.surfacesOf(this.address), samples);
    this.wanted = new Uint8Array(kernel.memory.buffer, kernel.wantedOf(this.address), samples);
    this.lossDb = new Float32Array(kernel.memory.buffer, kernel.lossesOf(this.address), samples);
  }

  sweep({ heightM, surface, lastSample, wanted }: Ray, lossDb: Float32Array): void {
    this.heightM.set(heightM.subarray(0, lastSample + 1));
    this.surface.set(surface.subarray(0, lastSample + 1));
    this.wanted.set(wanted.subarray(0, lastSample + 1));
    this.kernel.sweep(this.address, lastSample);
    lossDb.set(this.lossDb.subarray(0, lastSample + 1));
  }
}
