import { effect, type Signal, signal } from '@preact/signals';
import type { MapLibreMap, StyleSpecification } from 'maplibre-gl';
import { online } from '../state/network.ts';
import { LEVELS } from './live-map.ts';

const STYLE_URL = 'https://tiles.openfreemap.org/styles/positron';

/** The base map's credit, while it is shown. */
export const baseMapCredit: Signal<string | undefined> = signal();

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
export function drawBaseMap(map: MapLibreMap): () => void {
  let added = false;
  return effect(() => {
    if (!online.value || added) return undefined;
    const request = new AbortController();
    fetch(STYLE_URL, { signal: request.signal })
      .then((response) => response.json())
      .then((style) => {
        added = true;
        addStyle(map, style);
        baseMapCredit.value = 'OpenFreeMap © OpenMapTiles Data from OpenStreetMap';
      })
      .catch(() => undefined);
    return (): void => request.abort();
  });
}
