import type { ComponentChildren, VNode } from 'preact';
import { parsePosition } from '../../geo/parse-position.ts';
import { POSITION_EXAMPLE } from '../panel/station-editor.tsx';
import { plan } from '../state/plan.ts';
import { stationLabel, stationOptions } from '../state/stations.ts';
import { formatPlace } from '../state/units.ts';
import { Select } from '../ui/choice.tsx';
import { TextField } from '../ui/text-field.tsx';
import { profileTarget } from './target.ts';
import type { TracedPath } from './traced-path.ts';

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
          label={{ en: 'From', ja: '局' }}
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
