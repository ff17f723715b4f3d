import { effect } from '@preact/signals';
import type { MapLibreMap } from 'maplibre-gl';
import type { Texture } from '../../../workers/texture.ts';
import { currentView, type MapView } from '../shell/views.ts';
import { mark, shownResult } from '../state/result.ts';
import { attempt } from '../ui/messages.ts';
import { LEVELS } from './live-map.ts';
import { RasterLayer } from './raster-layer.ts';

/** A view's old picture may wait this long for its new one, which saves a flicker. */
const LINGER_MS = 200;
const NO_RAMP = { kind: 'steps', stops: [] } as const;

/** Keeps the map showing the latest result in the chosen view, until the function that it gives is called. */
export function drawCoverage(map: MapLibreMap): () => void {
  const layer = new RasterLayer('coverage');
  map.addLayer(layer, LEVELS.coverage);
  let drawn: { readonly view: MapView; readonly texture: Texture } | undefined;
  const clear = (): void => {
    drawn = undefined;
    layer.show(undefined, NO_RAMP);
  };

  return effect(() => {
    const [shown, view] = [shownResult.value, currentView.value];
    if (!shown) return clear();
    const ramp = view.ramp(shown);
    const handOver = (texture: Texture): void => {
      layer.show(texture, ramp);
      if (drawn?.texture !== texture) {
        mark(shown.sharp ? 'sharp' : 'preview', {
          job: shown.job,
          stations: shown.stations,
          resolutionM: shown.resolutionM,
        });
      }
      drawn = { view, texture };
    };
    if (!view.texture) return handOver(shown.texture);

    const request = new AbortController();
    const lingering = setTimeout(clear, drawn?.view === view ? LINGER_MS : 0);
    const coming = view.texture(shown, { signal: request.signal });
    attempt(async () => {
      const texture = await coming;
      request.signal.throwIfAborted();
      clearTimeout(lingering);
      handOver(texture);
    });
    return (): void => {
      request.abort();
      clearTimeout(lingering);
    };
  });
}
