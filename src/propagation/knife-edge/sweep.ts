import { isSea, isWater } from '../../core/surface.ts';
import { FirstTerm } from '../first-term.ts';
import { type Link, wavelengthM } from '../link.ts';
import type { Ray, RayShape, RaySweeper } from '../profile.ts';
import { clearanceShare, closestKm, grazingRadiusKm, roundedWavelengthM, SEA } from '../spherical-earth.ts';
import { curvatureDropM, edgeParameter, freeSpaceLossDb, LOWEST_ANTENNA_M, smoothSea } from './formulas.ts';
import { KERNEL_BASE64 } from './kernel-bytes.ts';

/** The exports of kernel/index.ts. */
interface Kernel {
  readonly memory: WebAssembly.Memory;
  create(samples: number, stationHeightM: number, shipHeightM: number, nuScale: number): number;
  heightsOf(sweeper: number): number;
  surfacesOf(sweeper: number): number;
  wantedOf(sweeper: number): number;
  lossesOf(sweeper: number): number;
  sweep(sweeper: number, lastSample: number): void;
}

/** `smoothSeaLossDb` by sample, from tables. Over a plain nearly every sample needs its own. */
function quickSmoothSea(link: Link, stepM: number): (sample: number, stationM: number, shipM: number) => number {
  const earth = smoothSea(link);
  const [firstTerm, wavelength] = [new FirstTerm(earth, SEA), roundedWavelengthM(earth.frequencyGhz)];
  const path = { distanceKm: 0.5, stationHeightM: 0.5, shipHeightM: 0.5, radiusKm: 0.5 };
  return (sample: number, stationM: number, shipM: number): number => {
    path.distanceKm = (sample * stepM) / 1000;
    path.stationHeightM = Math.max(LOWEST_ANTENNA_M, stationM);
    path.shipHeightM = Math.max(LOWEST_ANTENNA_M, shipM);
    path.radiusKm = Math.min(grazingRadiusKm(path), earth.radiusKm);
    const share =
      path.radiusKm < earth.radiusKm
        ? clearanceShare(path, closestKm(path, earth.radiusKm), earth.radiusKm, wavelength)
        : 0;
    if (share > 1) return 0;
    firstTerm.evaluate(path);
    // A loss below 0 needs no floor, since the terrain's is never less than 0.
    return (1 - share) * firstTerm.lossDb;
  };
}

let compiled: WebAssembly.Module | undefined;

/**
 * The sweep form of the model. Its kernel is WebAssembly, which runs at full speed from the first ray, where JavaScript
 * spends most of a job being compiled. Each sweeper has an instance of its own, whose memory goes with it.
 */
export class KnifeEdgeSweeper implements RaySweeper {
  private readonly kernel: Kernel;
  private readonly address: number;
  private readonly heightM: Float64Array;
  private readonly surface: Uint8Array;
  private readonly wanted: Uint8Array;
  private readonly lossDb: Float32Array;

  constructor(link: Link, { stepM, maxSample }: RayShape) {
    const wavelength = wavelengthM(link.frequencyMhz);
    const host = {
      isWater,
      isSea,
      freeSpaceDb: (sample: number): number => freeSpaceLossDb(sample * stepM, wavelength),
      dropM: (sample: number): number => curvatureDropM(sample * stepM, link),
      smoothSeaDb: link.flatEarth ? (): number => 0 : quickSmoothSea(link, stepM),
    };
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
    const kernel = new WebAssembly.Instance(compiled, { host }).exports as unknown as Kernel;
    const samples = maxSample + 1;
    const nuScale = edgeParameter(1, stepM, Number.POSITIVE_INFINITY, wavelength) ** 2;
    this.kernel = kernel;
    this.address = kernel.create(samples, link.stationHeightM, link.shipHeightM, nuScale);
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
