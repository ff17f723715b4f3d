import { inputError } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import { distinctWaterSources, type WaterSource } from '../core/surface.ts';
import type { Progress, Task } from '../core/task.ts';
import { distinctWarnings } from '../core/warnings.ts';
import { cellCount, type Grid, gridBounds } from '../geo/grid.ts';
import { checkedPosition } from '../geo/position.ts';
import { cellsWithin } from '../geo/ranges.ts';
import type { Area } from '../geo/shapes.ts';
import { checkedNumber } from '../plan/fields.ts';
import { linkOf, NUMBER_SETTINGS, type Settings } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';
import { modelOf } from '../propagation/models.ts';
import type { Terrain } from '../terrain/source.ts';
import { unusedShapesWarnings } from '../terrain/surface/shapes.ts';
import { noWaterWarning } from '../terrain/surface/warnings.ts';
import { calibratedRaster, calibrationInUse, withCalibrationsInUse } from './calibration.ts';
import {
  addToCombination,
  type Combination,
  clearUnsettled,
  countServed,
  emptyCombination,
  markRadius,
} from './combine.ts';
import type { Engine } from './engine.ts';
import { type Coverage, type MapRequest, mainStationsOf, SCOPE, type StationRaster, SURFACE } from './raster.ts';
import { type Reach, reachOf, reachWarnings, withoutNeedlessWarnings } from './repeater-reach.ts';
import { coarseningWarnings, coverageGrid, resolutionFor } from './resolution.ts';
import { checkStationGround } from './station-ground.ts';
import { studyKm2 } from './study-area.ts';
import { sweep, sweepRegion } from './sweep/sweep.ts';

interface Timing {
  terrain: number;
  sweep: number;
}

/** All that a station's raster depends on, apart from the terrain's sources and the resolution. */
function rasterKey(
  terrain: Terrain,
  { lat, lon, heightM, antenna }: Station,
  settings: Settings,
  reach?: Reach,
): string {
  const { radiusKm, waterLevelM, missing } = settings;
  return JSON.stringify([
    lat,
    lon,
    antenna,
    linkOf(settings, heightM),
    radiusKm,
    waterLevelM,
    missing,
    reach,
    terrain.shapesKey,
  ]);
}

/** One station's loss by the model alone, from the cache if it is there. It ends at the radius, unless a `reach` is given. */
export async function modelRaster(
  { terrain, pool, cache }: Engine,
  station: Station,
  settings: Settings & { readonly resolutionM: number },
  task: Task = {},
  { reach, timingMs = { terrain: 0, sweep: 0 } }: { readonly reach?: Reach; readonly timingMs?: Timing } = {},
): Promise<StationRaster> {
  const { resolutionM, waterLevelM, missing } = settings;
  const key = rasterKey(terrain, station, settings, reach);
  task.signal?.throwIfAborted();
  const cached = cache.get(key, resolutionM);
  if (cached) return cached;

  const radiusM = reach?.radiusM ?? settings.radiusKm * 1000;
  const startMs = performance.now();
  const window = await terrain.load(
    { region: reach?.region ?? sweepRegion(station, radiusM, resolutionM), resolutionM, waterLevelM, missing },
    task,
  );
  const link = linkOf(settings, station.heightM);
  const warnings = [
    ...checkStationGround(window, station),
    ...window.warnings,
    ...reachWarnings(station, reach),
    ...modelOf(link).mapWarnings(link, station.lat, { radiusM, stepM: resolutionM }),
    ...(modelOf(link).coverWarnings?.(link, window.hasLandCover) ?? []),
  ];
  const loadedMs = performance.now();
  const loss = await sweep(
    pool,
    window,
    { centre: station, radiusM, within: reach?.region, resolutionM, link, antenna: station.antenna },
    task,
  );
  timingMs.terrain += loadedMs - startMs;
  timingMs.sweep += performance.now() - loadedMs;

  const inRadius = reach && cellsWithin(loss.grid, [station], settings.radiusKm * 1000);
  const raster = { ...loss, inRadius, warnings, credits: window.credits, waterSources: window.waterSources };
  if (!window.transient) cache.set(key, resolutionM, raster);
  return raster;
}

