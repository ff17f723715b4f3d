import type { Text } from '../../core/text.ts';
import { type Rgba, withAlpha, ZONE_COLOURS, ZONE_NAMES } from '../../formats/write/palette.ts';
import type { RouteZone } from './assess.ts';

export const ROUTE_ZONE_NAMES: Readonly<Record<RouteZone, Text>> = {
  ...ZONE_NAMES,
  outside: { en: 'Beyond the radius', ja: '計算範囲外' },
};

/** The map leaves reliable water almost clear, which a line cannot be. */
export const ROUTE_COLOURS: Readonly<Record<RouteZone, Rgba>> = {
  reliable: [16, 138, 128, 255],
  marginal: withAlpha(ZONE_COLOURS.marginal, 255),
  shadow: withAlpha(ZONE_COLOURS.shadow, 255),
  unknown: withAlpha(ZONE_COLOURS.unknown, 255),
  outside: [160, 165, 172, 255],
};
