import { courseBetween, geodesicFrom, metresPerDegree } from './geodesic.ts';
import { type Bounds, longitudeNear, type Position, RADIANS_PER_DEGREE } from './position.ts';

/** All ground within `radiusM` of the geodesic between two positions: a path's corridor or, if they are one, a disc. */
export interface Region {
  readonly from: Position;
  readonly to: Position;
  readonly radiusM: number;
}

export function disc(centre: Position, radiusM: number): Region {
  return { from: centre, to: centre, radiusM };
}

/** Discs that together hold the region. Their longitudes run on from `from` without a jump. */
function coveringDiscs({ from, to, radiusM }: Region): { centres: Position[]; radiusM: number } {
  const { distanceM, bearingDeg } = courseBetween(from, to);
  if (distanceM === 0) return { centres: [from], radiusM };
  const steps = Math.min(2000, Math.ceil(distanceM / Math.max(radiusM, 50)));
  const along = geodesicFrom(from, bearingDeg);
  const centres = Array.from({ length: steps + 1 }, (_, step) => along((distanceM * step) / steps));
  return { centres, radiusM: Math.hypot(radiusM, distanceM / steps / 2) };
}

export function unionOfBounds(boxes: readonly Bounds[]): Bounds {
  return boxes.reduce((a, b) => ({
    west: Math.min(a.west, b.west),
    south: Math.min(a.south, b.south),
    east: Math.max(a.east, b.east),
    north: Math.max(a.north, b.north),
  }));
}

function discBounds(centre: Position, radiusM: number): Bounds {
  const { northM, eastM } = metresPerDegree(centre.lat);
  // The meridian's degree changes by under 0.1 % across the largest disc.
  const halfHeightDeg = (1.001 * radiusM) / northM;
  const sine = (1.001 * radiusM * Math.PI) / (180 * eastM);
  const halfWidthDeg = sine < 1 ? (Math.asin(sine) * 180) / Math.PI : 180;
  return {
    west: centre.lon - halfWidthDeg,
    south: Math.max(-90, centre.lat - halfHeightDeg),
    east: centre.lon + halfWidthDeg,
    north: Math.min(90, centre.lat + halfHeightDeg),
  };
}

/** A box that holds the region, on the same copy of the world as `from`. */
export function regionBounds(region: Region): Bounds {
  const { centres, radiusM } = coveringDiscs(region);
  return unionOfBounds(centres.map((centre) => discBounds(centre, radiusM)));
}

/** A box that holds all within `radiusM` of one position or more, on the same copy of the world as the first. */
export function boundsAround(positions: readonly Position[], radiusM: number): Bounds {
  const [first] = positions;
  return unionOfBounds(
    positions.map(({ lat, lon }) => discBounds({ lat, lon: longitudeNear(lon, first.lon) }, radiusM)),
  );
}

/** Makes a test of whether a box, such as a tile, touches the region on any copy of the world. It errs towards yes. */
export function touchesRegion(region: Region): (box: Bounds) => boolean {
  const { centres, radiusM } = coveringDiscs(region);
  const discBoxes = centres.map((centre) => discBounds(centre, radiusM));
  return (box: Bounds): boolean =>
    centres.some((centre, index) => {
      const discBox = discBoxes[index];
      const lon = longitudeNear(centre.lon, (box.west + box.east) / 2);
      const nearestLon = Math.min(Math.max(lon, box.west), box.east);
      if (box.south > discBox.north || box.north < discBox.south) return false;
      if (Math.abs(nearestLon - lon) > discBox.east - centre.lon) return false;
      // A meridian comes nearest on the poleward side of the centre, not due east or west of it.
      const nearestLatRad = Math.atan(
        Math.tan(centre.lat * RADIANS_PER_DEGREE) / Math.cos((nearestLon - lon) * RADIANS_PER_DEGREE),
      );
      const nearest = {
        lat: Math.min(Math.max(nearestLatRad / RADIANS_PER_DEGREE, box.south), box.north),
        lon: nearestLon,
      };
      return courseBetween(centre, nearest).distanceM <= radiusM * 1.001;
    });
}
