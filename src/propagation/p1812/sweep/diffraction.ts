import { FirstTerm } from '../../first-term.ts';
import { edgeLossDb, FREE_NU } from '../../knife-edge/edge.ts';
import { OctaveTable } from '../../octave-table.ts';
import type { RayShape } from '../../profile.ts';
import { clearanceShare, grazingRadiusKm, LAND, roundedWavelengthM, SEA } from '../../spherical-earth.ts';
import { bullingtonLossDb, correctionShare } from '../bullington.ts';
import { sphericalExcessDb } from '../diffraction.ts';
import type { Radio } from '../input.ts';
import { GroundView } from './ground-view.ts';
import { LevelPath } from './level-path.ts';
import type { SweptPath } from './swept-path.ts';

// Both are read at ν − `FREE_NU`.
const EDGE_DB = new OctaveTable((aboveFree) => edgeLossDb(aboveFree + FREE_NU));
const CORRECTION_SHARE = new OctaveTable((aboveFree) => correctionShare(edgeLossDb(aboveFree + FREE_NU)));

/** `deltaBullington` along a ray, for one Earth radius. */
export class SweptDiffraction {
  /** Ld. */
  lossDb: number = Number.NaN;
  readonly view: GroundView;
  private readonly path: SweptPath;
  private readonly level: LevelPath;
  private readonly overSea: FirstTerm;
  private readonly overLand: FirstTerm;
  private readonly radiusKm: number = Number.NaN;
  private readonly stepKm: number = Number.NaN;
  private readonly wavelengthM: number = Number.NaN;
  /** Eq. 15 and 19 in samples: ν|ν| is this × the path's samples × an `edgeScore`, or × the product of the climbs. */
  private readonly nuScale: number = Number.NaN;
  /** The smooth path, and the radius that its first term is taken on. */
  private readonly smooth = { distanceKm: 0.5, stationHeightM: 0.5, shipHeightM: 0.5, radiusKm: 0.5 };

  constructor(path: SweptPath, radio: Radio & { radiusKm: number; clutterM: Float64Array }, shape: RayShape) {
    this.path = path;
    this.radiusKm = radio.radiusKm;
    this.stepKm = shape.stepM / 1000;
    this.wavelengthM = roundedWavelengthM(radio.frequencyGhz);
    this.nuScale = 0.002 / (this.wavelengthM * this.stepKm);
    this.level = new LevelPath(this.stepKm, radio.radiusKm);
    this.view = new GroundView(path, new LevelPath(this.stepKm, radio.radiusKm), radio.clutterM, shape.maxSample);
    this.overSea = new FirstTerm(radio, SEA);
    this.overLand = new FirstTerm(radio, LAND);
  }

  /** Eq. 39. The view must have looked at the path. */
  evaluate(): void {
    const { view } = this;
    if (!view.blocked) view.findClosest(-(FREE_NU * FREE_NU) / (this.path.ship * this.nuScale));
    this.lossDb = this.bullingtonDb(view.blocked ? view.stationClimb * view.shipClimb : view.closest.score);
    this.addSphericalExcess();
  }

  /** Eq. 21. */
  private bullingtonDb(score: number): number {
    const size = Math.sqrt(Math.abs(score) * this.path.ship * this.nuScale);
    const aboveFree = (score < 0 ? -size : size) - FREE_NU;
    if (aboveFree < 1e-9) return 0;
    return bullingtonLossDb(EDGE_DB.at(aboveFree), CORRECTION_SHARE.at(aboveFree), this.path.pathKm);
  }

  /** §4.3.2, less the Bullington loss over the same smooth surface. */
  private addSphericalExcess(): void {
    const { level, smooth, path } = this;
    level.ship = path.ship;
    smooth.distanceKm = path.pathKm;
    smooth.stationHeightM = level.stationM = path.stationAboveSurfaceM;
    smooth.shipHeightM = level.shipM = path.shipAboveSurfaceM;
    smooth.radiusKm = Math.min(grazingRadiusKm(smooth), this.radiusKm);

    const beyondHorizon = smooth.radiusKm === this.radiusKm;
    const stationClimb = beyondHorizon ? level.climb(level.stationM, level.shipM) : 0;
    if (stationClimb <= 0) level.findClosest();
    const cleared = beyondHorizon
      ? 0
      : clearanceShare(smooth, level.closestX * this.stepKm, this.radiusKm, this.wavelengthM);
    if (cleared > 1) return;

    const sphericalDb = (1 - cleared) * this.firstTermDb(); // Eq. 27.
    const score = stationClimb > 0 ? stationClimb * level.climb(level.shipM, level.stationM) : level.score;
    this.lossDb += sphericalExcessDb(sphericalDb, this.bullingtonDb(score));
  }

  /** Eq. 28. */
  private firstTermDb(): number {
    const { overSea, overLand, path, smooth } = this;
    const { seaFraction } = path;
    if (seaFraction > 0) overSea.evaluate(smooth);
    if (seaFraction < 1) overLand.evaluate(smooth);
    return (
      (seaFraction > 0 ? seaFraction * overSea.lossDb : 0) + (seaFraction < 1 ? (1 - seaFraction) * overLand.lossDb : 0)
    );
  }
}
