import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { cancelMode, mapMode } from '../map/modes.ts';
import { selectedStation, stationLabel, stations } from '../state/stations.ts';
import { clickAction } from '../state/workspace.ts';
import { Button } from '../ui/button.tsx';
import { Segments } from '../ui/choice.tsx';
import { t } from '../ui/preferences.ts';

const ACTIONS = [
  { value: 'station', label: { en: 'Place', ja: '配置' } },
  { value: 'profile', label: { en: 'Profile', ja: '断面図' } },
] as const;

function hint(): Text {
  const selected = selectedStation.value;
  if (selected && clickAction.value === 'profile') {
    return { en: 'Click any point to see its profile.', ja: 'クリックした地点の断面図を表示' };
  }
  if (!selected || stations.value.length === 1)
    return { en: 'Click the map to place a station.', ja: '地図をクリックして局を配置' };
  return {
    en: `Click the map to move ${stationLabel(selected)}.`,
    ja: `地図をクリックして ${stationLabel(selected)} を移動`,
  };
}

/** The one line that says what a click will do. */
export function MapBar(): VNode {
  const mode = mapMode.value;
  return (
    <div class="card map-bar" data-mode={mode !== undefined}>
      <p role="status">{t(mode?.hint ?? hint())}</p>
      {mode?.onDone && <Button kind="primary" label={{ en: 'Done', ja: '完了' }} onClick={mode.onDone} />}
      {mode && <Button label={{ en: 'Cancel', ja: 'キャンセル' }} onClick={cancelMode} />}
      {!mode && selectedStation.value && (
        <Segments
          layout="bare"
          label={{ en: 'What a click does', ja: 'クリックの動作' }}
          value={clickAction.value}
          options={ACTIONS}
          onChange={(action) => (clickAction.value = action)}
        />
      )}
    </div>
  );
}