/** `modelRaster` with the station's calibration, if one is in use. */
export async function stationRaster(...request: Parameters<typeof modelRaster>): Promise<StationRaster> {
  const [{ terrain }, station, settings, task = {}] = request;
  const raster = await modelRaster(...request);
  return calibratedRaster(raster, (await calibrationInUse(terrain, station, settings, task)).calibration);
}

/** The raster that a station adds to a map, whether it is on it yet or not. A repeater's reaches across the study area. */
export async function rasterOnMap(
  engine: Engine,
  map: MapRequest,
  station: Station,
  task: Task = {},
  timingMs?: Timing,
): Promise<StationRaster> {
  const reach = await reachOf(engine.terrain, map, station, task);
  const settings = { ...map.settings, resolutionM: map.resolutionM };
  return withoutNeedlessWarnings(await stationRaster(engine, station, settings, task, { reach, timingMs }), map);
}

function checkedStations(stations: readonly Station[]): Station[] {
  if (stations.length === 0) {
    throw inputError('no-stations', { en: 'Give at least one station.', ja: '局を 1 つ以上指定してください。' });
  }
  if (stations.length > LIMITS.stations) {
    throw inputError('too-many-stations', {
      en: `There are ${stations.length} stations, and the limit is ${LIMITS.stations}. Map them in groups.`,
      ja: `局が ${stations.length} あり、上限の ${LIMITS.stations} を超えています。いくつかに分けて計算してください。`,
    });
  }
  return stations.map((station) => ({
    ...station,
    ...checkedPosition(station),
    heightM: checkedNumber(NUMBER_SETTINGS.heightM, station.heightM),
  }));
}

/**
 * Each station's raster in turn, with its index. Its progress is told as a share of the whole. Repeaters come last,
 * when the study area is known.
 */
export async function* stationRasters(
  engine: Engine,
  map: MapRequest,
  task: Task,
  timingMs?: Timing,
): AsyncGenerator<[number, StationRaster]> {
  const { stations } = map;
  const isRepeater = (index: number): number => Number(stations[index].role === 'repeater');
  for (const [done, index] of [...stations.keys()].sort((a, b) => isRepeater(a) - isRepeater(b)).entries()) {
    const report = (progress: Progress): void =>
      task.onProgress?.({ ...progress, fraction: (done + progress.fraction) / stations.length });
    yield [index, await rasterOnMap(engine, map, stations[index], { ...task, onProgress: report }, timingMs)];
  }
}

/** The flags that are known before any sweep. Undefined if every computed cell will have them all. */
async function startingScope(
  grid: Coverage['grid'],
  { stations, studyAreas }: MapRequest,
): Promise<Uint8Array | undefined> {
  // A mask's 1 is `SCOPE.study`.
  if (studyAreas.length > 0) return (await import('./area-mask.ts')).areaMask(grid, studyAreas);
  return mainStationsOf(stations).length < stations.length ? new Uint8Array(cellCount(grid)) : undefined;
}

async function withBeyondRadius(engine: Engine, coverage: Coverage, task: Task): Promise<Coverage> {
  if (coverage.studyAreas.length === 0) return coverage;
  const { studyWarnings, surveyBeyondRadius } = await import('./beyond-radius.ts');
  const beyondRadius = await surveyBeyondRadius(engine.terrain, coverage, task);
  const warnings = studyWarnings(studyKm2({ ...coverage, beyondRadius }), beyondRadius);
  return { ...coverage, beyondRadius, warnings: [...coverage.warnings, ...warnings] };
}

