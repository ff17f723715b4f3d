import { progressReporter, type Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Coverage } from '../../coverage/raster.ts';
import type { Grid } from '../../geo/grid.ts';
import { type AisLog, isShip } from '../log.ts';
import { type Bin, pooledBins } from './curve.ts';
import { type Fit, fitShips, type NoFitReason } from './fit.ts';
import type { Gap, HeardPosition } from './layer-items.ts';
import { OutageDetector, overlapsAny, type Period } from './outages.ts';
import { type Break, type ExpectedReport, expectedReports, type Leg, type LogConditions, legsOf } from './passages.ts';
import { type BearingRange, RangeByBearing } from './range-by-bearing.ts';
import { ReceptionRateGrid } from './reception-rate-grid.ts';
import { classOf, SHIP_CLASSES, type ShipClass, transponderOf, WEAKER_DB } from './schedule.ts';
import { type SeriesPoint, seriesOf } from './series.ts';
import { ThinningDetector } from './thinning.ts';
import { type ShipResult, TrackTotals } from './track-totals.ts';
import { type Report, type Track, tracksOf } from './tracks.ts';
import { DuctingDetector, ductingWarning, GainStepDetector } from './unusual-hours.ts';
import { comparisonWarnings, mixedReceivers, mixedWarning, receiverPlaceWarning } from './warnings.ts';

/** The map of the one station that heard a log. */
export type StationMap = Coverage<Grid>;

/** What one ship showed, outside the hours of ducting. */
export interface ShipEvidence {
  readonly reports: readonly Report[];
  /** Those that were due on water within the map, heard or not. */
  readonly counted: readonly ExpectedReport[];
  readonly weakerDb: number;
}

export interface ClassResult {
  /** Those with reports in the bins. */
  readonly ships: number;
  /** In whole reports. */
  readonly bins: readonly Bin[];
  readonly fit: Fit | NoFitReason;
}

/** Plain data, so that it can leave a worker. */
export interface ComparisonData {
  /** Positions that the chosen receivers heard directly, each once however often it was logged. */
  readonly reports: number;
  readonly ships: readonly ShipResult[];
  readonly classes: Readonly<Record<ShipClass, ClassResult>>;
  /** Class A, for which the thresholds are meant, unless only Class B has something to show. */
  readonly mainClass: ShipClass;
  readonly thinnedToS: number | undefined;
  readonly outages: readonly Period[];
  readonly ducting: readonly Period[];
  /** The log names several receivers, and none was chosen. */
  readonly isMixed: boolean;
  readonly ranges: readonly BearingRange[];
  readonly breaks: Readonly<Record<Break, number>>;
  readonly counts: Readonly<Record<'gaps' | 'heardInShadow' | 'heardDeepInShadow' | 'silentInCoverage', number>>;
  /** To draw. Those of a long log are an even sample. */
  readonly layers: {
    readonly heard: readonly HeardPosition[];
    /** Base stations and aids to navigation. */
    readonly fixed: readonly HeardPosition[];
    readonly heardInShadow: readonly HeardPosition[];
    readonly gaps: readonly Gap[];
    readonly silentInCoverage: readonly Gap[];
  };
  readonly warnings: readonly Warning[];
}

export interface LogComparison extends ComparisonData {
  series(mmsi: number): SeriesPoint[];
}

/** Four passes over the tracks, and a fit for each class. */
const STEPS = 6;

function wholeReports(bins: readonly Bin[]): Bin[] {
  return bins.map((bin) => {
    const received = Math.round(bin.received);
    return { ...bin, expected: Math.max(1, received, Math.round(bin.expected)), received };
  });
}

function mainClassOf({ A, B }: Record<ShipClass, ClassResult>): ShipClass {
  const onlyBFits = typeof A.fit === 'string' && typeof B.fit !== 'string';
  return onlyBFits || (A.ships === 0 && B.ships > 0) ? 'B' : 'A';
}

/** A ship's legs, broken too where it alone was silent. Its own reports do not count as evidence of that. */
function markSwitchedOff(legs: Leg[], rateGrid: ReceptionRateGrid, { thinning }: LogConditions): Leg[] {
  const due = legs.map((leg) => (leg.broken === undefined ? expectedReports(leg, thinning) : []));
  for (const reports of due) rateGrid.add(reports, -1);
  legs.forEach((leg, index) => {
    if (rateGrid.wouldBeHeard(due[index])) leg.broken = 'switchedOff';
  });
  for (const reports of due) rateGrid.add(reports, 1);
  return legs;
}

