import type { Coverage } from '../../coverage/raster.ts';
import type { Grid } from '../../geo/grid.ts';
import type { Position } from '../../geo/position.ts';
import { DEEP_SHADOW_DB, isShip, SENDER } from '../log.ts';
import { type Bin, BinCounter, totalOf } from './curve.ts';
import { EvenSample, type Gap, gapIn, type HeardPosition, type SenderId } from './layer-items.ts';
import { BREAKS, type Break, type ExpectedReport, expectedReports, type Leg, lossAt, lossOnWater } from './passages.ts';
import { classOf, type ShipClass, type Transponder, WEAKER_DB } from './schedule.ts';
import type { Thinning } from './thinning.ts';
import { roughDistanceM, type Track } from './tracks.ts';

export interface ShipResult extends SenderId {
  readonly shipClass: ShipClass;
  readonly reports: number;
  /** Within its passages and the prediction. */
  readonly expected: number;
  readonly received: number;
  readonly gaps: number;
  readonly heardInShadow: number;
}

/** What a map and a GIS handle with ease. The counts and the fit use every report. */
const MOST_MARKS = 60_000;
const MOST_GAPS = 20_000;
/** A ship that lies still is marked once. */
const LEAST_MOVE_M = 15;
/** Further than any mast's horizon. Ducts reach beyond it, but seldom for long. */
export const FAR_KM = 250;

/** Gathers what the tracks show, one after another. */
export class TrackTotals {
  readonly ships: ShipResult[] = [];
  readonly bins: Record<ShipClass, Bin[][]> = { A: [], B: [] };
  readonly breaks = Object.fromEntries(Object.keys(BREAKS).map((key) => [key, 0])) as Record<Break, number>;
  readonly counts = {
    reports: 0,
    fromFixed: 0,
    timed: 0,
    outside: 0,
    far: 0,
    heardInShadow: 0,
    heardDeepInShadow: 0,
    unclassed: 0,
  };
  readonly fixed: EvenSample<HeardPosition> = new EvenSample(MOST_MARKS);
  readonly heard: EvenSample<HeardPosition> = new EvenSample(MOST_MARKS);
  readonly heardInShadow: EvenSample<HeardPosition> = new EvenSample(MOST_MARKS);
  readonly gaps: EvenSample<Gap> = new EvenSample(MOST_GAPS);
  readonly silences: EvenSample<Gap> = new EvenSample(MOST_GAPS);
  private readonly coverage: Coverage<Grid>;
  private readonly thinning: Thinning | undefined;

  constructor(coverage: Coverage<Grid>, thinning: Thinning | undefined) {
    this.coverage = coverage;
    this.thinning = thinning;
  }

  /** Gives the reports that count towards the rate. */
  add(track: Track, name: string, transponder: Transponder, legs: readonly Leg[]): ExpectedReport[] {
    const { mmsi, sender, timed, others } = track;
    const reports = timed.length + others.length;
    if (!isShip(sender)) {
      // The prediction is for a ship's antenna, so it says nothing of a base station's mast or a virtual aid.
      const { lat, lon, timeMs } = timed[0] ?? others[0];
      this.counts.fromFixed += reports;
      this.fixed.add({ lat, lon, mmsi, name, timeMs, lossDb: Number.NaN });
      return [];
    }
    const shipClass = classOf(transponder);
    const gapsBefore = this.gaps.count;
    const heardInShadow = this.addPositions(track, name);
    const counted: ExpectedReport[] = [];
    const bins = this.count({ mmsi, name }, transponder, legs, counted);
    if (bins.length > 0) this.bins[shipClass].push(bins);
    if (bins.length > 0 && sender === SENDER.ship) this.counts.unclassed++;
    this.counts.reports += reports;
    this.counts.timed += timed.length;
    this.counts.heardInShadow += heardInShadow;
    const expected = Math.round(totalOf(bins, 'expected'));
    const received = Math.min(expected, Math.round(totalOf(bins, 'received')));
    const gaps = this.gaps.count - gapsBefore;
    this.ships.push({ mmsi, name, shipClass, reports, expected, received, gaps, heardInShadow });
    return counted;
  }

  /** Gives the number of reports that were heard in a predicted shadow. */
  private addPositions({ mmsi, timed, others }: Track, name: string): number {
    const { stations, settings } = this.coverage;
    let inShadow = 0;
    let last: Position | undefined;
    for (const report of timed.concat(others)) {
      const lossDb = lossAt(this.coverage, report);
      const isInShadow = lossDb > settings.thresholds[1];
      if (isInShadow) inShadow++;
      if (lossDb > settings.thresholds[1] + DEEP_SHADOW_DB) this.counts.heardDeepInShadow++;
      if (Number.isNaN(lossDb)) {
        this.counts.outside++;
        if (stations.every((station) => roughDistanceM(station, report) > FAR_KM * 1000)) this.counts.far++;
      }
      if (last !== undefined && roughDistanceM(last, report) < LEAST_MOVE_M) continue;
      last = report;
      const { lat, lon, timeMs } = report;
      (isInShadow ? this.heardInShadow : this.heard).add({ lat, lon, mmsi, name, timeMs, lossDb });
    }
    return inShadow;
  }

  private count(sender: SenderId, transponder: Transponder, legs: readonly Leg[], counted: ExpectedReport[]): Bin[] {
    const raster = this.coverage;
    // The thresholds are for Class A. A weaker ship is silent sooner, and that does not contradict the map.
    const context = { sender, raster, reliableDb: raster.settings.thresholds[0] - WEAKER_DB[transponder] };
    // Class B's bins are for 2 W, so a 5 W ship counts at the loss where a 2 W ship would arrive as strong.
    const strongerDb = transponder === 'B-SO' ? WEAKER_DB['B-CS'] - WEAKER_DB['B-SO'] : 0;
    const counter = new BinCounter();
    legs.forEach((leg, index) => {
      if (leg.broken !== undefined) {
        if (!Number.isNaN(lossAt(raster, leg.from))) this.breaks[leg.broken]++;
        return;
      }
      const due = expectedReports(leg, this.thinning);
      const found = gapIn(leg, due, context);
      if (found !== undefined) this.gaps.add(found.gap);
      for (const silence of found?.silences ?? []) this.silences.add(silence);
      // A passage's first report ends no leg, and its last is left out here: both were heard by definition.
      if (index === legs.length - 1 || legs[index + 1].broken !== undefined) due.pop();
      for (const report of due) {
        const lossDb = lossOnWater(raster, report);
        if (Number.isNaN(lossDb)) continue;
        counter.add(lossDb - strongerDb, report.expected, report.received);
        counted.push(report);
      }
    });
    return counter.bins();
  }
}
