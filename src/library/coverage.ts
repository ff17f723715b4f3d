import { type ZoneKm2, zoneAreas } from '../coverage/areas.ts';
import { stationFailures } from '../coverage/failures.ts';
import { type StudyKm2, studyFigures } from '../coverage/study-area.ts';
import { exportCoverage } from '../formats/write/coverage.ts';
import { cellAt } from '../geo/grid.ts';
import { nodeDeflate } from '../node/write-files.ts';
import { type MapResult, prepareMapJob, type StudyOptions } from './map-job.ts';
import type { MapOptions, PositionInput } from './options.ts';
import { positionOf } from './stations.ts';

export interface CoverageOptions extends MapOptions, StudyOptions {
  /** Also work out what is lost if each station fails. */
  readonly failures?: boolean;
}

interface Failure {
  /** The station or repeater that fails. */
  readonly name: string;
  /** The study area's reliable water that nothing else serves reliably. Where there is no water, its land. */
  readonly lostKm2: number;
  /** The share of the study area that stays reliable. */
  readonly reliablePercent: number;
  /** The repeaters that no other station hears, whose coverage is lost with it. */
  readonly repeaters: readonly string[];
}

export interface CoverageResult extends MapResult {
  /** The water of the study area, in km². A repeater never widens it. */
  readonly study: StudyKm2;
  /** For each station and repeater, in their order. Only with the option `failures`. */
  readonly failures?: readonly Failure[];
  /** How many cells lie within the radius of a station. */
  readonly cells: number;
  readonly resolutionM: number;
  /** These two are of all that lies within the radius of a station or a repeater, whatever the study area. */
  readonly areaKm2: ZoneKm2;
  readonly waterKm2: ZoneKm2;
  /** The thresholds that part the zones, in dB. */
  readonly thresholds: readonly [number, number];
  /** The credit line of each source of terrain. Show them with the result. */
  readonly credits: readonly string[];
  /** `export` is the time spent in `write` so far. */
  readonly timingMs: { readonly terrain: number; readonly sweep: number; readonly export: number };
  /** The loss in dB of the cell at a position; undefined where nothing was computed and where the terrain is unknown. */
  lossAt(position: PositionInput): number | undefined;
}

/** Maps the least loss to any of the stations. `write` takes .geojson, .tif, .kmz, .kml, .png and .csv. */
export async function coverage(options: CoverageOptions = {}): Promise<CoverageResult> {
  const job = await prepareMapJob(options, ['area', 'failures']);
  const { settings, task } = job;
  const startMs = performance.now();
  const { map, openingMs, failures } = await job.withEngine(
    async (engine) => {
      const [openingMs, map] = [performance.now() - startMs, await job.map(engine)];
      return { openingMs, map, failures: options.failures ? await stationFailures(engine, map, task) : undefined };
    },
    options.failures ? undefined : 0,
  );
  const areas = zoneAreas(map, settings.thresholds);
  const { cells, areaKm2, waterKm2 } = areas;
  const timingMs = {
    terrain: Math.round(openingMs + map.timingMs.terrain),
    sweep: Math.round(map.timingMs.sweep),
    export: 0,
  };
  const { computedWith, warnings, write, savePlan } = job.result(map, map.warnings, (fileName) =>
    exportCoverage(map, fileName, { deflate: nodeDeflate, signal: task.signal }),
  );
  const timed = async (writing: () => Promise<void>): Promise<void> => {
    const writeStartMs = performance.now();
    await writing();
    timingMs.export += Math.round(performance.now() - writeStartMs);
  };
  return {
    cells,
    resolutionM: map.resolutionM,
    areaKm2,
    waterKm2,
    study: studyFigures(map, areas).water,
    ...(failures && {
      failures: failures.map((failure, index) => ({
        name: map.stations[index].name,
        ...failure,
        repeaters: failure.repeaters.map((repeater) => map.stations[repeater].name),
      })),
    }),
    thresholds: settings.thresholds,
    credits: map.credits,
    timingMs,
    computedWith,
    warnings,
    lossAt(position: PositionInput): number | undefined {
      const lossDb: number | undefined = map.lossDb[cellAt(map.grid, positionOf(position))];
      return Number.isNaN(lossDb) ? undefined : lossDb;
    },
    write: (...files) => timed(() => write(...files)),
    savePlan: (file, ...files) => timed(() => savePlan(file, ...files)),
  };
}
