import { effect } from '@preact/signals';
import type { MapLibreMap } from 'maplibre-gl';
import type { Picture } from '../engine/picture.ts';
import { attempt } from '../state/messages.ts';
import { mark, shownResult } from '../state/result.ts';
import { currentView, type MapView } from '../views.ts';
import { LEVELS } from './live-map.ts';
import { RasterLayer } from './raster-layer.ts';

/** A view's old picture may wait this long for its new one, which saves a flicker. */
const LINGER_MS = 200;
const NO_RAMP = { kind: 'steps', stops: [] } as const;

/** Keeps the map showing the latest result in the chosen view, until the function that it gives is called. */
export function drawCoverage(map: MapLibreMap): () => void {
  const layer = new RasterLayer('coverage');
  map.addLayer(layer, LEVELS.coverage);
  let drawn: { readonly view: MapView; readonly picture: Picture } | undefined;
  const clear = (): void => {
    drawn = undefined;
    layer.show(undefined, NO_RAMP);
  };

  return effect(() => {
    const [shown, view] = [shownResult.value, currentView.value];
    if (!shown) return clear();
    const ramp = view.ramp(shown);
    const handOver = (picture: Picture): void => {
      layer.show(picture, ramp);
      if (drawn?.picture !== picture) {
        mark(shown.sharp ? 'sharp' : 'preview', {
          job: shown.job,
          stations: shown.stations,
          resolutionM: shown.resolutionM,
        });
      }
      drawn = { view, picture };
    };
    if (!view.picture) return handOver(shown.picture);

    const request = new AbortController();
    const lingering = setTimeout(clear, drawn?.view === view ? LINGER_MS : 0);
    const coming = view.picture(shown, { signal: request.signal });
    attempt(async () => {
      const picture = await coming;
      request.signal.throwIfAborted();
      clearTimeout(lingering);
      handOver(picture);
    });
    return (): void => {
      request.abort();
      clearTimeout(lingering);
    };
  });
}
