import { analyseLog, type LogAnalysis } from '../../src/ais/analyse.ts';
import { type ComparisonData, compareLog, type LogComparison, type StationMap } from '../../src/ais/compare/compare.ts';
import type { ShipResult } from '../../src/ais/compare/track-totals.ts';
import { roughDistanceM } from '../../src/ais/compare/tracks.ts';
import type { AisLog } from '../../src/ais/log.ts';
import { type Proposal, proposalOf } from '../../src/ais/proposal.ts';
import { type ReadOptions, readLog } from '../../src/ais/read/read-log.ts';
import { inputError } from '../../src/core/errors.ts';
import { blobFile, type NamedBytes } from '../../src/core/files.ts';
import type { Language } from '../../src/core/text.ts';
import { calibratedRaster } from '../../src/coverage/calibration.ts';
import { modelRaster } from '../../src/coverage/coverage.ts';
import { type StudyKm2, studyKm2 } from '../../src/coverage/study-area.ts';
import type { Position } from '../../src/geo/position.ts';
import { isSameCorrection } from '../../src/propagation/calibration.ts';
import type { DroppedFile } from '../../src/terrain/input.ts';
import { type LayerGeometries, layerGeometries } from './ais-geometries.ts';
import { type Visits, visitsOf } from './ais-visits.ts';
import type { ServiceContext } from './context.ts';

export interface LogRequest extends ReadOptions {
  /** Tells one request from another, so that a log is read only once. */
  readonly id: number;
  readonly files: readonly DroppedFile[];
}

/** A log as the page knows it. The reports stay in the worker. */
export type LogSummary = Omit<AisLog, 'reports' | 'names' | 'receiverFixes' | 'levelsLeftOut'>;

export interface ComparisonView extends Omit<ComparisonData, 'layers'> {
  /** Those with the most to show, in that order. */
  readonly ships: readonly ShipResult[];
  readonly shipCount: number;
  /** Without times, gaps and silences cannot be counted. */
  readonly isTimed: boolean;
  readonly geometries: LayerGeometries;
  readonly analysis: LogAnalysis;
  readonly proposal: Proposal;
  /** The station's own water under the proposed thresholds, without the proposed calibration and with it. */
  readonly water?: Readonly<Record<'before' | 'after', StudyKm2>>;
}

interface CompareRequest {
  readonly station: number;
  readonly receiver?: string;
  readonly ignoreLevels: boolean;
}

const MOST_LISTED_SHIPS = 300;

let read: { readonly id: number; readonly log: AisLog } | undefined;
let compared:
  | {
      readonly comparison: LogComparison;
      readonly coverage: StationMap;
      readonly analysis: LogAnalysis;
      /** What the analysis was made from. */
      readonly modelLossDb: Float32Array;
      readonly choices: string;
    }
  | undefined;

function required<Value>(value: Value | undefined): Value {
  if (value !== undefined) return value;
  throw inputError('no-log', { en: 'Choose an AIS log first.', ja: '先に AIS ログを選んでください。' });
}

export function close(): void {
  [read, compared] = [undefined, undefined];
}

export async function open({ task }: ServiceContext, request: LogRequest): Promise<LogSummary> {
  if (read?.id !== request.id) {
    close();
    const files = request.files.map(({ name, blob }) => ({
      ...blobFile(name, blob),
      size: blob.size,
      stream: () => blob.stream(),
    }));
    read = { id: request.id, log: await readLog(files, request, task) };
  }
  const { lines, used, skipped, receivers, warnings } = read.log;
  return { lines, used, skipped, receivers, warnings };
}

/** Against one station's own loss: the map's least loss to any station is not what one receiver hears. */
export async function compare(
  { engine, task, coverage: shown }: ServiceContext,
  { station: index, receiver, ignoreLevels }: CompareRequest,
): Promise<ComparisonView> {
  const { log } = required(read);
  const all = shown();
  const settings = { ...all.settings, resolutionM: all.resolutionM };
  const station = all.stations[index];
  const raster = await modelRaster(engine, station, settings, task);
  const absent = all.warnings.filter(({ code }) => code === 'terrain-files-absent');
  const uncalibrated = { ...all, ...raster, scope: undefined, studyAreas: [], beyondRadius: undefined };
  const warnings = [...absent, ...raster.warnings];
  const coverage = { ...calibratedRaster(uncalibrated, station.calibration), stations: [station], warnings };
  const receivers = receiver === undefined ? undefined : [receiver];

  // Applying a log's own calibration and thresholds changes the comparison, but not what the log shows of the model.
  const choices = JSON.stringify([receiver, ignoreLevels]);
  const known = compared?.modelLossDb === raster.lossDb && compared.choices === choices ? compared.analysis : undefined;
  const own = typeof known?.calibration === 'object' ? known.calibration : undefined;
  const { comparison, analysis } =
    known && (!station.calibration || isSameCorrection(own, station.calibration))
      ? { comparison: await compareLog(log, coverage, receivers, task), analysis: known }
      : await analyseLog(engine, log, coverage, { receivers, ignoreLevels }, task);
  compared = { comparison, coverage, analysis, modelLossDb: raster.lossDb, choices };

  const proposal = proposalOf(comparison, analysis, station.calibration !== undefined);
  const thresholds = proposal.thresholds?.thresholds ?? settings.thresholds;
  const waterOf = (map: StationMap): StudyKm2 => studyKm2({ ...map, settings: { ...settings, thresholds } });
  const { series: _, layers, ships, ...figures } = comparison;
  const listed = ships.toSorted((a, b) => b.gaps - a.gaps || b.expected - a.expected || b.reports - a.reports);
  return {
    ...figures,
    ships: listed.slice(0, MOST_LISTED_SHIPS),
    shipCount: ships.length,
    isTimed: figures.classes.A.fit !== 'noTimes',
    geometries: layerGeometries(layers),
    warnings: [...comparison.warnings, ...analysis.warnings],
    analysis,
    proposal,
    water: proposal.calibration && {
      before: waterOf(uncalibrated),
      after: waterOf(calibratedRaster(uncalibrated, proposal.calibration)),
    },
  };
}

export function ship(
  _: ServiceContext,
  { mmsi, visit }: { readonly mmsi: number; readonly visit?: number },
): Visits & { readonly ship: ShipResult | undefined } {
  const { comparison } = required(compared);
  return { ship: comparison.ships.find((each) => each.mmsi === mmsi), ...visitsOf(comparison.series(mmsi), visit) };
}

/** The MMSI of the ship that was heard nearest to a position. */
export function nearestShip(_: ServiceContext, position: Position): number | undefined {
  const { heard, heardInShadow } = required(compared).comparison.layers;
  let nearest: { mmsi?: number; distanceM: number } = { distanceM: Number.POSITIVE_INFINITY };
  for (const mark of heard.concat(heardInShadow)) {
    const distanceM = roughDistanceM(position, mark);
    if (distanceM < nearest.distanceM) nearest = { mmsi: mark.mmsi, distanceM };
  }
  return nearest.mmsi;
}

export async function file(
  _: ServiceContext,
  { name, language }: { readonly name: string; readonly language: Language },
): Promise<NamedBytes> {
  const { comparison, coverage, analysis } = required(compared);
  const { comparisonBytes } = await import('../../src/ais/export.ts');
  return { name, bytes: comparisonBytes({ ...comparison, analysis }, coverage, name, language) };
}
