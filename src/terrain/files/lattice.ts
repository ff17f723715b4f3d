import { metresPerDegree } from '../../geo/geodesic.ts';
import type { Bounds } from '../../geo/position.ts';
import type { Placement } from '../layer.ts';
import { type Affine, isRotated, pixelOf, pointAt } from './affine.ts';
import type { Point, Projection } from './crs/system.ts';

/** Bilinear between nodes this close, a map projection is right to a few centimetres. */
const NODE_SPACING_M = 1000;
/** Across the largest disc this still keeps the error near half a metre. */
const MAX_NODES = 161;

/** A projection's coordinates at positions evenly spread over some bounds, from the north-west. */
export interface Nodes {
  readonly bounds: Bounds;
  readonly across: number;
  readonly down: number;
  readonly points: readonly Point[];
}

export function projectNodes(projection: Projection, bounds: Bounds): Nodes {
  const { west, south, east, north } = bounds;
  const { northM, eastM } = metresPerDegree((south + north) / 2);
  const count = (lengthM: number): number => Math.min(MAX_NODES, Math.max(2, Math.ceil(lengthM / NODE_SPACING_M) + 1));
  const [across, down] = [count((east - west) * eastM), count((north - south) * northM)];
  const points = Array.from({ length: across * down }, (_, node) =>
    projection.project({
      lat: north - ((north - south) * Math.floor(node / across)) / (down - 1),
      lon: west + ((east - west) * (node % across)) / (across - 1),
    }),
  );
  return { bounds, across, down, points };
}

/** The simplest placement of a layer whose samples are those of `lattice`, which runs east and south unless rotated. */
export function placementOf(projection: Projection, lattice: Affine, nodes: Nodes): Placement {
  const { kind, worldWidth = 0 } = projection;
  const { x0, y0, xPerColumn, yPerRow } = lattice;
  if (kind === 'geographic' && !isRotated(lattice)) {
    const [firstLon, firstLat] = pointAt(lattice, 0.5, 0.5);
    return { kind, firstLon, firstLat, columnsPerDegree: 1 / xPerColumn, rowsPerDegree: -1 / yPerRow };
  }
  if (kind === 'mercator' && !isRotated(lattice) && Math.abs(xPerColumn / -yPerRow - 1) < 1e-8) {
    const [firstColumn, firstRow] = [(x0 + worldWidth / 2) / xPerColumn, (worldWidth / 2 - y0) / xPerColumn];
    return { kind, worldSamples: worldWidth / xPerColumn, firstColumn, firstRow };
  }
  const { bounds, across, down, points } = nodes;
  const places = points.map((point) => pixelOf(lattice, point));
  return {
    kind: 'mesh',
    firstLon: bounds.west,
    firstLat: bounds.north,
    stepLonDeg: (bounds.east - bounds.west) / (across - 1),
    stepLatDeg: (bounds.north - bounds.south) / (down - 1),
    nodesAcross: across,
    nodesDown: down,
    columns: Float64Array.from(places, ([column]) => column - 0.5),
    rows: Float64Array.from(places, ([, row]) => row - 0.5),
  };
}
