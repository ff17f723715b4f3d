import { inputError } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import type { WaterSource } from '../core/surface.ts';
import type { Task } from '../core/task.ts';
import { distinctWarnings, type Warning } from '../core/warnings.ts';
import { type Course, courseBetween, geodesicFrom } from '../geo/geodesic.ts';
import { checkedPosition, formatPosition, type Position } from '../geo/position.ts';
import { checkedNumber } from '../plan/fields.ts';
import { linkOf, NUMBER_SETTINGS, type Settings } from '../plan/settings.ts';
import { type Antenna, antennaLossDb } from '../propagation/antenna.ts';
import { type Calibration, correctionAt } from '../propagation/calibration.ts';
import type { Heading, Link } from '../propagation/link.ts';
import { modelOf, type PathLoss, type StationTerms } from '../propagation/models.ts';
import type { Profile } from '../propagation/profile.ts';
import type { Ground } from '../terrain/layer.ts';
import { sampleLine } from '../terrain/sample.ts';
import type { Terrain } from '../terrain/source.ts';
import { type CalibratedStation, calibrationInUse } from './calibration.ts';
import { suitedResolutionM } from './resolution.ts';
import { checkStationGround, noTerrainError } from './station-ground.ts';

/** The station's end of a path. */
export type PathStart = CalibratedStation;

interface PathEnd extends Position {
  /** Of the ground or the water's surface, above sea level. */
  readonly elevationM: number;
}

export interface PathLosses extends StationTerms {
  readonly profile: Profile;
  readonly link: Link;
  readonly loss: PathLoss;
  /** The model's total and the station's terms, as on the map. */
  readonly totalDb: number;
  readonly warnings: readonly Warning[];
}

/** One exact path over terrain. Plain data, so it can leave a worker. */
export interface ExactPath extends Course, PathLosses {
  readonly from: PathEnd;
  readonly to: PathEnd;
  /** The profile's heights are above this. */
  readonly waterLevelM: number;
  readonly credits: readonly string[];
  readonly waterSources: readonly WaterSource[];
}

/** The literal model on a profile. Without a heading, an antenna is taken to point along it. `calibration` must be in use. */
export function evaluatePath(
  profile: Profile,
  link: Link,
  heading?: Heading,
  antenna?: Antenna,
  calibration?: Calibration,
): PathLosses {
  const loss = modelOf(link).path(profile, link, heading);
  const antennaDb = heading ? antennaLossDb(antenna, heading.bearingDeg) : 0;
  const losses = { profile, link, loss, antennaDb, totalDb: loss.totalDb + antennaDb, warnings: loss.warnings };
  if (!calibration || !heading) return losses;
  const distanceM = profile.distanceM[profile.distanceM.length - 1];
  const { correctionDb } = correctionAt(calibration, { bearingDeg: heading.bearingDeg, distanceM });
  return { ...losses, calibrationDb: correctionDb, totalDb: losses.totalDb + correctionDb };
}

/** round(distance / resolution) equal steps along the geodesic. Unknown ground is NaN. */
export function profileAlong(ground: Ground, from: Position, course: Course, resolutionM: number): Profile {
  const steps = Math.max(1, Math.round(course.distanceM / resolutionM));
  const along = geodesicFrom(from, course.bearingDeg);
  const distanceM = Float64Array.from({ length: steps + 1 }, (_, step) => (course.distanceM * step) / steps);
  const positions = Array.from(distanceM, (rangeM) => (rangeM === 0 ? from : along(rangeM)));
  return { distanceM, ...sampleLine(ground, positions) };
}

function checkedCourse(from: Position, to: Position): Course {
  const course = courseBetween(from, to);
  if (course.distanceM < 1) {
    throw inputError('path-too-short', {
      en: 'The two ends of the path are less than a metre apart. Choose a point away from the station.',
      ja: '経路の両端の間隔が 1 m 未満です。局から離れた地点を選んでください。',
    });
  }
  if (course.distanceM > LIMITS.pathKm * 1000) {
    const lengthKm = Math.ceil(course.distanceM / 1000);
    throw inputError('path-too-long', {
      en: `The path is ${lengthKm} km long, and the limit is ${LIMITS.pathKm} km. Check both positions, latitude first.`,
      ja: `経路の長さが ${lengthKm} km あり、上限の ${LIMITS.pathKm} km を超えています。両端の位置（緯度、経度の順）を確認してください。`,
    });
  }
  return course;
}

/** The literal model on the exact profile. The far antenna is `settings.shipHeightM` high, and may be a repeater's beam. */
export async function computePath(
  terrain: Terrain,
  station: PathStart,
  target: Position & { readonly antenna?: Antenna },
  settings: Settings,
  task: Task = {},
): Promise<ExactPath> {
  const [from, to] = [checkedPosition(station), checkedPosition(target)];
  const link = linkOf(settings, checkedNumber(NUMBER_SETTINGS.heightM, station.heightM));
  const course = checkedCourse(from, to);
  const { waterLevelM, missing } = settings;
  // By default the step is that of the station's map, so that the two agree.
  const resolutionM =
    settings.resolutionM ?? suitedResolutionM(terrain, [from], Math.max(settings.radiusKm * 1000, course.distanceM));
  const region = { from, to, radiusM: resolutionM };
  const window = await terrain.load({ region, resolutionM, waterLevelM, missing }, task);
  const groundWarnings = checkStationGround(window, from);
  const profile = profileAlong(window, from, course, resolutionM);
  const unknown = profile.heightM.findIndex(Number.isNaN);
  if (unknown >= 0) {
    const place = formatPosition(geodesicFrom(from, course.bearingDeg)(profile.distanceM[unknown]));
    throw noTerrainError(window, {
      en: `The path meets ground of unknown height at ${place}, so its loss cannot be computed.`,
      ja: `経路上の ${place} で標高が不明のため、損失を計算できません。`,
    });
  }

  const { calibration, warnings: calibrationWarnings } = await calibrationInUse(terrain, station, settings, task);
  const losses = evaluatePath(profile, link, { from, bearingDeg: course.bearingDeg }, station.antenna, calibration);
  const farAntennaDb = antennaLossDb(target.antenna, courseBetween(to, from).bearingDeg);
  return {
    ...course,
    ...losses,
    antennaDb: losses.antennaDb + farAntennaDb,
    totalDb: losses.totalDb + farAntennaDb,
    from: { ...from, elevationM: profile.heightM[0] + waterLevelM },
    to: { ...to, elevationM: profile.heightM[profile.heightM.length - 1] + waterLevelM },
    waterLevelM,
    warnings: distinctWarnings([
      ...groundWarnings,
      ...window.warnings,
      ...losses.warnings,
      ...calibrationWarnings,
      ...(modelOf(link).coverWarnings?.(link, window.hasLandCover) ?? []),
    ]),
    credits: window.credits,
    waterSources: window.waterSources,
  };
}
