import { KernelSweeper } from '../kernel-sweeper.ts';
import { type Link, wavelengthM } from '../link.ts';
import type { RayShape } from '../profile.ts';
import { EDGE_OFFSET_DB, FRESNEL_NU, openShare } from './edge.ts';
import { curvatureDropM, edgeParameter, freeSpaceLossDb, LOWEST_ANTENNA_M, smoothSea } from './formulas.ts';
import { KERNEL_BASE64 } from './kernel-bytes.ts';

/** The sweep form of the model. */
export class KnifeEdgeSweeper extends KernelSweeper {
  constructor(link: Link, shape: RayShape) {
    const { stepM } = shape;
    const wavelength = wavelengthM(link.frequencyMhz);
    const host = {
      stationHeightM: link.stationHeightM,
      shipHeightM: link.shipHeightM,
      nuScale: edgeParameter(1, stepM, Number.POSITIVE_INFINITY, wavelength) ** 2,
      flatEarth: Number(link.flatEarth),
      earthRadiusKm: smoothSea(link).radiusKm,
      EDGE_OFFSET_RATIO: 10 ** (EDGE_OFFSET_DB / 20),
      LOWEST_ANTENNA_M,
      blockingRatio: (inFresnel: number): number => 1 / Math.sqrt(openShare(inFresnel + FRESNEL_NU)),
      freeSpaceDb: (sample: number): number => freeSpaceLossDb(sample * stepM, wavelength),
      dropM: (sample: number): number => curvatureDropM(sample * stepM, link),
    };
    super(KERNEL_BASE64, host, link, shape);
  }
}
