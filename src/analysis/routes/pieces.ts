import { inputError } from '../../core/errors.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { courseBetween, geodesicFrom } from '../../geo/geodesic.ts';
import { cellAt, circleRound, districtsOf, type MapGrid } from '../../geo/grid.ts';
import { localCourse } from '../../geo/local-course.ts';
import { longitudeNear, type Position } from '../../geo/position.ts';
import type { Route } from '../../geo/shapes.ts';

/** A route cut into short pieces, each of which takes its loss from the cell under its middle. */
export interface RoutePieces {
  /** Piece n runs from entry n of these three to entry n + 1. */
  readonly distanceM: Float64Array;
  readonly lat: Float64Array;
  /** It may run on past ±180. */
  readonly lon: Float64Array;
  /** −1 off the grid. */
  readonly cell: Int32Array;
}

const PIECES_PER_CELL = 2;
/** So short a leg is measured to a hundredth of a millimetre without a geodesic, which takes ten times as long. */
const SHORT_LEG_M = 100;
const MOST_PIECES = 2_000_000;
/** Off the map a piece may be this long and still be drawn as a straight line. */
const LONGEST_PIECE_M = 20_000;

/** Makes a function that says how far a position is from the grid, at the least. */
function distanceFromGrid(grid: MapGrid): (position: Position) => number {
  const circles = districtsOf(grid).map(circleRound);
  return (position: Position): number =>
    Math.min(...circles.map(({ from, radiusM }) => courseBetween(from, position).distanceM - radiusM));
}

/** Within half a cell this is as good as the geodesic, and a recorded track has little but such legs. */
function straightLeg(from: Position, to: Position, lengthM: number): (distanceM: number) => Position {
  const [northDeg, eastDeg] = [to.lat - from.lat, longitudeNear(to.lon, from.lon) - from.lon];
  return (distanceM: number): Position => ({
    lat: from.lat + (northDeg * distanceM) / lengthM,
    lon: from.lon + (eastDeg * distanceM) / lengthM,
  });
}

function tooLong(resolutionM: number): Error {
  return inputError('route-too-long', {
    en: `The routes are too long for cells of ${resolutionM} m: the limit is ${MOST_PIECES / PIECES_PER_CELL / 1e6} million cells. Keep fewer routes, or choose a coarser resolution.`,
    ja: `解像度 ${resolutionM} m に対して航路が長すぎます（上限は ${MOST_PIECES / PIECES_PER_CELL / 1e4} 万セル）。航路を減らすか、解像度を粗くしてください。`,
  });
}

/** Cuts each route into pieces of half a cell at most, and longer ones far from the map. Legs are geodesics. */
export function cutRoutes({ grid, resolutionM }: Coverage, routes: readonly Route[]): RoutePieces[] {
  const gridDistanceM = distanceFromGrid(grid);
  let count = 0;
  return routes.map(({ points }) => {
    const [distanceM, lat, lon, cell] = [[0], [points[0].lat], [points[0].lon], [] as number[]];
    for (const to of points.slice(1)) {
      const from = { lat: lat[cell.length], lon: lon[cell.length] };
      const startM = distanceM[cell.length];
      const near = localCourse(from, to);
      const leg = near.distanceM < SHORT_LEG_M ? near : courseBetween(from, to);
      const steps = Math.ceil((leg.distanceM * PIECES_PER_CELL) / resolutionM);
      const along = steps > 1 ? geodesicFrom(from, leg.bearingDeg) : straightLeg(from, to, leg.distanceM);
      const stepM = leg.distanceM / steps;
      for (let step = 0; step < steps; ) {
        const middle = along((step + 0.5) * stepM);
        const under = cellAt(grid, middle);
        const freeSteps = under < 0 ? Math.floor(Math.min(gridDistanceM(middle), LONGEST_PIECE_M) / stepM) : 1;
        step = Math.min(steps, step + Math.max(1, freeSteps));
        const end = along(step * stepM);
        distanceM.push(startM + step * stepM);
        lat.push(end.lat);
        lon.push(end.lon);
        cell.push(under);
        if (++count > MOST_PIECES) throw tooLong(resolutionM);
      }
    }
    return {
      distanceM: Float64Array.from(distanceM),
      lat: Float64Array.from(lat),
      lon: Float64Array.from(lon),
      cell: Int32Array.from(cell),
    };
  });
}
