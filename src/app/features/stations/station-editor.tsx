import type { VNode } from 'preact';
import { READ_LIMITS } from '../../../core/limits.ts';
import { ZONE_COLOURS, ZONE_NAMES } from '../../../formats/write/palette.ts';
import { parseStationText } from '../../../geo/parse-position.ts';
import type { Position } from '../../../geo/position.ts';
import { checkedNumber } from '../../../plan/fields.ts';
import type { PlanStation } from '../../../plan/plan.ts';
import { NUMBER_SETTINGS } from '../../../plan/settings.ts';
import { zoneOf } from '../../../propagation/zone.ts';
import { reveal } from '../../map/live-map.ts';
import { OtherLoss } from '../../plan-ui/path-levels.tsx';
import { links, type PlanLink } from '../../state/links.ts';
import { openProfile } from '../../state/path.ts';
import { settings } from '../../state/plan.ts';
import { editStation, ROLE_NAMES, stationLabel, stations } from '../../state/stations.ts';
import { Segments } from '../../ui/choice.tsx';
import { lazy } from '../../ui/lazy.tsx';
import { NumberField } from '../../ui/number-field.tsx';
import { t } from '../../ui/preferences.ts';
import { onWater, Swatch } from '../../ui/swatch.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { formatDb, formatPlace, POSITION_EXAMPLE } from '../../ui/units.ts';
import { AntennaFold } from './antenna-fold.tsx';
import { StationGround } from './station-ground.tsx';

const CalibrationSwitch = lazy(async () => (await import('../../plan-ui/calibration-switch.tsx')).CalibrationSwitch);

/** Hands a typed position, with its height if one was typed, to `place`, and brings it into sight. */
export function placeTyped(text: string, place: (site: Position & { heightM?: number }) => void): void {
  const { position, heightM } = parseStationText(text);
  place(heightM === undefined ? position : { ...position, heightM: checkedNumber(NUMBER_SETTINGS.heightM, heightM) });
  reveal([position], 1000 * settings.peek().radiusKm);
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

export function StationEditor({ station }: { readonly station: PlanStation }): VNode {
  const { id, role } = station;
  const link = links.value.find(({ repeater }) => repeater.id === id);
  return (
    <div class="stack station-editor">
      <TextField
        label={{ en: 'Name', ja: '名前' }}
        value={station.name}
        maxLength={READ_LIMITS.nameCharacters}
        onCommit={(name) => editStation(id, { name: name.trim() })}
      />
      <TextField
        label={{ en: 'Position', ja: '位置' }}
        placeholder={POSITION_EXAMPLE}
        value={formatPlace(station)}
        onCommit={(text) => placeTyped(text, (site) => editStation(id, site))}
      />
      <StationGround station={station} />
      <NumberField
        field={NUMBER_SETTINGS.heightM}
        label={{ en: 'Antenna above ground', ja: 'アンテナ高（地上高）' }}
        measure="height"
        value={station.heightM}
        onChange={(heightM) => editStation(id, { heightM })}
      />
      {(stations.value.length > 1 || role === 'repeater') && (
        <Segments
          label={{ en: 'Role', ja: '種別' }}
          value={role}
          options={(['station', 'repeater'] as const).map((value) => ({ value, label: ROLE_NAMES[value] }))}
          onChange={(chosen) => editStation(id, { role: chosen })}
        />
      )}
      <AntennaFold station={station} />
      {station.calibration && <CalibrationSwitch station={station} />}
      {link && (
        <div class="field">
          <span class="clipped">
            {t({ en: `Link to ${stationLabel(link.station)}`, ja: `${stationLabel(link.station)} への回線` })}
          </span>
          {link.lossDb !== undefined && <LinkButton link={link} />}
        </div>
      )}
      {link?.otherDb !== undefined && !Number.isNaN(link.otherDb) && (
        <OtherLoss settings={settings.value} lossDb={link.otherDb} />
      )}
    </div>
  );
}
