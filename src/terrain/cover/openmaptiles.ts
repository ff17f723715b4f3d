// What the OpenMapTiles schema's layers and classes mean as cover. See openmaptiles.org/schema.
import { COVER } from './source.ts';

export type Tags = ReadonlyMap<string, string>;

/** In the order of painting: woods stand within towns, and water lies over both. */
export const COVER_LAYERS: readonly string[] = ['landuse', 'landcover', 'water'];

// biome-ignore format: several to a line
export const SCHEMA_LAYERS: readonly string[] = [
  ...COVER_LAYERS, 'aerodrome_label', 'aeroway', 'boundary', 'building', 'housenumber', 'mountain_peak', 'park',
  'place', 'poi', 'transportation', 'transportation_name', 'water_name', 'waterway',
];

const byWord = (groups: Record<string, number>): ReadonlyMap<string | undefined, number> =>
  new Map(Object.entries(groups).flatMap(([words, value]) => words.split(' ').map((word) => [word, value] as const)));

const WATER = byWord({ ocean: COVER.sea, 'lake pond': COVER.lake, river: COVER.river });
const LANDCOVER = byWord({
  wood: COVER.trees,
  grass: COVER.grass,
  farmland: COVER.crop,
  'rock sand': COVER.bare,
  ice: COVER.snow,
  wetland: COVER.wetland,
});
const LANDCOVER_SUBCLASS = byWord({ 'scrub shrubbery heath': COVER.shrub, mangrove: COVER.mangrove });
const LANDUSE = byWord({
  'residential commercial industrial retail suburb quarter neighbourhood garages': COVER.built,
  'hospital school kindergarten college university library stadium bus_station': COVER.built,
  quarry: COVER.bare,
});

/** The class of a polygon in one of the `COVER_LAYERS`, or undefined if it tells nothing. */
export function classOf(layer: string, tags: Tags): number | undefined {
  const kind = tags.get('class');
  if (layer === 'landuse') return LANDUSE.get(kind);
  if (layer === 'landcover') return LANDCOVER_SUBCLASS.get(tags.get('subclass')) ?? LANDCOVER.get(kind);
  const isSeasonal = !['0', 'false', undefined].includes(tags.get('intermittent'));
  if (isSeasonal || kind === 'swimming_pool' || tags.get('brunnel') === 'tunnel') return undefined;
  return WATER.get(kind) ?? COVER.water;
}
