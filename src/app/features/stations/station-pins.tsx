import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { LIMITS } from '../../../core/limits.ts';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { checkedPosition, type Position } from '../../../geo/position.ts';
import type { PlanStation } from '../../../plan/plan.ts';
import { nudged } from '../../map/live-map.ts';
import { clickedSpot, mapMode } from '../../map/modes.ts';
import { pointFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { Pin } from '../../map/pin.tsx';
import { result, resultError } from '../../state/result.ts';
import {
  deleteStation,
  dragged,
  moveStation,
  selectedId,
  selectedStation,
  stationLabel,
  stations,
} from '../../state/stations.ts';
import { attempt } from '../../ui/messages.ts';
import { t } from '../../ui/preferences.ts';

/** With more stations than this, only the selected one is named. */
const MOST_NAMED = 12;

const FORMER_STYLE: ShapeStyle = {
  type: 'circle',
  paint: {
    'circle-radius': 6,
    'circle-opacity': 0,
    'circle-stroke-width': 2,
    'circle-stroke-color': hexColour(CHART_COLOURS.ink),
  },
};

function drag(id: string, { lat, lon }: Position, dropped: boolean): void {
  const to = checkedPosition({ lat: Math.max(-LIMITS.latitudeDeg, Math.min(LIMITS.latitudeDeg, lat)), lon });
  selectedId.value = id;
  clickedSpot.value = undefined;
  if (dropped) moveStation(id, to);
  else dragged.value = { id, ...to };
}

function onKeyDown(station: PlanStation, event: KeyboardEvent): void {
  const to = nudged(station, event);
  if (to) drag(station.id, to, true);
  if (event.key === 'Delete') deleteStation(station.id);
}

function StationPin({ station }: { readonly station: PlanStation }): VNode {
  const selected = selectedStation.value?.id === station.id;
  const name = stationLabel(station);
  const onClick = (): void => {
    // While drawing, a station is a point like any other.
    if (mapMode.peek()) attempt(() => mapMode.peek()?.onPick({ lat: station.lat, lon: station.lon }));
    else selectedId.value = station.id;
  };
  return (
    <Pin position={station} onDrag={(to, dropped) => drag(station.id, to, dropped)}>
      <button
        type="button"
        class="station-pin"
        data-off={!station.enabled}
        aria-pressed={selected}
        // The list in the panel selects the others, so that a long coast is not a hundred Tab stops.
        tabIndex={selected ? 0 : -1}
        aria-label={t({ en: `${name}. Arrow keys move it.`, ja: `${name}。矢印キーで移動します。` })}
        onClick={onClick}
        onKeyDown={(event) => onKeyDown(station, event)}
      >
        <span class={`mark mark-${station.role}`} />
      </button>
      {(selected || stations.value.length <= MOST_NAMED) && (
        <span class="pin-name" aria-hidden="true">
          {name}
        </span>
      )}
    </Pin>
  );
}

export function StationPins(): VNode {
  // After a failure the map still shows the earlier result, so rings mark where its stations stood.
  const former = resultError.value && result.value?.stations;
  useShapes(
    'former-stations',
    useMemo(() => (former ?? []).map((station) => pointFeature(station)), [former]),
    [FORMER_STYLE],
  );
  return (
    <>
      {stations.value.map((station) => (
        <StationPin key={station.id} station={station} />
      ))}
    </>
  );
}
