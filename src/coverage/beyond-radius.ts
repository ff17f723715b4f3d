import { ByteCache } from '../core/cache.ts';
import { LIMITS } from '../core/limits.ts';
import { isLand, isWater } from '../core/surface.ts';
import { type Task, withoutProgress } from '../core/task.ts';
import type { Warning } from '../core/warnings.ts';
import { metresPerDegree } from '../geo/geodesic.ts';
import { cellAreaKm2, cellCentre, circleRound, type Grid, type MapGrid, partsOf } from '../geo/grid.ts';
import type { Bounds } from '../geo/position.ts';
import { nearestRangesM } from '../geo/ranges.ts';
import { areaBounds } from '../geo/shapes.ts';
import { gridOver, windowOf } from '../geo/sparse-grid.ts';
import { surfaceAt } from '../terrain/sample.ts';
import type { Terrain } from '../terrain/source.ts';
import { areaMask } from './area-mask.ts';
import { type BeyondRadius, type MapRequest, mainStationsOf, SURFACE } from './raster.ts';
import { type StudyKm2, totalKm2 } from './study-area.ts';

/** Only land is told from water here, so a large study area is sampled more coarsely than the map. */
const MOST_SAMPLES = 1e6;
/** Terrain is loaded for a block at a time, and only where it is needed. */
const BLOCK_CELLS = 256;
const BLOCK_M = 200_000;
/** With this margin, small polygons near each other share a block. */
const MARGIN_CELLS = 32;
const CACHE_BYTES = 16e6;
/** Further than this from every station no terrain is loaded, since no radius could reach there. */
const FURTHEST_M = 2 * LIMITS.radiusKm * 1000;

/** So that dragging a station loads no block twice. */
const knownSurfaces = new WeakMap<Terrain, ByteCache<string, Uint8Array>>();

function boxAreaM2({ west, south, east, north }: Bounds): number {
  const { northM, eastM } = metresPerDegree((south + north) / 2);
  return (north - south) * northM * (east - west) * eastM;
}

function widened({ west, south, east, north }: Bounds, marginM: number): Bounds {
  const marginDeg = Math.min(1, marginM / metresPerDegree(0).northM);
  // A polygon round the whole world has no room to spare.
  const acrossDeg = Math.min(marginDeg, Math.max(0, 360 - east + west) / 2);
  return { west: west - acrossDeg, south: south - marginDeg, east: east + acrossDeg, north: north + marginDeg };
}

function* blocksOf(grid: MapGrid, side: number): Generator<Grid> {
  for (const part of partsOf(grid)) {
    for (let firstRow = 0; firstRow < part.height; firstRow += side) {
      for (let firstColumn = 0; firstColumn < part.width; firstColumn += side) {
        const [endRow, endColumn] = [Math.min(firstRow + side, part.height), Math.min(firstColumn + side, part.width)];
        yield windowOf(part, { firstRow, endRow, firstColumn, endColumn });
      }
    }
  }
}

/** A `SURFACE` code for each cell of a block. */
async function surfacesOf(
  terrain: Terrain,
  block: Grid,
  { settings, resolutionM }: MapRequest,
  task: Task,
): Promise<Uint8Array> {
  const request = {
    region: circleRound(block),
    resolutionM,
    waterLevelM: settings.waterLevelM,
    missing: settings.missing,
  };
  const cache = knownSurfaces.get(terrain) ?? new ByteCache<string, Uint8Array>(CACHE_BYTES);
  knownSurfaces.set(terrain, cache);
  const key = JSON.stringify([request, terrain.shapesKey]);
  const known = cache.get(key);
  if (known) return known;
  const window = await terrain.load(request, withoutProgress(task));
  const surface = new Uint8Array(block.width * block.height).map((_, cell) => {
    const found = surfaceAt(window, cellCentre(block, cell)).surface;
    return isLand(found) ? SURFACE.land : isWater(found) ? SURFACE.water : SURFACE.unknown;
  });
  if (!window.transient) cache.set(key, surface, surface.length);
  return surface;
}

