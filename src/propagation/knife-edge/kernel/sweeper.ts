import { DB_PER_NEPER, EDGE_OFFSET_DB, edgeFactor, edgeLossDb, FREE_NU, openShare } from '../edge';
import { EdgeSearch } from './edge-search';
import { dropM, freeSpaceDb, isSea, isWater } from './host';
import { RaySummits } from './ray-summits';
import { SeaTable } from './sea-table';
import { SummitView } from './summit-view';

/** Views are kept in slots by their sample. Few are alive at once, and a clash only costs a rebuild. */
const VIEW_SLOTS: i32 = 64;
const EDGE_OFFSET_RATIO: f64 = Math.exp(EDGE_OFFSET_DB / DB_PER_NEPER);

/**
 * `knifeEdgePath` for every sample of a ray, in one walk. Losses are multiplied as ratios of field strength, so that a
 * sample costs one logarithm however many edges and blockers it has.
 */
export class Sweeper {
  // As in `Ray`. The host writes the first three and reads the fourth.
  heightM: StaticArray<f64>;
  surface: StaticArray<u8>;
  wanted: StaticArray<u8>;
  lossDb: StaticArray<f32>;

  private stationHeightM: f64;
  private shipHeightM: f64;
  /** ν² of an edge 1 m above the line is this × (1/d₁ + 1/d₂), with the distances in samples. */
  private nuScale: f64;
  // By surface code.
  private isWater: StaticArray<bool> = new StaticArray<bool>(256);
  private isSea: StaticArray<bool> = new StaticArray<bool>(256);
  private dropM: StaticArray<f64>;
  private freeSpaceDb: StaticArray<f64>;
  /** Heights after curvature, relative to the station's antenna. While a sample is evaluated it holds the ship's. */
  private topM: StaticArray<f64>;
  /** For each sample as the main edge, what the edge and blockers before it cost; 0 until it is needed. */
  private stationSideRatio: StaticArray<f64>;
  private edges: EdgeSearch;
  private summits: RaySummits;
  private views: StaticArray<SummitView>;
  private sea: SeaTable;
  // The hop between the main edge and the one after it seldom changes from sample to sample.
  private middleHopStart: i32 = 0;
  private middleHopEnd: i32 = 0;
  private middleHopRatio: f64 = 1;

  constructor(samples: i32, stationHeightM: f64, shipHeightM: f64, nuScale: f64) {
    const heightM = new StaticArray<f64>(samples);
    this.heightM = heightM;
    this.surface = new StaticArray<u8>(samples);
    this.wanted = new StaticArray<u8>(samples);
    this.lossDb = new StaticArray<f32>(samples);
    this.stationHeightM = stationHeightM;
    this.shipHeightM = shipHeightM;
    this.nuScale = nuScale;
    this.dropM = new StaticArray<f64>(samples);
    this.freeSpaceDb = new StaticArray<f64>(samples);
    this.topM = new StaticArray<f64>(samples);
    this.stationSideRatio = new StaticArray<f64>(samples);
    this.edges = new EdgeSearch(samples);
    this.summits = new RaySummits(heightM);
    this.views = new StaticArray<SummitView>(VIEW_SLOTS + 1);
    this.sea = new SeaTable(samples, shipHeightM);
    for (let slot = 0; slot <= VIEW_SLOTS; slot++) this.views[slot] = new SummitView(this.summits, this.topM);
    for (let code = 0; code < 256; code++) {
      this.isWater[code] = isWater(code);
      this.isSea[code] = isSea(code);
    }
    for (let sample = 1; sample < samples; sample++) {
      this.dropM[sample] = dropM(sample);
      this.freeSpaceDb[sample] = freeSpaceDb(sample);
    }
  }

