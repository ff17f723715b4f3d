import type { Feature } from 'geojson';
import { useMemo } from 'preact/hooks';
import { CHART_COLOURS, hexColour } from '../../formats/write/palette.ts';
import { destination } from '../../geo/geodesic.ts';
import { useLegend } from '../map/legend-entries.ts';
import { lineFeature, type ShapeStyle, useShapes } from '../map/overlays.ts';
import { settings } from '../state/plan.ts';
import { enabledStations } from '../state/stations.ts';
import { lobeOf } from './antenna-lobe.ts';

const COLOUR = hexColour(CHART_COLOURS.station);
const STYLES: readonly ShapeStyle[] = [
  { type: 'line', paint: { 'line-color': hexColour(CHART_COLOURS.paper), 'line-width': 3.5, 'line-opacity': 0.7 } },
  { type: 'line', paint: { 'line-color': COLOUR, 'line-width': 1.5 } },
];
/** Of the radius. It is small enough not to be taken for a range. */
const REACH_SHARE = 0.18;

/** Each directional antenna's pattern, drawn around its station. */
export function AntennaLobes(): null {
  const [stations, reachM] = [enabledStations.value, 1000 * settings.value.radiusKm * REACH_SHARE];
  const features = useMemo(
    () =>
      stations.flatMap((station): Feature[] => {
        if (!station.antenna) return [];
        const outline = lobeOf(station.antenna, reachM).map((course) => destination(station, course));
        return [lineFeature(outline), lineFeature([station, outline[0]])];
      }),
    [stations, reachM],
  );
  useShapes('antenna-lobes', features, STYLES);
  useLegend({
    keys: [{ label: { en: 'Pattern included', ja: 'アンテナの指向性を反映' }, colour: COLOUR, shape: 'line' }],
  });
  return null;
}
