// Equation numbers are those of Recommendation ITU-R P.1812-8, and so are the units.
import type { Polarization } from './link.ts';

/** A smooth Earth under a path, for §4.3.2 and §4.3.3. */
export interface SmoothEarth {
  readonly radiusKm: number;
  readonly frequencyGhz: number;
  readonly polarization: Polarization;
  /** The share of the path over sea, ω. */
  readonly seaFraction: number;
}

/** Two antennas, by their heights above the smooth surface. */
export interface SmoothPath {
  readonly distanceKm: number;
  readonly stationHeightM: number;
  readonly shipHeightM: number;
}

export interface GroundConstants {
  readonly permittivity: number;
  readonly conductivitySPerM: number;
}

export const LAND: GroundConstants = { permittivity: 22, conductivitySPerM: 0.003 };
export const SEA: GroundConstants = { permittivity: 80, conductivitySPerM: 5 };

/** What the first term takes from the Earth and the wave, whatever the path. */
export interface FirstTermScales {
  /** X of eq. 31 for each kilometre of path. */
  readonly perKm: number;
  /** B of eq. 35 for each metre of antenna height. */
  readonly perM: number;
  /** The limit under eq. 35. */
  readonly leastGainDb: number;
}

/** The speed of light is rounded as in ITU's validation cases. */
export function roundedWavelengthM(frequencyGhz: number): number {
  return 0.2998 / frequencyGhz;
}

export function firstTermScales(earth: Omit<SmoothEarth, 'seaFraction'>, surface: GroundConstants): FirstTermScales {
  const { radiusKm, frequencyGhz } = earth;
  const conduction = ((18 * surface.conductivitySPerM) / frequencyGhz) ** 2;
  // Eq. 29a and 29b: K.
  const horizontal =
    (0.036 * ((surface.permittivity - 1) ** 2 + conduction) ** -0.25) / Math.cbrt(radiusKm * frequencyGhz);
  const admittance =
    earth.polarization === 'horizontal' ? horizontal : horizontal * Math.sqrt(surface.permittivity ** 2 + conduction);
  // Eq. 30.
  const beta =
    (1 + 1.6 * admittance ** 2 + 0.67 * admittance ** 4) / (1 + 4.5 * admittance ** 2 + 1.53 * admittance ** 4);
  return {
    perKm: 21.88 * beta * Math.cbrt(frequencyGhz / radiusKm ** 2), // Eq. 31.
    perM: beta * 0.9575 * beta * Math.cbrt(frequencyGhz ** 2 / radiusKm), // Eq. 32 and 35.
    leastGainDb: 2 + 20 * Math.log10(admittance),
  };
}

/** Eq. 33: F(X). */
export function distanceTermDb(x: number): number {
  return x >= 1.6 ? 11 + 10 * Math.log10(x) - 17.6 * x : -20 * Math.log10(x) - 5.6488 * x ** 1.425;
}

/** Eq. 34: G, from B. */
export function heightGainDb(b: number): number {
  return b > 2 ? 17.6 * Math.sqrt(b - 1.1) - 5 * Math.log10(b - 1.1) - 8 : 20 * Math.log10(b + 0.1 * b ** 3);
}

/** Eq. 36: the first term of the diffraction series over one kind of surface. */
function firstTermOverSurfaceDb(path: SmoothPath, { perKm, perM, leastGainDb }: FirstTermScales): number {
  return (
    -distanceTermDb(perKm * path.distanceKm) -
    Math.max(heightGainDb(perM * path.stationHeightM), leastGainDb) -
    Math.max(heightGainDb(perM * path.shipHeightM), leastGainDb)
  );
}

/** Eq. 28. */
function firstTermDb(path: SmoothPath, earth: SmoothEarth): number {
  const partDb = (share: number, ground: GroundConstants): number =>
    share === 0 ? 0 : share * firstTermOverSurfaceDb(path, firstTermScales(earth, ground));
  return partDb(earth.seaFraction, SEA) + partDb(1 - earth.seaFraction, LAND);
}

/** Eq. 26: the radius on which the antennas would just see each other. */
export function grazingRadiusKm({ distanceKm, stationHeightM, shipHeightM }: SmoothPath): number {
  const ratio = distanceKm / (Math.sqrt(stationHeightM) + Math.sqrt(shipHeightM));
  return 500 * ratio * ratio;
}

/** The cosine in eq. 24c, from the argument of its arc cosine. */
export function trisectedCosine(cosine: number): number {
  return Math.cos(Math.PI / 3 + Math.acos(cosine) / 3);
}

/** Eq. 24: how far from the station the ray is nearest to the surface. */
export function closestKm({ distanceKm, stationHeightM, shipHeightM }: SmoothPath, radiusKm: number): number {
  const c = (stationHeightM - shipHeightM) / (stationHeightM + shipHeightM); // Eq. 24d.
  const m = (250 * distanceKm * distanceKm) / (radiusKm * (stationHeightM + shipHeightM)); // Eq. 24e.
  const root = Math.sqrt((m + 1) / (3 * m));
  const b = 2 * root * trisectedCosine((1.5 * c) / (root * (m + 1))); // Eq. 24c.
  return (distanceKm / 2) * (1 + b); // Eq. 24a.
}

/**
 * Within the horizon: how far the ray clears the surface at its nearest, `nearKm` from the station (eq. 23), as a share
 * of the clearance that costs nothing (eq. 25).
 */
export function clearanceShare(path: SmoothPath, nearKm: number, radiusKm: number, wavelengthM: number): number {
  const { distanceKm, stationHeightM, shipHeightM } = path;
  const farKm = distanceKm - nearKm; // Eq. 24b.
  const bend = 500 / radiusKm;
  const clearanceM =
    ((stationHeightM - bend * nearKm * nearKm) * farKm + (shipHeightM - bend * farKm * farKm) * nearKm) / distanceKm;
  return clearanceM / (17.456 * Math.sqrt((nearKm * farKm * wavelengthM) / distanceKm));
}

/** The spherical-Earth diffraction loss, §4.3.2. */
export function sphericalEarthLossDb(path: SmoothPath, earth: SmoothEarth): number {
  // The same test as a path that reaches the horizon of eq. 22.
  const radiusKm = grazingRadiusKm(path);
  if (radiusKm >= earth.radiusKm) return firstTermDb(path, earth);

  const nearKm = closestKm(path, earth.radiusKm);
  const share = clearanceShare(path, nearKm, earth.radiusKm, roundedWavelengthM(earth.frequencyGhz));
  if (share > 1) return 0;
  return (1 - share) * Math.max(0, firstTermDb(path, { ...earth, radiusKm })); // Eq. 27.
}
