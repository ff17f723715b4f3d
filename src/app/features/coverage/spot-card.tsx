import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Text } from '../../../core/text.ts';
import type { Position } from '../../../geo/position.ts';
import { liveMap, screenPoint } from '../../map/live-map.ts';
import { clickedSpot } from '../../map/modes.ts';
import { Pin } from '../../map/pin.tsx';
import { useGround } from '../../state/ground.ts';
import { openProfile } from '../../state/path.ts';
import { resultProgress } from '../../state/result.ts';
import { addStations, moveStation, selectedStation, stationLabel, stations } from '../../state/stations.ts';
import { Button } from '../../ui/button.tsx';
import { Conclusion } from '../../ui/conclusion.tsx';
import { t } from '../../ui/preferences.ts';
import { formatHeight, formatPlace } from '../../ui/units.ts';
import { RangeAndBearing, type Spot, SpotFacts, useSpot, ZoneAndLoss } from './spot-facts.tsx';

const ON_WATER = {
  reliable: { en: 'Ships here are heard reliably.', ja: 'ここの船は安定して受信できます。' },
  marginal: { en: 'Ships here are heard only at times.', ja: 'ここの船は受信が途切れがちです。' },
  shadow: { en: 'Ships here are unlikely to be heard.', ja: 'ここの船は受信できない見込みです。' },
} as const;
const ON_LAND = {
  reliable: { en: 'This land is within reliable reach.', ja: 'この陸地には安定して届きます。' },
  marginal: { en: 'This land is at the limit of reach.', ja: 'この陸地には届きにくい状態です。' },
  shadow: { en: 'This land is in shadow.', ja: 'この陸地には届きません。' },
} as const;

/** Between the card and its spot, and between the card and the map's sides. */
const GAP_PX = 14;
const MARGIN_PX = 8;

function verdict(spot: Spot | undefined, isLand: boolean): Text {
  if (!spot) {
    return resultProgress.value
      ? { en: 'Computing…', ja: '計算中…' }
      : { en: 'Nothing is computed here.', ja: 'ここは計算していません。' };
  }
  if (!spot.zone) return { en: 'Not computed: this is beyond the radius.', ja: 'ここは計算範囲の外です。' };
  if (spot.zone === 'unknown')
    return { en: 'Not known: terrain is missing on the way here.', ja: '途中の地形データがなく、判定できません。' };
  return (isLand ? ON_LAND : ON_WATER)[spot.zone];
}

/** Keeps the card over its spot, or under it where there is no room, and always within the map. */
function useBeside(card: RefObject<HTMLElement | null>, at: Position): void {
  const map = liveMap.value;
  useLayoutEffect(() => {
    const element = card.current;
    if (!map || !element) return undefined;
    const place = (): void => {
      const { x = 0, y = 0 } = screenPoint(at) ?? {};
      const { clientWidth, clientHeight } = map.getContainer();
      const { offsetWidth: width, offsetHeight: height } = element;
      const within = (px: number, most: number): number => Math.max(MARGIN_PX, Math.min(px, most - MARGIN_PX));
      const above = y - GAP_PX - height;
      const fitsBelow = y + GAP_PX + height < clientHeight;
      const atSide = above < MARGIN_PX && !fitsBelow;
      const left = atSide ? (x < clientWidth / 2 ? x + GAP_PX : x - GAP_PX - width) : x - width / 2;
      const top = atSide ? y - height / 2 : above < MARGIN_PX ? y + GAP_PX : above;
      element.style.left = `${within(left, clientWidth - width)}px`;
      element.style.top = `${within(top, clientHeight - height)}px`;
    };
    const resizing = new ResizeObserver(place);
    resizing.observe(element);
    map.on('move', place);
    place();
    return (): void => {
      resizing.disconnect();
      map.off('move', place);
    };
  }, [map, at]);
}

function Card({ at }: { readonly at: Position }): VNode {
  const card = useRef<HTMLElement>(null);
  const [spot, { value: ground, progress }, selected] = [useSpot(at), useGround(at), selectedStation.value];
  useBeside(card, at);
  // Whoever opened it by keyboard goes on in it, and comes back to the map.
  useLayoutEffect(() => {
    const canvas = liveMap.peek()?.getCanvas();
    if (!canvas?.matches(':focus-visible')) return undefined;
    card.current?.focus();
    return (): void => canvas.focus();
  }, []);
  const andClose = (action: () => void) => (): void => {
    action();
    clickedSpot.value = undefined;
  };
  const name = selected && stations.value.length > 1 && stationLabel(selected);
  const height = ground && formatHeight(ground.elevationM);
  return (
    <section
      ref={card}
      class="card spot-card"
      tabIndex={-1}
      aria-label={t({ en: 'This spot', ja: 'この地点' })}
      aria-busy={progress !== undefined}
    >
      <div class="spot-head">
        <Conclusion text={verdict(spot, ground?.isWater === false)} />
        <Button
          kind="icon"
          icon="close"
          label={{ en: 'Close the card', ja: 'カードを閉じる' }}
          onClick={andClose(() => undefined)}
        />
      </div>
      {spot && <ZoneAndLoss spot={spot} />}
      <div class="spot-facts">
        {spot && <RangeAndBearing spot={spot} />}
        <p>
          {ground &&
            t(
              ground.isWater
                ? { en: `Water at ${height} · `, ja: `水面 ${height} · ` }
                : { en: `Ground ${height} · `, ja: `標高 ${height} · ` },
            )}
          {formatPlace(at)}
        </p>
        {spot && <SpotFacts spot={spot} />}
      </div>
      <div class="spot-actions">
        <Button
          kind="primary"
          label={{ en: 'Why?', ja: '理由を見る' }}
          onClick={andClose(() => openProfile({ to: at }))}
        />
        {selected && (
          <Button
            kind="quiet"
            label={
              name
                ? { en: `Put ${name} here`, ja: `${name} をここへ移動` }
                : { en: 'Put the station here', ja: '局をここへ移動' }
            }
            onClick={andClose(() => moveStation(selected.id, at))}
          />
        )}
        <Button
          kind="quiet"
          label={{ en: 'Add a station here', ja: 'ここに局を追加' }}
          onClick={andClose(() => addStations([at]))}
        />
      </div>
    </section>
  );
}

/** What a click on the map opens: the verdict on that spot, and what can be done there. */
export function SpotCard(): VNode | null {
  const at = clickedSpot.value;
  if (!at) return null;
  return (
    <>
      <Pin position={at}>
        <span class="cursor-pin" />
      </Pin>
      <Card key={`${at.lat} ${at.lon}`} at={at} />
    </>
  );
}
