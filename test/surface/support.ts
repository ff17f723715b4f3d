import { SURFACE_NAMES } from '../../src/core/surface.ts';
import { metresPerDegree } from '../../src/geo/geodesic.ts';
import { disc, regionBounds } from '../../src/geo/region.ts';
import { COVER } from '../../src/terrain/cover/source.ts';
import { surfaceAt } from '../../src/terrain/sample.ts';
import { createTerrain } from '../../src/terrain/stack.ts';
import { withShapes } from '../../src/terrain/surface/shapes.ts';
import { simulatedSource } from '../support/islands.ts';

export const CENTRE = { lat: 46, lon: 8 };
const PER_DEGREE = metresPerDegree(CENTRE.lat);

/** The position so many metres east and north of the centre, as simulated terrain reckons it. */
export const at = (eastM, northM = 0) => ({
  lat: CENTRE.lat + northM / PER_DEGREE.northM,
  lon: CENTRE.lon + eastM / PER_DEGREE.eastM,
});

export const box = (west, south, east, north, more = {}) => ({
  name: '',
  rings: [[at(west, south), at(east, south), at(east, north), at(west, north)]],
  ...more,
});

/** A simulated cover map of 45 m pixels. `nameAt(eastM, northM)` gives a key of `COVER`. */
export function simulatedCover(nameAt, info = {}) {
  const source = {
    info: { name: 'the map', credit: '© the map', ...info },
    reads: 0,
    async read(region) {
      source.reads++;
      const [columnsPerDegree, rowsPerDegree] = [PER_DEGREE.eastM / 45, PER_DEGREE.northM / 45];
      const { west, south, east, north } = regionBounds(region);
      const left = Math.floor((west - CENTRE.lon) * columnsPerDegree) - 20;
      const top = Math.ceil((north - CENTRE.lat) * rowsPerDegree) + 20;
      const width = Math.ceil((east - west) * columnsPerDegree) + 42;
      const height = Math.ceil((north - south) * rowsPerDegree) + 42;
      const classes = new Uint8Array(width * height).map(
        (_, index) => COVER[nameAt((left + (index % width)) * 45, (top - Math.floor(index / width)) * 45)],
      );
      const [firstLon, firstLat] = [CENTRE.lon + left / columnsPerDegree, CENTRE.lat + top / rowsPerDegree];
      const placement = { kind: 'geographic', firstLon, firstLat, columnsPerDegree, rowsPerDegree };
      return { layers: [{ placement, width, height, classes }], warnings: [] };
    },
  };
  return source;
}

/** Simulated terrain, with a map and polygons if they are given. */
export function terrainOf(elevationM, { cover, spacingM = 90, ...shapes } = {}) {
  const covers = [cover ?? []].flat().map((each) => (each.read ? each : simulatedCover(each)));
  const terrain = createTerrain([simulatedSource(CENTRE, elevationM, spacingM)], covers);
  return withShapes(terrain, { water: [], land: [], obstacles: [], ...shapes });
}

export const windowOf = (terrain, centre = CENTRE, radiusM = 5000, more = {}) =>
  terrain.load({ region: disc(centre, radiusM), resolutionM: 90, waterLevelM: 0, missing: 'unknown', ...more });

/** The surface's name and height at a position, such as `['sea', 0]`. */
export function spot(window, position) {
  const { surface, heightM } = surfaceAt(window, position);
  return [SURFACE_NAMES[surface], Number(heightM.toFixed(2))];
}

export const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** Seeded by the place, from −1 to 1. */
export const noise = (x, y) => ((((Math.sin(x * 12.9898 + y * 78.233) * 43_758.5453) % 1) + 1) % 1) * 2 - 1;
