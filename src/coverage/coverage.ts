import { inputError } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import type { Progress, Task } from '../core/task.ts';
import { distinctWarnings, type Warning } from '../core/warnings.ts';
import { checkedPosition } from '../geo/position.ts';
import { checkedNumber } from '../plan/fields.ts';
import { linkOf, NUMBER_SETTINGS, type Settings } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';
import { modelOf } from '../propagation/models.ts';
import { addToCombination, type Combination, countServed, emptyCombination } from './combine.ts';
import type { Engine } from './engine.ts';
import type { Coverage, StationRaster } from './raster.ts';
import { coverageGrid, resolutionFor } from './resolution.ts';
import { checkStationGround } from './station-ground.ts';
import { sweep, sweepRegion } from './sweep/sweep.ts';

interface Timing {
  terrain: number;
  sweep: number;
}

/** All that a station's raster depends on, apart from the terrain and the resolution. */
function rasterKey({ lat, lon, heightM, antenna }: Station, settings: Settings): string {
  const { radiusKm, waterLevelM, missing } = settings;
  return JSON.stringify([lat, lon, antenna, linkOf(settings, heightM), radiusKm, waterLevelM, missing]);
}

/** One station's own raster, from the cache if it is there. */
export async function stationRaster(
  { terrain, pool, cache }: Engine,
  station: Station,
  settings: Settings & { readonly resolutionM: number },
  task: Task = {},
  timingMs: Timing = { terrain: 0, sweep: 0 },
): Promise<StationRaster> {
  const { resolutionM, waterLevelM, missing } = settings;
  const key = rasterKey(station, settings);
  task.signal?.throwIfAborted();
  const cached = cache.get(key, resolutionM);
  if (cached) return cached;

  const radiusM = settings.radiusKm * 1000;
  const startMs = performance.now();
  const window = await terrain.load(
    { region: sweepRegion(station, radiusM, resolutionM), resolutionM, waterLevelM, missing },
    task,
  );
  const link = linkOf(settings, station.heightM);
  const warnings = [
    ...checkStationGround(window, station),
    ...window.warnings,
    ...modelOf(link).mapWarnings(link, station.lat, { radiusM, stepM: resolutionM }),
  ];
  const loadedMs = performance.now();
  const loss = await sweep(
    pool,
    window,
    { centre: station, radiusM, resolutionM, link, antenna: station.antenna },
    task,
  );
  timingMs.terrain += loadedMs - startMs;
  timingMs.sweep += performance.now() - loadedMs;

  const raster = { ...loss, warnings, credits: window.credits };
  if (!window.transient) cache.set(key, resolutionM, raster);
  return raster;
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

/** Each station's raster in turn, with its index. Its progress is told as a share of the whole. */
async function* stationRasters(
  engine: Engine,
  { stations, settings, resolutionM }: Pick<Coverage, 'stations' | 'settings' | 'resolutionM'>,
  { signal, onProgress }: Task,
  timingMs?: Timing,
): AsyncGenerator<[number, StationRaster]> {
  for (const [index, station] of stations.entries()) {
    const report = ({ stage, fraction }: Progress): void =>
      onProgress?.({ stage, fraction: (index + fraction) / stations.length });
    const share = { signal, onProgress: report };
    yield [index, await stationRaster(engine, station, { ...settings, resolutionM }, share, timingMs)];
  }
}

/** The least loss from each cell to any of the stations. Only stations that are new or changed are swept. */
export async function computeCoverage(
  engine: Engine,
  givenStations: readonly Station[],
  settings: Settings,
  task: Task = {},
): Promise<Coverage> {
  const stations = checkedStations(givenStations);
  const resolutionM = resolutionFor(engine.terrain, stations, settings);
  const grid = coverageGrid(stations, settings.radiusKm * 1000, resolutionM);
  engine.cache.keep(stations.map((station) => rasterKey(station, settings)));

  const timingMs = { terrain: 0, sweep: 0 };
  const warnings: Warning[] = [];
  const credits = new Set<string>();
  let combination: Combination | undefined;
  for await (const [index, raster] of stationRasters(engine, { stations, settings, resolutionM }, task, timingMs)) {
    warnings.push(...raster.warnings);
    for (const credit of raster.credits) credits.add(credit);
    if (stations.length === 1) combination = { ...raster, serving: new Uint8Array(raster.lossDb.length) };
    else {
      combination ??= emptyCombination(grid);
      addToCombination(combination, raster, index);
    }
  }
  return {
    ...(combination as Combination),
    stations,
    settings,
    resolutionM,
    warnings: distinctWarnings(warnings),
    credits: [...credits],
    timingMs,
  };
}

/** A coverage's own cells worked out again, for when it has been given other stations or settings. */
export async function recombined(engine: Engine, coverage: Coverage, task: Task): Promise<Combination> {
  const combination = emptyCombination(coverage.grid);
  for await (const [index, raster] of stationRasters(engine, coverage, task))
    addToCombination(combination, raster, index);
  return combination;
}

/** For each cell, how many of the stations reach it with at most `limitDb`. */
export async function redundancy(
  engine: Engine,
  coverage: Coverage,
  limitDb: number,
  task: Task = {},
): Promise<Uint8Array> {
  const { grid } = coverage;
  const counts = new Uint8Array(grid.width * grid.height);
  for await (const [, raster] of stationRasters(engine, coverage, task)) countServed(counts, grid, raster, limitDb);
  return counts;
}