  sweep(lastSample: i32): void {
    const heightM = this.heightM;
    const topM = this.topM;
    const stationM = heightM[0] + this.stationHeightM;
    this.edges.reset();
    this.summits.walk(lastSample);
    this.stationSideRatio.fill(0, 0, lastSample);
    for (let slot = 0; slot <= VIEW_SLOTS; slot++) this.views[slot].viewpoint = -1;
    this.middleHopEnd = 0;
    // `smoothLevelM` of the path so far.
    let levelM = heightM[0];
    let touchesSea = this.isSea[this.surface[0]];

    for (let sample = 1; sample <= lastSample; sample++) {
      const groundM = heightM[sample];
      const curvedM = groundM - this.dropM[sample] - stationM;
      const surface = this.surface[sample];
      if (this.isSea[surface]) {
        if (!touchesSea || groundM < levelM) levelM = groundM;
        touchesSea = true;
      } else if (!touchesSea && groundM < levelM) levelM = groundM;
      if (this.wanted[sample] !== 0) {
        topM[sample] = curvedM + this.shipHeightM;
        const excessDb = this.sea.largerDb(this.terrainLossDb(sample), sample, stationM - levelM, groundM - levelM);
        this.lossDb[sample] = f32(this.freeSpaceDb[sample] + excessDb);
      }
      topM[sample] = curvedM;
      if (!this.isWater[surface]) this.edges.add(f64(sample), curvedM);
    }
  }

  /** Eq. 5, from an `edgeScore` on a hop of `length` samples. */
  private nuOf(score: f64, length: i32): f64 {
    return copysign(sqrt(abs(score) * f64(length) * this.nuScale), score);
  }

  private viewFrom(sample: i32): SummitView {
    const view = this.views[sample === 0 ? VIEW_SLOTS : sample & (VIEW_SLOTS - 1)];
    if (view.viewpoint !== sample) view.lookFrom(sample);
    return view;
  }

  /** Edges and blocking together. */
  private terrainLossDb(ship: i32): f64 {
    const edges = this.edges;
    const lineSlope = this.topM[ship] / f64(ship);
    if (edges.steepest <= lineSlope) {
      const freeScore = -(FREE_NU * FREE_NU) / (f64(ship) * this.nuScale);
      edges.closestApproach(f64(ship), lineSlope, freeScore);
      return edges.score === freeScore ? 0 : edgeLossDb(this.nuOf(edges.score, ship));
    }
    const main = edges.mainEdge(f64(ship), lineSlope);
    const mainRatio = EDGE_OFFSET_RATIO * edgeFactor(this.nuOf(edges.score, ship));
    if (this.stationSideRatio[main] === 0) {
      this.stationSideRatio[main] = this.sideRatio(0, main, this.summits.countApartBefore(main));
    }
    const shipSideRatio = this.sideRatio(main, ship, this.summits.knownAt[ship]);
    return DB_PER_NEPER * Math.log(this.stationSideRatio[main] * mainRatio * shipSideRatio);
  }

  /** What the first `count` summits cost between an antenna and the main edge: a further edge, and each hop's blocker. */
  private sideRatio(start: i32, end: i32, count: i32): f64 {
    if (count <= this.summits.knownAt[start]) return 1;
    const view = this.viewFrom(start);
    if (count <= view.first) return 1;
    const summit = view.worst(count, end);
    const nu = this.nuOf(view.score, end - start);
    if (nu <= 0) return 1 / sqrt(openShare(nu));

    const edge = this.summits.sample[summit];
    if (start !== this.middleHopStart || edge !== this.middleHopEnd) {
      this.middleHopStart = start;
      this.middleHopEnd = edge;
      this.middleHopRatio = this.blockingRatio(start, edge, summit);
    }
    const onwardRatio = count > summit + 1 ? this.blockingRatio(edge, end, count) : 1;
    return this.middleHopRatio * EDGE_OFFSET_RATIO * edgeFactor(nu) * onwardRatio;
  }

  private blockingRatio(start: i32, end: i32, count: i32): f64 {
    const view = this.viewFrom(start);
    if (count <= view.first) return 1;
    view.worst(count, end);
    return 1 / sqrt(openShare(this.nuOf(view.score, end - start)));
  }
}
