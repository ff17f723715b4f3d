import { bboxClip, booleanPointInPolygon, polygon } from '@turf/turf';
import type { BBox, Feature, Polygon } from 'geojson';
import { cellCount, columnLongitude, type Grid, gridBounds, type MapGrid, partsOf, rowLatitude } from '../geo/grid.ts';
import type { Position } from '../geo/position.ts';
import { type Area, areaBounds } from '../geo/shapes.ts';
import { overlaps } from '../geo/sparse-grid.ts';

/** Cells from the first up to but not including the end. */
interface Block {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A block this small is tested cell by cell. */
const FEW_CELLS = 16;
/** An area and a grid may each lie on another copy of the world. */
const WORLD_SHIFTS_DEG = [-360, 0, 360];

function polygonOf({ rings }: Area, shiftDeg: number): Feature<Polygon> {
  return polygon(rings.map((ring) => [...ring, ring[0]].map(({ lat, lon }) => [lon + shiftDeg, lat])));
}

/** Makes a test of whether a position lies in any of the areas. Their outlines count as inside. */
export function insideAreas(areas: readonly Area[]): (position: Position) => boolean {
  const polygons = areas.map((area) => polygonOf(area, 0));
  return ({ lat, lon }: Position): boolean =>
    polygons.some((shape) => WORLD_SHIFTS_DEG.some((shiftDeg) => booleanPointInPolygon([lon + shiftDeg, lat], shape)));
}

/** Whether every side of a clipped polygon runs along the box, so that all of the box is inside it or none. */
function followsBox({ coordinates }: Polygon, [west, south, east, north]: BBox): boolean {
  return coordinates.every((ring) =>
    ring.every(([lon, lat], corner) => {
      const [nextLon, nextLat] = ring[(corner + 1) % ring.length];
      const alongMeridian = lon === nextLon && (lon === west || lon === east);
      return alongMeridian || (lat === nextLat && (lat === south || lat === north));
    }),
  );
}

/** Halves the block and clips the polygon to each half, so that a cell is only tested against the sides near it. */
function markBlock(mask: Uint8Array, grid: Grid, shape: Polygon, block: Block): void {
  const { left, top, right, bottom } = block;
  const box: BBox = [
    columnLongitude(grid, left - 0.5),
    rowLatitude(grid, bottom - 0.5),
    columnLongitude(grid, right - 0.5),
    rowLatitude(grid, top - 0.5),
  ];
  const clipped = bboxClip(shape, box).geometry as Polygon;
  if (clipped.coordinates.length === 0) return;
  const holds = (column: number, row: number): boolean =>
    booleanPointInPolygon([columnLongitude(grid, column), rowLatitude(grid, row)], clipped);

  if (followsBox(clipped, box)) {
    if (!holds(left, top)) return;
    for (let row = top; row < bottom; row++) mask.fill(1, row * grid.width + left, row * grid.width + right);
  } else if ((right - left) * (bottom - top) <= FEW_CELLS) {
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) if (holds(column, row)) mask[row * grid.width + column] = 1;
    }
  } else {
    const [column, row] = [(left + right) >> 1, (top + bottom) >> 1];
    const halves =
      right - left > bottom - top ? [{ right: column }, { left: column }] : [{ bottom: row }, { top: row }];
    for (const half of halves) markBlock(mask, grid, clipped, { ...block, ...half });
  }
}

/** 1 for each cell whose centre lies in any of the areas. */
export function areaMask(grid: MapGrid, areas: readonly Area[]): Uint8Array {
  const mask = new Uint8Array(cellCount(grid));
  for (const area of areas) {
    const bounds = areaBounds(area);
    for (const shiftDeg of WORLD_SHIFTS_DEG) {
      const shifted = { ...bounds, west: bounds.west + shiftDeg, east: bounds.east + shiftDeg };
      for (const part of partsOf(grid).filter((each) => overlaps(gridBounds(each), shifted))) {
        const whole = { left: 0, top: 0, right: part.width, bottom: part.height };
        markBlock(mask.subarray(part.firstCell), part, polygonOf(area, shiftDeg).geometry, whole);
      }
    }
  }
  return mask;
}
