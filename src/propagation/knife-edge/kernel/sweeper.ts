import { decibels, edgeDb, LAND, SEA, samples } from '../../kernel/common';
import { OctaveTable } from '../../kernel/octave-table';
import { RaySweeper } from '../../kernel/ray-sweeper';
import { edgeFactor, FREE_NU, FRESNEL_NU } from '../edge';
import { EdgeSearch } from './edge-search';
import { blockingRatio, dropM, EDGE_OFFSET_RATIO, freeSpaceDb, nuScale, shipHeightM, stationHeightM } from './host';
import { RaySummits } from './ray-summits';
import { SeaTable } from './sea-table';
import { PER_LENGTH, SummitView } from './summit-view';

/** Views are kept in slots by their sample. Few are alive at once, and a clash only costs a rebuild. */
const VIEW_SLOTS: i32 = 64;
/** The `edgeScore` of `FREE_NU` on a path of one sample. */
const FREE_SCORE: f64 = -(FREE_NU * FREE_NU) / nuScale;
const DECIBELS = new OctaveTable(decibels);
/** The ratios that `DECIBELS` covers. */
const LARGEST_TABLED_RATIO: f64 = 4e9;
const EDGE_DB = new OctaveTable(edgeDb);
const BLOCKING_RATIO = new OctaveTable(blockingRatio);

/**
 * `knifeEdgePath` for every sample of a ray, in one walk. Losses are multiplied as ratios of field strength, so that a
 * sample costs one logarithm however many edges and blockers it has.
 */
export class Sweeper extends RaySweeper {
  private dropM: StaticArray<f64> = new StaticArray<f64>(samples);
  private freeSpaceDb: StaticArray<f64> = new StaticArray<f64>(samples);
  /** Heights after curvature, relative to the station's antenna. While a sample is evaluated it holds the ship's. */
  private topM: StaticArray<f64> = new StaticArray<f64>(samples);
  /** For each sample as the main edge, what the edge and blockers before it cost; 0 until it is needed. */
  private stationSideRatio: StaticArray<f64> = new StaticArray<f64>(samples);
  private edges: EdgeSearch = new EdgeSearch(samples);
  private sea: SeaTable = new SeaTable();
  private views: StaticArray<SummitView> = new StaticArray<SummitView>(VIEW_SLOTS + 1);
  private summits!: RaySummits;
  private stationM: f64 = 0;
  /** How many summits lie behind the ship. */
  private knownSummits: i32 = 0;
  /** `smoothLevelM` of the path so far. */
  private levelM: f64 = 0;
  /** The sample of the edge that `sideRatio` last found. */
  private furtherEdge: i32 = 0;
  // The hop between the main edge and the one after it seldom changes from sample to sample.
  private middleHopStart: i32 = 0;
  private middleHopEnd: i32 = 0;
  private middleHopRatio: f64 = 1;

  constructor() {
    super();
    this.summits = new RaySummits(this.heightM);
    for (let slot = 0; slot <= VIEW_SLOTS; slot++) this.views[slot] = new SummitView(this.summits, this.topM);
    for (let sample = 1; sample < samples; sample++) {
      this.dropM[sample] = dropM(sample);
      this.freeSpaceDb[sample] = freeSpaceDb(sample);
    }
  }

  sweep(lastSample: i32): void {
    const heightM = this.heightM;
    this.stationM = heightM[0] + stationHeightM;
    this.levelM = heightM[0];
    this.edges.reset();
    const summits = this.summits;
    summits.reset();
    for (let sample = 1; sample <= lastSample; sample++) {
      summits.add(sample);
      if (this.surface[sample] < LAND) sample = this.levelRunEnd(sample, lastSample);
    }
    summits.walkedSample[summits.walked] = lastSample + 1;
    for (let slot = 0; slot <= VIEW_SLOTS; slot++) this.views[slot].viewpoint = -1;
    this.middleHopEnd = 0;
    let touchesSea = this.surface[0] === SEA;

    for (let step = 1; step < summits.walked; step++) {
      const sample = summits.walkedSample[step];
      this.knownSummits = summits.knownAt[sample];
      const groundM = heightM[sample];
      const curvedM = groundM - this.dropM[sample] - this.stationM;
      const surface = this.surface[sample];
      if (surface === SEA) {
        if (!touchesSea || groundM < this.levelM) this.levelM = groundM;
        touchesSea = true;
      } else if (!touchesSea && groundM < this.levelM) this.levelM = groundM;

      if (surface >= LAND) {
        if (this.wanted[sample] !== 0) this.evaluate(sample);
        this.topM[sample] = curvedM;
        this.stationSideRatio[sample] = 0;
        this.edges.add(f64(sample), curvedM);
      } else {
        // Water is never an edge, and of a level run only the first sample can be a summit.
        this.fillLevelRun(sample, summits.walkedSample[step + 1] - 1);
        this.topM[sample] = curvedM;
      }
    }
  }

