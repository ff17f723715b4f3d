import type { Polarization } from './link.ts';

/** A smooth Earth under a path, for ITU-R P.1812-8 §4.3.2 and §4.3.3. The units are the Recommendation's. */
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

export interface Surface {
  readonly permittivity: number;
  readonly conductivitySPerM: number;
}

export const LAND: Surface = { permittivity: 22, conductivitySPerM: 0.003 };
export const SEA: Surface = { permittivity: 80, conductivitySPerM: 5 };

/** The first term of the diffraction series over one kind of surface, §4.3.3. */
function firstTermOverSurfaceDb(path: SmoothPath, earth: SmoothEarth, surface: Surface): number {
  const { radiusKm, frequencyGhz } = earth;
  const conduction = ((18 * surface.conductivitySPerM) / frequencyGhz) ** 2;
  const horizontal =
    (0.036 * ((surface.permittivity - 1) ** 2 + conduction) ** -0.25) / Math.cbrt(radiusKm * frequencyGhz);
  const admittance =
    earth.polarization === 'horizontal' ? horizontal : horizontal * Math.sqrt(surface.permittivity ** 2 + conduction);
  const beta =
    (1 + 1.6 * admittance ** 2 + 0.67 * admittance ** 4) / (1 + 4.5 * admittance ** 2 + 1.53 * admittance ** 4);

  const x = 21.88 * beta * Math.cbrt(frequencyGhz / radiusKm ** 2) * path.distanceKm;
  const distanceTermDb = x >= 1.6 ? 11 + 10 * Math.log10(x) - 17.6 * x : -20 * Math.log10(x) - 5.6488 * x ** 1.425;

  const heightGainDb = (heightM: number): number => {
    const b = beta * 0.9575 * beta * Math.cbrt(frequencyGhz ** 2 / radiusKm) * heightM;
    const gainDb = b > 2 ? 17.6 * Math.sqrt(b - 1.1) - 5 * Math.log10(b - 1.1) - 8 : 20 * Math.log10(b + 0.1 * b ** 3);
    return Math.max(gainDb, 2 + 20 * Math.log10(admittance));
  };
  return -distanceTermDb - heightGainDb(path.stationHeightM) - heightGainDb(path.shipHeightM);
}

function firstTermDb(path: SmoothPath, earth: SmoothEarth): number {
  return (
    earth.seaFraction * firstTermOverSurfaceDb(path, earth, SEA) +
    (1 - earth.seaFraction) * firstTermOverSurfaceDb(path, earth, LAND)
  );
}

/** The spherical-Earth diffraction loss, §4.3.2. */
export function sphericalEarthLossDb(path: SmoothPath, earth: SmoothEarth): number {
  const { distanceKm, stationHeightM, shipHeightM } = path;
  const rootHeights = Math.sqrt(stationHeightM) + Math.sqrt(shipHeightM);
  const horizonKm = Math.sqrt(0.002 * earth.radiusKm) * rootHeights;
  if (distanceKm >= horizonKm) return firstTermDb(path, earth);

  // Within the horizon: how far the ray clears the surface at its nearest, against the clearance that costs nothing.
  const c = (stationHeightM - shipHeightM) / (stationHeightM + shipHeightM);
  const m = (250 * distanceKm ** 2) / (earth.radiusKm * (stationHeightM + shipHeightM));
  const angle = Math.acos(1.5 * c * Math.sqrt((3 * m) / (m + 1) ** 3));
  const b = 2 * Math.sqrt((m + 1) / (3 * m)) * Math.cos(Math.PI / 3 + angle / 3);
  const nearKm = (distanceKm / 2) * (1 + b);
  const farKm = distanceKm - nearKm;
  const clearanceM =
    ((stationHeightM - (500 * nearKm ** 2) / earth.radiusKm) * farKm +
      (shipHeightM - (500 * farKm ** 2) / earth.radiusKm) * nearKm) /
    distanceKm;
  const neededM = 17.456 * Math.sqrt((nearKm * farKm * (0.2998 / earth.frequencyGhz)) / distanceKm);
  if (clearanceM > neededM) return 0;

  const grazingRadiusKm = 500 * (distanceKm / rootHeights) ** 2;
  const grazingDb = firstTermDb(path, { ...earth, radiusKm: grazingRadiusKm });
  return Math.max(0, (1 - clearanceM / neededM) * grazingDb);
}
