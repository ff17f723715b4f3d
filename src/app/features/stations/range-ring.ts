import { useMemo } from 'preact/hooks';
import { circleFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { shownResult } from '../../state/result.ts';
import { selectedStation } from '../../state/stations.ts';

const STYLE: ShapeStyle = { type: 'line', paint: { 'line-color': '#3f5468', 'line-width': 1, 'line-opacity': 0.55 } };

/** The selected station's radius: how far it is mapped, not how far it hears. A repeater is mapped past its own. */
export function RangeRing(): null {
  const about = shownResult.value?.sharp ? shownResult.value : undefined;
  const station = about?.stations.find(({ id, role }) => role === 'station' && id === selectedStation.value?.id);
  const features = useMemo(
    () => (about && station ? [circleFeature(station, 1000 * about.settings.radiusKm)] : []),
    [about?.job, station?.id],
  );
  useShapes('range-ring', features, [STYLE]);
  return null;
}
