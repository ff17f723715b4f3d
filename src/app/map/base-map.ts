import { computed, effect, type ReadonlySignal, signal } from '@preact/signals';
import type { MapLibreMap, StyleSpecification } from 'maplibre-gl';
import type { Text } from '../../core/text.ts';
import { seaMarksShown } from '../state/map-options.ts';
import { offline, online } from '../state/network.ts';
import { stations } from '../state/stations.ts';
import { tell } from '../ui/messages.ts';
import { LEVELS, liveMap } from './live-map.ts';

const STYLE_URL = 'https://tiles.openfreemap.org/styles/positron';
const SEA_MARKS_URL = 'https://tiles.openseamap.org/seamark/{z}/{x}/{y}.png';
/** The view is then some hundreds of kilometres across. */
const COASTLINE_BELOW_ZOOM = 7.5;

const NO_SEA_MARKS: Text = {
  en: 'Some sea marks could not be downloaded from OpenSeaMap, so buoys and lights may be missing. Try again later.',
  ja: 'OpenSeaMap から航路標識の一部をダウンロードできなかったため、ブイや灯台が欠けていることがあります。後でもう一度試してください。',
};

/** Undefined until it has come or failed to. */
const hasOnlineMap = signal<boolean>();
const hasCoastline = signal(false);

/** Of the layers that are shown, as their providers word them. */
export const baseMapCredits: ReadonlySignal<readonly string[]> = computed(() => [
  ...(hasOnlineMap.value ? ['OpenFreeMap © OpenMapTiles Data from OpenStreetMap'] : []),
  ...(hasCoastline.value ? ['Made with Natural Earth'] : []),
  ...(seaMarksShown.value ? ['© OpenSeaMap contributors'] : []),
]);

/** Its areas go under the relief, to show where no terrain is known; its place names go over the coverage. */
function addStyle(map: MapLibreMap, { sources, layers, glyphs }: StyleSpecification): void {
  for (const [id, source] of Object.entries(sources)) if (source.type === 'vector') map.addSource(id, source);
  if (glyphs) map.setGlyphs(glyphs);
  for (const layer of layers) {
    if (!('source-layer' in layer) || !map.getSource(layer.source)) continue;
    const theme = layer['source-layer'];
    if (layer.type === 'symbol' && (theme === 'place' || theme === 'water_name')) {
      // Without icons it needs no sprite.
      const layout = Object.fromEntries(Object.entries(layer.layout ?? {}).filter(([key]) => !key.startsWith('icon-')));
      map.addLayer({ ...layer, layout }, LEVELS.chart);
    } else if (layer.type === 'line' && theme === 'transportation') {
      map.addLayer({ ...layer, minzoom: Math.max(12, layer.minzoom ?? 0) }, LEVELS.chart);
    } else if (theme === 'water' || theme === 'boundary') {
      map.addLayer(layer, LEVELS.base);
    }
  }
}

/** Adds the online base map once there is a network. It is an extra, so a failure goes unsaid. */
function drawOnlineMap(map: MapLibreMap): () => void {
  let added = false;
  return effect(() => {
    if (!online.value || added) return undefined;
    const request = new AbortController();
    fetch(STYLE_URL, { signal: request.signal })
      .then((response) => response.json())
      .then((style) => {
        added = true;
        addStyle(map, style);
        hasOnlineMap.value = true;
      })
      .catch(() => (hasOnlineMap.value = false));
    return (): void => request.abort();
  });
}

/** Stands in for the online map. It is fetched only once the view leaves the coverage, which keeps the first load small. */
function drawCoastline(map: MapLibreMap): () => void {
  const hasLeft = signal(false);
  map.on('moveend', ({ originalEvent }) => {
    const view = map.getBounds();
    const showsStation = stations.peek().some(({ lat, lon }) => view.contains([lon, lat]));
    // The map shows the whole world until the first plan has opened.
    if (originalEvent || map.getZoom() > 2) hasLeft.value ||= !showsStation || map.getZoom() < COASTLINE_BELOW_ZOOM;
  });
  const isWanted = computed(
    () => hasLeft.value && (hasOnlineMap.value === false || (offline.value && !hasOnlineMap.value)),
  );
  return effect(() => {
    if (!isWanted.value) return undefined;
    const request = new AbortController();
    import('./coastline.ts')
      .then(({ showCoastline }) => showCoastline(map, request.signal))
      .then(() => (hasCoastline.value = true))
      .catch(() => undefined);
    return (): void => {
      request.abort();
      hasCoastline.value = false;
    };
  });
}

function drawSeaMarks(map: MapLibreMap): () => void {
  const id = 'sea-marks';
  let hasWarned = false;
  map.on('error', (event) => {
    if (hasWarned || !('sourceId' in event) || event.sourceId !== id) return;
    hasWarned = true;
    tell({ tone: 'warning', text: NO_SEA_MARKS });
  });
  return effect(() => {
    if (!seaMarksShown.value) return undefined;
    hasWarned = false;
    map.addSource(id, { type: 'raster', tiles: [SEA_MARKS_URL], tileSize: 256, maxzoom: 18 });
    map.addLayer({ id, type: 'raster', source: id }, LEVELS.chart);
    return (): void => {
      if (liveMap.peek() === map) map.removeLayer(id).removeSource(id);
    };
  });
}

/** Keeps what others have mapped on the map, until the function that it gives is called. */
export function drawBaseMap(map: MapLibreMap): () => void {
  const stops = [drawOnlineMap(map), drawCoastline(map), drawSeaMarks(map)];
  return (): void => {
    for (const stop of stops) stop();
  };
}
