import { stepKm } from '../../kernel/common';
import { OctaveTable } from '../../kernel/octave-table';
import {
  COASTAL_HEIGHT_M,
  centreLatitudeDeg,
  coastalReachKm,
  inlandFactor,
  logAnomalyPercent,
  logLandFactor,
} from './host';
import { SweptPath } from './swept-path';

const INLAND_FACTOR = new OctaveTable(inlandFactor);

/** `climateOf`, `climateLengths`, `coastDistances` and β0 along a ray, which is walked only as far as it is asked. */
export class SweptClimate {
  // Set by `advance`.
  /** τ. */
  inlandFactor: f64 = 0;
  /** log β0. */
  logAnomalyPercent: f64 = 0;
  stationCoastKm: f64 = 0;
  shipCoastKm: f64 = 0;
  /** The first and the last sample of sea, or −1. */
  firstSea: i32 = -1;
  lastSea: i32 = -1;

  private path: SweptPath;
  private next: i32 = 0;
  // Lengths are in steps. The shore is the land since `lastSea`: sea further out may yet make it coastal.
  private longestLand: f64 = 0;
  private longestInland: f64 = 0;
  private shoreLongestInland: f64 = 0;
  private inlandRun: f64 = 0;
  // What β0 was last worked out from.
  private landKm: f64 = f64.NaN;
  private inlandKm: f64 = 0;
  private logMu1: f64 = 0;
  private wholeKm: f64 = 0;
  private latitudeDeg: f64 = 0;

  constructor(path: SweptPath) {
    this.path = path;
  }

  reset(): void {
    this.next = 0;
    this.firstSea = this.lastSea = -1;
    this.longestLand = this.longestInland = this.shoreLongestInland = this.inlandRun = 0;
    this.wholeKm = f64.NaN;
  }

  private isCoastal(sample: i32, sea: i32): bool {
    const heightM = this.path.heightM;
    return (
      sea >= 0 &&
      heightM[sample] - heightM[sea] <= COASTAL_HEIGHT_M &&
      f64(abs(sample - sea)) * stepKm <= coastalReachKm
    );
  }

  private stepInland(sample: i32, seaAhead: i32): void {
    if (this.inlandRun > this.shoreLongestInland) this.shoreLongestInland = this.inlandRun;
    const inland = !this.isCoastal(sample, this.lastSea) && !this.isCoastal(sample, seaAhead);
    this.inlandRun = inland ? this.inlandRun + (sample === 0 ? 0.5 : 1) : 0;
  }

  /** Walks the shore once more, now that the sea beyond it is known. */
  private reachSea(sea: i32): void {
    this.shoreLongestInland = this.inlandRun = 0;
    if (sea > this.lastSea + 1) {
      for (let sample = this.lastSea + 1; sample < sea; sample++) this.stepInland(sample, sea);
      this.longestInland = max(this.longestInland, max(this.shoreLongestInland, this.inlandRun));
      this.longestLand = max(this.longestLand, f64(sea) - 0.5 - this.shoreStart());
      this.shoreLongestInland = this.inlandRun = 0;
    }
    if (this.firstSea < 0) this.firstSea = sea;
    this.lastSea = this.next;
  }

  private shoreStart(): f64 {
    return this.lastSea < 0 ? 0 : f64(this.lastSea) + 0.5;
  }

  /** To the path's ship. It may come back over the sea zone that the walk has reached, where nothing changes. */
  advance(): void {
    const path = this.path;
    for (; this.next <= path.ship; this.next++) {
      if (path.seaFrom[this.next] < 0) this.stepInland(this.next, -1);
      else this.reachSea(path.seaFrom[this.next]);
    }
    const shoreKm = max(0.0, f64(path.ship) - this.shoreStart()) * stepKm;
    this.stationCoastKm = this.firstSea < 0 ? f64.MAX_VALUE : max(0.0, f64(this.firstSea) - 0.5) * stepKm;
    this.shipCoastKm = this.firstSea < 0 ? f64.MAX_VALUE : shoreKm;

    const landKm = max(this.longestLand * stepKm, shoreKm);
    // The ship's own sample stands for half a step.
    const inlandKm = max(max(this.longestInland, this.shoreLongestInland), this.inlandRun - 0.5) * stepKm;
    // The centre is then at most 250 m out, which moves β0 by 0.02 %.
    const wholeKm = nearest(path.pathKm);
    const isSameLand = landKm === this.landKm && inlandKm === this.inlandKm;
    if (isSameLand && wholeKm === this.wholeKm) return;
    if (!isSameLand) {
      this.landKm = landKm;
      this.inlandKm = inlandKm;
      this.inlandFactor = INLAND_FACTOR.at(inlandKm);
      this.logMu1 = logLandFactor(landKm, this.inlandFactor);
    }
    if (wholeKm !== this.wholeKm) this.latitudeDeg = centreLatitudeDeg(wholeKm);
    this.wholeKm = wholeKm;
    this.logAnomalyPercent = logAnomalyPercent(this.logMu1, this.latitudeDeg);
  }
}
