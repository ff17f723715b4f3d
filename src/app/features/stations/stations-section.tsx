import type { VNode } from 'preact';
import type { PlanStation } from '../../../plan/plan.ts';
import { reveal } from '../../map/live-map.ts';
import { cancelMode, mapMode } from '../../map/modes.ts';
import { startAdding } from '../../map/pick.ts';
import { settings } from '../../state/plan.ts';
import {
  deleteStation,
  editStation,
  ROLE_NAMES,
  selectedId,
  selectedStation,
  showsExample,
  stationLabel,
  stations,
} from '../../state/stations.ts';
import { Button, FileButton } from '../../ui/button.tsx';
import { Switch } from '../../ui/choice.tsx';
import { droppedFile } from '../../ui/files.ts';
import { forPointer, t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { formatHeight, POSITION_EXAMPLE } from '../../ui/units.ts';
import { placeTyped, StationEditor } from './station-editor.tsx';

const ADD_LABELS = {
  station: { en: 'Add station', ja: '局を追加' },
  repeater: { en: 'Add repeater', ja: '中継局を追加' },
} as const;

function StationRow({ station, selected }: { readonly station: PlanStation; readonly selected: boolean }): VNode {
  const name = stationLabel(station);
  const select = (): void => {
    selectedId.value = station.id;
    reveal([station], 1000 * settings.peek().radiusKm);
  };
  return (
    <li class="station" data-selected={selected} data-off={!station.enabled}>
      <div class="station-row">
        <button type="button" class="station-name" aria-expanded={selected} onClick={select}>
          <span class={`mark mark-${station.role}`} role="img" aria-label={t(ROLE_NAMES[station.role])} />
          <span class="clipped">{name}</span>
          {showsExample.value && <span class="badge">{t({ en: 'Example', ja: '例' })}</span>}
          {!selected && <span class="aside">{formatHeight(station.heightM)}</span>}
        </button>
        {selected && (
          <Button
            kind="icon"
            icon="bin"
            label={{ en: `Delete ${name}`, ja: `${name} を削除` }}
            onClick={() => deleteStation(station.id)}
          />
        )}
        <Switch
          bare
          label={{ en: `Use ${name}`, ja: `${name} を使う` }}
          checked={station.enabled}
          onChange={(enabled) => editStation(station.id, { enabled })}
        />
      </div>
      {selected && <StationEditor station={station} />}
    </li>
  );
}

function Adding(): VNode {
  const mode = mapMode.value;
  const importLists = async (files: File[]): Promise<void> =>
    (await import('./import-stations.ts')).importStations(files.map(droppedFile));
  return (
    <>
      <div class="row">
        {(['station', 'repeater'] as const).map((role) => (
          <Button
            key={role}
            kind="quiet"
            icon="plus"
            label={ADD_LABELS[role]}
            pressed={mode?.adding === role}
            onClick={() => (mode?.adding === role ? cancelMode() : startAdding(role))}
          />
        ))}
        <span class="spacer" />
        <FileButton
          kind="icon"
          icon="upload"
          pick="files"
          label={{ en: 'Import a station list', ja: '局の一覧を読み込む' }}
          onFiles={importLists}
        />
      </div>
      {mode?.adding && (
        <TextField
          layout="wide"
          enterOnly
          takeFocus={!matchMedia('(pointer: coarse)').matches}
          label={forPointer({ en: 'Click the map, or type a position', ja: '地図をクリックするか、位置を入力' })}
          placeholder={POSITION_EXAMPLE}
          value=""
          onCommit={(text) => placeTyped(text, mode.onPick)}
        />
      )}
    </>
  );
}

export function StationsSection(): VNode {
  const all = stations.value;
  return (
    <Section title={{ en: 'Stations', ja: '受信局' }} aside={all.length > 1 && String(all.length)}>
      {all.length === 0 && (
        <p class="help">
          {t(
            forPointer({
              en: 'No station yet. Click the map to place one.',
              ja: '局がありません。地図をクリックして置いてください。',
            }),
          )}
        </p>
      )}
      {all.length > 0 && (
        <ul class="stations">
          {all.map((station) => (
            <StationRow key={station.id} station={station} selected={station.id === selectedStation.value?.id} />
          ))}
        </ul>
      )}
      <Adding />
    </Section>
  );
}
