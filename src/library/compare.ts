import type { ReadOptions } from '../ais/read/read-log.ts';
import type { ComparisonSummary } from '../ais/summary.ts';
import { inputError } from '../core/errors.ts';
import { stationCoverage } from '../coverage/coverage.ts';
import { logFile } from '../node/log-file.ts';
import { warnOfUnusedZones } from './computed-with.ts';
import { type MapResult, prepareMapJob } from './map-job.ts';
import { type MapOptions, stringsIn } from './options.ts';

export interface CompareOptions extends MapOptions, ReadOptions {
  /** The paths of the log's files: NMEA, JSON lines or CSV, plain or packed with gzip, zip or Zstandard, in any order. */
  readonly ais: string | readonly string[];
  /** Of the receivers that the log names, those that stand at the station. */
  readonly receiver?: string | readonly string[];
}

export interface CompareResult extends MapResult, ComparisonSummary {
  /** The credit line of each source of terrain. Show them with the result. */
  readonly credits: readonly string[];
}

/**
 * Lays a station's AIS log over its predicted loss, and fits the loss at which reception fails. `write` takes .csv,
 * .ships.csv, .geojson and .kmz.
 */
export async function compare(options: CompareOptions): Promise<CompareResult> {
  const job = await prepareMapJob(options, ['ais', 'receiver', 'timeZone', 'dateOrder']);
  warnOfUnusedZones(job, options);
  const { stations, settings, task } = job;
  if (stations.length > 1) {
    throw inputError('too-many-stations', {
      en: `A log is compared with the one station that heard it, but there are ${stations.length}. Give that station alone.`,
      ja: `ログは、それを受信した 1 局と比較します（指定は ${stations.length} 局）。その局だけを指定してください。`,
    });
  }
  const receivers = stringsIn('receiver', options.receiver);
  const paths = stringsIn('ais', options.ais);
  job.inputs.push(...paths);
  const files = await Promise.all(paths.map(logFile));
  const [{ readLog }, { compareLog }, { comparisonSummary, fitWarnings }] = await Promise.all([
    import('../ais/read/read-log.ts'),
    import('../ais/compare/compare.ts'),
    import('../ais/summary.ts'),
  ]);
  // The map comes first: a fault in the station or the terrain should not wait for a long log.
  const map = await job.withEngine((engine) => stationCoverage(engine, stations[0], settings, task));
  const log = await readLog(files, options, task);
  const comparison = await compareLog(log, map, receivers.length > 0 ? receivers : undefined, task);
  return {
    ...comparisonSummary(log, comparison),
    credits: map.credits,
    ...job.result(map, [...map.warnings, ...comparison.warnings, ...fitWarnings(comparison)], async (name) => {
      const { comparisonBytes } = await import('../ais/export.ts');
      return [{ name, bytes: comparisonBytes(comparison, map, name) }];
    }),
  };
}
