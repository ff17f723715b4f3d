import { progressReporter, type Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Coverage } from '../../coverage/raster.ts';
import type { Grid } from '../../geo/grid.ts';
import { type AisLog, isShip } from '../log.ts';
import { type Bin, pooledBins } from './curve.ts';
import { type Fit, fitShips, type NoFitReason } from './fit.ts';
import type { Gap, HeardPosition } from './layer-items.ts';
import { OutageDetector, type Period } from './outages.ts';
import { type Break, expectedReports, type Leg, type LogConditions, legsOf } from './passages.ts';
import { ReceptionRateGrid } from './reception-rate-grid.ts';
import { classOf, SHIP_CLASSES, type ShipClass, transponderOf } from './schedule.ts';
import { type SeriesPoint, seriesOf } from './series.ts';
import { ThinningDetector } from './thinning.ts';
import { type ShipResult, TrackTotals } from './track-totals.ts';
import { type Track, tracksOf } from './tracks.ts';
import { comparisonWarnings, mixedReceivers, mixedWarning, receiverPlaceWarning } from './warnings.ts';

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
  readonly breaks: Readonly<Record<Break, number>>;
  readonly counts: { readonly gaps: number; readonly heardInShadow: number; readonly silentInCoverage: number };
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
  coverage: Coverage<Grid>,
  receivers?: readonly string[],
  task: Task = {},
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
  await eachTrack((track) => isShip(track.sender) && thinningDetector.add(track));
  const thinning = thinningDetector.result();

  const outageDetector = new OutageDetector(tracks.timesMs(), thinning);
  await eachTrack((track) => outageDetector.add(track));
  const conditions: LogConditions = { raster: coverage, thinning, outages: outageDetector.result() };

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
  await eachTrack((track) =>
    totals.add(track, log.names.get(track.mmsi) ?? '', transponderOf(track), finalLegs(track)),
  );

  const { counts, heard, fixed, heardInShadow, gaps, silences } = totals;
  const mixed = receivers === undefined ? mixedReceivers(log.receivers) : [];
  // In a network's log the GPS sentences may be any receiver's.
  const elsewhere =
    mixedReceivers(log.receivers).length > 0 ? [] : receiverPlaceWarning(log.receiverFixes, coverage.stations[0]);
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
    breaks: totals.breaks,
    counts: { gaps: gaps.count, heardInShadow: counts.heardInShadow, silentInCoverage: silences.count },
    layers: {
      heard: heard.items,
      fixed: fixed.items,
      heardInShadow: heardInShadow.items,
      gaps: gaps.items,
      silentInCoverage: silences.items,
    },
    warnings: [...log.warnings, ...mixedWarning(mixed), ...elsewhere, ...comparisonWarnings(totals, conditions)],
    series(mmsi: number): SeriesPoint[] {
      const track = tracks.track(mmsi);
      return seriesOf(track, finalLegs(track), conditions);
    },
  };
}
