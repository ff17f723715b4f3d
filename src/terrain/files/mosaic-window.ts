import type { Task } from '../../core/task.ts';
import { type Bounds, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { type Region, regionBounds, touchesRegion, unionOfBounds } from '../../geo/region.ts';
import { ABSENT, type SourceReading } from '../source.ts';
import { type Affine, isRotated, pixelOf, pointAt, sublattice } from './affine.ts';
import type { Point } from './crs/system.ts';
import { type Footprint, ringAround, ringBounds } from './footprint.ts';
import { type Nodes, placementOf, projectNodes } from './lattice.ts';
import { FILE_LIMITS, thinningWarnings, wantedSpacingM } from './limits.ts';
import type { PixelBox, Raster, RasterImage } from './raster.ts';

export type MosaicRaster = Raster & Footprint;

interface Mosaic {
  readonly name: string;
  readonly members: readonly MosaicRaster[];
}

/** The samples of a layer: `lattice` has its corner at the first. */
interface LatticeWindow {
  readonly lattice: Affine;
  readonly width: number;
  readonly height: number;
  readonly spacingM: number;
  /** The spacing that chooses each file's overview. */
  readonly wantedM: number;
}

const MARGIN_SAMPLES = 3;
const EMPTY_READING: SourceReading = { layers: [], gaps: [], warnings: [] };

/** A member on each copy of the world where it meets `area`, with its bounds cut to that. */
function copiesIn(member: MosaicRaster, area: Bounds): MosaicRaster[] {
  const { bounds, transform, projection } = member;
  const [south, north] = [Math.max(bounds.south, area.south), Math.min(bounds.north, area.north)];
  const copies: MosaicRaster[] = [];
  for (
    let turn = Math.ceil((area.west - bounds.east) / 360);
    south < north && bounds.west + 360 * turn < area.east;
    turn++
  ) {
    const [west, east] = [Math.max(bounds.west + 360 * turn, area.west), Math.min(bounds.east + 360 * turn, area.east)];
    const x0 = transform.x0 + turn * (projection.worldWidth ?? 0);
    if (west < east) copies.push({ ...member, transform: { ...transform, x0 }, bounds: { west, south, east, north } });
  }
  return copies;
}

function expandBounds({ west, south, east, north }: Bounds, metres: number): Bounds {
  const latDeg = metres / 110_000;
  const lonDeg = latDeg / Math.max(0.02, Math.cos(Math.max(-south, north) * RADIANS_PER_DEGREE));
  return {
    west: west - lonDeg,
    south: Math.max(-90, south - latDeg),
    east: east + lonDeg,
    north: Math.min(90, north + latDeg),
  };
}

/** The columns and rows of a lattice that some points span, in fractions. Points off the Earth are passed over. */
function span(lattice: Affine, points: readonly Point[]): PixelBox {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    const [column, row] = pixelOf(lattice, point);
    if (Number.isNaN(column + row)) continue;
    [left, top, right, bottom] = [
      Math.min(left, column),
      Math.min(top, row),
      Math.max(right, column),
      Math.max(bottom, row),
    ];
  }
  return { left, top, right, bottom };
}

function corners({ transform, images: [{ width, height }] }: Raster): Point[] {
  return [pointAt(transform, 0, 0), pointAt(transform, width, height)];
}

/** The smallest image whose samples are at most `spacingM` apart, and how many full-size samples each stands for. */
function imageFor(
  { images, spacingM: [acrossM, downM] }: MosaicRaster,
  spacingM: number,
): { image: RasterImage; size: Point } {
  const [full] = images;
  const image =
    images.findLast(
      ({ width, height }) =>
        Math.max((acrossM * full.width) / width, (downM * full.height) / height) <= spacingM * 1.01,
    ) ?? full;
  return { image, size: [full.width / image.width, full.height / image.height] };
}

