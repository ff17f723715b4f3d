import type { Bounds, Position } from '../../geo/position.ts';
import type { Encoding, ServiceName } from '../input.ts';
import { withoutKeys } from '../net/keys.ts';
import type { TerrainPlatform } from '../platform.ts';
import { boundsContain, ringOf } from './grid.ts';
import { tileDownloads } from './server.ts';
import type { TileSet } from './tile-set.ts';

/** What most of the world is surveyed at. */
const USUAL_RESOLUTION_M = 30;
const DEEPEST_TEMPLATE_ZOOM = 18;

/** A ring of longitude and latitude through open water, with no land inside but Japan's. */
// biome-ignore format: several points to a line
const JAPANESE_WATERS: readonly (readonly [number, number])[] = [
  [122.3, 23], [122.3, 25.2], [123.2, 25.4], [125.6, 29], [127.3, 32.6], [128.6, 34], [129.05, 34.65], [129.5, 34.95],
  [131, 36], [132.6, 37], [138, 42], [140, 45.7], [145.1, 45.7], [145.35, 44.2], [145.25, 43.7], [145.83, 43.42],
  [146, 43.1], [149, 41], [155, 25], [155, 23], [146, 22], [138, 19.5], [134, 19.5],
];

function inJapaneseWaters({ lat, lon }: Position): boolean {
  const crossings = JAPANESE_WATERS.filter(([toLon, toLat], index) => {
    const [fromLon, fromLat] = JAPANESE_WATERS[(index + 1) % JAPANESE_WATERS.length];
    return toLat > lat !== fromLat > lat && lon < fromLon + ((lat - fromLat) * (toLon - fromLon)) / (toLat - fromLat);
  });
  return crossings.length % 2 === 1;
}

interface Service {
  readonly title: string;
  readonly template: string;
  readonly credit: string;
  readonly encoding: Encoding;
  readonly sizePx: number;
  readonly zooms: readonly [first: number, base: number, last: number];
  /** Where a 404 is sea. Elsewhere it is a gap; and with no such rule, a failure. */
  readonly isSea?: (bounds: Bounds) => boolean;
  readonly bounds?: Bounds;
}

const SERVICES: Readonly<Record<ServiceName, Service>> = {
  aws: {
    title: 'AWS Terrain Tiles',
    template: 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png',
    credit:
      'Terrain Tiles by Mapzen, on AWS Open Data: USGS (3DEP, SRTM, GMTED2010), NOAA (ETOPO1), ArcticDEM, Copernicus EU-DEM, Geoscience Australia, offene Daten Österreichs, Canada (OGL), INEGI, LINZ, Kartverket, Environment Agency; see github.com/tilezen/joerd/blob/master/docs/attribution.md',
    encoding: 'terrarium',
    sizePx: 256,
    zooms: [0, 15, 15],
  },
  mapterhorn: {
    title: 'Mapterhorn',
    template: 'https://tiles.mapterhorn.com/{z}/{x}/{y}.webp',
    credit: '© Mapterhorn',
    encoding: 'terrarium',
    sizePx: 512,
    zooms: [0, 12, 17],
    isSea: () => true,
  },
  gsi: {
    title: 'GSI Japan',
    template: 'https://cyberjapandata.gsi.go.jp/xyz/dem_png/{z}/{x}/{y}.png',
    credit: '国土地理院 (GSI Japan)',
    encoding: 'gsi',
    sizePx: 256,
    zooms: [1, 14, 14],
    isSea: (bounds) => ringOf(bounds).every(inJapaneseWaters),
    bounds: { west: 122, south: 19, east: 155, north: 46 },
  },
};

const zoomsFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

export function serviceTiles(platform: TerrainPlatform, name: ServiceName, fallback?: boolean): TileSet {
  const { title, credit, encoding, sizePx, zooms, isSea, bounds } = SERVICES[name];
  const template = platform.serviceUrls?.[name] ?? SERVICES[name].template;
  const { get, ...server } = tileDownloads(platform, { template, encoding, isService: true, fallback });
  return {
    info: { name: title, kind: 'service', credit, fallback },
    encoding,
    sizePx,
    zooms: zoomsFrom(zooms[0], zooms[2]),
    bounds,
    resolutionAt: (position) => (!bounds || boundsContain(bounds, position) ? USUAL_RESOLUTION_M : undefined),
    get,
    server: { ...server, baseZoom: zooms[1], isSea },
  };
}

export function templateTiles(platform: TerrainPlatform, template: string, encoding?: Encoding): TileSet {
  const { get, ...server } = tileDownloads(platform, { template, encoding });
  const name = withoutKeys(template);
  return {
    info: { name, kind: 'tiles', credit: `Terrain tiles: ${name.split('/')[2]}` },
    encoding,
    sizePx: 256,
    zooms: zoomsFrom(0, DEEPEST_TEMPLATE_ZOOM),
    resolutionAt: () => USUAL_RESOLUTION_M,
    get,
    server,
  };
}