/** The least loss from each cell to any of the stations. Only stations that are new or changed are swept. */
export async function computeCoverage(
  engine: Engine,
  givenStations: readonly Station[],
  settings: Settings,
  task: Task = {},
  studyAreas: readonly Area[] = [],
): Promise<Coverage> {
  const { stations, warnings } = await withCalibrationsInUse(
    engine.terrain,
    checkedStations(givenStations),
    settings,
    task,
  );
  const map = { stations, settings, studyAreas, resolutionM: resolutionFor(engine.terrain, stations, settings) };
  const reaches = await Promise.all(stations.map((station) => reachOf(engine.terrain, map, station, task)));
  engine.cache.keep(stations.map((station, index) => rasterKey(engine.terrain, station, settings, reaches[index])));
  const grid = coverageGrid(map, reaches);
  const scope = await startingScope(grid, map);
  const mainStations = new Set(mainStationsOf(stations));
  const mainFlags = SCOPE.inRadius | SCOPE.nearStation | (studyAreas.length > 0 ? 0 : SCOPE.study);

  const timingMs = { terrain: 0, sweep: 0 };
  warnings.push(...coarseningWarnings(engine.terrain, map));
  const credits = new Set<string>();
  const waterSources: WaterSource[] = [];
  let combination: Combination | undefined;
  for await (const [index, raster] of stationRasters(engine, map, task, timingMs)) {
    warnings.push(...raster.warnings);
    waterSources.push(...raster.waterSources);
    for (const credit of raster.credits) credits.add(credit);
    if (scope) markRadius(scope, grid, raster, mainStations.has(stations[index]) ? mainFlags : SCOPE.inRadius);
    if (stations.length === 1) combination = { ...raster, scope, serving: new Uint8Array(raster.lossDb.length) };
    else {
      combination ??= emptyCombination({ grid, scope });
      addToCombination(combination, raster, index);
    }
  }
  const cells = combination as Combination;
  if (reaches.some(Boolean)) clearUnsettled(cells, settings.thresholds[0]);
  if (!cells.surface.includes(SURFACE.water)) warnings.push(noWaterWarning());
  warnings.push(...unusedShapesWarnings(engine.terrain, gridBounds(grid)));
  const coverage = {
    ...cells,
    ...map,
    warnings: distinctWarnings(warnings),
    credits: [...credits],
    waterSources: distinctWaterSources(waterSources),
    obstacleCount: engine.terrain.shapes?.obstacles.length ?? 0,
    timingMs,
  };
  return withBeyondRadius(engine, coverage, task);
}

/** One station's map, whose grid is a plain one. */
export async function stationCoverage(
  engine: Engine,
  station: Station | undefined,
  settings: Settings,
  task: Task = {},
): Promise<Coverage<Grid>> {
  return (await computeCoverage(engine, station ? [station] : [], settings, task)) as Coverage<Grid>;
}

/**
 * A coverage's own cells worked out again, with other settings or without some of its stations. The study area stays
 * as it is, and `serving` keeps the stations' indices.
 */
export async function recombined(
  engine: Engine,
  coverage: Coverage,
  task: Task,
  leftOut: readonly number[] = [],
): Promise<Combination> {
  const combination = emptyCombination(coverage);
  for await (const [index, raster] of stationRasters(engine, coverage, task)) {
    if (!leftOut.includes(index)) addToCombination(combination, raster, index);
  }
  clearUnsettled(combination, coverage.settings.thresholds[0]);
  return combination;
}

/** For each cell, how many of the stations reach it with at most `limitDb`. */
export async function redundancy(
  engine: Engine,
  coverage: Coverage,
  limitDb: number,
  task: Task = {},
): Promise<Uint8Array> {
  const { grid, scope } = coverage;
  const counts = new Uint8Array(cellCount(grid));
  for await (const [, raster] of stationRasters(engine, coverage, task))
    countServed(counts, grid, raster, limitDb, scope);
  return counts;
}
