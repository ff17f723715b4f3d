import { cssColour, withAlpha, ZONE_COLOURS } from '../../formats/write/palette.ts';
import type { Thresholds } from '../../propagation/zone.ts';
import type { Series } from './series.ts';

type Span = readonly [number, number];

/** Faint enough for points to stand out on the shadow's indigo. */
const ALPHA = 52;

/** The marginal and shadow zones in the map's colours, behind a chart that has the loss on `axis`. */
export function zoneBands(axis: 'x' | 'y', [reliableDb, marginalDb]: Thresholds, across: Span, up: Span): Series[] {
  const band = (zone: 'marginal' | 'shadow', lossesDb: Span): Series => {
    const [x, [bottom, top]] = axis === 'x' ? [lossesDb, up] : [across, lossesDb];
    const colour = cssColour(withAlpha(ZONE_COLOURS[zone], ALPHA));
    return { kind: 'area', x, y: [top, top], base: [bottom, bottom], colour };
  };
  return [band('marginal', [reliableDb, marginalDb]), band('shadow', [marginalDb, (axis === 'x' ? across : up)[1]])];
}
