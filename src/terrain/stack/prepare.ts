import { SURFACE_CLASS } from '../../core/surface.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Position } from '../../geo/position.ts';
import type { HeightLayer } from '../layer.ts';
import { inverseOf, type SamplePoint } from '../placement.ts';
import type { RawLayer } from '../source.ts';
import { flattenLevelSheets } from '../surface/level-sheets.ts';
import type { Seabed } from '../surface/seabed.ts';
import { removeSpikes, spikeStepM } from '../surface/spikes.ts';
import { clampToWater } from './clamp.ts';
import { type IndexedLayer, indexLayer } from './indexed-layer.ts';
import { connectedAreas, type Run } from './runs.ts';
import { fillFromRim, isSmall, rimOf, waterIn } from './voids.ts';

/** A rim shorter than this says too little about a void that runs out of the window. */
const MIN_RIM_SAMPLES = 64;

export interface PreparedLayer {
  readonly warnings: readonly Warning[];
  readonly indexed: IndexedLayer;
  readonly seabed: Seabed;
  readonly spacingM: number;
  /** The spikes that were removed. */
  readonly spikes: readonly (Position & { readonly riseM: number })[];
  /** A place in each void that was filled. */
  readonly filled: readonly Position[];
  /** A place in each large void that was left unknown. */
  readonly unknown: readonly Position[];
  /** The large voids that were not wholly taken for water. */
  readonly unknownRuns: readonly Run[];
  /** Present if no-data was taken for water: the same layer without that water. It is made when first asked for. */
  readonly measured?: () => IndexedLayer;
}

export interface PrepareOptions {
  readonly waterLevelM: number;
  /** Any position in or near the layer. */
  readonly near: Position;
  /** Takes a wider look at a void whose rim lies outside the window. */
  readonly isWaterInWiderView?: (position: Position) => Promise<boolean>;
  /** Likewise for a level sheet that reaches into the job's region. */
  readonly sheetView?: { isInRegion(position: Position): boolean; isWater(position: Position): Promise<boolean> };
}

function fillRuns({ width, heightsM }: HeightLayer, runs: readonly Run[], value: number): void {
  for (const { row, start, end } of runs) heightsM.fill(value, row * width + start, row * width + end);
}

/**
 * Repeats the last height one sample outward. A layer gives nothing past its outermost sample centres, so sources that
 * only abut would otherwise leave an unknown line between them.
 */
function extendEdges({ width, height, heightsM }: HeightLayer, runs: readonly Run[]): void {
  // Along the rows first, so that the second step covers the corners too.
  for (const { row, start, end } of runs) {
    const [first, last] = [row * width + start, row * width + end - 1];
    if (start > 0 && heightsM[first - 1] >= 0) heightsM[first] = heightsM[first - 1];
    if (end < width && heightsM[last + 1] >= 0) heightsM[last] = heightsM[last + 1];
  }
  const added: [index: number, heightM: number][] = [];
  const endOf = new Map(runs.map(({ row, start, end }) => [row * width + start, end]));
  for (const { row, start, end } of runs) {
    for (const stride of [row > 0 ? -width : 0, row < height - 1 ? width : 0]) {
      // Beside a run just like this one, only the two ends can have a height.
      const step = endOf.get(row * width + start + stride) === end ? Math.max(1, end - start - 1) : 1;
      for (let index = row * width + start, last = row * width + end; index < last; index += step) {
        if (heightsM[index + stride] >= 0 && !(heightsM[index] >= 0)) added.push([index, heightsM[index + stride]]);
      }
    }
  }
  for (const [index, heightM] of added) heightsM[index] = heightM;
}

/**
 * Makes a layer, in place, into heights above the water level: its voids filled, taken for water or left unknown, its
 * spikes removed, and its surface decided as far as heights alone can.
 */
export async function prepareLayer(layer: RawLayer, options: PrepareOptions): Promise<PreparedLayer> {
  const { placement, width, height, heightsM } = layer;
  const { spacingM, at } = inverseOf(placement, options.near);
  const { voids, absent, seabed, steps } = clampToWater(layer, options.waterLevelM, spikeStepM(spacingM));
  const filled: Position[] = [];
  const unknown: Position[] = [];
  const large: Run[][] = [];
  const unknownAreas: Run[][] = [];
  const waters: (readonly Run[])[] = [];
  for (const area of connectedAreas(voids)) {
    const rim = rimOf(layer, area);
    const { row, start, end } = area[area.length >> 1];
    const position = at({ column: (start + end - 1) / 2, row });
    if (isSmall(area, rim, spacingM)) {
      fillFromRim(layer, area, rim);
      filled.push(position);
      continue;
    }
    let water = waterIn(layer, area, rim, spacingM);
    const isRimOutside = rim.samples.length < Math.min(MIN_RIM_SAMPLES, rim.openSides / 4);
    if (water !== area && isRimOutside && (await options.isWaterInWiderView?.(position))) water = area;
    if (water !== area) {
      unknown.push(position);
      unknownAreas.push(area);
    }
    fillRuns(layer, water, 0);
    large.push(area);
    waters.push(water);
  }
  fillRuns(layer, absent, Number.NaN);
  const spikes = removeSpikes(layer, steps, spacingM).map((spike) => ({ ...at(spike), riseM: spike.riseM }));
  extendEdges(layer, absent);
  const { sheetView } = options;
  const widerView = sheetView && {
    isInRegion: (place: SamplePoint) => sheetView.isInRegion(at(place)),
    isWater: (place: SamplePoint) => sheetView.isWater(at(place)),
  };
  const surface = await flattenLevelSheets(layer, { spacingM, seabed, widerView });

  const gaps = [absent, ...large].flat();
  const indexed = indexLayer({ placement, width, height, heightsM, surface }, gaps);
  const water = waters.flat();
  const prepared = {
    indexed,
    seabed,
    spacingM,
    spikes,
    filled,
    unknown,
    unknownRuns: unknownAreas.flat(),
    warnings: layer.warnings ?? [],
  };
  if (water.length === 0) return prepared;
  let kept: IndexedLayer | undefined;
  const measured = (): IndexedLayer => {
    if (kept) return kept;
    const copy = { ...indexed.layer, heightsM: heightsM.slice(), surface: surface?.slice() };
    for (const { row, start, end } of water)
      copy.surface?.fill(SURFACE_CLASS.unknown, row * width + start, row * width + end);
    fillRuns(copy, water, Number.NaN);
    kept = indexLayer(copy, gaps);
    return kept;
  };
  return { ...prepared, measured };
}
