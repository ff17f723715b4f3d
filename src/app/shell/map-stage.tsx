import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Text } from '../../core/text.ts';
import { Readout } from '../features/coverage/readout.tsx';
import { SpotCard } from '../features/coverage/spot-card.tsx';
import { Credits } from '../features/credits/credits.tsx';
import { SearchBox } from '../features/search/search-box.tsx';
import { AntennasOnMap } from '../features/stations/antenna-fold.tsx';
import { RangeRing } from '../features/stations/range-ring.ts';
import { RepeaterLinks } from '../features/stations/repeater-links.tsx';
import { StationPins } from '../features/stations/station-pins.tsx';
import { StudyAreaOnMap } from '../features/study-area/study-area-on-map.ts';
import { TerrainOutlines } from '../features/terrain/terrain-outlines.ts';
import { createMap } from '../map/create-map.ts';
import { liveMap, showPositions } from '../map/live-map.ts';
import { pointed } from '../map/modes.ts';
import { Sketch } from '../map/sketch.tsx';
import { plan, settings } from '../state/plan.ts';
import { stations } from '../state/stations.ts';
import { surfaceShapes } from '../state/terrain.ts';
import { Button } from '../ui/button.tsx';
import { lazy } from '../ui/lazy.tsx';
import { Notice } from '../ui/notice.tsx';
import { LegendCard } from './legend-card.tsx';
import { MapBar } from './map-bar.tsx';
import { currentView } from './views.ts';

const NO_WEBGL: Text = {
  en: 'The map needs WebGL 2, which this browser has switched off or does not have. Turn on hardware acceleration or use another browser. You can still type positions, read the areas, open profiles and export.',
  ja: '地図の表示には WebGL 2 が必要ですが、このブラウザーでは無効か、対応していません。ハードウェアアクセラレーションを有効にするか、別のブラウザーをお使いください。位置の入力、面積の確認、断面図、エクスポートはこのまま使えます。',
};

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

const Routes = lazy(async () => (await import('../features/routes/routes-on-map.ts')).RoutesOnMap);

/** Its code loads only once the plan has a route. */
function PlanRoutes(): VNode | null {
  return plan.value.routes.length > 0 ? <Routes /> : null;
}

const Obstacles = lazy(async () => (await import('../features/surface/surface-on-map.ts')).ObstaclesOnMap);

function PlanObstacles(): VNode | null {
  return surfaceShapes.value.obstacles.length > 0 ? <Obstacles /> : null;
}

export function MapStage(): VNode {
  const container = useRef<HTMLDivElement>(null);
  const [failed, setFailed] = useState(false);
  const [generation, setGeneration] = useState(0);
  useLayoutEffect(() => {
    try {
      return createMap(container.current as HTMLElement, currentView, () => setGeneration(generation + 1));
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
      <div class="map-top">
        <SearchBox />
        <MapBar />
      </div>
      <ZoomButtons />
      <LegendCard />
      <Readout />
      <SpotCard />
      <Crosshair />
      <Credits />
      <TerrainOutlines />
      <RangeRing />
      <StudyAreaOnMap />
      <AntennasOnMap />
      <PlanObstacles />
      <PlanRoutes />
      <RepeaterLinks />
      <Sketch />
      <StationPins />
    </>
  );
}
