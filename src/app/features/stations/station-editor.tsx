import type { VNode } from 'preact';
import { READ_LIMITS } from '../../../core/read-limits.ts';
import type { Text } from '../../../core/text.ts';
import { parseStationText } from '../../../geo/parse-position.ts';
import type { Position } from '../../../geo/position.ts';
import { checkedNumber } from '../../../project/fields.ts';
import type { PlanStation } from '../../../project/plan.ts';
import { NUMBER_SETTINGS } from '../../../project/settings.ts';
import { reveal } from '../../map/live-map.ts';
import { links } from '../../state/links.ts';
import { settings } from '../../state/plan.ts';
import { editStation, ROLE_NAMES, stationLabel, stations } from '../../state/stations.ts';
import { Segments } from '../../ui/choice.tsx';
import { NumberField } from '../../ui/number-field.tsx';
import { t } from '../../ui/preferences.ts';
import { TextField } from '../../ui/text-field.tsx';
import { formatPlace } from '../../ui/units.ts';
import { AntennaFold } from './antenna-fold.tsx';
import { LinkButton } from './repeater-links.tsx';

export const POSITION_EXAMPLE: Text = { en: 'Latitude, longitude', ja: '緯度, 経度' };

/** Hands a typed position, with its height if one was typed, to `place`, and brings it into sight. */
export function placeTyped(text: string, place: (site: Position & { heightM?: number }) => void): void {
  const { position, heightM } = parseStationText(text);
  place(heightM === undefined ? position : { ...position, heightM: checkedNumber(NUMBER_SETTINGS.heightM, heightM) });
  reveal([position], 1000 * settings.peek().radiusKm);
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
      {link && (
        <div class="field">
          <span class="clipped">
            {t({ en: `Link to ${stationLabel(link.station)}`, ja: `${stationLabel(link.station)} への回線` })}
          </span>
          {link.lossDb !== undefined && <LinkButton link={link} />}
        </div>
      )}
    </div>
  );
}
