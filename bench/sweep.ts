import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { table } from '../src/cli/table.ts';
import type { SweepRequest } from '../src/coverage/sweep/sweep.ts';
import { DEFAULT_SETTINGS, linkOf } from '../src/plan/settings.ts';
import { type ModelName, modelNames } from '../src/propagation/models.ts';
import { RELIEFS, writeSimulatedTiles } from './generated-terrain.ts';
import { megabytes, REFERENCE, seconds, timeCoverage, times } from './measure.ts';
import { timeSplat } from './splat.ts';
import { floorS, loadGround, warmSweepS } from './warm.ts';

const GULF = ['--station', '-36.6,175.45,30', '--resolution', '30'];
const RUNS = 5;
const SLOW_RUNS = 3;

function gulfRequest(model: ModelName): SweepRequest {
  const link = linkOf({ ...DEFAULT_SETTINGS, model }, 30);
  return { centre: { lat: -36.6, lon: 175.45 }, radiusM: 30_000, resolutionM: 30, link };
}

function gulfTile(folder: string): string {
  const zip = join(REFERENCE, 'data/terrain/hauraki/S37E175.SRTMGL1.hgt.zip');
  if (!existsSync(zip)) {
    console.log('The Hauraki tile is absent, so this runs on generated terrain.');
    return join(writeSimulatedTiles(folder, 'rough', 0), 'S37E175.hgt');
  }
  const tile = join(folder, 'S37E175.hgt');
  writeFileSync(tile, Object.values(unzipSync(readFileSync(zip)))[0]);
  return tile;
}

/** Prints a row for each measure and a column for each model. */
function printColumns(columns: readonly Readonly<Record<string, string>>[]): void {
  const rows = Object.keys(columns[0]).map((measure) => [measure, ...columns.map((column) => column[measure])]);
  console.log(table([['', ...modelNames()], ...rows]));
}

/** The Hauraki Gulf, 30 km at 30 m, beside SPLAT!. */
export async function benchGulf(folder: string): Promise<void> {
  const tile = gulfTile(folder);
  const splat = process.argv.includes('--no-splat') ? undefined : await timeSplat(tile, folder, SLOW_RUNS);
  console.log(
    splat
      ? `SPLAT! (Longley-Rice, a different model, on one thread): ${seconds(splat.wholeS)}, ${megabytes(splat.peakMb)}`
      : 'SPLAT! is absent or left out, so there are no ratios against it.',
  );
  const against = (ownS: number): string => (splat ? `${seconds(ownS)}, ${times(splat.wholeS / ownS)}` : seconds(ownS));
  const ground = await loadGround(tile, gulfRequest('knife-edge'));
  const samplingS = await floorS(ground, gulfRequest('knife-edge'));
  const nanoseconds = (valueS: number): string => `${(1e9 * valueS).toFixed(0)} ns`;
  const columns: Record<string, string>[] = [];
  for (const model of modelNames()) {
    const job = [...GULF, '--radius', '30', '--dem', tile, '--model', model];
    const one = await timeCoverage([...job, '--workers', '1', '-o', 'loss.tif'], folder, RUNS);
    const two = await timeCoverage([...job, '--workers', '2', '-o', 'loss.tif'], folder, RUNS);
    const zones = await timeCoverage([...job, '--workers', '2', '-o', 'zones.geojson'], folder, SLOW_RUNS);
    const oneS = await warmSweepS(ground, gulfRequest(model), 1);
    const twoS = await warmSweepS(ground, gulfRequest(model), 2);
    columns.push({
      'Whole process to GeoTIFF, 2 workers': against(two.wholeS),
      '  of it terrain': seconds(two.terrainS),
      '  of it export': seconds(two.exportS),
      '  peak memory': megabytes(two.peakMb),
      'Whole process to GeoTIFF, 1 worker': against(one.wholeS),
      'Sweep, 1 worker, first run': against(one.sweepS),
      'Sweep, 1 worker, warm': against(oneS),
      '  a cell, beside the floor': `${nanoseconds(oneS / one.cells)}, ${nanoseconds(samplingS / one.cells)}`,
      'Sweep, 2 workers against 1, first run': `${seconds(two.sweepS)}, ${times(one.sweepS / two.sweepS)}`,
      'Sweep, 2 workers against 1, warm': `${seconds(twoS)}, ${times(oneS / twoS)}`,
      'Zones traced and written': seconds(zones.exportS),
    });
  }
  printColumns(columns);
  console.log(`The floor is sampling the terrain along the same rays, with no model: ${seconds(samplingS)}`);
}

/** Ten times the cells, on generated terrain. */
export async function benchScaling(folder: string): Promise<void> {
  for (const relief of Object.keys(RELIEFS) as (keyof typeof RELIEFS)[]) {
    const dem = writeSimulatedTiles(folder, relief, 1);
    const columns: Record<string, string>[] = [];
    for (const model of modelNames()) {
      const job = [...GULF, '--dem', dem, '--model', model, '--workers', '2', '-o', 'loss.tif'];
      const small = await timeCoverage([...job, '--radius', '30'], folder, SLOW_RUNS);
      const large = await timeCoverage([...job, '--radius', '95'], folder, SLOW_RUNS);
      columns.push({
        [`Cells, ${relief} generated terrain`]: `${(large.cells / 1e6).toFixed(1)} million, ${times(large.cells / small.cells)}`,
        'Whole process': `${seconds(large.wholeS)}, ${times(large.wholeS / small.wholeS)}`,
        Sweep: `${seconds(large.sweepS)}, ${times(large.sweepS / small.sweepS)}`,
        'Peak memory': megabytes(large.peakMb),
      });
    }
    printColumns(columns);
  }
}

/** Puget Sound, 25 km at 90 m. */
export async function benchPuget(folder: string): Promise<void> {
  const real = join(REFERENCE, 'data/terrain/puget-sound');
  if (!existsSync(real)) console.log('The Puget Sound tiles are absent, so this runs on generated terrain.');
  const place = existsSync(real)
    ? ['--station', '48.5,-122.62', '--dem', real]
    : ['--station', '-36.6,175.45', '--dem', writeSimulatedTiles(folder, 'rough', 0)];
  const columns: Record<string, string>[] = [];
  for (const model of modelNames()) {
    const { wholeS, sweepS } = await timeCoverage(
      [...place, '--resolution', '90', '--model', model, '-o', 'zones.geojson'],
      folder,
      RUNS,
    );
    columns.push({ 'Whole process to GeoJSON': seconds(wholeS), 'Sweep, first run': seconds(sweepS) });
  }
  printColumns(columns);
}
