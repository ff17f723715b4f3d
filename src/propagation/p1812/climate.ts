import { CLIMATE } from '../profile.ts';

/** Table 3: coastal land is no higher than this, and no further than this from the sea. */
const COASTAL_HEIGHT_M = 100;
const COASTAL_REACH_KM = 50;

/** Table 3, for a land sample. The slack keeps a sample at exactly 50 km from depending on rounding. */
export function isInland(heightM: number, toSeaKm: number): boolean {
  return heightM > COASTAL_HEIGHT_M || toSeaKm > COASTAL_REACH_KM + 1e-9;
}

/** The zone of each sample. Only the sea that the path itself crosses is known. */
export function climateOf(distanceKm: Float64Array, heightM: Float64Array): Uint8Array {
  const toSeaKm = new Float64Array(heightM.length);
  for (let sample = 0, seaKm = -Infinity; sample < heightM.length; sample++) {
    if (heightM[sample] <= 0) seaKm = distanceKm[sample];
    toSeaKm[sample] = distanceKm[sample] - seaKm;
  }
  for (let sample = heightM.length - 1, seaKm = Infinity; sample >= 0; sample--) {
    if (heightM[sample] <= 0) seaKm = distanceKm[sample];
    toSeaKm[sample] = Math.min(toSeaKm[sample], seaKm - distanceKm[sample]);
  }
  return Uint8Array.from(heightM, (groundM, sample) => {
    if (groundM <= 0) return CLIMATE.sea;
    return isInland(groundM, toSeaKm[sample]) ? CLIMATE.inland : CLIMATE.coastal;
  });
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
