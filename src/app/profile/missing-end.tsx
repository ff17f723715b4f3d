import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { t } from '../state/preferences.ts';
import { enabledStations } from '../state/stations.ts';
import { Notice } from '../ui/notice.tsx';

const NO_STATION: Text = {
  en: 'A path starts at a station. Place one, or switch one on.',
  ja: '経路の起点になる局がありません。局を置くか、局をオンにしてください。',
};

/** In place of a path: asks for whichever end it lacks. */
export function MissingEnd({ noPoint }: { readonly noPoint: Text }): VNode {
  return enabledStations.value.length === 0 ? (
    <Notice tone="info" text={NO_STATION} />
  ) : (
    <p class="help">{t(noPoint)}</p>
  );
}