/** Every so many samples of the first raster's image, counted from the mosaic's corner so that all windows agree. */
function latticeFor(mosaic: Mosaic, raster: MosaicRaster, wantedM: number): { lattice: Affine; spacingM: number } {
  const { size } = imageFor(raster, wantedM);
  const whole = sublattice(raster.transform, [0, 0], size);
  const extent = span(sublattice(mosaic.members[0].transform, [0, 0], size), mosaic.members.flatMap(corners));
  const [acrossM, downM] = [raster.spacingM[0] * size[0], raster.spacingM[1] * size[1]];
  // A small file keeps a few samples each way, however coarse the job.
  const stride = (sampleM: number, samples: number): number =>
    Math.max(1, Math.floor(Math.min((wantedM * 1.01) / sampleM, samples / 4)));
  const isSquare = Math.abs(acrossM / downM - 1) < 0.02;
  const across = stride(isSquare ? Math.max(acrossM, downM) : acrossM, extent.right - extent.left);
  const down = stride(isSquare ? Math.max(acrossM, downM) : downM, extent.bottom - extent.top);
  const [left, top] = pixelOf(
    whole,
    pointAt(sublattice(mosaic.members[0].transform, [0, 0], size), extent.left, extent.top),
  ).map(Math.round);
  const flips = isRotated(whole) ? [1, 1] : [Math.sign(whole.xPerColumn), -Math.sign(whole.yPerRow)];
  const steps: Point = [across * flips[0], down * flips[1]];
  return {
    lattice: sublattice(whole, [left + 0.5 - steps[0] / 2, top + 0.5 - steps[1] / 2], steps),
    spacingM: Math.max(acrossM * across, downM * down),
  };
}

function windowFor(
  mosaic: Mosaic,
  rasters: readonly MosaicRaster[],
  nodes: Nodes,
  resolutionM: number,
): LatticeWindow | undefined {
  for (
    let wantedM = wantedSpacingM(resolutionM);
    ;
    wantedM = Math.max(wantedM, Math.min(...rasters[0].spacingM)) * 1.2
  ) {
    const { lattice, spacingM } = latticeFor(mosaic, rasters[0], wantedM);
    const [asked, available] = [span(lattice, nodes.points), span(lattice, rasters.flatMap(corners))];
    const left = Math.max(Math.floor(asked.left) - MARGIN_SAMPLES, Math.round(available.left) - 1);
    const top = Math.max(Math.floor(asked.top) - MARGIN_SAMPLES, Math.round(available.top) - 1);
    const width = Math.min(Math.ceil(asked.right) + MARGIN_SAMPLES, Math.round(available.right) + 1) - left;
    const height = Math.min(Math.ceil(asked.bottom) + MARGIN_SAMPLES, Math.round(available.bottom) + 1) - top;
    if (!(width >= 2 && height >= 2)) return undefined;
    if (width * height <= FILE_LIMITS.windowSamples) {
      return { lattice: sublattice(lattice, [left, top], [1, 1]), width, height, spacingM, wantedM };
    }
  }
}

/** For each of a window's columns or rows that falls on an image, the image's own; and the first that does. */
function nearest(
  count: number,
  size: number,
  place: (index: number) => number,
): { first: number; indices: Int32Array } {
  const all = Array.from({ length: count }, (_, index) => Math.floor(place(index + 0.5) + 1e-6));
  const isInside = (index: number): boolean => index >= 0 && index < size;
  return { first: all.findIndex(isInside), indices: Int32Array.from(all.filter(isInside)) };
}

