import { isLand, SURFACE_CLASS } from '../../src/core/surface.ts';
import { CHART_COLOURS, ON_LAND_ALPHA } from '../../src/formats/write/palette.ts';
import { metresPerDegree } from '../../src/geo/geodesic.ts';
import type { Position } from '../../src/geo/position.ts';
import type { Ground } from '../../src/terrain/layer.ts';
import { mercatorLatitude } from '../../src/terrain/placement.ts';
import { surfaceAt } from '../../src/terrain/sample.ts';

export interface TileId {
  readonly z: number;
  readonly x: number;
  readonly y: number;
  /** 1 or 2: image pixels to a pixel of the page. */
  readonly density: number;
}

/** `ground` goes under the coverage. The others go over it: the land and its shore, which hide the zones or let them show faintly. */
export type ReliefPart = 'ground' | 'land' | 'faint-land';

export const TILE_PX = 256;
/** Nodes beyond each side, for the blur and the slopes, so that tiles meet without a seam. */
export const MARGIN_NODES = 4;
const BLUR = [1, 6, 15, 20, 15, 6, 1].map((weight) => weight / 64);
const FAINT_LAND_OPACITY = 1 - ON_LAND_ALPHA / 255;
const COAST_OPACITY = 0.6;
const COAST_WIDTH_PX = 0.8;
/** The land's tint moves towards this as it rises. */
const UPLAND = [226, 221, 210];
const UPLAND_M = 500;

/** The terrain on a square lattice over one tile. */
export interface Relief {
  readonly tile: TileId;
  /** Lattice steps across the tile, margins aside. */
  readonly steps: number;
  /** The share of land around each node; NaN where the ground is unknown. */
  readonly land: Float32Array;
  /** Red, green and blue of the shaded land at each node. */
  readonly colours: Uint8ClampedArray;
}

/** A position by its share of the way across and down a tile. */
export function placeInTile({ z, x, y }: TileId, across: number, down: number): Position {
  return { lat: mercatorLatitude((y + down) / 2 ** z), lon: ((x + across) / 2 ** z) * 360 - 180 };
}

export function tileWidthM(tile: TileId): number {
  return (metresPerDegree(placeInTile(tile, 0.5, 0.5).lat).eastM * 360) / 2 ** tile.z;
}

/** Along one axis, with binomial weights. An unknown neighbour counts as the node itself. */
function blurred(values: Float32Array, stride: number): Float32Array {
  return values.map((own, node) => {
    let sum = 0;
    for (let tap = 0; tap < BLUR.length; tap++) {
      const near = values[node + (tap - 3) * stride];
      sum += BLUR[tap] * (near >= 0 ? near : own);
    }
    return sum;
  });
}

export function sampleRelief(ground: Ground, tile: TileId, steps: number): Relief {
  const side = steps + 1 + 2 * MARGIN_NODES;
  const heightsM = new Float32Array(side * side);
  const onLand = new Float32Array(side * side);
  const places = Array.from({ length: side }, (_, node) =>
    placeInTile(tile, (node - MARGIN_NODES) / steps, (node - MARGIN_NODES) / steps),
  );
  for (let node = 0; node < heightsM.length; node++) {
    const { heightM, surface } = surfaceAt(ground, {
      lat: places[Math.floor(node / side)].lat,
      lon: places[node % side].lon,
    });
    heightsM[node] = heightM;
    onLand[node] = surface === SURFACE_CLASS.unknown ? Number.NaN : Number(isLand(surface));
  }

  const stepM = tileWidthM(tile) / steps;
  // Slopes flatten as samples spread out, so small scales are exaggerated more.
  const exaggeration = Math.max(1.2, Math.sqrt(stepM / 20));
  // Blurring rounds off the steps that square samples leave in a shore.
  const land = blurred(blurred(onLand, 1), side);
  const colours = new Uint8ClampedArray(3 * side * side);
  for (let node = side + 1; node < heightsM.length - side - 1; node++) {
    const ownM = heightsM[node];
    if (Number.isNaN(ownM)) continue;
    const nearM = (offset: number): number => (Number.isNaN(heightsM[node + offset]) ? ownM : heightsM[node + offset]);
    const riseToSouthEast = (nearM(1) - nearM(-1) + nearM(side) - nearM(-side)) / (2 * Math.SQRT2 * stepM);
    const lit = Math.tanh(2 * exaggeration * riseToSouthEast);
    const light = 1 + lit * (lit > 0 ? 0.05 : 0.2);
    const upland = Math.max(0, ownM) / (Math.abs(ownM) + UPLAND_M);
    for (let channel = 0; channel < 3; channel++) {
      const lowland = CHART_COLOURS.land[channel];
      colours[3 * node + channel] = (lowland + (UPLAND[channel] - lowland) * upland) * light;
    }
  }
  return { tile, steps, land, colours };
}

/** RGBA, not premultiplied. Unknown ground stays clear. */
export function paintRelief({ tile, steps, land, colours }: Relief, part: ReliefPart): Uint8ClampedArray<ArrayBuffer> {
  const sizePx = TILE_PX * tile.density;
  const side = steps + 1 + 2 * MARGIN_NODES;
  const stepsPerPx = steps / sizePx;
  const pixels = new Uint8ClampedArray(4 * sizePx * sizePx);
  const { water, coast } = CHART_COLOURS;
  for (let pixel = 0; pixel < sizePx * sizePx; pixel++) {
    const column = ((pixel % sizePx) + 0.5) * stepsPerPx + MARGIN_NODES;
    const row = (Math.floor(pixel / sizePx) + 0.5) * stepsPerPx + MARGIN_NODES;
    const [across, down] = [column % 1, row % 1];
    const node = Math.floor(row) * side + Math.floor(column);
    const upper = land[node] + (land[node + 1] - land[node]) * across;
    const lower = land[node + side] + (land[node + side + 1] - land[node + side]) * across;
    const share = upper + (lower - upper) * down;
    if (Number.isNaN(share)) continue;

    const eastward = (land[node + 1] - land[node]) * (1 - down) + (land[node + side + 1] - land[node + side]) * down;
    const inlandPx = (share - 0.5) / Math.max(Math.sqrt(eastward ** 2 + (lower - upper) ** 2) * stepsPerPx, 1e-6);
    const onLand = Math.min(1, Math.max(0, inlandPx + 0.5));
    const onLine = Math.min(1, Math.max(0, (COAST_WIDTH_PX * tile.density) / 2 + 0.5 - Math.abs(inlandPx)));
    const line = part === 'ground' ? 0 : COAST_OPACITY * onLine;
    const fill = (part === 'ground' ? 1 : part === 'land' ? onLand : FAINT_LAND_OPACITY * onLand) * (1 - line);
    if (line + fill === 0) continue;
    for (let channel = 0; channel < 3; channel++) {
      const [above, below] = [3 * node + channel, 3 * (node + side) + channel];
      const top = colours[above] + (colours[above + 3] - colours[above]) * across;
      const shaded = top + (colours[below] + (colours[below + 3] - colours[below]) * across - top) * down;
      const under = part === 'ground' ? water[channel] + (shaded - water[channel]) * onLand : shaded;
      pixels[4 * pixel + channel] = (coast[channel] * line + under * fill) / (line + fill);
    }
    pixels[4 * pixel + 3] = 255 * (line + fill);
  }
  return pixels;
}
