import type { VNode } from 'preact';
import { ZONE_COLOURS, ZONE_NAMES } from '../../formats/write/palette.ts';
import { zoneOf } from '../../propagation/zone.ts';
import { openProfile } from '../profile/target.ts';
import type { Link } from '../state/links.ts';
import { settings } from '../state/plan.ts';
import { t } from '../state/preferences.ts';
import { stationLabel } from '../state/stations.ts';
import { formatDb } from '../state/units.ts';
import { onWater, Swatch } from '../ui/swatch.tsx';

/** A link's loss, which opens as its profile. */
export function LinkButton({ link: { repeater, station, lossDb = Number.NaN } }: { readonly link: Link }): VNode {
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
