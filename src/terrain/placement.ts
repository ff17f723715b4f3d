import { metresPerDegree } from '../geo/geodesic.ts';
import { longitudeNear, type Position, RADIANS_PER_DEGREE } from '../geo/position.ts';
import type { Placement } from './layer.ts';

/** A place among a layer's samples. Whole numbers are sample centres. */
export interface SamplePoint {
  readonly column: number;
  readonly row: number;
}

type Mesh = Extract<Placement, { kind: 'mesh' }>;

/** Past its rim a mesh runs on straight, so that a ray may enter it part-way along a segment. */
function locateInMesh(mesh: Mesh, { lat, lon }: Position): SamplePoint {
  const across = (lon - mesh.firstLon) / mesh.stepLonDeg;
  const down = (mesh.firstLat - lat) / mesh.stepLatDeg;
  const left = Math.min(Math.max(Math.floor(across), 0), mesh.nodesAcross - 2);
  const top = Math.min(Math.max(Math.floor(down), 0), mesh.nodesDown - 2);
  const node = top * mesh.nodesAcross + left;
  const between = (values: Float64Array): number => {
    const upper = values[node] + (values[node + 1] - values[node]) * (across - left);
    const below = node + mesh.nodesAcross;
    const lower = values[below] + (values[below + 1] - values[below]) * (across - left);
    return upper + (lower - upper) * (down - top);
  };
  return { column: between(mesh.columns), row: between(mesh.rows) };
}

/** The width of the Web Mercator world. */
export const EQUATOR_M: number = 2 * Math.PI * 6378137;

/** From 0 at the top of the Web Mercator world to 1 at its bottom. */
export function mercatorY(lat: number): number {
  return 0.5 - Math.asinh(Math.tan(lat * RADIANS_PER_DEGREE)) / (2 * Math.PI);
}

export function mercatorLatitude(y: number): number {
  return Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / RADIANS_PER_DEGREE;
}

/** Where a position falls in a layer. It may be on any copy of the world. */
export function locate(placement: Placement, { lat, lon }: Position): SamplePoint {
  switch (placement.kind) {
    case 'geographic':
      return {
        column: (longitudeNear(lon, placement.firstLon) - placement.firstLon) * placement.columnsPerDegree,
        row: (placement.firstLat - lat) * placement.rowsPerDegree,
      };
    case 'mercator': {
      const { worldSamples, firstColumn, firstRow } = placement;
      const nearLon = longitudeNear(lon, (firstColumn / worldSamples) * 360 - 180);
      return {
        column: ((nearLon + 180) / 360) * worldSamples - 0.5 - firstColumn,
        row: mercatorY(lat) * worldSamples - 0.5 - firstRow,
      };
    }
    case 'mesh':
      return locateInMesh(placement, { lat, lon: longitudeNear(lon, placement.firstLon) });
  }
}

/** The inverse of a placement around a position, and the spacing of its samples there. */
export function inverseOf(
  placement: Placement,
  near: Position,
): { spacingM: number; at: (point: SamplePoint) => Position } {
  const stepDeg = 1e-4;
  const origin = locate(placement, near);
  const east = locate(placement, { lat: near.lat, lon: near.lon + stepDeg });
  const north = locate(placement, { lat: near.lat + stepDeg, lon: near.lon });
  const [columnsEast, rowsEast] = [(east.column - origin.column) / stepDeg, (east.row - origin.row) / stepDeg];
  const [columnsNorth, rowsNorth] = [(north.column - origin.column) / stepDeg, (north.row - origin.row) / stepDeg];
  const determinant = columnsEast * rowsNorth - columnsNorth * rowsEast;
  const at = (point: SamplePoint): Position => {
    if (placement.kind === 'mercator') {
      const { worldSamples, firstColumn, firstRow } = placement;
      const lon = ((point.column + 0.5 + firstColumn) / worldSamples) * 360 - 180;
      return { lat: mercatorLatitude((point.row + 0.5 + firstRow) / worldSamples), lon: longitudeNear(lon, near.lon) };
    }
    let { lat, lon } = near;
    for (let round = 0; round < 4; round++) {
      const reached = locate(placement, { lat, lon });
      const [columns, rows] = [point.column - reached.column, point.row - reached.row];
      lon += (columns * rowsNorth - rows * columnsNorth) / determinant;
      lat += (rows * columnsEast - columns * rowsEast) / determinant;
    }
    return { lat, lon };
  };
  const { northM, eastM } = metresPerDegree(near.lat);
  return { spacingM: Math.sqrt((northM * eastM) / Math.abs(determinant)), at };
}
