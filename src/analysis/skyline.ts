import { isLand } from '../core/surface.ts';
import { pause, type Task } from '../core/task.ts';
import { calibrationInUse } from '../coverage/calibration.ts';
import { evaluatePath, type PathStart, profileAlong } from '../coverage/path.ts';
import { checkStationGround } from '../coverage/station-ground.ts';
import { sweepRegion } from '../coverage/sweep/sweep.ts';
import { destination } from '../geo/geodesic.ts';
import { type Position, RADIANS_PER_DEGREE } from '../geo/position.ts';
import { linkOf, type Settings } from '../plan/settings.ts';
import type { Link } from '../propagation/link.ts';
import { earthDropM } from '../propagation/models.ts';
import { type Profile, surfaceOf } from '../propagation/profile.ts';
import type { Terrain } from '../terrain/source.ts';

/** The ground that stands highest in the antenna's view. */
interface Hill extends Position {
  readonly distanceM: number;
  /** Above sea level. */
  readonly elevationM: number;
}

/** What the antenna sees on one bearing, as far as the chosen range. */
export interface SkylinePoint {
  readonly bearingDeg: number;
  /** Of the skyline above the level, in degrees; below 0 over open water. NaN if any of the ground is unknown. */
  readonly angleDeg: number;
  /** Absent where water makes the skyline. */
  readonly hill?: Hill;
  /** Whether the skyline stands above the line to a ship's antenna at the range. */
  readonly blocked: boolean;
  /** To that ship, on the exact path; NaN if any of the ground is unknown. */
  readonly lossDb: number;
  /** Whether that ship would be on land. */
  readonly ashore: boolean;
}

const BEARINGS = 720;
const BEARINGS_AT_ONCE = 60;

/** The sample that stands highest in the view, its slope from the antenna, and that of the ship's antenna. */
function steepest({ distanceM, heightM }: Profile, link: Link): { sample: number; slope: number; shipSlope: number } {
  const [antennaM, ship] = [heightM[0] + link.stationHeightM, heightM.length - 1];
  const slopeTo = (sample: number, aboveM: number): number =>
    (heightM[sample] + aboveM - antennaM - earthDropM(distanceM[sample], link)) / distanceM[sample];
  let sample = 1;
  for (let next = 2; next <= ship; next++) if (slopeTo(next, 0) > slopeTo(sample, 0)) sample = next;
  return { sample, slope: slopeTo(sample, 0), shipSlope: slopeTo(ship, link.shipHeightM) };
}

/** The skyline within `rangeM` of a station, and the loss at that range, every half degree from north. */
export async function computeSkyline(
  terrain: Terrain,
  station: PathStart,
  settings: Settings & { readonly resolutionM: number },
  rangeM: number,
  task: Task = {},
): Promise<SkylinePoint[]> {
  const { resolutionM, waterLevelM, missing } = settings;
  const region = sweepRegion(station, Math.max(rangeM, settings.radiusKm * 1000), resolutionM);
  const window = await terrain.load({ region, resolutionM, waterLevelM, missing }, task);
  checkStationGround(window, station);
  const link = linkOf(settings, station.heightM);
  const { calibration } = await calibrationInUse(terrain, station, settings, task);

  const pointAt = (bearingDeg: number): SkylinePoint => {
    const profile = profileAlong(window, station, { bearingDeg, distanceM: rangeM }, resolutionM);
    if (profile.heightM.some(Number.isNaN)) {
      return { bearingDeg, angleDeg: Number.NaN, blocked: false, lossDb: Number.NaN, ashore: false };
    }
    const surface = surfaceOf(profile);
    const { sample, slope, shipSlope } = steepest(profile, link);
    const [distanceM, heightM] = [profile.distanceM[sample], profile.heightM[sample]];
    const hill = { ...destination(station, { bearingDeg, distanceM }), distanceM, elevationM: heightM + waterLevelM };
    return {
      bearingDeg,
      angleDeg: Math.atan(slope) / RADIANS_PER_DEGREE,
      hill: isLand(surface[sample]) ? hill : undefined,
      blocked: slope > shipSlope,
      lossDb: evaluatePath(profile, link, { from: station, bearingDeg }, station.antenna, calibration).totalDb,
      ashore: isLand(surface[surface.length - 1]),
    };
  };

  const points: SkylinePoint[] = [];
  for (let index = 0; index < BEARINGS; index++) {
    if (index % BEARINGS_AT_ONCE === 0) {
      task.onProgress?.({ stage: 'sweep', fraction: index / BEARINGS });
      await pause(task);
    }
    points.push(pointAt((360 * index) / BEARINGS));
  }
  return points;
}
