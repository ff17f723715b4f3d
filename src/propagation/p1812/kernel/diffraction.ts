import { edgeDb, roundedWavelengthM, stepKm } from '../../kernel/common';
import { LevelPath } from '../../kernel/level-path';
import { OctaveTable } from '../../kernel/octave-table';
import { FREE_NU } from '../../knife-edge/edge';
import { GroundView } from './ground-view';
import { correctionShare } from './host';
import { SweptSmoothSurface } from './smooth-surface';
import { SweptPath } from './swept-path';

const EDGE_DB = new OctaveTable(edgeDb);
const CORRECTION_SHARE = new OctaveTable(correctionShare);
/** Eq. 15 and 19 in samples: ν|ν| is this × the path's samples × an `edgeScore`, or × the product of the climbs. */
const NU_SCALE: f64 = 0.002 / (roundedWavelengthM * stepKm);

/** `deltaBullington` along a ray, for one Earth radius. */
export class SweptDiffraction {
  view: GroundView;
  private path: SweptPath;
  private level: LevelPath;

  constructor(path: SweptPath, radiusKm: f64, clutterM: StaticArray<f64>) {
    this.path = path;
    this.level = new LevelPath(radiusKm);
    this.view = new GroundView(path, radiusKm, clutterM);
  }

  /** Eq. 39: Ld. The view must have looked at the path. */
  lossDb(surface: SweptSmoothSurface): f64 {
    const view = this.view;
    if (!view.blocked) view.findLargestNu((-(FREE_NU * FREE_NU) * this.path.perSample) / NU_SCALE);
    const actualDb = this.bullingtonDb(view.blocked ? view.stationClimb * view.shipClimb : view.closest.score);
    return actualDb + this.sphericalExcessDb(surface);
  }

  /** Eq. 21. */
  private bullingtonDb(score: f64): f64 {
    const aboveFree = copysign(sqrt(abs(score) * f64(this.path.ship) * NU_SCALE), score) - FREE_NU;
    if (aboveFree < 1e-9) return 0;
    return EDGE_DB.at(aboveFree) + CORRECTION_SHARE.at(aboveFree) * (10 + 0.02 * this.path.pathKm);
  }

  /** §4.3.2, less the Bullington loss over the same smooth surface. */
  private sphericalExcessDb(surface: SweptSmoothSurface): f64 {
    const level = this.level;
    level.set(this.path.ship, surface.stationAboveM, surface.shipAboveM);
    const sphericalDb = level.sphericalLossDb(this.path.seaFraction);
    if (sphericalDb <= 0) return 0;
    const stationClimb = level.isBeyondHorizon ? level.climb(level.stationM, level.shipM) : 0;
    if (stationClimb <= 0) level.findLargestNu();
    const score = stationClimb > 0 ? stationClimb * level.climb(level.shipM, level.stationM) : level.score;
    return max(sphericalDb - this.bullingtonDb(score), 0.0);
  }
}
