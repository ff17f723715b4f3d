import { Marker } from 'maplibre-gl';
import { type ComponentChildren, createPortal, type VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Position } from '../../geo/position.ts';
import { liveMap } from './live-map.ts';

interface PinProps {
  readonly position: Position;
  readonly children: ComponentChildren;
  /** Makes it draggable. The longitude may be on any copy of the world. */
  readonly onDrag?: (to: Position, dropped: boolean) => void;
}

/** MapLibre hears of a release only over its canvas, so a pin let go over the legend would stick to the pointer. */
function releaseOverMap(event: MouseEvent): void {
  const container = liveMap.peek()?.getCanvasContainer();
  if (!container?.contains(event.target as Node)) container?.dispatchEvent(new MouseEvent('mouseup', event));
}

/** Page elements centred on a position of the map. Labels are drawn so, which needs no font from a server. */
export function Pin({ position, children, onDrag }: PinProps): VNode {
  const map = liveMap.value;
  const latestOnDrag = useRef(onDrag);
  latestOnDrag.current = onDrag;
  const marker = useMemo(() => {
    const element = document.createElement('div');
    element.className = onDrag ? 'pin pin-draggable' : 'pin';
    // The children carry the role and the focus.
    element.setAttribute('role', 'none');
    const created = new Marker({ element, draggable: onDrag !== undefined, subpixelPositioning: true });
    const report = (dropped: boolean): void => {
      const { lat, lng } = created.getLngLat();
      latestOnDrag.current?.({ lat, lon: lng }, dropped);
    };
    created.on('dragstart', () => addEventListener('mouseup', releaseOverMap, { once: true }));
    created.on('drag', () => report(false));
    created.on('dragend', () => report(true));
    return created;
  }, []);
  useLayoutEffect(() => void marker.setLngLat([position.lon, position.lat]));
  useLayoutEffect(() => {
    if (map) marker.addTo(map);
    return (): void => void marker.remove();
  }, [map, marker]);
  return createPortal(children, marker.getElement());
}
