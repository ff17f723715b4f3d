// The spherical-Earth loss as the sweeps of both models work it out.
import { OctaveTable } from './octave-table.ts';
import {
  distanceTermDb,
  firstTermScales,
  type GroundConstants,
  heightGainDb,
  type SmoothEarth,
  type SmoothPath,
} from './spherical-earth.ts';

const DISTANCE_TERM_DB = new OctaveTable(distanceTermDb);
const HEIGHT_GAIN_DB = new OctaveTable(heightGainDb);

/** Eq. 29 to 36 over one kind of surface, from tables: within the horizon the radius differs for every path. */
export class FirstTerm {
  lossDb: number = Number.NaN;
  private radiusKm = Number.NaN;
  private perKm = Number.NaN;
  private perM = Number.NaN;
  private leastGainDb = Number.NaN;
  private readonly byRadius: Readonly<Record<'perKm' | 'perM' | 'leastGainDb', OctaveTable>>;

  constructor(wave: Pick<SmoothEarth, 'frequencyGhz' | 'polarization'>, surface: GroundConstants) {
    const tableOf = (scale: keyof FirstTerm['byRadius']): OctaveTable =>
      new OctaveTable((radiusKm) => firstTermScales({ ...wave, radiusKm }, surface)[scale]);
    this.byRadius = { perKm: tableOf('perKm'), perM: tableOf('perM'), leastGainDb: tableOf('leastGainDb') };
  }

  evaluate(path: SmoothPath & { readonly radiusKm: number }): void {
    const { radiusKm } = path;
    if (radiusKm !== this.radiusKm) {
      this.radiusKm = radiusKm;
      this.perKm = this.byRadius.perKm.at(radiusKm);
      this.perM = this.byRadius.perM.at(radiusKm);
      this.leastGainDb = this.byRadius.leastGainDb.at(radiusKm);
    }
    this.lossDb =
      -DISTANCE_TERM_DB.at(this.perKm * path.distanceKm) -
      Math.max(HEIGHT_GAIN_DB.at(this.perM * path.stationHeightM), this.leastGainDb) -
      Math.max(HEIGHT_GAIN_DB.at(this.perM * path.shipHeightM), this.leastGainDb);
  }
}
