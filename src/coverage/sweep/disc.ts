import { courseBetween, metresPerDegree } from '../../geo/geodesic.ts';
import { columnLongitude, type Grid, gridBounds, gridCovering, rowLatitude } from '../../geo/grid.ts';
import { type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { disc, regionBounds } from '../../geo/region.ts';

/** The geometry of one station's sweep. Plain data, so it can be sent to a worker. */
export interface SweepDisc {
  readonly centre: Position;
  readonly radiusM: number;
  /** Between the samples of a ray, and at most between neighbouring rays. */
  readonly stepM: number;
  readonly maxSample: number;
  readonly grid: Grid;
  readonly sectorCount: number;
  /** Over a segment of this many steps or cells, geodesics and rows count as straight. */
  readonly segmentSteps: number;
  /**
   * Every `segmentSteps`-th cell centre, row by row, in steps east and north of the station: its true range along its true
   * bearing. Cells between these nodes are interpolated.
   */
  readonly nodeEast: Float64Array;
  readonly nodeNorth: Float64Array;
  readonly nodesAcross: number;
}

/** Enough to keep the workers evenly busy and to cancel soon; few enough that messages cost little. */
const CELLS_PER_SECTOR = 64_000;
const FEWEST_SECTORS = 16;
/** A preview's time goes mostly into its messages, so it has half as many. */
const PREVIEW_STEPS = 100;
const MOST_SECTORS = 128;

/** How far a straight segment may stray from the true line, in steps. */
const MAX_DEVIATION_STEPS = 0.01;

/** The most steps in a segment, up to a latitude. A chord of length L strays L²/8r from a curve of radius r. */
export function maxSegmentSteps(stepM: number, farthestLat: number): number {
  const earthRadiusM = metresPerDegree(0).northM / RADIANS_PER_DEGREE;
  const curveRadiusM = earthRadiusM / Math.max(1, Math.tan(Math.abs(farthestLat) * RADIANS_PER_DEGREE));
  return Math.max(1, Math.floor(Math.sqrt((8 * curveRadiusM * MAX_DEVIATION_STEPS) / stepM)));
}

export function discGrid(centre: Position, radiusM: number, resolutionM: number): Grid {
  return gridCovering(regionBounds(disc(centre, radiusM)), resolutionM, centre.lat);
}

/** Nothing here depends on the number of workers, so neither does the result. */
export function sweepDisc({ lat, lon }: Position, radiusM: number, stepM: number): SweepDisc {
  const centre = { lat, lon };
  const grid = discGrid(centre, radiusM, stepM);
  const { north, south } = gridBounds(grid);
  const segmentSteps = maxSegmentSteps(stepM, Math.max(north, -south));
  const nodesAcross = Math.floor((grid.width - 1) / segmentSteps) + 2;
  const nodesDown = Math.floor((grid.height - 1) / segmentSteps) + 2;
  const nodeEast = new Float64Array(nodesAcross * nodesDown);
  const nodeNorth = new Float64Array(nodesAcross * nodesDown);
  for (let node = 0; node < nodeEast.length; node++) {
    const { distanceM, bearingDeg } = courseBetween(centre, {
      lat: rowLatitude(grid, Math.floor(node / nodesAcross) * segmentSteps),
      lon: columnLongitude(grid, (node % nodesAcross) * segmentSteps),
    });
    nodeEast[node] = (distanceM / stepM) * Math.sin(bearingDeg * RADIANS_PER_DEGREE);
    nodeNorth[node] = (distanceM / stepM) * Math.cos(bearingDeg * RADIANS_PER_DEGREE);
  }
  const wantedSectors = Math.round((Math.PI * (radiusM / stepM) ** 2) / CELLS_PER_SECTOR);
  const fewestSectors = radiusM / stepM < PREVIEW_STEPS ? FEWEST_SECTORS / 2 : FEWEST_SECTORS;
  return {
    centre,
    radiusM,
    stepM,
    maxSample: Math.ceil(radiusM / stepM),
    grid,
    sectorCount: Math.min(Math.max(wantedSectors, fewestSectors), MOST_SECTORS),
    segmentSteps,
    nodeEast,
    nodeNorth,
    nodesAcross,
  };
}
