import { type Link, wavelengthM } from '../link.ts';
import type { Ray, RayShape, RaySweeper } from '../ray.ts';
import { Horizon } from '../sweep/horizon.ts';
import {
  curvatureDropM,
  DB_PER_NEPER,
  EDGE_OFFSET_DB,
  edgeFactor,
  edgeLossDb,
  edgeParameter,
  FREE_NU,
  freeSpaceLossDb,
  openShare,
} from './formulas.ts';
import { SeaTable } from './sea-table.ts';
import { SummitTrail } from './summit-trail.ts';
import { SummitView } from './summit-view.ts';

/** Views are kept in slots by their sample. Few are alive at once, and a clash only costs a rebuild. */
const VIEW_SLOTS = 64;
const EDGE_OFFSET_RATIO = 10 ** (EDGE_OFFSET_DB / 20);

/**
 * `knifeEdgePath` for every sample of a ray, in one walk. Losses are multiplied as ratios of field strength, so that a
 * sample costs one logarithm however many edges and blockers it has.
 */
export class KnifeEdgeSweeper implements RaySweeper {
  private readonly link: Link;
  /** ν² of an edge 1 m above the line is this × (1/d₁ + 1/d₂), with the distances in samples. */
  private readonly nuScale: number;
  private readonly dropM: Float64Array;
  private readonly freeSpaceDb: Float64Array;
  /** Heights after curvature, relative to the station's antenna. While a sample is evaluated it holds the ship's. */
  private readonly topM: Float64Array;
  /** For each sample as the main edge, what the edge and blockers before it cost; 0 until it is needed. */
  private readonly stationSideRatio: Float64Array;
  private readonly horizon: Horizon;
  private readonly trail: SummitTrail;
  private readonly views: SummitView[];
  private readonly sea: SeaTable;
  // The hop between the main edge and the one after it seldom changes from sample to sample.
  private middleHopStart = 0;
  private middleHopEnd = 0;
  private middleHopRatio = 1;

  constructor(link: Link, shape: RayShape) {
    const { stepM, maxSample } = shape;
    const wavelength = wavelengthM(link.frequencyMhz);
    const bySample = (value: (distanceM: number) => number): Float64Array =>
      new Float64Array(maxSample + 1).map((_, sample) => value(sample * stepM));
    this.link = link;
    this.nuScale = edgeParameter(1, stepM, Number.POSITIVE_INFINITY, wavelength) ** 2;
    this.dropM = bySample((distanceM) => curvatureDropM(distanceM, link));
    this.freeSpaceDb = bySample((distanceM) => freeSpaceLossDb(distanceM, wavelength));
    this.topM = new Float64Array(maxSample + 1);
    this.stationSideRatio = new Float64Array(maxSample + 1);
    this.horizon = new Horizon(maxSample);
    this.trail = new SummitTrail(maxSample);
    this.views = Array.from({ length: VIEW_SLOTS + 1 }, () => new SummitView(this.trail, this.topM));
    this.sea = new SeaTable(link, shape);
  }

  sweep({ heightM, lastSample, wanted }: Ray, lossDb: Float32Array): void {
    const { dropM, topM, horizon, sea, freeSpaceDb } = this;
    const { shipHeightM } = this.link;
    const stationM = heightM[0] + this.link.stationHeightM;
    horizon.reset();
    sea.setStation(stationM);
    this.trail.walk(heightM, lastSample);
    this.stationSideRatio.fill(0, 0, lastSample);
    for (const view of this.views) view.viewpoint = -1;
    this.middleHopEnd = 0;

    for (let sample = 1; sample <= lastSample; sample++) {
      const groundM = heightM[sample];
      const curvedM = groundM - dropM[sample] - stationM;
      if (wanted[sample] !== 0) {
        topM[sample] = curvedM + shipHeightM;
        lossDb[sample] = freeSpaceDb[sample] + sea.largerDb(this.terrainLossDb(sample), sample, groundM);
      }
      topM[sample] = curvedM;
      if (groundM > 0) horizon.add(sample, curvedM);
    }
  }

  /** Eq. 5, from an `edgeScore` on a hop of `length` samples. */
  private nuOf(score: number, length: number): number {
    const size = Math.sqrt(Math.abs(score) * length * this.nuScale);
    return score < 0 ? -size : size;
  }

  private viewFrom(sample: number): SummitView {
    const view = this.views[sample === 0 ? VIEW_SLOTS : sample % VIEW_SLOTS];
    if (view.viewpoint !== sample) view.lookFrom(sample);
    return view;
  }

  /** Edges and blocking together. */
  private terrainLossDb(ship: number): number {
    const { horizon } = this;
    const lineSlope = this.topM[ship] / ship;
    if (horizon.steepest <= lineSlope) {
      const freeScore = -(FREE_NU * FREE_NU) / (ship * this.nuScale);
      horizon.closestApproach(ship, lineSlope, freeScore);
      return horizon.score === freeScore ? 0 : edgeLossDb(this.nuOf(horizon.score, ship));
    }
    const main = horizon.mainEdge(ship, lineSlope);
    const mainRatio = EDGE_OFFSET_RATIO * edgeFactor(this.nuOf(horizon.score, ship));
    if (this.stationSideRatio[main] === 0) {
      this.stationSideRatio[main] = this.sideRatio(0, main, this.trail.countApartBefore(main));
    }
    const shipSideRatio = this.sideRatio(main, ship, this.trail.knownAt[ship]);
    return DB_PER_NEPER * Math.log(this.stationSideRatio[main] * mainRatio * shipSideRatio);
  }

  /** What the first `count` summits cost between an antenna and the main edge: a further edge, and each hop's blocker. */
  private sideRatio(start: number, end: number, count: number): number {
    if (count <= this.trail.knownAt[start]) return 1;
    const view = this.viewFrom(start);
    if (count <= view.first) return 1;
    const summit = view.worst(count, end);
    const nu = this.nuOf(view.score, end - start);
    if (nu <= 0) return 1 / Math.sqrt(openShare(nu));

    const edge = this.trail.sample[summit];
    if (start !== this.middleHopStart || edge !== this.middleHopEnd) {
      this.middleHopStart = start;
      this.middleHopEnd = edge;
      this.middleHopRatio = this.blockingRatio(start, edge, summit);
    }
    const onwardRatio = count > summit + 1 ? this.blockingRatio(edge, end, count) : 1;
    return this.middleHopRatio * EDGE_OFFSET_RATIO * edgeFactor(nu) * onwardRatio;
  }

  private blockingRatio(start: number, end: number, count: number): number {
    const view = this.viewFrom(start);
    if (count <= view.first) return 1;
    view.worst(count, end);
    return 1 / Math.sqrt(openShare(this.nuOf(view.score, end - start)));
  }
}
