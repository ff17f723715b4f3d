import type { Text } from '../../core/text.ts';
import { type Rgba, ZONE_COLOURS, ZONE_NAMES } from '../../formats/write/palette.ts';
import type { RouteZone } from './assess.ts';

export const ROUTE_ZONE_NAMES: Readonly<Record<RouteZone, Text>> = {
  ...ZONE_NAMES,
  outside: { en: 'Beyond the radius', ja: '計算範囲外' },
};

const opaque = ([red, green, blue]: Rgba): Rgba => [red, green, blue, 255];

/** The map leaves reliable water almost clear, which a line cannot be. */
export const ROUTE_COLOURS: Readonly<Record<RouteZone, Rgba>> = {
  reliable: [16, 138, 128, 255],
  marginal: opaque(ZONE_COLOURS.marginal),
  shadow: opaque(ZONE_COLOURS.shadow),
  unknown: opaque(ZONE_COLOURS.unknown),
  outside: [160, 165, 172, 255],
};
