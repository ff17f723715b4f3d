import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { table } from '../src/cli/table.ts';
import { discGrid } from '../src/coverage/sweep/disc.ts';
import { courseBetween, destination } from '../src/geo/geodesic.ts';
import { cellCentre } from '../src/geo/grid.ts';
import type { Position } from '../src/geo/position.ts';
import { disc } from '../src/geo/region.ts';
import type { SitesResult } from '../src/library/sites.ts';
import { openTerrain } from '../src/node/terrain.ts';
import { heightAt } from '../src/terrain/sample.ts';
import { writeSimulatedTiles } from './generated-terrain.ts';
import {
  median,
  megabytes,
  type ProcessRun,
  REFERENCE,
  ROOT,
  repeat,
  seconds,
  timeCoverage,
  timeProcess,
} from './measure.ts';

interface Coast {
  readonly name: string;
  readonly dem: string;
  readonly station: Position;
}

const RADIUS_M = 25_000;
const RESOLUTION_M = 90;
const RUNS = 3;
const MANY_STATIONS = 20;

function coasts(folder: string): Coast[] {
  const terrain = join(REFERENCE, 'data/terrain');
  if (!existsSync(terrain)) {
    return [{ name: 'Simulated', dem: writeSimulatedTiles(folder, 'rough', 0), station: { lat: -36.5, lon: 175.5 } }];
  }
  return [
    { name: 'Hiroshima Bay', dem: join(terrain, 'hiroshima'), station: { lat: 34.2425, lon: 132.5283 } },
    { name: 'Hauraki Gulf', dem: join(terrain, 'hauraki'), station: { lat: -36.76, lon: 175.49 } },
  ];
}

const stationFlag = ({ lat, lon }: Position): string[] => ['--station', `${lat},${lon}`];

function gridFlags({ dem }: Coast): string[] {
  return ['--dem', dem, '--radius', `${RADIUS_M / 1000}`, '--resolution', `${RESOLUTION_M}`, '--workers', '2'];
}

function runSites(coast: Coast, flags: readonly string[], folder: string): Promise<ProcessRun> {
  const command = [join(ROOT, 'dist/node/cli.js'), 'sites', ...stationFlag(coast.station), ...gridFlags(coast)];
  return timeProcess(process.execPath, [...command, ...flags, '--json'], folder);
}

async function highestHill({ dem, station }: Coast): Promise<Position> {
  const request = {
    region: disc(station, RADIUS_M),
    resolutionM: RESOLUTION_M,
    waterLevelM: 0,
    missing: 'unknown',
  } as const;
  const ground = await (await openTerrain([dem], {})).load(request);
  const grid = discGrid(station, RADIUS_M, RESOLUTION_M);
  let [hill, topM] = [station, 0];
  for (let cell = 0; cell < grid.width * grid.height; cell++) {
    const position = cellCentre(grid, cell);
    const heightM = heightAt(ground, position);
    if (heightM > topM && courseBetween(station, position).distanceM <= RADIUS_M) [hill, topM] = [position, heightM];
  }
  return hill;
}

function firstSiteWords({ stdout }: ProcessRun): string {
  const [site] = (JSON.parse(stdout) as SitesResult).sites;
  return site
    ? `${site.gainedKm2.toFixed(1)} km², ${site.elevationM.toFixed(0)} m, ${site.backhaulDb?.toFixed(0)} dB`
    : 'nothing';
}

async function measureCoast(coast: Coast, folder: string): Promise<Record<string, string>> {
  const three = await repeat(RUNS, () => runSites(coast, ['--count', '3'], folder));
  const byP1812 = await runSites(coast, ['--count', '3', '--model', 'p1812'], folder);
  const { unservedBeforeKm2, unservedAfterKm2 }: SitesResult = JSON.parse(three[0].stdout);

  const { lat, lon } = await highestHill(coast);
  writeFileSync(join(folder, 'hill.csv'), `name,lat,lon\nHill,${lat},${lon}\n`);
  const hill = await runSites(coast, ['--candidates', 'hill.csv', '--backhaul-db', 'off'], folder);

  // On a spiral, so that they lie evenly out to 20 km.
  const stations = Array.from({ length: MANY_STATIONS }, (_, index) =>
    destination(coast.station, { bearingDeg: 137.5 * index, distanceM: 20_000 * Math.sqrt(index / MANY_STATIONS) }),
  );
  const many = await timeCoverage(
    [...stations.flatMap(stationFlag), ...gridFlags(coast), '--missing', 'sea'],
    folder,
    1,
  );
  return {
    'Three sites, whole process, 2 workers': seconds(median(three.map((run) => run.seconds))),
    '  peak memory': megabytes(median(three.map(({ peakMb }) => peakMb))),
    '  unserved water before and after': `${unservedBeforeKm2.toFixed(1)}, ${unservedAfterKm2.toFixed(1)} km²`,
    '  by P.1812, one run': seconds(byP1812.seconds),
    'One site: gain, ground, backhaul': firstSiteWords(await runSites(coast, [], folder)),
    'The highest hill instead': firstSiteWords(hill),
    [`${MANY_STATIONS} stations combined`]: `${seconds(many.wholeS)}, ${megabytes(many.peakMb)}`,
  };
}

/** The site search through the built command, how it compares with the highest hill, and many stations at once. */
export async function benchSites(folder: string): Promise<void> {
  const all = coasts(folder);
  const columns: Record<string, string>[] = [];
  for (const coast of all) columns.push(await measureCoast(coast, folder));
  const rows = Object.keys(columns[0]).map((measure) => [measure, ...columns.map((column) => column[measure])]);
  console.log(table([['', ...all.map(({ name }) => name)], ...rows]));
}
