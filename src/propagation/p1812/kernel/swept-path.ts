import { LAND, SEA, samples, stepKm } from '../../kernel/common';
import { openWaterKm, shipHeightM, stationHeightM } from './host';

/** A ray's ground as the stages of the sweep read it, and the path along it to the sample that is being evaluated. */
export class SweptPath {
  /** Above the ray's lowest sample. The loss does not depend on that level, and what lies at it has closed formulas. */
  heightM: StaticArray<f64> = new StaticArray<f64>(samples);
  surface: StaticArray<u8>;
  /**
   * With the ship at each sample: the first sample that this one shows to be in the sea zone, or −1 if it is in another.
   * That is the sample itself, except where a lake proves to be open water.
   */
  seaFrom: StaticArray<i32> = new StaticArray<i32>(samples);
  // With the ship at each sample: the steps in the sea zone, and the sums of eq. 83 and 84, which hold in any unit.
  private seaSteps: StaticArray<f64> = new StaticArray<f64>(samples);
  private area: StaticArray<f64> = new StaticArray<f64>(samples);
  private moment: StaticArray<f64> = new StaticArray<f64>(samples);

  /** The ship's sample. */
  ship: i32 = 0;
  perSample: f64 = 0;
  pathKm: f64 = 0;
  /** The antennas above the lowest level: hts and hrs. */
  stationM: f64 = 0;
  shipM: f64 = 0;
  /** The least-squares line at each end. */
  stationFitM: f64 = 0;
  shipFitM: f64 = 0;
  /** ω. */
  seaFraction: f64 = 0;

  constructor(surface: StaticArray<u8>) {
    this.surface = surface;
  }

  read(rayM: StaticArray<f64>, lastSample: i32): void {
    const heightM = this.heightM;
    const seaFrom = this.seaFrom;
    let lowestM = rayM[0];
    for (let sample = 1; sample <= lastSample; sample++) if (rayM[sample] < lowestM) lowestM = rayM[sample];
    this.stationM = rayM[0] - lowestM + stationHeightM;

    let shore = 0;
    let steps: f64 = 0;
    let area: f64 = 0;
    let moment: f64 = 0;
    for (let sample = 0; sample <= lastSample; sample++) {
      const groundM = rayM[sample] - lowestM;
      heightM[sample] = groundM;
      if (sample > 0) {
        const beforeM = heightM[sample - 1];
        area += groundM + beforeM;
        moment += (groundM + beforeM) * f64(3 * sample - 2) + groundM;
      }
      this.area[sample] = area;
      this.moment[sample] = moment;

      const surface = this.surface[sample];
      let from = surface === SEA ? sample : -1;
      if (surface === SEA || surface >= LAND) shore = sample + 1;
      else if (f64(sample - shore) * stepKm >= openWaterKm) from = seaFrom[sample - 1] < 0 ? shore : sample;
      seaFrom[sample] = from;
      // The station's sample and the ship's each stand for half a step.
      if (from >= 0) steps += f64(sample + 1 - from) - (from === 0 ? 0.5 : 0);
      this.seaSteps[sample] = from < 0 ? steps : steps - 0.5;
    }
  }

  moveTo(ship: i32): void {
    const length = f64(ship);
    const perSample = 1 / length;
    this.ship = ship;
    this.perSample = perSample;
    this.pathKm = length * stepKm;
    this.shipM = this.heightM[ship] + shipHeightM;
    this.seaFraction = this.seaSteps[ship] / length;
    this.stationFitM = (2 * this.area[ship] * length - this.moment[ship]) * perSample * perSample; // Eq. 85.
    this.shipFitM = (this.moment[ship] - this.area[ship] * length) * perSample * perSample; // Eq. 86.
  }
}
