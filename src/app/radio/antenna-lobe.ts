import type { Course } from '../../geo/geodesic.ts';
import { type Antenna, antennaLossDb } from '../../propagation/antenna.ts';

/** From the rim of a polar drawing to its centre. */
export const LOBE_DEPTH_DB = 30;

/** The pattern as a closed outline on a decibel scale, reaching `reachM` in its best direction. */
export function lobeOf(antenna: Antenna, reachM: number): Course[] {
  return Array.from({ length: 361 }, (_, step) => {
    const bearingDeg = (antenna.bearingDeg + step) % 360;
    return { bearingDeg, distanceM: reachM * Math.max(0, 1 - antennaLossDb(antenna, bearingDeg) / LOBE_DEPTH_DB) };
  });
}
