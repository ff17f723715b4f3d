import { largestNu } from './bullington.ts';
import { peakOf, type Section } from './section.ts';

/** What one antenna sees towards the other. On a clear path the sample is the one of largest ν. */
export interface Horizon {
  readonly sample: number;
  /** From this antenna: dlt or dlr. */
  readonly distanceKm: number;
  /** Above the local horizontal: θt or θr. */
  readonly elevationMrad: number;
}

/** Attachment 1, §4 and §5.1 to §5.5. */
export interface Horizons {
  readonly lineOfSight: boolean;
  readonly station: Horizon;
  readonly ship: Horizon;
  /** θ. */
  readonly angularDistanceMrad: number;
}

/** Eq. 75, 76, 79 and 80a: the elevation of a point that is `riseM` higher than an antenna. */
function elevationMrad(riseM: number, distanceKm: number, radiusKm: number): number {
  return 1000 * Math.atan(riseM / (1000 * distanceKm) - distanceKm / (2 * radiusKm));
}

/** Eq. 52 and 82. */
export function angularDistanceMrad(pathKm: number, radiusKm: number, bothElevationsMrad: number): number {
  return (1000 * pathKm) / radiusKm + bothElevationsMrad;
}

export function horizonsOf(ground: Section, radiusKm: number, wavelengthM: number): Horizons {
  const { distanceKm, heightM, stationM, shipM } = ground;
  const last = distanceKm.length - 1;
  const pathKm = distanceKm[last];

  // Eq. 73 to 78.
  let station = peakOf(1, last - 1, (sample) =>
    elevationMrad(heightM[sample] - stationM, distanceKm[sample], radiusKm),
  );
  // Eq. 80 and 81.
  let ship = peakOf(last - 1, 1, (sample) =>
    elevationMrad(heightM[sample] - shipM, pathKm - distanceKm[sample], radiusKm),
  );
  const directMrad = elevationMrad(shipM - stationM, pathKm, radiusKm);
  const lineOfSight = station.value <= directMrad;
  if (lineOfSight) {
    // Eq. 77, 78a, 79 and 81a.
    const { sample } = largestNu(ground, radiusKm, wavelengthM);
    station = { sample, value: directMrad };
    ship = { sample, value: elevationMrad(stationM - shipM, pathKm, radiusKm) };
  }
  return {
    lineOfSight,
    station: { sample: station.sample, distanceKm: distanceKm[station.sample], elevationMrad: station.value },
    ship: { sample: ship.sample, distanceKm: pathKm - distanceKm[ship.sample], elevationMrad: ship.value },
    angularDistanceMrad: angularDistanceMrad(pathKm, radiusKm, station.value + ship.value),
  };
}
