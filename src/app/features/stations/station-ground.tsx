import type { VNode } from 'preact';
import { courseBetween } from '../../../geo/geodesic.ts';
import type { PlanStation } from '../../../plan/plan.ts';
import { ask } from '../../state/ask.ts';
import { useGround } from '../../state/ground.ts';
import { plan, settings } from '../../state/plan.ts';
import { moveStation } from '../../state/stations.ts';
import { Button } from '../../ui/button.tsx';
import { tell } from '../../ui/messages.ts';
import { Notice } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { formatHeight } from '../../ui/units.ts';

const NEARBY_M = 500;

async function moveToHighGround({ id, lat, lon }: PlanStation): Promise<void> {
  const at = { lat, lon };
  const top = await ask('ground', 'highGround', { at, settings: settings.peek(), radiusM: NEARBY_M });
  // The user may have moved or deleted it while the terrain was loading.
  if (!plan.peek().stations.some((now) => now.id === id && now.lat === lat && now.lon === lon)) return;
  const nearby = formatHeight(NEARBY_M);
  if (!top) {
    const text = { en: `No higher land within ${nearby}.`, ja: `${nearby} 以内に、より高い陸地はありません。` };
    tell({ tone: 'info', text });
    return;
  }
  moveStation(id, top);
  const [distance, height] = [formatHeight(Math.round(courseBetween(at, top).distanceM)), formatHeight(top.elevationM)];
  const text = {
    en: `Moved ${distance} to ground ${height} high, the highest within ${nearby}.`,
    ja: `${nearby} 以内で最も高い標高 ${height} の地点へ、${distance} 移動しました。`,
  };
  tell({ tone: 'info', text });
}

/** The height of the ground under a station, and a warning if that is water. */
export function StationGround({ station }: { readonly station: PlanStation }): VNode {
  // The plan's own, which stays put during a drag.
  const { value: ground, progress } = useGround(plan.value.stations.find(({ id }) => id === station.id));
  const height = ground ? formatHeight(ground.elevationM) : progress ? '…' : t({ en: 'unknown', ja: '不明' });
  return (
    <>
      <div class="field station-ground" aria-busy={progress !== undefined}>
        <span>
          {t(ground?.isWater ? { en: 'Water level', ja: '水面の標高' } : { en: 'Ground', ja: '標高' })} {height}
        </span>
        <Button
          kind="quiet"
          icon="summit"
          label={{ en: 'To high ground', ja: '近くの高所へ' }}
          onClick={() => moveToHighGround(station)}
        />
      </div>
      {ground?.isWater && (
        <Notice
          tone="warning"
          text={{
            en: 'It stands in water. Move it ashore, unless it is on a pier, a buoy or a ship.',
            ja: 'この位置は水面です。桟橋やブイ、船の上でなければ、陸に移動してください。',
          }}
        />
      )}
    </>
  );
}
