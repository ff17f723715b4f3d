import { encode } from 'fast-png';
import { disc } from '../../src/geo/region.ts';
import { nodePlatform } from '../../src/node/terrain.ts';
import { openSources } from '../../src/terrain/open.ts';
import { ABSENT } from '../../src/terrain/source.ts';
import { createTerrain } from '../../src/terrain/stack.ts';

export const request = (centre, radiusM, more = {}) => ({
  region: disc(centre, radiusM),
  resolutionM: 90,
  waterLevelM: 0,
  missing: 'unknown',
  ...more,
});

export const codes = (window) => window.warnings.map(({ code }) => code);
export const said = (window, code) => window.warnings.find((warning) => warning.code === code)?.text.en;

/** A simulated source on a lattice of `perDegree`. `elevationM(lat, lon)` gives NaN for a void, null off the file. */
export function latticeSource(name, elevationM, { perDegree = 1200, ...info } = {}) {
  const source = {
    info: { name, kind: 'geotiff', credit: name, ...info },
    reads: 0,
    resolutionAt: ({ lat, lon }) => (elevationM(lat, lon) === null ? undefined : 108_000 / perDegree),
    async read({ from, to, radiusM }, resolutionM) {
      source.reads++;
      const density = perDegree / Math.max(1, Math.floor((resolutionM * perDegree) / 222_000));
      const reachDeg = radiusM / 110_000;
      const wideDeg = reachDeg / Math.cos((from.lat * Math.PI) / 180);
      const left = Math.floor((Math.min(from.lon, to.lon) - wideDeg) * density) - 3;
      const top = Math.ceil((Math.max(from.lat, to.lat) + reachDeg) * density) + 3;
      const width = Math.ceil((Math.max(from.lon, to.lon) + wideDeg) * density) + 4 - left;
      const height = top + 4 - Math.floor((Math.min(from.lat, to.lat) - reachDeg) * density);
      const heightsM = new Float32Array(width * height).map(
        (_, at) => elevationM((top - Math.floor(at / width)) / density, (left + (at % width)) / density) ?? ABSENT,
      );
      const placement = {
        kind: 'geographic',
        firstLon: left / density,
        firstLat: top / density,
        columnsPerDegree: density,
        rowsPerDegree: density,
      };
      return { layers: [{ placement, width, height, heightsM }], gaps: [], warnings: [] };
    },
  };
  return source;
}

/** The centre of a pixel, by the formula of the OpenStreetMap wiki's "Slippy map tilenames". */
export function pixelCentre({ z, x, y }, column, row, sizePx) {
  const [across, down] = [(x + (column + 0.5) / sizePx) / 2 ** z, (y + (row + 0.5) / sizePx) / 2 ** z];
  return { lat: (Math.atan(Math.sinh(Math.PI * (1 - 2 * down))) * 180) / Math.PI, lon: across * 360 - 180 };
}

export function tileOf({ lat, lon }, z) {
  const radians = (lat * Math.PI) / 180;
  const down = (1 - Math.log(Math.tan(radians) + 1 / Math.cos(radians)) / Math.PI) / 2;
  return { z, x: Math.floor(((lon + 180) / 360) * 2 ** z), y: Math.floor(down * 2 ** z) };
}

export const pathOf = ({ z, x, y }, ending = 'png') => `/${z}/${x}/${y}.${ending}`;

export function tileIn(path) {
  const [z, x, y] = path.match(/\d+/g).slice(-3).map(Number);
  return { z, x, y };
}

const COLOURS = {
  terrarium: (heightM) => Math.round((heightM + 32768) * 256),
  'terrain-rgb': (heightM) => Math.round((heightM + 10_000) * 10),
  gsi: (heightM) => (Number.isNaN(heightM) ? 2 ** 23 : (Math.round(heightM * 100) + 2 ** 24) % 2 ** 24),
};

/** A PNG tile of simulated ground. */
export function pngTile(tile, elevationM, { encoding = 'terrarium', sizePx = 64 } = {}) {
  const data = new Uint8Array(3 * sizePx * sizePx);
  for (let pixel = 0; pixel < sizePx * sizePx; pixel++) {
    const { lat, lon } = pixelCentre(tile, pixel % sizePx, Math.floor(pixel / sizePx), sizePx);
    const colour = COLOURS[encoding](elevationM(lat, lon));
    data.set([colour >> 16, (colour >> 8) & 255, colour & 255], 3 * pixel);
  }
  return encode({ width: sizePx, height: sizePx, data, channels: 3 }, { zlib: { level: 1 } });
}

/** Node's platform with a cache in memory, short pauses, and no way off the loopback. */
export function testPlatform(more = {}) {
  const entries = new Map();
  return {
    ...nodePlatform(),
    fetch: (url, init) => (url.startsWith('http://127.0.0.1:') ? fetch(url, init) : Promise.reject(new Error(url))),
    cache: { get: async (key) => entries.get(key), put: async (key, bytes) => void entries.set(key, bytes) },
    entries,
    timeoutScale: 0.25,
    ...more,
  };
}

export const terrainOf = async (inputs, platform = testPlatform()) =>
  createTerrain(await openSources(inputs, platform));

/** Files as the page would drop them, from an object of names and bytes. */
export const dropped = (files, encoding = undefined) => ({
  kind: 'files',
  files: Object.entries(files).map(([name, bytes]) => ({ name, blob: new Blob([bytes]) })),
  encoding,
});
