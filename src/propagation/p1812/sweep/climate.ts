import type { Heading } from '../../link.ts';
import { OctaveTable } from '../../octave-table.ts';
import { centreLatitudeDeg, inlandFactor, logAnomalyPercent, logLandFactor } from '../atmosphere.ts';
import { isCoastal } from '../climate.ts';
import type { RayGround } from './ray-ground.ts';

const INLAND_FACTOR = new OctaveTable(inlandFactor);

/** `climateOf`, `climateLengths`, `coastDistances` and β0 along a ray, which is walked only as far as it is asked. */
export class SweptClimate {
  // Set by `advance`.
  /** τ. */
  inlandFactor: number = Number.NaN;
  /** log β0. */
  logAnomalyPercent: number = Number.NaN;
  stationCoastKm: number = Number.NaN;
  shipCoastKm: number = Number.NaN;
  /** The first and the last sample of sea, or −1. */
  firstSea = -1;
  lastSea = -1;

  private readonly stepKm: number;
  private next = 0;
  // Lengths are in steps. The shore is the land since `lastSea`: sea further out may yet make it coastal.
  private longestLand = Number.NaN;
  private longestInland = Number.NaN;
  private shoreLongestInland = Number.NaN;
  private inlandRun = Number.NaN;
  // What β0 was last worked out from.
  private landKm = Number.NaN;
  private inlandKm = Number.NaN;
  private logMu1 = Number.NaN;
  private wholeKm = Number.NaN;
  private latitudeDeg = Number.NaN;

  constructor(stepKm: number) {
    this.stepKm = stepKm;
  }

  reset(): void {
    this.next = 0;
    this.firstSea = this.lastSea = -1;
    this.longestLand = this.longestInland = this.shoreLongestInland = this.inlandRun = 0;
    this.wholeKm = Number.NaN;
  }

  private isNear(heightM: Float64Array, sample: number, sea: number): boolean {
    return sea >= 0 && isCoastal(heightM[sample] - heightM[sea], Math.abs(sample - sea) * this.stepKm);
  }

  private stepInland(heightM: Float64Array, sample: number, seaAhead: number): void {
    this.shoreLongestInland = Math.max(this.shoreLongestInland, this.inlandRun);
    const inland = !this.isNear(heightM, sample, this.lastSea) && !this.isNear(heightM, sample, seaAhead);
    this.inlandRun = inland ? this.inlandRun + (sample === 0 ? 0.5 : 1) : 0;
  }

  /** Walks the shore once more, now that the sea beyond it is known. */
  private reachSea(heightM: Float64Array, sea: number): void {
    this.shoreLongestInland = this.inlandRun = 0;
    for (let sample = this.lastSea + 1; sample < sea; sample++) this.stepInland(heightM, sample, sea);
    this.longestInland = Math.max(this.longestInland, this.shoreLongestInland, this.inlandRun);
    this.longestLand = Math.max(this.longestLand, sea - 0.5 - this.shoreStart());
    this.shoreLongestInland = this.inlandRun = 0;
    if (this.firstSea < 0) this.firstSea = sea;
    this.lastSea = this.next;
  }

  private shoreStart(): number {
    return Math.max(0, this.lastSea + 0.5);
  }

  advance({ heightM, seaFrom }: RayGround, ship: number, heading: Heading): void {
    const { stepKm } = this;
    for (; this.next <= ship; this.next++) {
      if (seaFrom[this.next] < 0) this.stepInland(heightM, this.next, -1);
      else this.reachSea(heightM, seaFrom[this.next]);
    }
    const shoreKm = Math.max(0, ship - this.shoreStart()) * stepKm;
    this.stationCoastKm = this.firstSea < 0 ? Infinity : Math.max(0, this.firstSea - 0.5) * stepKm;
    this.shipCoastKm = this.firstSea < 0 ? Infinity : shoreKm;

    const landKm = Math.max(this.longestLand * stepKm, shoreKm);
    // The ship's own sample stands for half a step.
    const inlandKm = Math.max(this.longestInland, this.shoreLongestInland, this.inlandRun - 0.5) * stepKm;
    if (landKm !== this.landKm || inlandKm !== this.inlandKm) {
      this.landKm = landKm;
      this.inlandKm = inlandKm;
      this.inlandFactor = INLAND_FACTOR.at(inlandKm);
      this.logMu1 = logLandFactor(landKm, this.inlandFactor);
    }
    // The centre is then at most 250 m out, which moves β0 by 0.02 %.
    const wholeKm = Math.round(ship * stepKm);
    if (wholeKm !== this.wholeKm) this.latitudeDeg = centreLatitudeDeg(heading, wholeKm);
    this.wholeKm = wholeKm;
    this.logAnomalyPercent = logAnomalyPercent(this.logMu1, this.latitudeDeg);
  }
}
