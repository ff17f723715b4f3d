import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ComparisonView } from '../../../../workers/services/ais.ts';
import type { Position } from '../../../geo/position.ts';
import { enterMode, leaveMode } from '../../map/modes.ts';
import { ask } from '../../state/ask.ts';
import { Button } from '../../ui/button.tsx';
import { attempt } from '../../ui/messages.ts';
import { t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { Table } from '../../ui/table.tsx';
import { formatNumber } from '../../ui/units.ts';
import { chosenShip, shipLabel, showShip } from './log-state.ts';

const FIRST_ROWS = 6;
const MORE_ROWS = 30;
const TITLE = { en: 'Ships', ja: '船' };

function pickOnMap(): void {
  const showNearest = async (position: Position): Promise<void> => {
    leaveMode();
    const mmsi = await ask('ais', 'nearestShip', position);
    if (mmsi !== undefined) showShip(mmsi);
  };
  enterMode({
    hint: { en: "Click a ship's track.", ja: '船の航跡をクリックしてください。' },
    onPick: (position) => attempt(() => showNearest(position)),
  });
}

export function ShipsSection({ view: { ships, shipCount, isTimed } }: { readonly view: ComparisonView }): VNode {
  const [rowCount, setRowCount] = useState(FIRST_ROWS);
  const rows = ships.slice(0, rowCount).map((ship) => [
    <button
      key={ship.mmsi}
      type="button"
      class="clipped"
      aria-current={ship.mmsi === chosenShip.value?.mmsi}
      onClick={() => showShip(ship.mmsi)}
    >
      {shipLabel(ship)}
    </button>,
    ship.shipClass,
    ship.expected > 0 ? formatNumber((100 * ship.received) / ship.expected) : '–',
    isTimed ? formatNumber(ship.gaps) : '–',
  ]);
  const count = formatNumber(shipCount);
  return (
    <Section
      title={TITLE}
      aside={t({ en: `${count} heard; choose one for its chart`, ja: `${count} 隻（選ぶと時系列を表示）` })}
    >
      <div class="ais-ships">
        <Table
          label={TITLE}
          columns={[
            { title: { en: 'Name', ja: '船名' } },
            { title: { en: 'Class', ja: 'クラス' } },
            { title: { en: 'Rate', ja: '受信率' }, unit: '%' },
            { title: { en: 'Gaps', ja: '途切れ' } },
          ]}
          rows={rows}
        />
      </div>
      <div class="row">
        <Button icon="search" label={{ en: 'Pick on the map', ja: '地図から選ぶ' }} onClick={pickOnMap} />
        {rowCount < ships.length && (
          <Button
            kind="quiet"
            label={{ en: 'Show more', ja: 'さらに表示' }}
            onClick={() => setRowCount(rowCount + MORE_ROWS)}
          />
        )}
      </div>
    </Section>
  );
}
