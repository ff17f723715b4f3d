import { ByteCache } from '../../core/cache.ts';
import type { Task } from '../../core/task.ts';
import { metresPerDegree } from '../../geo/geodesic.ts';
import { type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { disc, type Region, regionBounds } from '../../geo/region.ts';
import { heightAt } from '../sample.ts';
import type { SourceReading, TerrainRequest, TerrainSource } from '../source.ts';
import { cropToData } from './crop.ts';
import { shareWithHeights } from './indexed-layer.ts';
import { type PreparedLayer, prepareLayer } from './prepare.ts';

const CACHE_BYTES = 128 * 2 ** 20;
/** Small readings count as this much, so that a long drag keeps a few and not hundreds. */
const MIN_BYTES = CACHE_BYTES / 12;
/** Read beyond the region, so that a small void on its edge is seen whole. */
const MARGIN = { maxM: 1500, maxCells: 50 } as const;
/** How far to look for the rim of a void that fills the window. */
const WIDER_RADII_M = [4000, 20_000, 100_000];

export interface PreparedReading extends Omit<SourceReading, 'layers'> {
  readonly layers: readonly PreparedLayer[];
}

export type Reader = (source: TerrainSource, request: TerrainRequest, task: Task) => Promise<PreparedReading>;

/**
 * What is read for a request. Discs with nearby centres share one, which makes dragging cheap; and it follows from the
 * request alone, so no result depends on what was read before.
 */
function regionToRead({ region, resolutionM }: TerrainRequest): Region {
  const { from, to } = region;
  const radiusM = region.radiusM + Math.min(MARGIN.maxM, MARGIN.maxCells * resolutionM);
  if (from.lat !== to.lat || from.lon !== to.lon) return { from, to, radiusM };
  // Steps divide the degree, so the centre stays in the degree of latitude by which tile zooms are chosen.
  const stepLatDeg = 2 ** Math.floor(Math.log2(radiusM / 8 / 111_000));
  const lat = (Math.floor(from.lat / stepLatDeg) + 0.5) * stepLatDeg;
  const stepLonDeg = stepLatDeg * 2 ** Math.round(-Math.log2(Math.cos(lat * RADIANS_PER_DEGREE)));
  const lon = (Math.floor(from.lon / stepLonDeg) + 0.5) * stepLonDeg;
  const { northM, eastM } = metresPerDegree(lat);
  return disc({ lat, lon }, radiusM + 0.52 * Math.hypot(stepLatDeg * northM, stepLonDeg * eastM));
}

async function isWaterInWiderView(
  source: TerrainSource,
  position: Position,
  waterLevelM: number,
  task: Task,
): Promise<boolean> {
  for (const radiusM of WIDER_RADII_M) {
    const { layers } = await source.read(disc(position, radiusM), radiusM / 200, { signal: task.signal });
    for (const layer of layers) await prepareLayer(layer, { waterLevelM, near: position });
    const heightM = heightAt({ layers, missingIsSea: false }, position);
    if (!Number.isNaN(heightM)) return heightM === 0;
  }
  return false;
}

/** Reads sources and prepares their layers, keeping the latest. */
export function cachedReader(sources: readonly TerrainSource[]): Reader {
  const cache = new ByteCache<string, PreparedReading>(CACHE_BYTES);
  return async (source: TerrainSource, request: TerrainRequest, task: Task): Promise<PreparedReading> => {
    const { resolutionM, waterLevelM } = request;
    const region = regionToRead(request);
    const key = JSON.stringify([sources.indexOf(source), region, resolutionM, waterLevelM]);
    const kept = cache.get(key);
    if (kept) return kept;

    const reading = await source.read(region, resolutionM, task);
    const layers: PreparedLayer[] = [];
    let sizeBytes = 4096 + 256 * reading.gaps.length;
    for (const raw of reading.layers) {
      task.signal?.throwIfAborted();
      const layer = cropToData(raw, shareWithHeights({ layer: raw, holes: [] }, regionBounds(region)) !== 'all');
      const prepared = await prepareLayer(layer, {
        waterLevelM,
        near: region.from,
        isWaterInWiderView: (position) => isWaterInWiderView(source, position, waterLevelM, task),
      });
      layers.push(prepared);
      sizeBytes += layer.heightsM.byteLength * (prepared.measured ? 2 : 1);
    }
    const prepared = { ...reading, layers };
    if (!reading.transient) cache.set(key, prepared, Math.max(sizeBytes, MIN_BYTES));
    return prepared;
  };
}
