import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { ExactPath } from '../../coverage/path.ts';
import { CHART_COLOURS, hexColour } from '../../formats/write/palette.ts';
import { geodesicFrom } from '../../geo/geodesic.ts';
import { checkedPosition } from '../../geo/position.ts';
import { reveal } from '../map/live-map.ts';
import { lineFeature, type ShapeStyle, useShapes } from '../map/overlays.ts';
import { Pin } from '../map/pin.tsx';
import { obstaclesOf, profileTarget } from '../state/path.ts';
import { attempt } from '../ui/messages.ts';

const STYLES: readonly ShapeStyle[] = [
  { type: 'line', paint: { 'line-color': hexColour(CHART_COLOURS.paper), 'line-width': 4, 'line-opacity': 0.8 } },
  { type: 'line', paint: { 'line-color': hexColour(CHART_COLOURS.ink), 'line-width': 1.5 } },
];

interface PathOnMapProps {
  readonly path: ExactPath;
  /** How far along it the chart's cursor is. */
  readonly cursorM?: number;
}

export function PathOnMap({ path, cursorM }: PathOnMapProps): VNode {
  const along = geodesicFrom(path.from, path.bearingDeg);
  const { to } = profileTarget.value;
  useShapes(
    'profile',
    useMemo(() => [lineFeature([path.from, path.to])], [path]),
    STYLES,
  );
  // The drawer may have covered one end.
  useEffect(() => reveal([path.from, path.to], path.distanceM / 6), []);
  return (
    <>
      {obstaclesOf(path).map(({ name, sample }) => (
        <Pin key={name} position={along(path.profile.distanceM[sample])}>
          <span class="edge-pin" aria-hidden="true">
            {name}
          </span>
        </Pin>
      ))}
      {to && (
        <Pin
          position={to}
          onDrag={(next) =>
            attempt(() => (profileTarget.value = { ...profileTarget.peek(), to: checkedPosition(next) }))
          }
        >
          <span class="ship-pin" />
        </Pin>
      )}
      {cursorM !== undefined && (
        <Pin position={along(cursorM)}>
          <span class="cursor-pin" />
        </Pin>
      )}
    </>
  );
}
