import { isSea, isWater } from '../../core/surface.ts';
import { CLIMATE } from '../profile.ts';

/** Table 3: coastal land is no higher than this, and no further than this from the sea. */
export const COASTAL_HEIGHT_M = 100;
export const COASTAL_REACH_KM = 50;

/**
 * Inland water counts as sea once the path has run this far over it. Table 3 asks for a body of water 100 km across,
 * which one path cannot see. This keeps rivers and ponds out, and lets every lake in that ships sail on.
 */
export const OPEN_WATER_KM = 2;
/** Keeps a sample at exactly one of these distances from depending on rounding. */
export const SLACK_KM = 1e-9;

/** Table 3, for a land sample and one sample of sea. */
export function isCoastal(aboveSeaM: number, toSeaKm: number): boolean {
  return aboveSeaM <= COASTAL_HEIGHT_M && toSeaKm <= COASTAL_REACH_KM + SLACK_KM;
}

export function isOpenWater(runKm: number): boolean {
  return runKm >= OPEN_WATER_KM - SLACK_KM;
}

/** The zone of each sample. Only the water that the path itself crosses is known. */
export function climateOf(distanceKm: Float64Array, heightM: Float64Array, surface: Uint8Array): Uint8Array {
  const climate = new Uint8Array(surface.length).fill(CLIMATE.inland);
  for (let sample = 0, shore = 0; sample < surface.length; sample++) {
    if (isSea(surface[sample])) climate[sample] = CLIMATE.sea;
    if (isSea(surface[sample]) || !isWater(surface[sample])) shore = sample + 1;
    else if (isOpenWater(distanceKm[sample] - distanceKm[shore])) climate.fill(CLIMATE.sea, shore, sample + 1);
  }
  const samples = [...climate.keys()];
  for (const order of [samples, samples.toReversed()]) {
    let sea: number | undefined;
    for (const sample of order) {
      if (climate[sample] === CLIMATE.sea) sea = sample;
      else if (sea === undefined) continue;
      else if (isCoastal(heightM[sample] - heightM[sea], Math.abs(distanceKm[sample] - distanceKm[sea]))) {
        climate[sample] = CLIMATE.coastal;
      }
    }
  }
  return climate;
}

/** §3.3: zones change midway between samples. This is where a sample's own stretch of the path begins. */
function startKm(distanceKm: Float64Array, sample: number): number {
  return (distanceKm[Math.max(sample - 1, 0)] + distanceKm[Math.min(sample, distanceKm.length - 1)]) / 2;
}

export interface ClimateLengths {
  /** ω. */
  readonly seaFraction: number;
  /** dtm. */
  readonly longestLandKm: number;
  /** dlm. */
  readonly longestInlandKm: number;
}

export function climateLengths(distanceKm: Float64Array, climate: Uint8Array): ClimateLengths {
  let seaKm = 0;
  let landKm = 0;
  let inlandKm = 0;
  let longestLandKm = 0;
  let longestInlandKm = 0;
  climate.forEach((zone, sample) => {
    const ownKm = startKm(distanceKm, sample + 1) - startKm(distanceKm, sample);
    if (zone === CLIMATE.sea) seaKm += ownKm;
    landKm = zone === CLIMATE.sea ? 0 : landKm + ownKm;
    inlandKm = zone === CLIMATE.inland ? inlandKm + ownKm : 0;
    longestLandKm = Math.max(longestLandKm, landKm);
    longestInlandKm = Math.max(longestInlandKm, inlandKm);
  });
  return { seaFraction: seaKm / distanceKm[distanceKm.length - 1], longestLandKm, longestInlandKm };
}

export interface CoastDistances {
  readonly stationCoastKm: number;
  readonly shipCoastKm: number;
}

/** §3.4: 0 for a terminal at sea, and infinite when the path crosses none. */
export function coastDistances(distanceKm: Float64Array, climate: Uint8Array): CoastDistances {
  const first = climate.indexOf(CLIMATE.sea);
  if (first < 0) return { stationCoastKm: Infinity, shipCoastKm: Infinity };
  return {
    stationCoastKm: startKm(distanceKm, first),
    shipCoastKm: distanceKm[distanceKm.length - 1] - startKm(distanceKm, climate.lastIndexOf(CLIMATE.sea) + 1),
  };
}
