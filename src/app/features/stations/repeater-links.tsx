import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { CHART_COLOURS, hexColour, ZONE_COLOURS, ZONE_NAMES } from '../../../formats/write/palette.ts';
import { courseBetween, destination } from '../../../geo/geodesic.ts';
import { zoneOf } from '../../../propagation/zone.ts';
import { lineFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { Pin } from '../../map/pin.tsx';
import { links, type PlanLink } from '../../state/links.ts';
import { openProfile } from '../../state/path.ts';
import { settings } from '../../state/plan.ts';
import { stationLabel } from '../../state/stations.ts';
import { t } from '../../ui/preferences.ts';
import { onWater, Swatch } from '../../ui/swatch.tsx';
import { formatDb } from '../../ui/units.ts';

const STYLES: readonly ShapeStyle[] = [
  { type: 'line', paint: { 'line-color': hexColour(CHART_COLOURS.paper), 'line-width': 4, 'line-opacity': 0.7 } },
  {
    type: 'line',
    paint: { 'line-color': hexColour(CHART_COLOURS.station), 'line-width': 1.6, 'line-dasharray': [4, 2] },
  },
];

function LinkLabel({ link }: { readonly link: PlanLink }): VNode {
  const { distanceM, bearingDeg } = courseBetween(link.station, link.repeater);
  return (
    <Pin position={destination(link.station, { distanceM: distanceM / 2, bearingDeg })}>
      <LinkButton link={link} />
    </Pin>
  );
}

export function RepeaterLinks(): VNode {
  const all = links.value;
  useShapes(
    'links',
    useMemo(() => all.map(({ station, repeater }) => lineFeature([station, repeater])), [all]),
    STYLES,
  );
  return <>{all.map((link) => link.lossDb !== undefined && <LinkLabel key={link.repeater.id} link={link} />)}</>;
}

/** A link's loss, which opens as its profile. */
export function LinkButton({ link: { repeater, station, lossDb = Number.NaN } }: { readonly link: PlanLink }): VNode {
  const zone = zoneOf(lossDb, settings.value.thresholds);
  const figure = zone === 'unknown' ? t(ZONE_NAMES.unknown) : formatDb(lossDb);
  const [from, to] = [stationLabel(repeater), stationLabel(station)];
  const label = t({
    en: `${figure}, ${ZONE_NAMES[zone].en}: the link from ${from} to ${to}. Open its profile.`,
    ja: `${figure}、${ZONE_NAMES[zone].ja}: ${from} から ${to} への回線。断面図を開きます。`,
  });
  return (
    <button
      type="button"
      class="chip"
      aria-label={label}
      title={label}
      onClick={() => openProfile({ repeaterId: repeater.id, fromId: station.id })}
    >
      <Swatch colour={onWater(ZONE_COLOURS[zone])} shape={zone === 'unknown' ? 'hatch' : 'dot'} />
      {figure}
    </button>
  );
}
