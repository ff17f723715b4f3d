import { type Grid, gridCovering } from '../../geo/grid.ts';
import type { Bounds, Position } from '../../geo/position.ts';
import { longitudeNear } from '../../geo/position.ts';
import { type Region, regionBounds } from '../../geo/region.ts';
import type { Area } from '../../geo/shapes.ts';
import { fillPolygon } from '../cover/polygon-fill.ts';
import { COVER, type CoverLayer } from '../cover/source.ts';
import type { HeightLayer } from '../layer.ts';
import { inverseOf, locate, type SamplePoint } from '../placement.ts';
import type { SurfaceShapes } from '../source.ts';
import { boundsOf, overlaps } from './obstacles.ts';

type Lattice = Pick<HeightLayer, 'placement' | 'width' | 'height'>;

/** A sample that lies on the line between two of a map's pixels takes the same one in every window. */
const NEAREST = 0.5001;
/** A projected layer is matched with a map at every so many samples, and is straight between. */
const NODE_STEP = 16;
/** A polygon's sides are straight in degrees, so they are followed in pieces this long. */
const PIECE_DEG = 0.01;
const MAX_EMPTY_SAMPLES = 12e6;

/** A layer without heights, on the lattice of a map of the region. */
export function emptyLayer(region: Region, resolutionM: number): Required<HeightLayer> {
  const gridAt = (cellM: number): Grid => gridCovering(regionBounds(region), cellM, region.from.lat);
  const finest = gridAt(resolutionM);
  const coarser = Math.ceil(Math.sqrt((finest.width * finest.height) / MAX_EMPTY_SAMPLES));
  const { west, north, cellWidthDeg, cellHeightDeg, width, height } = gridAt(coarser * resolutionM);
  const placement = {
    kind: 'geographic',
    firstLon: west + cellWidthDeg / 2,
    firstLat: north - cellHeightDeg / 2,
    columnsPerDegree: 1 / cellWidthDeg,
    rowsPerDegree: 1 / cellHeightDeg,
  } as const;
  const heightsM = new Float32Array(width * height).fill(Number.NaN);
  return { placement, width, height, heightsM, surface: new Uint8Array(width * height) };
}

/** Fills the samples of one row that have no class yet. The map's column and row are given for each sample. */
function lookUpRow(cover: CoverLayer, columns: Int32Array, rows: Int32Array, classes: Uint8Array): number {
  let found = 0;
  for (let sample = 0; sample < classes.length; sample++) {
    const column = columns[sample];
    const row = rows[sample];
    if (classes[sample] !== COVER.none || column < 0 || column >= cover.width || row < 0 || row >= cover.height)
      continue;
    classes[sample] = cover.classes[row * cover.width + column];
    found |= classes[sample];
  }
  return found;
}

/** Gives each sample that has no class the map's class at its centre. It returns whether the map had any to give. */
export function lookUpCover(layer: Lattice, near: Position, cover: CoverLayer, classes: Uint8Array): boolean {
  const { placement, width, height } = layer;
  const { at } = inverseOf(placement, near);
  const inCover = (column: number, row: number): SamplePoint => locate(cover.placement, at({ column, row }));
  const [columns, rows] = [new Int32Array(width), new Int32Array(width)];
  const isAligned = placement.kind !== 'mesh' && cover.placement.kind !== 'mesh';
  if (isAligned)
    for (let column = 0; column < width; column++) columns[column] = Math.floor(inCover(column, 0).column + NEAREST);
  let found = 0;
  for (let row = 0; row < height; row++) {
    let from = inCover(0, row);
    if (isAligned) rows.fill(Math.floor(from.row + NEAREST));
    for (let first = 0; !isAligned && first < width; first += NODE_STEP) {
      const to = inCover(first + NODE_STEP, row);
      for (let step = 0; step < NODE_STEP && first + step < width; step++) {
        columns[first + step] = Math.floor(from.column + ((to.column - from.column) * step) / NODE_STEP + NEAREST);
        rows[first + step] = Math.floor(from.row + ((to.row - from.row) * step) / NODE_STEP + NEAREST);
      }
      from = to;
    }
    found |= lookUpRow(cover, columns, rows, classes.subarray(row * width, (row + 1) * width));
  }
  return found !== 0;
}

/** A ring among a layer's samples. What lies outside the box is drawn along its edge, where the projection holds. */
function ringInLayer({ placement }: Lattice, ring: readonly Position[], shiftDeg: number, box: Bounds): number[] {
  const corners: number[] = [];
  ring.forEach((from, corner) => {
    const to = ring[(corner + 1) % ring.length];
    const pieces = Math.ceil(Math.max(Math.abs(to.lat - from.lat), Math.abs(to.lon - from.lon)) / PIECE_DEG);
    for (let piece = 0; piece < pieces; piece++) {
      const lat = from.lat + ((to.lat - from.lat) * piece) / pieces;
      const lon = from.lon + ((to.lon - from.lon) * piece) / pieces + shiftDeg;
      const { column, row } = locate(placement, {
        lat: Math.min(Math.max(lat, box.south), box.north),
        lon: Math.min(Math.max(lon, box.west), box.east),
      });
      corners.push(column + NEAREST, row + NEAREST);
    }
  });
  return corners;
}

/** A box that holds a layer, with room to spare. */
function layerBounds({ placement, width, height }: Lattice, near: Position): Bounds {
  const { at } = inverseOf(placement, near);
  const shares = [-0.02, 0.5, 1.02];
  const { west, south, east, north } = boundsOf(
    shares.flatMap((across) => shares.map((down) => at({ column: across * width, row: down * height }))),
  );
  const spareDeg = 2 * PIECE_DEG;
  return { west: west - spareDeg, south: south - spareDeg, east: east + spareDeg, north: north + spareDeg };
}

/** Twice the area of an outline in square degrees, which is enough to rank polygons that overlap. */
function sizeOf({ rings: [ring] }: Area): number {
  return Math.abs(
    ring.reduce((sum, { lat, lon }, corner) => {
      const next = ring[(corner + 1) % ring.length];
      return sum + (next.lon - lon) * (next.lat + lat);
    }, 0),
  );
}

/**
 * `COVER.water` or `COVER.land` at each sample inside one of the user's polygons; undefined if none comes near. Where
 * two overlap the smaller wins, as an island does in a sea and a dock in a port.
 */
export function drawPolygons(layer: Lattice, near: Position, { water, land }: SurfaceShapes): Uint8Array | undefined {
  const box = layerBounds(layer, near);
  const polygons = [...water, ...land]
    .map((area, index) => ({
      area,
      value: index < water.length ? COVER.water : COVER.land,
      bounds: boundsOf(area.rings[0]),
    }))
    .filter(({ bounds }) => overlaps(bounds, box))
    .map((polygon) => ({ ...polygon, size: sizeOf(polygon.area) }))
    .sort((a, b) => b.size - a.size);
  if (polygons.length === 0) return undefined;
  const raster = { width: layer.width, height: layer.height, classes: new Uint8Array(layer.width * layer.height) };
  for (const { area, value, bounds } of polygons) {
    const middleLon = (bounds.west + bounds.east) / 2;
    const shiftDeg = 360 * Math.round((longitudeNear(middleLon, (box.west + box.east) / 2) - middleLon) / 360);
    fillPolygon(
      raster,
      area.rings.map((ring) => ringInLayer(layer, ring, shiftDeg, box)),
      1,
      value,
    );
  }
  return raster.classes;
}