/** Measures the part of the user's polygons that lies beyond the radius of every station. */
export async function surveyBeyondRadius(terrain: Terrain, map: MapRequest, task: Task): Promise<BeyondRadius> {
  const { studyAreas, settings } = map;
  const boxes = studyAreas.map(areaBounds);
  const boxesM2 = boxes.reduce((sum, box) => sum + boxAreaM2(box), 0);
  const resolutionM = Math.max(map.resolutionM, Math.ceil(Math.sqrt(boxesM2 / MOST_SAMPLES)));
  const grid = gridOver(
    boxes.map((box) => ({ bounds: widened(box, MARGIN_CELLS * resolutionM) })),
    resolutionM,
  );
  const [stations, radiusM] = [mainStationsOf(map.stations), settings.radiusKm * 1000];

  const found = { areaKm2: 0, waterKm2: 0, noTerrainKm2: 0, furthestKm: 0 };
  for (const block of blocksOf(grid, Math.max(16, Math.min(BLOCK_CELLS, Math.floor(BLOCK_M / resolutionM))))) {
    task.signal?.throwIfAborted();
    const inside = areaMask(block, studyAreas);
    if (!inside.includes(1)) continue;
    const rangesM = nearestRangesM(block, stations);
    const beyond = inside.map((isInside, cell) => (rangesM[cell] > radiusM ? isInside : 0));
    const isNeeded = beyond.some((isBeyond, cell) => isBeyond === 1 && rangesM[cell] <= FURTHEST_M);
    const surface = isNeeded ? await surfacesOf(terrain, block, { ...map, resolutionM }, task) : undefined;
    for (let row = 0; row < block.height; row++) {
      const cellKm2 = cellAreaKm2(block, row);
      for (let cell = row * block.width, end = cell + block.width; cell < end; cell++) {
        if (beyond[cell] === 0) continue;
        const code = surface?.[cell] ?? SURFACE.unknown;
        found.areaKm2 += cellKm2;
        if (code === SURFACE.land) continue;
        found.waterKm2 += cellKm2;
        if (code === SURFACE.unknown) found.noTerrainKm2 += cellKm2;
        found.furthestKm = Math.max(found.furthestKm, (rangesM[cell] + resolutionM) / 1000);
      }
    }
  }
  const { furthestKm, ...km2 } = found;
  return { ...km2, neededRadiusKm: Math.ceil(furthestKm) };
}

/** Says how much water is not computed, and what radius would reach it. */
export function studyWarnings(study: StudyKm2, { neededRadiusKm, noTerrainKm2 }: BeyondRadius): Warning[] {
  if (totalKm2(study) === 0) {
    const text = {
      en: 'The study area holds no water. Check where it lies.',
      ja: '対象区域に水域がありません。区域の位置を確認してください。',
    };
    return [{ code: 'study-no-water', text }];
  }
  const notComputedKm2 = study.notComputed;
  if (notComputedKm2 === 0) return [];
  const [km2, guessedKm2] = [notComputedKm2, Math.min(noTerrainKm2, notComputedKm2)].map((area) =>
    area < 1 ? Number(area.toPrecision(2)) : Number(area.toFixed(1)),
  );
  const advice =
    neededRadiusKm <= LIMITS.radiusKm
      ? {
          en: `A radius of ${neededRadiusKm} km reaches all of it.`,
          ja: `半径を ${neededRadiusKm} km にすると全体に届きます。`,
        }
      : {
          en: 'Widen the radius, add stations, or draw a smaller area.',
          ja: '半径を広げるか、受信局を追加するか、区域を小さくしてください。',
        };
  const guess =
    guessedKm2 > 0
      ? {
          en: ` Of that, ${guessedKm2} km² has no terrain and is taken for water.`,
          ja: `うち ${guessedKm2} km² は地形データがないため、水域とみなしました。`,
        }
      : { en: '', ja: '' };
  const text = {
    en: `${km2} km² of the study area’s water lies beyond the stations’ radius, and is not computed.${guess.en} ${advice.en}`,
    ja: `対象区域の水域のうち ${km2} km² は受信局の計算半径の外にあり、計算していません。${guess.ja}${advice.ja}`,
  };
  return [{ code: 'study-not-computed', text }];
}
