import 'maplibre-gl/dist/maplibre-gl.css';
import { computed, effect, type ReadonlySignal, untracked } from '@preact/signals';
import { MapLibreMap, type MapMouseEvent, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { checkedPosition, longitudeNear, type Position } from '../../geo/position.ts';
import { openProfile } from '../state/path.ts';
import { dragged } from '../state/stations.ts';
import { attempt } from '../ui/messages.ts';
import { preferences, t } from '../ui/preferences.ts';
import { drawBaseMap } from './base-map.ts';
import { drawCoverage, type MapView } from './coverage-layer.ts';
import { LEVELS, liveMap, mapMoves, wantedBounds } from './live-map.ts';
import { mapMode, pointed } from './modes.ts';
import { pick, takeBackClick } from './pick.ts';
import { putOffRedrawAfterClick } from './quiet-click.ts';
import { drawRelief } from './relief-layers.ts';

/** The hint lies along the top. */
const FIT_MARGINS_PX = { top: 56, right: 16, bottom: 28, left: 16 };
/** Still finer than the cells of a preview that fills the window. */
const DRAG_PIXEL_RATIO = 0.3;
const MOST_FITTED_ZOOM = 15;

setWorkerUrl(workerUrl);

const positionOf = ({ lat, lng }: { lat: number; lng: number }): Position => ({ lat, lon: lng });

function listenToPointer(map: MapLibreMap): void {
  const onChart = (event: MapMouseEvent): boolean => event.originalEvent.target === map.getCanvas();
  map.on('click', (event) => {
    const isSecond = event.originalEvent.detail > 1;
    if (onChart(event) && (!isSecond || mapMode.peek())) attempt(() => pick(positionOf(event.lngLat)));
  });
  map.on('dblclick', (event) => {
    const onDone = mapMode.peek()?.onDone;
    if (onDone) event.preventDefault();
    (onDone ?? takeBackClick)();
  });
  map.on('contextmenu', (event) => attempt(() => openProfile({ to: checkedPosition(positionOf(event.lngLat)) })));
  map.on('mousemove', (event) => {
    // A shape's handle is part of the shape, and a chart's cursor follows the pointer along that.
    const onHandle = (event.originalEvent.target as Element).matches('.shape-handle');
    pointed.value = onChart(event) || onHandle ? { ...positionOf(event.lngLat), byKeyboard: false } : undefined;
  });
  map.on('mouseout', () => (pointed.value = undefined));
}

/** With the keyboard, the map's centre is the pointer. */
function listenToKeyboard(map: MapLibreMap): void {
  const canvas = map.getCanvas();
  const pointAtCentre = (): void => {
    if (canvas.matches(':focus-visible')) pointed.value = { ...positionOf(map.getCenter()), byKeyboard: true };
  };
  canvas.setAttribute('role', 'application');
  canvas.addEventListener('focus', pointAtCentre);
  canvas.addEventListener('blur', () => (pointed.value = undefined));
  map.on('moveend', pointAtCentre);
  canvas.addEventListener('keydown', (event) => {
    const centre = positionOf(map.getCenter());
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Enter') attempt(() => pick(centre));
    if (event.key === 'Backspace') mapMode.peek()?.onStepBack?.();
    if (event.key.toLowerCase() === 'p') attempt(() => openProfile({ to: checkedPosition(centre) }));
  });
}

/** Says on the element what the map shows and whether it has finished drawing, for whatever waits to picture it. */
function publishState(map: MapLibreMap): void {
  const { dataset } = map.getContainer();
  map.on('render', () => (dataset.idle = 'false'));
  map.on('idle', () => Object.assign(dataset, { idle: 'true', bounds: map.getBounds().toArray().join() }));
}

/** With no graphics card, as on a remote desktop, a frame costs far more than a preview. Fewer pixels keep up with a drag. */
function lightenDrags(map: MapLibreMap): () => void {
  const gl = map.getCanvas().getContext('webgl2');
  const renderer = gl?.getParameter(
    gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
  );
  const inSoftware = /swiftshader|llvmpipe|software|basic render/i.test(renderer);
  const light = computed(() => inSoftware && dragged.value !== undefined);
  return effect(() => {
    if (!light.value) return undefined;
    untracked(() => map.setPixelRatio(DRAG_PIXEL_RATIO));
    return (): void => map.setPixelRatio(devicePixelRatio);
  });
}

function followWantedBounds(map: MapLibreMap): () => void {
  return effect(() => {
    if (!wantedBounds.value) return;
    const { west, south, east, north } = wantedBounds.value;
    const shift = longitudeNear(west, map.getCenter().lng) - west;
    const box: [number, number, number, number] = [
      west + shift,
      Math.max(south, -85),
      east + shift,
      Math.min(north, 85),
    ];
    untracked(() => {
      // MapLibre hears late of a drawer that has just opened.
      if (map.getCanvas().clientHeight !== map.getContainer().clientHeight) map.resize();
      // A flight would fetch terrain all along its way.
      map.fitBounds(box, { padding: FIT_MARGINS_PX, maxZoom: MOST_FITTED_ZOOM, animate: false });
    });
  });
}

/** Puts the map in `container` and gives the function that removes it. Throws without WebGL. */
export function createMap(
  container: HTMLElement,
  view: ReadonlySignal<MapView>,
  onContextRestored: () => void,
): () => void {
  const map = new MapLibreMap({
    container,
    style: {
      version: 8,
      sources: {},
      layers: Object.values(LEVELS).map((id) => ({ id, type: 'background', layout: { visibility: 'none' } })),
    },
    attributionControl: false,
    // North stays up, so that bearings read true.
    dragRotate: false,
    maxPitch: 0,
    maxZoom: 17,
    fadeDuration: 0,
    locale: { 'ScaleControl.NauticalMiles': 'NM' },
  });
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  // A tile that fails leaves a gap in the backdrop. The coverage reports its own failures.
  map.on('error', ({ error, ...event }) => 'sourceId' in event || console.error(error));
  listenToPointer(map);
  listenToKeyboard(map);
  publishState(map);
  map.on('moveend', () => mapMoves.value++);
  putOffRedrawAfterClick(map);

  const scale = new ScaleControl({ maxWidth: 110 });
  map.addControl(scale, 'bottom-right');
  const stops = [
    followWantedBounds(map),
    lightenDrags(map),
    effect(() => scale.setUnit(preferences.value.distanceUnit === 'NM' ? 'nautical' : 'metric')),
    effect(() => {
      const label = t({
        en: 'Map. Arrow keys pan, plus and minus zoom, Enter clicks the centre, P opens its profile.',
        ja: '地図。矢印キーで移動、プラスとマイナスで拡大縮小、Enter で中心をクリック、P で中心の断面図を開きます。',
      });
      map.getCanvas().setAttribute('aria-label', label);
    }),
  ];
  const stop = (): void => {
    liveMap.value = undefined;
    for (const stopOne of stops.splice(0)) stopOne();
  };
  map.once('style.load', () => {
    stops.push(drawCoverage(map, view), drawRelief(map), drawBaseMap(map));
    liveMap.value = map;
  });
  // MapLibre cannot bring back layers that draw themselves, so the map is made anew where it was.
  map.on('webglcontextlost', () => {
    const [[west, south], [east, north]] = map.getBounds().toArray();
    stop();
    wantedBounds.value = { west, south, east, north };
  });
  map.on('webglcontextrestored', onContextRestored);
  return (): void => {
    stop();
    map.remove();
  };
}