/** Lays a log over a prediction. `receivers` names those of the log's receivers that stand at the station. */
export async function compareLog(
  log: AisLog,
  coverage: StationMap,
  receivers?: readonly string[],
  task: Task = {},
  onShip?: (ship: ShipEvidence) => void,
): Promise<LogComparison> {
  const pace = progressReporter(task, 'compare');
  const tracks = tracksOf(log, receivers);
  let step = 0;
  const eachTrack = async (visit: (track: Track) => void): Promise<void> => {
    for (const [index, mmsi] of tracks.mmsis.entries()) {
      await pace((step + index / tracks.mmsis.length) / STEPS);
      visit(tracks.track(mmsi));
    }
    step++;
  };

  // Each pass needs all that the one before it found.
  const thinningDetector = new ThinningDetector();
  const [station] = coverage.stations;
  const [ductingDetector, gainSteps] = [new DuctingDetector(station), new GainStepDetector()];
  await eachTrack((track) => {
    if (isShip(track.sender)) thinningDetector.add(track);
    ductingDetector.add(track);
  });
  const ducting = ductingDetector.result();
  const outsideDucting = (reports: readonly Report[]): readonly Report[] =>
    ducting.length === 0 ? reports : reports.filter(({ timeMs }) => !overlapsAny(ducting, timeMs, timeMs + 1));
  const thinning = thinningDetector.result();

  const outageDetector = new OutageDetector(tracks.timesMs(), thinning);
  await eachTrack((track) => outageDetector.add(track));
  const conditions: LogConditions = { raster: coverage, thinning, outages: outageDetector.result(), ducting };

  const rateGrids = { A: new ReceptionRateGrid(coverage.grid), B: new ReceptionRateGrid(coverage.grid) };
  const shipLegs = (track: Track): Leg[] =>
    isShip(track.sender) ? legsOf(track.timed, transponderOf(track), conditions) : [];
  const rateGridOf = (track: Track): ReceptionRateGrid => rateGrids[classOf(transponderOf(track))];
  await eachTrack((track) => {
    const rateGrid = rateGridOf(track);
    for (const leg of shipLegs(track)) if (leg.broken === undefined) rateGrid.add(expectedReports(leg, thinning), 1);
  });

  const finalLegs = (track: Track): Leg[] => markSwitchedOff(shipLegs(track), rateGridOf(track), conditions);
  const totals = new TrackTotals(coverage, thinning);
  const ranges = new RangeByBearing(station);
  await eachTrack((track) => {
    const transponder = transponderOf(track);
    const counted = totals.add(track, log.names.get(track.mmsi) ?? '', transponder, finalLegs(track));
    const timed = outsideDucting(track.timed);
    gainSteps.add({ ...track, timed });
    if (!isShip(track.sender)) return;
    const reports = timed.concat(outsideDucting(track.others));
    ranges.add(reports);
    onShip?.({ reports, counted, weakerDb: WEAKER_DB[transponder] });
  });

  const { counts, heard, fixed, heardInShadow, gaps, silences } = totals;
  const mixed = receivers === undefined ? mixedReceivers(log.receivers) : [];
  // In a network's log the GPS sentences may be any receiver's.
  const elsewhere = mixedReceivers(log.receivers).length > 0 ? [] : receiverPlaceWarning(log.receiverFixes, station);
  const classes = {} as Record<ShipClass, ClassResult>;
  for (const shipClass of SHIP_CLASSES) {
    const ships = totals.bins[shipClass];
    let fit: Fit | NoFitReason = 'noTimes';
    if (elsewhere.length > 0) fit = 'receiverElsewhere';
    else if (counts.timed > 0 || counts.reports === 0) {
      fit = mixed.length > 0 ? 'mixedReceivers' : await fitShips(ships, (share) => pace((step + share) / STEPS));
    }
    classes[shipClass] = { ships: ships.length, bins: wholeReports(pooledBins(ships)), fit };
    step++;
  }
  await pace(1);

  return {
    reports: counts.reports + counts.fromFixed,
    ships: totals.ships,
    classes,
    mainClass: mainClassOf(classes),
    thinnedToS: thinning && thinning.intervalMs / 1000,
    outages: conditions.outages,
    ducting,
    isMixed: mixed.length > 0,
    ranges: ranges.result(coverage, coverage.settings.radiusKm * 1000, coverage.settings.thresholds[1]),
    breaks: totals.breaks,
    counts: {
      gaps: gaps.count,
      heardInShadow: counts.heardInShadow,
      heardDeepInShadow: counts.heardDeepInShadow,
      silentInCoverage: silences.count,
    },
    layers: {
      heard: heard.items,
      fixed: fixed.items,
      heardInShadow: heardInShadow.items,
      gaps: gaps.items,
      silentInCoverage: silences.items,
    },
    warnings: [
      ...log.warnings,
      ...mixedWarning(mixed),
      ...elsewhere,
      ...comparisonWarnings(totals, conditions),
      ...ductingWarning(ducting),
      ...gainSteps.warnings(),
    ],
    series(mmsi: number): SeriesPoint[] {
      const track = tracks.track(mmsi);
      return seriesOf(track, finalLegs(track), conditions);
    },
  };
}
