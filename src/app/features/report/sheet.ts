import { metresPerDegree } from '../../../geo/geodesic.ts';
import { type Grid, gridBounds } from '../../../geo/grid.ts';
import { type Bounds, longitudeNear, type Position } from '../../../geo/position.ts';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** The report's map as a drawing, true to scale at its middle latitude. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly bounds: Bounds;
  readonly metresPerUnit: number;
  spot(position: Position): Spot;
  /** An SVG path through the positions, which may cross the antimeridian. */
  path(positions: readonly Position[]): string;
}

const LONGER_SIDE = 1000;

export function sheetOf(grid: Grid): Sheet {
  const bounds = gridBounds(grid);
  const { west, south, east, north } = bounds;
  const { eastM, northM } = metresPerDegree((south + north) / 2);
  const metresPerUnit = Math.max((east - west) * eastM, (north - south) * northM) / LONGER_SIDE;
  const at = (lat: number, lon: number): Spot => ({
    x: ((lon - west) * eastM) / metresPerUnit,
    y: ((north - lat) * northM) / metresPerUnit,
  });
  const path = (positions: readonly Position[]): string => {
    let nearLon = (west + east) / 2;
    const points = positions.map(({ lat, lon }) => {
      nearLon = longitudeNear(lon, nearLon);
      const { x, y } = at(lat, nearLon);
      return `${x.toFixed(1)} ${y.toFixed(1)}`;
    });
    return `M${points.join('L')}`;
  };
  const { x: width, y: height } = at(south, east);
  return {
    width,
    height,
    bounds,
    metresPerUnit,
    path,
    spot: ({ lat, lon }) => at(lat, longitudeNear(lon, (west + east) / 2)),
  };
}
