import { bboxClip } from '@turf/turf';
import { PbfWriter } from 'pbf';
import { startTileServer } from './tile-server.ts';

const EXTENT = 4096;
const BUFFER = 64;

export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
export const geoJson = (coordinates, properties = {}) =>
  JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Polygon', coordinates } });

function writeFeature({ rings, tags }, pbf) {
  const zigzag = (number) => (number << 1) ^ (number >> 31);
  const words = [];
  let [x, y] = [0, 0];
  for (const ring of rings) {
    ring.forEach(([toX, toY], index) => {
      if (index < 2) words.push(index === 0 ? 9 : ((ring.length - 1) << 3) | 2);
      words.push(zigzag(toX - x), zigzag(toY - y));
      [x, y] = [toX, toY];
    });
    words.push(15);
  }
  pbf.writePackedVarint(2, tags);
  pbf.writeVarintField(3, 3);
  pbf.writePackedVarint(4, words);
}

function writeLayer([name, features], pbf) {
  pbf.writeVarintField(15, 2);
  pbf.writeStringField(1, name);
  const pairs = features.flatMap(({ properties = {} }) => Object.entries(properties));
  let pair = 0;
  for (const { rings, properties = {} } of features) {
    pbf.writeMessage(2, writeFeature, { rings, tags: Object.keys(properties).flatMap(() => [pair, pair++]) });
  }
  for (const [key, value] of pairs) {
    pbf.writeStringField(3, key);
    pbf.writeMessage(4, () =>
      typeof value === 'string' ? pbf.writeStringField(1, value) : pbf.writeVarintField(5, value),
    );
  }
  pbf.writeVarintField(5, EXTENT);
}

/** A vector tile of polygons: `{ water: [{ properties, rings }] }`, with corners from 0 to 4096. */
export function vectorTile(layers) {
  const pbf = new PbfWriter();
  for (const layer of Object.entries(layers)) pbf.writeMessage(3, writeLayer, layer);
  return Buffer.from(pbf.finish());
}

/** The tile z/x/y of a map whose only water is these GeoJSON polygons. Like a real one, it has other layers too. */
export function waterTile(polygons, [z, x, y], waterClass = 'ocean') {
  const inTile = ([lon, lat]) => [
    Math.round((((lon + 180) / 360) * 2 ** z - x) * EXTENT),
    Math.round(((0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)) * 2 ** z - y) * EXTENT),
  ];
  const water = polygons
    .map((rings) => ({ type: 'Polygon', coordinates: rings.map((ring) => ring.map(inTile)) }))
    .map((polygon) => bboxClip(polygon, [-BUFFER, -BUFFER, EXTENT + BUFFER, EXTENT + BUFFER]).geometry.coordinates)
    .filter((rings) => rings.length > 0)
    .map((rings) => ({
      properties: { class: waterClass },
      rings: rings.map((ring) => ring.slice(1).map((at) => at.map(Math.round))),
    }));
  const park = [
    {
      rings: [
        [
          [0, 0],
          [9, 0],
          [9, 9],
        ],
      ],
    },
  ];
  return vectorTile(water.length > 0 ? { park, water } : { park });
}

/**
 * OpenFreeMap on loopback: a style that names a TileJSON, which names the week's tiles. A tile that `tileAt([z, x, y])`
 * does not give is an empty answer with status 200. `styleUrl` stands in for the service.
 */
export async function startOpenFreeMap(tileAt) {
  const json = (value) => Buffer.from(JSON.stringify(value));
  const server = await startTileServer((path) => {
    if (path === '/styles/positron') {
      const shading = { type: 'raster', tiles: [`${server.url}/natural_earth/{z}/{x}/{y}.png`] };
      return json({
        version: 8,
        sources: { shading, openmaptiles: { type: 'vector', url: `${server.url}/planet` } },
        layers: [],
      });
    }
    if (path === '/planet') {
      return json({
        tilejson: '3.0.0',
        tiles: [`${server.url}/planet/${server.build}/{z}/{x}/{y}.pbf`],
        minzoom: 0,
        maxzoom: 14,
      });
    }
    const [, ...numbers] = new RegExp(`^/planet/${server.build}/(\\d+)/(\\d+)/(\\d+)\\.pbf$`).exec(path) ?? [];
    return numbers.length > 0 ? (tileAt(numbers.map(Number)) ?? Buffer.alloc(0)) : undefined;
  });
  return Object.assign(server, { build: 'week1', styleUrl: `${server.url}/styles/positron` });
}

/** The WorldCover bucket on loopback, with the tiles of a folder. `tileUrl` stands in for the service. */
export async function startWorldCover(folder) {
  const server = await startTileServer(folder);
  server.headers = { ETag: '"v200"' };
  return Object.assign(server, { tileUrl: `${server.url}/ESA_WorldCover_10m_2021_v200_{tile}_Map.tif` });
}
