import type { VNode } from 'preact';
import { courseBetween } from '../../../geo/geodesic.ts';
import type { Position } from '../../../geo/position.ts';
import { type Antenna, antennaLossDb } from '../../../propagation/antenna.ts';
import { zoneOf } from '../../../propagation/zone.ts';
import { pointed } from '../../map/modes.ts';
import { AntennaIncluded, Levels, OtherLoss } from '../../plan-ui/path-levels.tsx';
import { ask } from '../../state/ask.ts';
import { type PlanResult, result, resultIsCurrent } from '../../state/result.ts';
import { nearestStation, stationLabel } from '../../state/stations.ts';
import { viewId } from '../../state/workspace.ts';
import { t } from '../../ui/preferences.ts';
import { ZoneTag } from '../../ui/swatch.tsx';
import { formatBearing, formatDb, formatDistance, formatPlace } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';
import { comparedJob } from './models-view.ts';

function OtherModel({ about, at }: { readonly about: PlanResult; readonly at: Position }): VNode | null {
  const { value } = useAnswer((task) => ask('models', 'otherLossAt', at, { ...task, about }), [at, about.job]);
  return value === undefined || Number.isNaN(value) ? null : <OtherLoss settings={about.settings} lossDb={value} />;
}

interface RadioReadingProps {
  readonly about: PlanResult;
  readonly at: Position;
  readonly lossDb: number;
  /** The serving station's, and the bearing from that station. */
  readonly antenna?: Antenna;
  readonly bearingDeg: number;
}

/** The read-out's last lines. */
function RadioReading({ about, at, lossDb, antenna, bearingDeg }: RadioReadingProps): VNode | null {
  if (Number.isNaN(lossDb)) return null;
  const comparing = viewId.value === 'models' && comparedJob.value === about.job;
  return (
    <>
      {antenna && <AntennaIncluded antennaDb={antennaLossDb(antenna, bearingDeg)} />}
      {comparing ? <OtherModel about={about} at={at} /> : <Levels lossDb={lossDb} />}
    </>
  );
}

/** The cell under the pointer: its loss and zone, and its range and bearing from the station that serves it. */
export function Readout(): VNode {
  const at = pointed.value;
  const about = resultIsCurrent.value ? result.value : undefined;
  const { value } = useAnswer(
    async (task) => at && about && { at, about, cell: await ask('result', 'readCell', at, { ...task, about }) },
    [at, about],
  );
  const reading = at && about && value;
  const cell = reading?.cell;
  const stations = reading?.about.stations ?? [];
  const station =
    reading && (cell?.serving === undefined ? nearestStation(stations, reading.at) : stations[cell.serving]);
  const course = reading && station && courseBetween(station, reading.at);
  return (
    <div class="readout-slot" aria-live={at?.byKeyboard ? 'polite' : 'off'} aria-atomic="true">
      {at && (
        <div class="card readout">
          {reading && cell && (
            <p class="readout-main">
              <ZoneTag zone={zoneOf(cell.lossDb, reading.about.settings.thresholds)} />
              {!Number.isNaN(cell.lossDb) && <strong>{formatDb(cell.lossDb)}</strong>}
            </p>
          )}
          {station && course && (
            <p>
              {t({
                en: `${formatDistance(course.distanceM)} · ${formatBearing(course.bearingDeg)} from ${stationLabel(station)}`,
                ja: `${stationLabel(station)} から ${formatBearing(course.bearingDeg)}、${formatDistance(course.distanceM)}`,
              })}
            </p>
          )}
          <p class="muted">{formatPlace(reading?.at ?? at)}</p>
          {reading && cell && course && (
            <RadioReading {...reading} lossDb={cell.lossDb} antenna={station?.antenna} bearingDeg={course.bearingDeg} />
          )}
        </div>
      )}
    </div>
  );
}
