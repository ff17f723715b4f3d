import type { HeightLayer } from '../layer.ts';
import { type Run, sampleCount } from './runs.ts';

/** A void is small up to this area, within these numbers of samples. */
const SMALL = { areaM2: 2e6, minSamples: 4, maxSamples: 10_000 } as const;
/** The last sample before the water lies up to one spacing inland, on a quay or a slope. */
const SHORE = { heightM: 5, slope: 0.15 } as const;
/** With less of its rim at the shore than this, a whole void, or one part of it, is not water. */
const SHORE_SHARE = { whole: 0.4, part: 0.1 } as const;
/** A part is a square block, decided by the rim within `REACH` blocks of it. */
const BLOCK = 16;
const REACH = 2;

export interface Rim {
  /** The index of each sample with a height beside the void, once for each side that they share. */
  readonly samples: readonly number[];
  /** Sides where the void meets the end of the data instead. */
  readonly openSides: number;
}

export function rimOf({ width, height, heightsM }: HeightLayer, area: readonly Run[]): Rim {
  const samples: number[] = [];
  let openSides = 0;
  const visit = (from: number, to: number): void => {
    for (let index = from; index < to; index++) {
      if (heightsM[index] >= 0) samples.push(index);
      else if (heightsM[index] < 0) openSides++;
    }
  };
  for (const { row, start, end } of area) {
    const [from, to] = [row * width + start, row * width + end];
    if (start > 0) visit(from - 1, from);
    else openSides++;
    if (end < width) visit(to, to + 1);
    else openSides++;
    if (row > 0) visit(from - width, to - width);
    else openSides += end - start;
    if (row < height - 1) visit(from + width, to + width);
    else openSides += end - start;
  }
  return { samples, openSides };
}

/** Small, and mostly enclosed: a sliver along the edge of a file is not a hole in it. */
export function isSmall(area: readonly Run[], rim: Rim, spacingM: number): boolean {
  const limit = Math.min(Math.max(SMALL.areaM2 / spacingM ** 2, SMALL.minSamples), SMALL.maxSamples);
  return sampleCount(area) <= limit && rim.samples.length >= 1.5 * rim.openSides;
}

/** Weighs the rim in the four directions by nearness, which restores a plane and never passes the rim's highest point. */
export function fillFromRim({ width, height, heightsM }: HeightLayer, area: readonly Run[], rim: Rim): void {
  const heightFor = ({ row, start, end }: Run, column: number): number => {
    const index = row * width + column;
    let [sumM, weight, waterWeight] = [0, 0, 0];
    const weigh = (steps: number, stride: number): void => {
      const rimM = heightsM[index + steps * stride];
      if (!(rimM >= 0)) return;
      sumM += rimM / steps;
      weight += 1 / steps;
      if (rimM === 0) waterWeight += 1 / steps;
    };
    if (start > 0) weigh(column - start + 1, -1);
    if (end < width) weigh(end - column, 1);
    for (const [stride, room] of [
      [-width, row],
      [width, height - 1 - row],
    ]) {
      let steps = 1;
      while (steps <= room && Number.isNaN(heightsM[index + steps * stride])) steps++;
      if (steps <= room) weigh(steps, stride);
    }
    if (weight === 0) return heightsM[rim.samples[0]];
    return waterWeight > weight / 2 ? 0 : sumM / weight;
  };
  const filled = area.map((run) =>
    Array.from({ length: run.end - run.start }, (_, at) => heightFor(run, run.start + at)),
  );
  for (const [index, { row, start }] of area.entries()) heightsM.set(filled[index], row * width + start);
}

/** Gives each block without a label that of the nearest block with one. */
function spreadLabels(labels: Int8Array, across: number, labelled: number[]): void {
  for (let next = 0; next < labelled.length; next++) {
    const block = labelled[next];
    const column = block % across;
    const [left, right] = [column > 0 ? block - 1 : block, column < across - 1 ? block + 1 : block];
    for (const neighbour of [left, right, block - across, block + across]) {
      if (labels[neighbour] !== 0) continue;
      labels[neighbour] = labels[block];
      labelled.push(neighbour);
    }
  }
}

/**
 * The part of a large void that is water. A DEM cut at a border has one void for both the sea and the land beyond the
 * cut, so each part goes by the rim nearest to it.
 */
export function waterIn(layer: HeightLayer, area: readonly Run[], rim: Rim, spacingM: number): readonly Run[] {
  const { width, height, heightsM } = layer;
  const isShore = (index: number): boolean => heightsM[index] <= SHORE.heightM + SHORE.slope * spacingM;
  if (!(rim.samples.filter(isShore).length > SHORE_SHARE.whole * rim.samples.length)) return [];

  const across = Math.ceil(width / BLOCK);
  const blockAt = (row: number, column: number): number =>
    Math.floor(row / BLOCK) * across + Math.floor(column / BLOCK);
  const surpluses = new Map<number, number>();
  for (const index of rim.samples) {
    const block = blockAt(Math.floor(index / width), index % width);
    surpluses.set(block, (surpluses.get(block) ?? 0) + Number(isShore(index)) - SHORE_SHARE.part);
  }
  const isInland = (block: number): boolean => {
    const column = block % across;
    let surplus = 0;
    for (let down = -REACH; down <= REACH; down++) {
      for (let aside = Math.max(-REACH, -column); aside <= Math.min(REACH, across - 1 - column); aside++) {
        surplus += surpluses.get(block + down * across + aside) ?? 0;
      }
    }
    return surplus < 0;
  };
  const inland = [...surpluses.keys()].filter(isInland);
  if (inland.length === 0) return area;

  const labels = new Int8Array(across * Math.ceil(height / BLOCK));
  for (const block of surpluses.keys()) labels[block] = 1;
  for (const block of inland) labels[block] = -1;
  spreadLabels(labels, across, [...inland, ...surpluses.keys()]);
  const water: Run[] = [];
  for (const { row, start, end } of area) {
    let from = start;
    for (let column = start; column < end; ) {
      const isWater = labels[blockAt(row, column)] > 0;
      const next = Math.min(end, (Math.floor(column / BLOCK) + 1) * BLOCK);
      const to = isWater ? next : column;
      if (to > from && (!isWater || next === end)) water.push({ row, start: from, end: to });
      if (!isWater) from = next;
      column = next;
    }
  }
  return water;
}
