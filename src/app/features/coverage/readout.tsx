import type { VNode } from 'preact';
import { courseBetween } from '../../../geo/geodesic.ts';
import { zoneOf } from '../../../propagation/zone.ts';
import { pointed } from '../../map/modes.ts';
import { RadioReading } from '../../plan-ui/path-levels.tsx';
import { ask } from '../../state/ask.ts';
import { result, resultIsCurrent } from '../../state/result.ts';
import { nearestStation, stationLabel } from '../../state/stations.ts';
import { t } from '../../ui/preferences.ts';
import { ZoneTag } from '../../ui/swatch.tsx';
import { formatBearing, formatDb, formatDistance, formatPlace } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';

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
