// What the map says of one spot. The card of a click and the read-out under the pointer share it.

import type { VNode } from 'preact';
import type { CellReading } from '../../../../workers/services/result.ts';
import { type Course, courseBetween } from '../../../geo/geodesic.ts';
import type { Position } from '../../../geo/position.ts';
import type { PlanStation } from '../../../plan/plan.ts';
import { antennaLossDb } from '../../../propagation/antenna.ts';
import { correctionAt } from '../../../propagation/calibration.ts';
import { type Zone, zoneOf } from '../../../propagation/zone.ts';
import { AntennaIncluded, CalibrationIncluded, Levels, OtherLoss } from '../../plan-ui/path-levels.tsx';
import { SurfaceAt } from '../../plan-ui/surface-facts.tsx';
import { ask } from '../../state/ask.ts';
import { type PlanResult, result, resultIsCurrent } from '../../state/result.ts';
import { nearestStation, stationLabel } from '../../state/stations.ts';
import { viewId } from '../../state/workspace.ts';
import { t } from '../../ui/preferences.ts';
import { ZoneTag } from '../../ui/swatch.tsx';
import { formatBearing, formatDb, formatDistance } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';
import { ChanceOfReception } from './chance-view.tsx';
import { comparedJob } from './models-view.ts';

export interface Spot {
  readonly at: Position;
  readonly about: PlanResult;
  /** Both are absent where nothing was computed. */
  readonly cell?: CellReading;
  readonly zone?: Zone | 'unknown';
  /** The one that serves it, or else the nearest. */
  readonly station: PlanStation;
  readonly course: Course;
}

/** Undefined while the map does not answer the plan. Until a new position is read, it gives the one before. */
export function useSpot(at: Position | undefined): Spot | undefined {
  const about = resultIsCurrent.value ? result.value : undefined;
  const { value } = useAnswer(
    async (task): Promise<Spot | undefined> => {
      if (!at || !about) return undefined;
      const cell = await ask('result', 'readCell', at, { ...task, about });
      const station = cell?.serving === undefined ? nearestStation(about.stations, at) : about.stations[cell.serving];
      const zone = cell && zoneOf(cell.lossDb, about.settings.thresholds);
      return station && { at, about, cell, zone, station, course: courseBetween(station, at) };
    },
    [at, about],
  );
  return at && about && value;
}

export function ZoneAndLoss({ spot: { cell, zone } }: { readonly spot: Spot }): VNode | null {
  if (!cell || !zone) return null;
  return (
    <p class="readout-main">
      <ZoneTag zone={zone} />
      {zone !== 'unknown' && <strong>{formatDb(cell.lossDb)}</strong>}
    </p>
  );
}

export function RangeAndBearing({ spot: { station, course } }: { readonly spot: Spot }): VNode {
  const [distance, bearing] = [formatDistance(course.distanceM), formatBearing(course.bearingDeg)];
  const name = stationLabel(station);
  return <p>{t({ en: `${distance} · ${bearing} from ${name}`, ja: `${name} から ${bearing}、${distance}` })}</p>;
}

function OtherModel({ about, at }: { readonly about: PlanResult; readonly at: Position }): VNode | null {
  const { value } = useAnswer((task) => ask('models', 'otherLossAt', at, { ...task, about }), [at, about.job]);
  return value === undefined || Number.isNaN(value) ? null : <OtherLoss settings={about.settings} lossDb={value} />;
}

/** The surface, and lines that only some stations and views have. */
export function SpotFacts({ spot: { at, about, cell, station, course } }: { readonly spot: Spot }): VNode | null {
  if (!cell || Number.isNaN(cell.lossDb)) return <SurfaceAt at={at} />;
  const view = viewId.value;
  return (
    <>
      <SurfaceAt at={at} />
      <ChanceOfReception about={about} station={station} course={course} lossDb={cell.lossDb} />
      {station.antenna && <AntennaIncluded antennaDb={antennaLossDb(station.antenna, course.bearingDeg)} />}
      {station.calibration && (
        <CalibrationIncluded calibrationDb={correctionAt(station.calibration, course).correctionDb} />
      )}
      {view === 'models' && comparedJob.value === about.job && <OtherModel about={about} at={at} />}
      {(view === 'power' || view === 'margin') && <Levels lossDb={cell.lossDb} />}
    </>
  );
}
