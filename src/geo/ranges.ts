import { destination, metresPerDegree } from './geodesic.ts';
import { columnLongitude, type Grid, rowLatitude } from './grid.ts';
import { type Position, RADIANS_PER_DEGREE } from './position.ts';

const MEAN_RADIUS_M = 6_371_000;
const POLAR_TO_EQUATORIAL_SQUARED = 1 - 0.00669437999014;

/** How far a parallel of WGS 84 lies from the Earth's axis, and from the plane of the equator. */
function parallelAt(lat: number): { axisM: number; equatorM: number } {
  const axisM = metresPerDegree(lat).eastM / RADIANS_PER_DEGREE;
  return { axisM, equatorM: axisM * POLAR_TO_EQUATORIAL_SQUARED * Math.tan(lat * RADIANS_PER_DEGREE) };
}

/** Metres from the Earth's centre: towards longitude 0, towards 90° east, and towards the north pole. */
export function earthCentred({ lat, lon }: Position): [x: number, y: number, z: number] {
  const { axisM, equatorM } = parallelAt(lat);
  return [axisM * Math.cos(lon * RADIANS_PER_DEGREE), axisM * Math.sin(lon * RADIANS_PER_DEGREE), equatorM];
}

const turnOf = (lonDeg: number): number => 4 * Math.sin((lonDeg * RADIANS_PER_DEGREE) / 2) ** 2;
const arcM = (chordSquared: number): number => Math.sqrt(chordSquared) * (1 + chordSquared / (24 * MEAN_RADIUS_M ** 2));

/** A distance from its chord, which is far quicker than a geodesic and within a metre of it at 300 km. */
export function chordRangeM(from: Position, to: Position): number {
  const [a, b] = [parallelAt(from.lat), parallelAt(to.lat)];
  return arcM(
    (a.axisM - b.axisM) ** 2 + (a.equatorM - b.equatorM) ** 2 + a.axisM * b.axisM * turnOf(to.lon - from.lon),
  );
}

/** Visits each row for each position. A cell's chord, squared, is `alongMeridian + perTurn × turns[column]`. */
function eachRow(
  grid: Grid,
  positions: readonly Position[],
  visit: (firstCell: number, alongMeridian: number, perTurn: number, turns: Float64Array) => void,
): void {
  const parallels = Array.from({ length: grid.height }, (_, row) => parallelAt(rowLatitude(grid, row)));
  for (const { lat, lon } of positions) {
    const own = parallelAt(lat);
    const turns = new Float64Array(grid.width).map((_, column) => turnOf(columnLongitude(grid, column) - lon));
    for (const [row, { axisM, equatorM }] of parallels.entries()) {
      visit(row * grid.width, (axisM - own.axisM) ** 2 + (equatorM - own.equatorM) ** 2, axisM * own.axisM, turns);
    }
  }
}

/** For each cell, the `chordRangeM` from its centre to the nearest of the positions. */
export function nearestRangesM(grid: Grid, positions: readonly Position[]): Float32Array {
  const squared = new Float32Array(grid.width * grid.height).fill(Number.POSITIVE_INFINITY);
  eachRow(grid, positions, (firstCell, alongMeridian, perTurn, turns) => {
    for (let column = 0, cell = firstCell; column < turns.length; column++, cell++) {
      const chordSquared = alongMeridian + perTurn * turns[column];
      if (chordSquared < squared[cell]) squared[cell] = chordSquared;
    }
  });
  for (let cell = 0; cell < squared.length; cell++) {
    squared[cell] = arcM(squared[cell]);
  }
  return squared;
}

/** 1 for each cell whose centre is within `radiusM` of any of the positions. */
export function cellsWithin(grid: Grid, positions: readonly Position[], radiusM: number): Uint8Array {
  const within = new Uint8Array(grid.width * grid.height);
  const mostSquared = (2 * MEAN_RADIUS_M * Math.sin(radiusM / (2 * MEAN_RADIUS_M))) ** 2;
  eachRow(grid, positions, (firstCell, alongMeridian, perTurn, turns) => {
    const mostTurn = (mostSquared - alongMeridian) / perTurn;
    if (mostTurn < 0) return;
    for (let column = 0; column < turns.length; column++) if (turns[column] <= mostTurn) within[firstCell + column] = 1;
  });
  return within;
}

/** The outline of discs together: the arcs of each rim that lie in no other disc, to the nearest degree of bearing. */
export function outerArcs(centres: readonly Position[], radiusM: number): Position[][] {
  return centres.flatMap((centre) => {
    const neighbours = centres.filter((other) => other !== centre && chordRangeM(centre, other) < 2 * radiusM);
    const arcs: Position[][] = [[]];
    for (let bearingDeg = 0; bearingDeg <= 360; bearingDeg++) {
      const onRim = destination(centre, { bearingDeg, distanceM: radiusM });
      // The margin keeps the rim of two stations on one mast.
      if (neighbours.some((other) => chordRangeM(other, onRim) < radiusM - 2)) arcs.push([]);
      else arcs[arcs.length - 1].push(onRim);
    }
    return arcs.filter((arc) => arc.length > 1);
  });
}
