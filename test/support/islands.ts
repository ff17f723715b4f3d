import { seededRandom } from '../../src/core/numbers.ts';
import { metresPerDegree } from '../../src/geo/geodesic.ts';
import { longitudeNear } from '../../src/geo/position.ts';
import { regionBounds } from '../../src/geo/region.ts';
import { createTerrain } from '../../src/terrain/stack.ts';

/** A terrain source of simulated ground: `elevationM(eastM, northM)` from `centre`, on a lattice of `spacingM`. */
export function simulatedSource(centre, elevationM, spacingM = 90) {
  const { northM, eastM } = metresPerDegree(centre.lat);
  const [rowsPerDegree, columnsPerDegree] = [northM / spacingM, eastM / spacingM];
  return {
    info: { name: 'simulated', kind: 'geotiff', resolutionM: spacingM },
    resolutionAt: () => spacingM,
    async read(region) {
      const { west, south, east, north } = regionBounds(region);
      const centreLon = longitudeNear(centre.lon, west);
      const left = Math.floor((west - centreLon) * columnsPerDegree) - 2;
      const top = Math.ceil((north - centre.lat) * rowsPerDegree) + 2;
      const width = Math.ceil((east - west) * columnsPerDegree) + 6;
      const height = Math.ceil((north - south) * rowsPerDegree) + 6;
      const heightsM = new Float32Array(width * height).map((_, at) =>
        elevationM((left + (at % width)) * spacingM, (top - Math.floor(at / width)) * spacingM),
      );
      const [firstLon, firstLat] = [centreLon + left / columnsPerDegree, centre.lat + top / rowsPerDegree];
      const placement = { kind: 'geographic', firstLon, firstLat, columnsPerDegree, rowsPerDegree };
      return { layers: [{ placement, width, height, heightsM }], gaps: [], warnings: [] };
    },
  };
}

export const simulatedTerrain = (...source) => createTerrain([simulatedSource(...source)]);

/** Seeded hills out to `reachM`, rising from a seabed 40 m deep. The middle is left as water. */
export function archipelago(seed, reachM = 15_000, count = 40) {
  const random = seededRandom(seed);
  const hills = Array.from({ length: count }, () => {
    const [rangeM, turn] = [2500 + Math.sqrt(random()) * (reachM - 2500), 2 * Math.PI * random()];
    const radiusM = 700 + 1600 * random();
    return { x: rangeM * Math.sin(turn), y: rangeM * Math.cos(turn), radiusM, topM: 90 + 0.2 * radiusM * random() };
  });
  return (eastM, northM) => {
    let heightM = -40;
    for (const { x, y, radiusM, topM } of hills) {
      const out = ((eastM - x) ** 2 + (northM - y) ** 2) / radiusM ** 2;
      if (out < 1) heightM += topM * (1 - out) ** 2;
    }
    return heightM;
  };
}