/** Gives the box of the window that the raster filled. */
async function copyRaster(
  raster: MosaicRaster,
  window: LatticeWindow,
  heightsM: Float32Array,
  touches: (box: Bounds) => boolean,
  task: Task,
): Promise<PixelBox | undefined> {
  const { image, size } = imageFor(raster, window.wantedM);
  const own = sublattice(raster.transform, [0, 0], size);
  const place = (column: number, row: number): Point => pixelOf(own, pointAt(window.lattice, column, row));
  const { first: left, indices: columns } = nearest(window.width, image.width, (column) => place(column, 0.5)[0]);
  const { first: top, indices: rows } = nearest(window.height, image.height, (row) => place(0.5, row)[1]);
  if (left < 0 || top < 0) return undefined;
  const georeferenced = { projection: raster.projection, transform: sublattice(window.lattice, [left, top], [1, 1]) };
  const isNeeded = (box: PixelBox): boolean => {
    const ring = ringAround(georeferenced, box, 2);
    return ring.length < 9 || touches(expandBounds(ringBounds(ring), (MARGIN_SAMPLES + 1) * window.spacingM));
  };
  await image.copy(
    { columns, rows, isNeeded, heightsM, start: top * window.width + left, rowLength: window.width },
    task,
  );
  return { left, top, right: left + columns.length, bottom: top + rows.length };
}

/**
 * Repeats a file's outermost samples once where no other file continues it. Heights end at sample centres, so files on
 * different lattices would otherwise have a crack of unknown ground between them.
 */
function repeatEdgeSamples(
  filled: readonly PixelBox[],
  { width, height }: LatticeWindow,
  heightsM: Float32Array,
): void {
  const repeat = (from: number, to: number): void => {
    if (heightsM[to] === ABSENT) heightsM[to] = heightsM[from];
  };
  for (const { left, top, right, bottom } of filled) {
    for (let start = top * width; start < bottom * width; start += width) {
      if (left > 0) repeat(start + left, start + left - 1);
      if (right < width) repeat(start + right - 1, start + right);
    }
  }
  for (const { left, top, right, bottom } of filled) {
    for (let column = Math.max(0, left - 1); column <= Math.min(right, width - 1); column++) {
      if (top > 0) repeat(top * width + column, (top - 1) * width + column);
      if (bottom < height) repeat((bottom - 1) * width + column, bottom * width + column);
    }
  }
}

export async function readMosaic(
  mosaic: Mosaic,
  region: Region,
  resolutionM: number,
  task: Task,
): Promise<SourceReading> {
  const { projection, spacingM } = mosaic.members[0];
  const marginM = MARGIN_SAMPLES * Math.max(...spacingM, wantedSpacingM(resolutionM));
  const [area, touches] = [expandBounds(regionBounds(region), marginM), touchesRegion(region)];
  const rasters = mosaic.members
    .flatMap((member) => copiesIn(member, area))
    .filter(({ bounds }) => touches(expandBounds(bounds, marginM)));
  if (rasters.length === 0) return EMPTY_READING;
  const nodes = projectNodes(projection, unionOfBounds(rasters.map(({ bounds }) => bounds)));
  const window = windowFor(mosaic, rasters, nodes, resolutionM);
  if (!window) return EMPTY_READING;

  const { lattice, width, height } = window;
  const heightsM = new Float32Array(width * height).fill(ABSENT);
  const filled: PixelBox[] = [];
  for (const [index, raster] of rasters.entries()) {
    const box = await copyRaster(raster, window, heightsM, touches, {
      signal: task.signal,
      onProgress: ({ stage, fraction }) => task.onProgress?.({ stage, fraction: (index + fraction) / rasters.length }),
    });
    if (box) filled.push(box);
  }
  if (filled.length === 0) return EMPTY_READING;
  repeatEdgeSamples(filled, window, heightsM);

  // The files of a mosaic share their warnings, so only the first warning of each code is kept.
  const byCode = new Map(
    rasters.toReversed().flatMap(({ warnings }) => warnings.map((warning) => [warning.code, warning] as const)),
  );
  const thinning = thinningWarnings(mosaic.name, window.spacingM, Math.max(...rasters[0].spacingM), resolutionM);
  const layer = { placement: placementOf(projection, lattice, nodes), width, height, heightsM };
  return { layers: [layer], gaps: [], warnings: [...byCode.values(), ...thinning] };
}
