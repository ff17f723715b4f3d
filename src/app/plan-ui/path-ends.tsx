import type { ComponentChildren, VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { parsePosition } from '../../geo/parse-position.ts';
import { profileTarget, type TracedPath } from '../state/path.ts';
import { plan } from '../state/plan.ts';
import { enabledStations, stationLabel, stationOptions } from '../state/stations.ts';
import { Select } from '../ui/choice.tsx';
import { Notice } from '../ui/notice.tsx';
import { forPointer, t } from '../ui/preferences.ts';
import { TextField } from '../ui/text-field.tsx';
import { formatPlace, POSITION_EXAMPLE } from '../ui/units.ts';

export function Ends({
  traced,
  children,
}: {
  readonly traced?: TracedPath;
  readonly children?: ComponentChildren;
}): VNode {
  const target = profileTarget.value;
  const { stations } = plan.value;
  const repeater = stations.find(({ id }) => id === target.repeaterId);
  const others = stations.filter((other) => other !== repeater);
  return (
    <div class="row drawer-controls">
      {others.length > 1 && (
        <Select
          label={{ en: 'From', ja: '受信局' }}
          value={traced?.station.id ?? target.fromId ?? others[0].id}
          options={stationOptions(others)}
          onChange={(fromId) => (profileTarget.value = { ...target, fromId })}
        />
      )}
      <TextField
        label={{ en: 'To', ja: '地点' }}
        placeholder={POSITION_EXAMPLE}
        value={repeater ? stationLabel(repeater) : target.to ? formatPlace(target.to) : ''}
        onCommit={(text) => (profileTarget.value = { fromId: target.fromId, to: parsePosition(text) })}
      />
      {children}
    </div>
  );
}

const NO_STATION: Text = {
  en: 'A path starts at a station. Place one, or switch one on.',
  ja: '経路の起点になる局がありません。局を置くか、局をオンにしてください。',
};

/** In place of a path: asks for whichever end it lacks. */
export function MissingEnd({ noPoint }: { readonly noPoint: Text }): VNode {
  return enabledStations.value.length === 0 ? (
    <Notice tone="info" text={NO_STATION} />
  ) : (
    <p class="help">{t(forPointer(noPoint))}</p>
  );
}
