import { ByteCache } from '../../core/cache.ts';
import { isWater, SURFACE_CLASS } from '../../core/surface.ts';
import type { Task } from '../../core/task.ts';
import { metresPerDegree } from '../../geo/geodesic.ts';
import { type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { chordRangeM } from '../../geo/ranges.ts';
import { disc, type Region, regionBounds, touchesRegion } from '../../geo/region.ts';
import type { Ground } from '../layer.ts';
import { surfaceAt } from '../sample.ts';
import type { SourceReading, TerrainRequest, TerrainSource } from '../source.ts';
import { cropToData } from './crop.ts';
import { shareWithHeights } from './indexed-layer.ts';
import { type PreparedLayer, prepareLayer } from './prepare.ts';

const CACHE_BYTES = 192 * 2 ** 20;
/** Small readings count as this much, so that a long drag keeps a few and not hundreds. */
const MIN_BYTES = CACHE_BYTES / 12;
/** Read beyond the region, so that a small void or a pond on its edge is seen whole. */
const MARGIN = { maxM: 1500, maxCells: 50 } as const;
/** A map with this many cells to its radius is small, so it can afford a wider reading that serves more of a drag. */
const PREVIEW_CELLS = { fewest: 50, most: 100 } as const;
/** How far to look for the rim of a void that fills the window. */
const WIDER_RADII_M = [4000, 20_000, 100_000];
/** A level sheet that runs out of the window is judged in a disc around the nearest node of a fixed lattice. */
const SHEET_VIEW = { radiusM: 8000, stepDeg: 1 / 32, finestM: 30 } as const;

export interface PreparedReading extends Omit<SourceReading, 'layers'> {
  readonly layers: readonly PreparedLayer[];
}

export type Reader = (source: TerrainSource, request: TerrainRequest, task: Task) => Promise<PreparedReading>;

function marginM(resolutionM: number): number {
  return Math.min(MARGIN.maxM, MARGIN.maxCells * resolutionM);
}

/** The middle of the square of a fixed lattice that holds a position, and how far from that its corners may be. */
function snapped({ lat, lon }: Position, mostStepM: number): { centre: Position; slackM: number } {
  // Steps divide the degree, so the centre stays in the degree of latitude by which tile zooms are chosen.
  const stepLatDeg = 2 ** Math.floor(Math.log2(mostStepM / 111_000));
  const centreLat = (Math.floor(lat / stepLatDeg) + 0.5) * stepLatDeg;
  const stepLonDeg = stepLatDeg * 2 ** Math.round(-Math.log2(Math.cos(centreLat * RADIANS_PER_DEGREE)));
  const { northM, eastM } = metresPerDegree(centreLat);
  return {
    centre: { lat: centreLat, lon: (Math.floor(lon / stepLonDeg) + 0.5) * stepLonDeg },
    slackM: 0.52 * Math.hypot(stepLatDeg * northM, stepLonDeg * eastM),
  };
}

/**
 * What is read for a request. Discs with nearby centres share one, which makes dragging cheap, and so do the wide
 * corridors of nearby repeaters. It follows from the request alone, so no result depends on what was read before.
 */
export function regionToRead({ region, resolutionM }: TerrainRequest): Region {
  const { from, to } = region;
  const radiusM = region.radiusM + marginM(resolutionM);
  if (from.lat === to.lat && from.lon === to.lon) {
    const isPreview =
      region.radiusM > PREVIEW_CELLS.fewest * resolutionM && region.radiusM < PREVIEW_CELLS.most * resolutionM;
    const { centre, slackM } = snapped(from, radiusM / (isPreview ? 3 : 8));
    return disc(centre, radiusM + slackM);
  }
  if (chordRangeM(from, to) > region.radiusM) return { from, to, radiusM };
  const { centre, slackM } = snapped(from, radiusM / 3);
  return { from: centre, to, radiusM: radiusM + slackM };
}

/** One source's ground in a disc, with no look beyond it. */
async function viewOf(source: TerrainSource, request: TerrainRequest, { signal }: Task): Promise<Ground> {
  const { region, resolutionM, waterLevelM } = request;
  const reading = await source.read(region, resolutionM, { signal });
  const layers = [];
  for (const raw of reading.layers)
    layers.push((await prepareLayer(raw, { waterLevelM, near: region.from })).indexed.layer);
  return { layers, missingIsSea: false };
}

async function isVoidWater(source: TerrainSource, request: TerrainRequest, at: Position, task: Task): Promise<boolean> {
  for (const radiusM of WIDER_RADII_M) {
    const view = await viewOf(source, { ...request, region: disc(at, radiusM), resolutionM: radiusM / 200 }, task);
    const { surface } = surfaceAt(view, at);
    if (surface !== SURFACE_CLASS.unknown) return surface === SURFACE_CLASS.sea;
  }
  return false;
}

async function isSheetWater(
  source: TerrainSource,
  request: TerrainRequest,
  at: Position,
  task: Task,
): Promise<boolean> {
  const [lat, lon] = [at.lat, at.lon].map((degrees) => Math.round(degrees / SHEET_VIEW.stepDeg) * SHEET_VIEW.stepDeg);
  const resolutionM = Math.max(request.resolutionM, SHEET_VIEW.finestM);
  const region = disc({ lat, lon }, Math.max(SHEET_VIEW.radiusM, 20 * resolutionM));
  return isWater(surfaceAt(await viewOf(source, { ...request, region, resolutionM }, task), at).surface);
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
    // Half the margin counts too, since a sheet's outline is only sampled.
    const touches = touchesRegion({ ...region, radiusM: region.radiusM - marginM(resolutionM) / 2 });
    const layers: PreparedLayer[] = [];
    let sizeBytes = 4096 + 256 * reading.gaps.length;
    for (const raw of reading.layers) {
      task.signal?.throwIfAborted();
      const layer = cropToData(raw, shareWithHeights({ layer: raw, holes: [] }, regionBounds(region)) !== 'all');
      const prepared = await prepareLayer(layer, {
        waterLevelM,
        near: region.from,
        isWaterInWiderView: (position) => isVoidWater(source, request, position, task),
        sheetView: {
          isInRegion: ({ lat, lon }) => touches({ west: lon, south: lat, east: lon, north: lat }),
          isWater: (position) => isSheetWater(source, request, position, task),
        },
      });
      layers.push(prepared);
      sizeBytes += layer.heightsM.byteLength * (prepared.measured ? 2.5 : 1.5);
    }
    const prepared = { ...reading, layers };
    if (!reading.transient) cache.set(key, prepared, Math.max(sizeBytes, MIN_BYTES));
    return prepared;
  };
}
