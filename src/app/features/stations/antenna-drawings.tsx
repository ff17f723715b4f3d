import type { Feature } from 'geojson';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { type Course, destination } from '../../../geo/geodesic.ts';
import { RADIANS_PER_DEGREE } from '../../../geo/position.ts';
import { type Antenna, antennaLossDb } from '../../../propagation/antenna.ts';
import { useLegend } from '../../map/legend.ts';
import { lineFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { settings } from '../../state/plan.ts';
import { enabledStations } from '../../state/stations.ts';
import { t } from '../../ui/preferences.ts';
import { formatBearing } from '../../ui/units.ts';

/** The field strength, as a share of the best direction's. It shows a direction better than decibels do. */
export function fieldShare(downDb: number): number {
  return 10 ** (-downDb / 20);
}

/** The pattern as a closed outline that starts on the antenna's bearing, and reaches `reach` at its best. */
export function lobeOf(antenna: Antenna, reach: number): Course[] {
  return Array.from({ length: 361 }, (_, step) => {
    const bearingDeg = (antenna.bearingDeg + step) % 360;
    return { bearingDeg, distanceM: reach * fieldShare(antennaLossDb(antenna, bearingDeg)) };
  });
}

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

const RIM_PX = 44;
const RINGS_DB = [0, 3, 10];

/** The pattern seen from above, with north up. */
export function PolarDrawing({ antenna }: { readonly antenna: Antenna }): VNode {
  const points = lobeOf(antenna, RIM_PX).map(({ bearingDeg, distanceM: reachPx }) => {
    const angle = bearingDeg * RADIANS_PER_DEGREE;
    return `${(reachPx * Math.sin(angle)).toFixed(1)},${(-reachPx * Math.cos(angle)).toFixed(1)}`;
  });
  const bearing = formatBearing(antenna.bearingDeg);
  const label = { en: `The antenna's pattern, facing ${bearing}`, ja: `${bearing} を向いたアンテナのパターン` };
  return (
    <svg class="polar" viewBox="-48 -58 96 120" role="img" aria-label={t(label)}>
      {RINGS_DB.map((downDb) => (
        <circle key={downDb} r={RIM_PX * fieldShare(downDb)} />
      ))}
      <path class="polar-cross" d={`M${-RIM_PX},0H${RIM_PX}M0,${-RIM_PX}V${RIM_PX}`} />
      <path class="polar-lobe" d={`M${points.join('L')}zM0,0L${points[0]}`} />
      <text y={-RIM_PX - 4}>N</text>
      <text y={RIM_PX + 14}>0, −3, −10 dB</text>
    </svg>
  );
}
