import type { Text } from './text.ts';

/**
 * What lies at a place. Terrain decides it, in terrain/surface, and everything else asks: land may be lower than the
 * sea, and a lake is higher. Classes from `land` on are all land.
 */
export const SURFACE_CLASS = {
  unknown: 0,
  sea: 1,
  /** A lake or a river, at its own level. */
  inlandWater: 2,
  /** Its cover is not known. */
  land: 3,
  trees: 4,
  shrub: 5,
  grass: 6,
  crop: 7,
  built: 8,
  bare: 9,
  snow: 10,
  wetland: 11,
  mangrove: 12,
  moss: 13,
  /** High ground just outside a map's shore. It casts its shadow, but no site is proposed on it. */
  cliff: 14,
  /** One of the user's obstacles, whose height is part of the ground's. */
  obstacle: 15,
} as const;

export type SurfaceName = keyof typeof SURFACE_CLASS;

export const SURFACE_NAMES = Object.keys(SURFACE_CLASS) as readonly SurfaceName[];

/** What decided the surface at a place. */
export const SURFACE_ORIGINS = ['heights', 'map', 'polygons'] as const;
export type SurfaceOrigin = (typeof SURFACE_ORIGINS)[number];

/** One of the things that told where a result's water is. */
export interface WaterSource {
  readonly origin: SurfaceOrigin;
  /** A map's. */
  readonly name?: string;
}

/** In the order in which they win, each once. */
export function distinctWaterSources(sources: readonly WaterSource[]): WaterSource[] {
  const rank = ({ origin }: WaterSource): number => SURFACE_ORIGINS.indexOf(origin);
  const distinct = new Map(sources.map((source) => [`${source.origin} ${source.name}`, source]));
  return [...distinct.values()].sort((a, b) => rank(b) - rank(a));
}

/** Such as "your polygons, OpenFreeMap, the heights". */
export function waterSourcesText(sources: readonly WaterSource[]): Text {
  const texts = sources.map(({ origin, name }): Text => {
    if (origin === 'map') return { en: name ?? 'a map', ja: name ?? '地図' };
    return origin === 'polygons' ? { en: 'your polygons', ja: '指定したポリゴン' } : { en: 'the heights', ja: '標高' };
  });
  return { en: texts.map(({ en }) => en).join(', '), ja: texts.map(({ ja }) => ja).join('、') };
}

export function obstaclesText(count: number): Text {
  return {
    en: `${count} ${count === 1 ? 'obstacle' : 'obstacles'} added to the terrain`,
    ja: `障害物 ${count} 件を追加`,
  };
}

export function isSea(surface: number): boolean {
  return surface === SURFACE_CLASS.sea;
}

export function isWater(surface: number): boolean {
  return surface === SURFACE_CLASS.sea || surface === SURFACE_CLASS.inlandWater;
}

export function isLand(surface: number): boolean {
  return surface >= SURFACE_CLASS.land;
}

/** The surface where nothing is known but one height above the water level, as in a profile file. */
export function surfaceOfHeight(heightM: number): number {
  return heightM > 0 ? SURFACE_CLASS.land : heightM <= 0 ? SURFACE_CLASS.sea : SURFACE_CLASS.unknown;
}
