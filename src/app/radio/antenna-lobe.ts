import type { Course } from '../../geo/geodesic.ts';
import { type Antenna, antennaLossDb } from '../../propagation/antenna.ts';

/** The field strength, as a share of the best direction's. It shows a direction better than decibels do. */
export function fieldShare(downDb: number): number {
  return 10 ** (-downDb / 20);
}

/** The pattern as a closed outline that starts on the antenna's bearing, and reaches `reach` at its best. */
export function lobeOf(antenna: Antenna, reach: number): Course[] {
  return Array.from({ length: 361 }, (_, step) => {
    const bearingDeg = (antenna.bearingDeg + step) % 360;
    return { bearingDeg, distanceM: reach * fieldShare(antennaLossDb(antenna, bearingDeg)) };
  });
}
