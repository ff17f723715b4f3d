import { existsSync, linkSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { table } from '../src/cli/table.ts';
import { destination } from '../src/geo/geodesic.ts';
import type { Position } from '../src/geo/position.ts';
import { simulatedTile } from './generated-terrain.ts';
import { megabytes, seconds, timeCoverage, times } from './measure.ts';

const START = { lat: 30.5, lon: 125.5 };
const COAST = { bearingDeg: 45, lengthM: 2_000_000, stations: 100 };
const SIDE_AT_3_SECONDS = 1201;

export function stationsAlong(count: number = COAST.stations): Position[] {
  const spacingM = COAST.lengthM / (COAST.stations - 1);
  return Array.from({ length: count }, (_, index) =>
    destination(START, { bearingDeg: COAST.bearingDeg, distanceM: index * spacingM }),
  );
}

/** One 3″ tile of mountains, inlets and islands, under the name of every degree near a station. */
export function writeCoast(parent: string): string {
  const [folder, tile] = [join(parent, 'coast'), join(parent, 'tile')];
  mkdirSync(folder);
  writeFileSync(tile, simulatedTile({ shortestKm: 0.6, baseM: -60 }, SIDE_AT_3_SECONDS));
  for (const { lat, lon } of stationsAlong()) {
    for (const north of [-1, 0, 1]) {
      for (const east of [-1, 0, 1]) {
        const name = join(folder, `N${Math.floor(lat) + north}E${Math.floor(lon) + east}.hgt`);
        if (!existsSync(name)) linkSync(tile, name);
      }
    }
  }
  return folder;
}

/** A hundred stations along 2,000 km of generated coast, against the first ten of them. */
export async function benchNetwork(folder: string): Promise<void> {
  const job = [
    '--dem',
    writeCoast(folder),
    '--radius',
    '50',
    '--resolution',
    '90',
    '-o',
    'zones.geojson',
    '-o',
    'loss.tif',
  ];
  const rows = [
    ['Stations', 'Whole process', 'Terrain', 'Sweep', 'Export', 'Peak memory', 'Cells', 'GeoJSON', 'GeoTIFF'],
  ];
  const wholeS: number[] = [];
  for (const count of [COAST.stations / 10, COAST.stations]) {
    const stations = stationsAlong(count).flatMap(({ lat, lon }) => [
      '--station',
      `${lat.toFixed(5)},${lon.toFixed(5)},30`,
    ]);
    const run = await timeCoverage([...stations, ...job], folder, count < COAST.stations ? 3 : 1);
    wholeS.push(run.wholeS);
    rows.push([
      String(count),
      ...[run.wholeS, run.terrainS, run.sweepS, run.exportS].map(seconds),
      megabytes(run.peakMb),
      `${(run.cells / 1e6).toFixed(1)} million`,
      ...['zones.geojson', 'loss.tif'].map((name) => megabytes(statSync(join(folder, name)).size / 1e6)),
    ]);
  }
  console.log(table(rows));
  console.log(`Ten times the stations cost ${times(wholeS[1] / wholeS[0])}. The targets: 60 s, 1500 MB, 12×.`);
}
