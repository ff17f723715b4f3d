import { rounded } from '../core/numbers.ts';
import { type Task, withoutProgress } from '../core/task.ts';
import { quoted } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import { geodesicFrom } from '../geo/geodesic.ts';
import { columnLongitude, rowLatitude } from '../geo/grid.ts';
import { coursesAlongParallel } from '../geo/local-course.ts';
import type { Position } from '../geo/position.ts';
import { disc } from '../geo/region.ts';
import { changedPart, INSTALLATION_PARTS, type InstallationPart, type InstalledStation } from '../plan/installation.ts';
import type { Settings } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';
import { type Calibration, calibrationLookups, type Installation } from '../propagation/calibration.ts';
import { layersAt } from '../terrain/sample.ts';
import type { Terrain } from '../terrain/source.ts';
import { LOSS_STEP_DB, type LossRaster } from './raster.ts';

type Summits = Installation['summitsM'];

/** Stored calibrations were measured so: a change here would set them all aside. */
const SURVEY = { sectors: 16, raysASector: 6, radiusM: 10_000, stepM: 125 } as const;
const SAME_SUMMIT_M = 2;
const MOST_SURVEYS = 200;

const surveys = new WeakMap<Terrain, Map<string, Summits>>();

/**
 * The highest ground in each sector; unknown ground counts as water. The user's obstacles are left out, so that one can be
 * tried on a calibrated map.
 */
export async function summitsAround(
  terrain: Terrain,
  station: Position,
  { waterLevelM, missing }: Settings,
  task: Task,
): Promise<Summits> {
  const known = surveys.get(terrain) ?? new Map<string, Summits>();
  surveys.set(terrain, known);
  const key = [station.lat, station.lon, waterLevelM, missing].join();
  const found = known.get(key);
  if (found) return found;

  const { sectors, raysASector, radiusM, stepM } = SURVEY;
  const region = disc({ lat: station.lat, lon: station.lon }, radiusM + stepM);
  const window = await terrain.load({ region, resolutionM: stepM, waterLevelM, missing }, withoutProgress(task));
  const summitsM = Array.from({ length: sectors }, (_, sector) => {
    let summitM = Number.NEGATIVE_INFINITY;
    for (let ray = 0; ray < raysASector; ray++) {
      const along = geodesicFrom(station, (360 * (sector + ray / raysASector)) / sectors);
      for (let rangeM = stepM; rangeM <= radiusM; rangeM += stepM) {
        summitM = Math.max(summitM, layersAt(window, along(rangeM)).heightM || 0);
      }
    }
    return rounded(summitM, 0);
  });
  if (known.size === MOST_SURVEYS) known.clear();
  if (!window.transient) known.set(key, summitsM);
  return summitsM;
}

export function setAsideWarning(name: string | undefined, part: InstallationPart): Warning {
  const [whose, changed] = [name ? quoted(name) : { en: 'the station', ja: '受信局' }, INSTALLATION_PARTS[part]];
  const text = {
    en: `The calibration of ${whose.en} is set aside, since the ${changed.en} is not as it was for the log. Change it back, or calibrate with a new log. Thresholds that came with the calibration may not suit this map.`,
    ja: `${whose.ja}の補正は、${changed.ja}がログを取ったときと異なるため使っていません。元に戻すか、新しいログで補正し直してください。補正と一緒に求めたしきい値は、この地図には合わないことがあります。`,
  };
  return { code: 'calibration-set-aside', text };
}

export type CalibratedStation = InstalledStation & Partial<Pick<Station, 'name' | 'calibration'>>;

/** A station's calibration, if it is switched on and the installation is still the one that was calibrated. */
export async function calibrationInUse(
  terrain: Terrain,
  station: CalibratedStation,
  settings: Settings,
  task: Task,
): Promise<{ readonly calibration?: Calibration; readonly warnings: Warning[] }> {
  const { calibration, name } = station;
  if (!calibration?.enabled) return { warnings: [] };
  const changed = changedPart(calibration, station, settings);
  if (changed) return { warnings: [setAsideWarning(name, changed)] };
  const summitsM = await summitsAround(terrain, calibration.installation, settings, task);
  const isSame = calibration.installation.summitsM.every(
    (wasM, sector) => Math.abs(wasM - summitsM[sector]) <= SAME_SUMMIT_M,
  );
  return isSame ? { calibration, warnings: [] } : { warnings: [setAsideWarning(name, 'terrain')] };
}

/** The stations with only those calibrations that are in use, which is how a result says that it is calibrated. */
export async function withCalibrationsInUse<Each extends Station>(
  terrain: Terrain,
  stations: readonly Each[],
  settings: Settings,
  task: Task,
): Promise<{ readonly stations: Each[]; readonly warnings: Warning[] }> {
  const uses = await Promise.all(stations.map((station) => calibrationInUse(terrain, station, settings, task)));
  return {
    stations: stations.map((station, index) =>
      station.calibration === uses[index].calibration ? station : { ...station, calibration: undefined },
    ),
    warnings: uses.flatMap(({ warnings }) => warnings),
  };
}

/** Kept beside the model's own losses, so that switching a calibration off and on sweeps nothing. */
const corrected = new WeakMap<Float32Array, { readonly key: string; readonly lossDb: Float32Array }>();

/** A raster of the calibrated station's, with the correction added. */
export function calibratedRaster<Raster extends LossRaster>(
  raster: Raster,
  calibration: Calibration | undefined,
): Raster {
  if (!calibration) return raster;
  const key = [calibration.firstRangeM, calibration.rangeRatio, ...calibration.correctionDb].join();
  const known = corrected.get(raster.lossDb);
  if (known?.key === key) return { ...raster, lossDb: known.lossDb };

  const { grid } = raster;
  const { correctionDb } = calibrationLookups(calibration);
  const lossDb = raster.lossDb.slice();
  for (let row = 0, cell = 0; row < grid.height; row++) {
    const courseTo = coursesAlongParallel(calibration.installation, rowLatitude(grid, row));
    for (let column = 0; column < grid.width; column++, cell++) {
      if (Number.isNaN(lossDb[cell])) continue;
      const { bearingDeg, distanceM } = courseTo(columnLongitude(grid, column));
      lossDb[cell] += Math.round(correctionDb(bearingDeg, distanceM) / LOSS_STEP_DB) * LOSS_STEP_DB;
    }
  }
  corrected.set(raster.lossDb, { key, lossDb });
  return { ...raster, lossDb };
}
