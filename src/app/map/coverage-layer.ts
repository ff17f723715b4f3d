import { effect, type ReadonlySignal } from '@preact/signals';
import type { MapLibreMap } from 'maplibre-gl';
import type { Task } from '../../core/task.ts';
import type { Text } from '../../core/text.ts';
import type { Texture } from '../../formats/write/texture.ts';
import { coverageOpacity } from '../state/map-options.ts';
import { mark, type PlanResult, shownResult } from '../state/result.ts';
import type { ViewId } from '../state/workspace.ts';
import { attempt } from '../ui/messages.ts';
import type { Legend } from './legend.ts';
import { LEVELS } from './live-map.ts';
import type { Ramp } from './ramp.ts';
import { RasterLayer } from './raster-layer.ts';

/** A way to colour the coverage. Its functions may read signals, and are run again when those change. */
export interface MapView {
  readonly id: ViewId;
  readonly label: Text;
  /** Whether it is offered; always, if absent. */
  offered?(): boolean;
  /** Values of its own, from a service asked `about: shown`. Without this the values are the loss in dB. */
  texture?(shown: PlanResult, task: Task): Promise<Texture>;
  ramp(shown: PlanResult): Ramp;
  legend(shown: PlanResult): Legend;
}

/** A view's old texture may wait this long for its new one, which saves a flicker. */
const LINGER_MS = 200;
const NO_RAMP = { kind: 'steps', stops: [] } as const;

/** Keeps the map showing the latest result in the chosen view, until the function that it gives is called. */
export function drawCoverage(map: MapLibreMap, currentView: ReadonlySignal<MapView>): () => void {
  const layer = new RasterLayer('coverage');
  map.addLayer(layer, LEVELS.coverage);
  let drawn: { readonly view: MapView; readonly texture: Texture } | undefined;
  const clear = (): void => {
    drawn = undefined;
    layer.show(undefined, NO_RAMP);
  };

  const stopOpacity = effect(() => layer.setOpacity(coverageOpacity.value));
  const stopDrawing = effect(() => {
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
  return (): void => {
    stopOpacity();
    stopDrawing();
  };
}
