import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Text } from '../../core/text.ts';
import { PlanRoutes } from '../planning/routes-mount.tsx';
import { AntennasOnMap } from '../radio/antenna-mounts.tsx';
import { reliefCredits } from '../relief/relief-layers.ts';
import { settings } from '../state/plan.ts';
import { shownResult } from '../state/result.ts';
import { stations } from '../state/stations.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { baseMapCredit } from './base-map.ts';
import { createMap } from './create-map.ts';
import { LegendCard } from './legend.tsx';
import { liveMap, showPositions } from './live-map.ts';
import { MapBar } from './map-bar.tsx';
import { pointed } from './modes.ts';
import { RangeRing } from './range-ring.ts';
import { Readout } from './readout.tsx';
import { RepeaterLinks } from './repeater-links.tsx';
import { Sketch } from './sketch.tsx';
import { StationPins } from './station-pins.tsx';
import { TerrainOutlines } from './terrain-outlines.ts';

const NO_WEBGL: Text = {
  en: 'The map needs WebGL 2, which this browser has switched off or does not have. Turn on hardware acceleration or use another browser. You can still type positions, read the areas, open profiles and export.',
  ja: '地図の表示には WebGL 2 が必要ですが、このブラウザーでは無効か、対応していません。ハードウェアアクセラレーションを有効にするか、別のブラウザーをお使いください。位置の入力、面積の確認、断面図、エクスポートはこのまま使えます。',
};

function Credits(): VNode {
  const credits = new Set([...(shownResult.value?.credits ?? []), ...reliefCredits.value, baseMapCredit.value]);
  const line = [...credits].filter(Boolean).join(' · ');
  return (
    <details class="credits" hidden={line === ''}>
      <summary>{line}</summary>
    </details>
  );
}

function Crosshair(): VNode | null {
  return pointed.value?.byKeyboard ? <div class="crosshair" /> : null;
}

function ZoomButtons(): VNode {
  const fit = (): void => showPositions(stations.peek(), 1000 * settings.peek().radiusKm);
  return (
    <div class="card zoom">
      <Button kind="icon" icon="plus" label={{ en: 'Zoom in', ja: '拡大' }} onClick={() => liveMap.peek()?.zoomIn()} />
      <Button
        kind="icon"
        icon="minus"
        label={{ en: 'Zoom out', ja: '縮小' }}
        onClick={() => liveMap.peek()?.zoomOut()}
      />
      <Button kind="icon" icon="fit" label={{ en: 'Show all stations', ja: 'すべての局を表示' }} onClick={fit} />
    </div>
  );
}

export function MapView(): VNode {
  const container = useRef<HTMLDivElement>(null);
  const [failed, setFailed] = useState(false);
  const [generation, setGeneration] = useState(0);
  useLayoutEffect(() => {
    try {
      return createMap(container.current as HTMLElement, () => setGeneration(generation + 1));
    } catch {
      setFailed(true);
      return undefined;
    }
  }, [generation]);

  if (failed) {
    return (
      <div key="no-map" class="no-map">
        <Notice tone="warning" text={NO_WEBGL} />
      </div>
    );
  }
  return (
    <>
      <div ref={container} class="map" />
      <MapBar />
      <ZoomButtons />
      <LegendCard />
      <Readout />
      <Crosshair />
      <Credits />
      <TerrainOutlines />
      <RangeRing />
      <AntennasOnMap />
      <PlanRoutes />
      <RepeaterLinks />
      <Sketch />
      <StationPins />
    </>
  );
}
