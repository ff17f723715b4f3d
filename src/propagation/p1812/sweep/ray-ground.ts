import { isSea, isWater } from '../../../core/surface.ts';
import type { Ray, RayShape } from '../../profile.ts';
import { isOpenWater } from '../climate.ts';

/** What the stages of the sweep read of a ray's ground. */
export class RayGround {
  /** Above the ray's lowest sample. The loss does not depend on that level, and what lies at it has closed formulas. */
  readonly heightM: Float64Array;
  /** The ray's own. */
  surface: Uint8Array = new Uint8Array(0);
  /**
   * With the ship at each sample: the first sample that this one shows to be in the sea zone, or −1 if it is in another.
   * That is the sample itself, except where a lake proves to be open water.
   */
  readonly seaFrom: Int32Array;
  /** With the ship at each sample, how many steps of the path are in the sea zone. */
  readonly seaSteps: Float64Array;
  private readonly stepKm: number;

  constructor({ stepM, maxSample }: RayShape) {
    this.heightM = new Float64Array(maxSample + 1);
    this.seaFrom = new Int32Array(maxSample + 1);
    this.seaSteps = new Float64Array(maxSample + 1);
    this.stepKm = stepM / 1000;
  }

  read({ heightM, surface, lastSample }: Ray): void {
    const { seaFrom, seaSteps, stepKm } = this;
    this.surface = surface;
    let lowestM = heightM[0];
    for (let sample = 1; sample <= lastSample; sample++) if (heightM[sample] < lowestM) lowestM = heightM[sample];

    for (let sample = 0, shore = 0, steps = 0; sample <= lastSample; sample++) {
      this.heightM[sample] = heightM[sample] - lowestM;
      let from = isSea(surface[sample]) ? sample : -1;
      if (from >= 0 || !isWater(surface[sample])) shore = sample + 1;
      else if (isOpenWater((sample - shore) * stepKm)) from = seaFrom[sample - 1] < 0 ? shore : sample;
      seaFrom[sample] = from;
      // The station's sample and the ship's each stand for half a step.
      if (from >= 0) steps += sample + 1 - Math.max(from, 0.5);
      seaSteps[sample] = from < 0 ? steps : steps - 0.5;
    }
  }
}