  protected evaluate(ship: i32): void {
    const groundM = this.heightM[ship];
    this.topM[ship] = groundM - this.dropM[ship] - this.stationM + shipHeightM;
    this.regime[ship] = 0;
    const terrainDb = this.terrainLossDb(ship);
    const excessDb = this.sea.largerDb(terrainDb, ship, this.stationM - this.levelM, groundM - this.levelM);
    this.lossDb[ship] = f32(this.freeSpaceDb[ship] + excessDb);
  }

  /** Eq. 5, from an `edgeScore` on a hop of `length` samples. */
  @inline
  private nuOf(score: f64, length: i32): f64 {
    return copysign(sqrt(abs(score) * f64(length) * nuScale), score);
  }

  @inline
  private blockerRatio(nu: f64): f64 {
    return nu <= FRESNEL_NU ? 1 : BLOCKING_RATIO.at(nu - FRESNEL_NU);
  }

  @inline
  private viewFrom(sample: i32): SummitView {
    const view = this.views[sample === 0 ? VIEW_SLOTS : sample & (VIEW_SLOTS - 1)];
    if (view.viewpoint !== sample) view.lookFrom(sample);
    return view;
  }

  /** Edges and blocking together. */
  @inline
  private terrainLossDb(ship: i32): f64 {
    const edges = this.edges;
    const lineSlope = this.topM[ship] * PER_LENGTH[ship];
    if (edges.steepest <= lineSlope) {
      const freeScore = FREE_SCORE * PER_LENGTH[ship];
      edges.closestApproach(f64(ship), lineSlope, freeScore);
      return edges.score === freeScore ? 0 : EDGE_DB.at(this.nuOf(edges.score, ship) - FREE_NU);
    }
    const main = edges.mainEdge(f64(ship), lineSlope);
    const mainRatio = EDGE_OFFSET_RATIO * edgeFactor(this.nuOf(edges.score, ship));
    if (this.stationSideRatio[main] === 0) {
      this.stationSideRatio[main] = this.sideRatio(0, main, this.summits.countApartBefore(main));
    }
    this.furtherEdge = 0;
    const shipSideRatio = this.sideRatio(main, ship, this.knownSummits);
    this.regime[ship] = (main << 16) + this.furtherEdge;
    const ratio = this.stationSideRatio[main] * mainRatio * shipSideRatio;
    return ratio < LARGEST_TABLED_RATIO ? DECIBELS.at(ratio) : decibels(ratio);
  }

  /** What the first `count` summits cost between an antenna and the main edge: a further edge, and each hop's blocker. */
  private sideRatio(start: i32, end: i32, count: i32): f64 {
    if (count <= this.summits.knownAt[start]) return 1;
    const view = this.viewFrom(start);
    if (count <= view.first) return 1;
    const summit = view.worst(count, end);
    const nu = this.nuOf(view.score, end - start);
    if (nu <= 0) return this.blockerRatio(nu);

    const edge = this.summits.sample[summit];
    this.furtherEdge = edge;
    if (start !== this.middleHopStart || edge !== this.middleHopEnd) {
      this.middleHopStart = start;
      this.middleHopEnd = edge;
      this.middleHopRatio = this.blockingRatio(start, edge, summit);
    }
    const onwardRatio = count > summit + 1 ? this.blockingRatio(edge, end, count) : 1;
    return this.middleHopRatio * EDGE_OFFSET_RATIO * edgeFactor(nu) * onwardRatio;
  }

  @inline
  private blockingRatio(start: i32, end: i32, count: i32): f64 {
    const view = this.viewFrom(start);
    if (count <= view.first) return 1;
    view.worst(count, end);
    return this.blockerRatio(this.nuOf(view.score, end - start));
  }
}
