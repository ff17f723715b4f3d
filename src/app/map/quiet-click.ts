import type { MapLibreMap } from 'maplibre-gl';

/** Longer than a preview takes. Any other repaint ends the wait. */
const WAIT_MS = 150;

/**
 * MapLibre redraws after every click, though nothing has changed. With no graphics card that frame blocks the page for
 * longer than the preview takes, so it waits for the preview and the two become one.
 */
export function putOffRedrawAfterClick(map: MapLibreMap): void {
  const repaint = map.triggerRepaint.bind(map);
  let release: MouseEvent | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const noteRelease = (event: MouseEvent): void => {
    release = map.isMoving() ? undefined : event;
  };
  map.getCanvasContainer().addEventListener('mouseup', noteRelease, { capture: true });
  map.on('remove', () => clearTimeout(timer));
  map.triggerRepaint = (): void => {
    clearTimeout(timer);
    if (release && release.eventPhase !== Event.NONE) timer = setTimeout(repaint, WAIT_MS);
    else repaint();
  };
}
