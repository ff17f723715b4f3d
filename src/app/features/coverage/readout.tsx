import type { VNode } from 'preact';
import { clickedSpot, pointed } from '../../map/modes.ts';
import { formatPlace } from '../../ui/units.ts';
import { RangeAndBearing, SpotFacts, useSpot, ZoneAndLoss } from './spot-facts.tsx';

/** The cell under the pointer, unless a card is saying the same of another. */
export function Readout(): VNode {
  const at = clickedSpot.value ? undefined : pointed.value;
  const spot = useSpot(at);
  return (
    <div class="readout-slot" aria-live={at?.byKeyboard ? 'polite' : 'off'} aria-atomic="true">
      {at && (
        <div class="card readout">
          {spot && <ZoneAndLoss spot={spot} />}
          {spot && <RangeAndBearing spot={spot} />}
          <p class="muted">{formatPlace(spot?.at ?? at)}</p>
          {spot && <SpotFacts spot={spot} />}
        </div>
      )}
    </div>
  );
}
