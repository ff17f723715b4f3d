import { effect, signal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { cancelMode, clickedSpot, mapMode } from '../map/modes.ts';
import { clickPlacesStation } from '../map/pick.ts';
import { pathChartIsOpen } from '../state/path.ts';
import { started } from '../state/plan.ts';
import { openTools } from '../state/workspace.ts';
import { Button } from '../ui/button.tsx';
import { forPointer, t } from '../ui/preferences.ts';

const HINTS = {
  place: { en: 'Click the map to place your station.', ja: '地図をクリックして受信局を置きます。' },
  ask: {
    en: 'Click a spot to check it. Drag a station to move it.',
    ja: 'クリックで地点を調べ、ドラッグで局を動かします。',
  },
} as const satisfies Record<string, Text>;

/** Once the user has opened a card they know how, and the hint goes. */
const hasAsked = signal(false);
effect(() => {
  if (clickedSpot.value) hasAsked.value = true;
});

function hint(): Text | undefined {
  const { panel, drawer } = openTools.value;
  if (!started.value || pathChartIsOpen.value) return undefined;
  if (clickPlacesStation.value) return HINTS.place;
  return hasAsked.value || panel || drawer ? undefined : HINTS.ask;
}

/** The one line that says what a click will do. */
export function MapBar(): VNode | null {
  const mode = mapMode.value;
  const words = mode?.hint ?? hint();
  if (!words) return null;
  return (
    <div class="card map-bar" data-mode={mode !== undefined}>
      <p role="status">{t(forPointer(words))}</p>
      {mode?.onDone && <Button kind="primary" label={{ en: 'Done', ja: '完了' }} onClick={mode.onDone} />}
      {mode && <Button label={{ en: 'Cancel', ja: 'キャンセル' }} onClick={cancelMode} />}
    </div>
  );
}
