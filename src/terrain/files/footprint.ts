import { courseBetween } from '../../geo/geodesic.ts';
import { type Bounds, longitudeNear, type Position } from '../../geo/position.ts';
import { pixelOf, pointAt } from './affine.ts';
import type { Point } from './crs/system.ts';
import type { PixelBox, Raster } from './raster.ts';

type Georeferenced = Pick<Raster, 'projection' | 'transform'>;

/** Where a raster lies on Earth. */
export interface Footprint {
  readonly outline: readonly Position[];
  readonly bounds: Bounds;
  /** On the ground at its middle, from one column to the next and from one row to the next. */
  readonly spacingM: Point;
}

const WORLD: Bounds = { west: -180, south: -90, east: 180, north: 90 };

/** A closed ring round a box of samples, whose longitudes never jump. It leaves out what is off the Earth. */
export function ringAround({ projection, transform }: Georeferenced, box: PixelBox, stepsPerSide: number): Position[] {
  const { left, top, right, bottom } = box;
  const [columns, rows] = [
    [left, right, right, left, left, left],
    [bottom, bottom, top, top, bottom, bottom],
  ];
  const ring: Position[] = [];
  for (let step = 0; step <= 4 * stepsPerSide; step++) {
    const [side, part] = [Math.floor(step / stepsPerSide), (step % stepsPerSide) / stepsPerSide];
    const along = (ends: number[]): number => ends[side] + (ends[side + 1] - ends[side]) * part;
    const { lat, lon } = projection.unproject(pointAt(transform, along(columns), along(rows)));
    if (Number.isNaN(lat + lon)) continue;
    const previousLon = projection.worldWidth ? lon : (ring.at(-1)?.lon ?? lon);
    ring.push({ lat: Math.max(-90, Math.min(90, lat)), lon: longitudeNear(lon, previousLon) });
  }
  return ring;
}

export function ringBounds(ring: readonly Position[]): Bounds {
  const [lats, lons] = [ring.map(({ lat }) => lat), ring.map(({ lon }) => lon)];
  return { west: Math.min(...lons), south: Math.min(...lats), east: Math.max(...lons), north: Math.max(...lats) };
}

/** Whether a position, on any copy of the world, is on a raster. */
export function covers({ projection, transform, images }: Raster, { lat, lon }: Position): boolean {
  const [{ width, height }] = images;
  const middleLon = projection.worldWidth ? projection.unproject(pointAt(transform, width / 2, height / 2)).lon : lon;
  const [column, row] = pixelOf(transform, projection.project({ lat, lon: longitudeNear(lon, middleLon) }));
  return column >= 0 && column <= width && row >= 0 && row <= height;
}

/** Undefined if its numbers put the raster nowhere on Earth. */
export function footprintOf(raster: Raster): Footprint | undefined {
  const { projection, transform } = raster;
  const [{ width, height }] = raster.images;
  const near = (across: number, down: number): Position =>
    projection.unproject(pointAt(transform, width / 2 + across, height / 2 + down));
  const middle = near(0, 0);
  const spacingM: Point = [
    courseBetween(middle, near(0.5, 0)).distanceM * 2,
    courseBetween(middle, near(0, 0.5)).distanceM * 2,
  ];
  const wraps =
    Math.abs(transform.xPerColumn * width) + Math.abs(transform.xPerRow * height) >
    1.1 * (projection.worldWidth ?? Number.POSITIVE_INFINITY);
  const isFlat = !pixelOf(transform, [0, 0]).every(Number.isFinite);
  if (wraps || isFlat || !(Math.abs(middle.lon) <= 720) || !spacingM.every((metres) => metres > 1e-3 && metres < 1e6))
    return undefined;

  const steps = projection.kind === 'other' ? 16 : 1;
  const outline = ringAround(raster, { left: 0, top: 0, right: width, bottom: height }, steps);
  if (outline.length <= 4 * steps) return { outline, bounds: WORLD, spacingM };
  const bounds = ringBounds(outline);
  if (projection.kind !== 'other') return { outline, bounds, spacingM };
  if (!projection.worldWidth && covers(raster, { lat: Math.sign(middle.lat) * 90, lon: 0 })) {
    const cap = middle.lat > 0 ? { south: bounds.south } : { north: bounds.north };
    return { outline, bounds: { ...WORLD, ...cap }, spacingM };
  }
  // The sides bulge a little between the outline's points.
  const marginDeg = (bounds.north - bounds.south) / 200;
  const { west, south, east, north } = bounds;
  return {
    outline,
    spacingM,
    bounds: { west: west - marginDeg, south: south - marginDeg, east: east + marginDeg, north: north + marginDeg },
  };
}
