/** Whose data a credit names. Only these addresses are ever linked: a credit may come from a user's file. */
export interface Provider {
  readonly pattern: RegExp;
  /** For the line on the map. */
  readonly short: string;
  readonly url: string;
}

/** OpenStreetMap comes first, since its licence wants it seen without a click. */
const PROVIDERS: readonly Provider[] = [
  { pattern: /OpenStreetMap/, short: '© OpenStreetMap', url: 'https://www.openstreetmap.org/copyright' },
  { pattern: /Mapzen/, short: 'Mapzen', url: 'https://github.com/tilezen/joerd/blob/master/docs/attribution.md' },
  { pattern: /OpenFreeMap/, short: 'OpenFreeMap', url: 'https://openfreemap.org' },
  { pattern: /OpenMapTiles/, short: '© OpenMapTiles', url: 'https://www.openmaptiles.org/' },
  { pattern: /Mapterhorn/, short: '© Mapterhorn', url: 'https://mapterhorn.com/attribution' },
  { pattern: /国土地理院/, short: '国土地理院', url: 'https://maps.gsi.go.jp/development/ichiran.html' },
  { pattern: /WorldCover/, short: '© ESA WorldCover', url: 'https://esa-worldcover.org' },
  { pattern: /OpenSeaMap/, short: '© OpenSeaMap', url: 'https://www.openseamap.org' },
  { pattern: /Natural Earth/, short: 'Natural Earth', url: 'https://www.naturalearthdata.com' },
];

export function providersOf(credits: readonly string[]): Provider[] {
  return PROVIDERS.filter(({ pattern }) => credits.some((credit) => pattern.test(credit)));
}
