import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../src/core/numbers.ts';
import { SURFACE } from '../../src/coverage/raster.ts';
import { exportCoverage } from '../../src/formats/write/coverage.ts';
import { gridCovering } from '../../src/geo/grid.ts';
import { DEFAULT_SETTINGS } from '../../src/plan/settings.ts';

export const PLACES = {
  'Hiroshima Bay': { lat: 34.24, lon: 132.53 },
  '0°, 0°': { lat: 0, lon: 0 },
  'the south-west of the globe': { lat: -45.4, lon: -73.7 },
  '78° N': { lat: 78.2, lon: 15.6 },
  'the antimeridian from the west': { lat: -16.8, lon: 179.99 },
  'the antimeridian from the east': { lat: 51.8, lon: -179.99 },
};

/** Losses that are hard to outline: speckle, values on the thresholds, and cells with none. */
export function noise(seed) {
  const random = seededRandom(seed);
  const values = [100, 120, 120 + 1 / 128, 130, 130 + 1 / 128, 150, 171.5, Number.NaN];
  return () => values[Math.floor(random() * values.length)];
}

/** A simulated coverage of about `side` cells square. The western third is land, unless `surfaceAt` says otherwise. */
export function simulatedCoverage({
  place = PLACES['Hiroshima Bay'],
  side = 60,
  resolutionM = 90,
  lossAt = noise(1),
  surfaceAt = (column) => (column < side / 3 ? SURFACE.land : SURFACE.water),
  settings = {},
  ...others
} = {}) {
  const halfLat = (side * resolutionM) / 2 / 111_132;
  const halfLon = halfLat / Math.cos((place.lat * Math.PI) / 180);
  const [west, east] = [place.lon - halfLon, place.lon + halfLon];
  const grid = gridCovering(
    { west, east, south: place.lat - halfLat, north: place.lat + halfLat },
    resolutionM,
    place.lat,
  );
  const surface = new Uint8Array(grid.width * grid.height);
  const lossDb = new Float32Array(surface.length);
  for (let cell = 0; cell < surface.length; cell++) {
    const [column, row] = [cell % grid.width, Math.floor(cell / grid.width)];
    surface[cell] = surfaceAt(column, row);
    lossDb[cell] = [SURFACE.land, SURFACE.water].includes(surface[cell]) ? lossAt(column, row) : Number.NaN;
  }
  return {
    grid,
    lossDb,
    surface,
    serving: new Uint8Array(surface.length),
    stations: [{ ...place, name: 'Kure', heightM: 15, role: 'station' }],
    settings: { ...DEFAULT_SETTINGS, ...settings },
    resolutionM,
    studyAreas: [],
    waterSources: [{ origin: 'heights' }],
    warnings: [],
    credits: ['Simulated terrain'],
    timingMs: { terrain: 0, sweep: 0 },
    ...others,
  };
}

/** Writes an export and the files beside it, and gives the path of the first. */
export async function written(coverage, folder, name, options = {}) {
  const files = await exportCoverage(coverage, join(folder, name), options);
  for (const file of files) writeFileSync(file.name, file.bytes);
  return files[0].name;
}
