import type { ReadOptions } from '../ais/read/read-log.ts';
import type { ComparisonSummary } from '../ais/summary.ts';
import { inputError } from '../core/errors.ts';
import type { NamedBytes } from '../core/files.ts';
import { quoted } from '../core/text.ts';
import { stationCoverage } from '../coverage/coverage.ts';
import { logFile } from '../node/log-file.ts';
import type { PlanStation } from '../plan/plan.ts';
import { computedWith, warnOfUnusedZones } from './computed-with.ts';
import { type MapResult, prepareMapJob } from './map-job.ts';
import { type MapOptions, stringsIn } from './options.ts';
import { stationNamed } from './path-ends.ts';

export interface CompareOptions extends MapOptions, ReadOptions {
  /** The paths of the log's files: NMEA, JSON lines or CSV, plain or packed with gzip, zip or Zstandard, in any order. */
  readonly ais: string | readonly string[];
  /** Of the receivers that the log names, those that stand at the station. */
  readonly receiver?: string | readonly string[];
  /** The name of the station that heard the log. By default, the only one that is not a repeater. */
  readonly heardAt?: string;
  /** Calibrate from missed reports alone, as for a receiver with automatic gain. */
  readonly ignoreLevels?: boolean;
}

export interface CompareResult extends MapResult, ComparisonSummary {
  /** The credit line of each source of terrain. Show them with the result. */
  readonly credits: readonly string[];
}

function stationThatHeard(stations: readonly PlanStation[], heardAt: string | undefined): PlanStation | undefined {
  const names = stations.slice(0, 10).map(({ name, id }) => quoted(name || id));
  const [en, ja] = [names.map((name) => name.en).join(', '), names.map((name) => name.ja).join('')];
  if (heardAt !== undefined) {
    const named = stationNamed(stations, String(heardAt));
    if (named) return named;
    throw inputError('no-such-station', {
      en: `No station that is switched on is called ${quoted(String(heardAt)).en}. Choose among ${en}.`,
      ja: `${quoted(String(heardAt)).ja}というオンの局はありません。${ja}から選んでください。`,
    });
  }
  const main = stations.filter(({ role }) => role === 'station');
  const possible = main.length > 0 ? main : stations;
  if (possible.length <= 1) return possible[0];
  throw inputError('too-many-stations', {
    en: `A log is compared with the one station that heard it, but there are ${possible.length}. Name it (--heard-at): ${en}.`,
    ja: `ログは、それを受信した 1 局と比較します（指定は ${possible.length} 局）。局名を指定してください（--heard-at）: ${ja}`,
  });
}

/**
 * Lays a station's AIS log over its predicted loss, fits the loss at which reception fails, and calibrates the map.
 * `write` takes .csv, .ships.csv, .bearings.csv, .geojson and .kmz. `savePlan` keeps the thresholds and the calibration.
 */
export async function compare(options: CompareOptions): Promise<CompareResult> {
  const job = await prepareMapJob(options, ['ais', 'receiver', 'timeZone', 'dateOrder', 'heardAt', 'ignoreLevels']);
  warnOfUnusedZones(job, options);
  const { plan, settings, task } = job;
  const station = stationThatHeard(
    plan.stations.filter(({ enabled }) => enabled),
    options.heardAt,
  );
  const receivers = stringsIn('receiver', options.receiver);
  const paths = stringsIn('ais', options.ais);
  job.inputs.push(...paths);
  const files = await Promise.all(paths.map(logFile));
  const [{ readLog }, { analyseLog }, { comparisonSummary }, { fitWarnings, planChanges, proposalOf }] =
    await Promise.all([
      import('../ais/read/read-log.ts'),
      import('../ais/analyse.ts'),
      import('../ais/summary.ts'),
      import('../ais/proposal.ts'),
    ]);
  return job.withEngine(async (engine) => {
    // The map comes first: a fault in the station or the terrain should not wait for a long log.
    const map = await stationCoverage(engine, station, settings, task);
    const log = await readLog(files, options, task);
    const choices = { receivers: receivers.length > 0 ? receivers : undefined, ignoreLevels: options.ignoreLevels };
    const { comparison, analysis } = await analyseLog(engine, log, map, choices, task);
    const proposal = proposalOf(comparison, analysis, map.stations[0].calibration !== undefined);
    const warnings = [
      ...map.warnings,
      ...comparison.warnings,
      ...analysis.warnings,
      ...fitWarnings(comparison, proposal),
    ];
    const render = async (name: string): Promise<NamedBytes[]> => {
      const { comparisonBytes } = await import('../ais/export.ts');
      return [{ name, bytes: comparisonBytes({ ...comparison, analysis }, map, name) }];
    };
    const result = job.result(map, warnings, render, planChanges(plan, station?.id ?? '', proposal));
    return {
      ...comparisonSummary(log, comparison, analysis, proposal),
      credits: map.credits,
      ...result,
      computedWith: computedWith(plan, map.stations, map.resolutionM),
    };
  });
}
