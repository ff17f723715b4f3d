import { execFileSync } from 'node:child_process';
import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { logLines, simulateTraffic } from '../scripts/simulate/traffic.ts';
import { table } from '../src/cli/table.ts';
import { stationCoverage } from '../src/coverage/coverage.ts';
import { createEngine } from '../src/coverage/engine.ts';
import { cellCentre } from '../src/geo/grid.ts';
import { localCourse } from '../src/geo/local-course.ts';
import { openTerrain } from '../src/node/terrain.ts';
import { resolveSettings } from '../src/plan/settings.ts';
import { nodePool } from '../workers/pool.node.ts';
import { megabytes, ROOT, seconds, times } from './measure.ts';

const STATION = { lat: 57.827, lon: 11.768, heightM: 15, name: 'Station', role: 'station' } as const;
const RADIUS_KM = 13;

type Heard = ReturnType<typeof simulateTraffic>;

interface Figures {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakMb: number;
  readonly calibration: string;
}

/** Some hours of simulated traffic off the bundled coast, with 15 dB hidden in one wedge. */
async function simulatedBlock(): Promise<Heard> {
  const pool = nodePool(1);
  const engine = createEngine(await openTerrain(['bundled']), pool);
  const coast = await stationCoverage(engine, STATION, resolveSettings({ radiusKm: RADIUS_KM })).finally(() =>
    pool.close(),
  );
  const lossDb = coast.lossDb.map((predictedDb, cell) => {
    const { bearingDeg } = localCourse(STATION, cellCentre(coast.grid, cell));
    return predictedDb + (bearingDeg > 245 && bearingDeg < 275 ? 15 : 0);
  });
  return simulateTraffic(
    { ...coast, lossDb },
    { seed: 1, limitDb: 125, classA: 200, classB: 60, moored: 10, collisions: 0.08 },
  );
}

/** The block over and over, each time later and with other ships. */
function writeRepeated(path: string, block: Heard, reports: number): void {
  const spanMs = 60_000 * Math.ceil((block[block.length - 1].timeMs - block[0].timeMs) / 60_000);
  const file = openSync(path, 'w');
  for (let turn = 0; turn * block.length < reports; turn++) {
    const heard = block
      .slice(0, reports - turn * block.length)
      .map((report) => ({ ...report, mmsi: report.mmsi + 300 * turn, timeMs: report.timeMs + spanMs * turn }));
    writeSync(file, `${logLines(heard, 'SIMULATED', true).join('\n')}\n`);
  }
  closeSync(file);
}

/** The built library's `compare`, in a process of its own, so that its peak is its own. */
function measureApart(path: string): Figures {
  const options = { stations: [`${STATION.lat},${STATION.lon}`], dem: ['bundled'], radiusKm: RADIUS_KM, ais: path };
  const script = `
    import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/node/index.js')).href)}).then(async ({ compare }) => {
      const { calibration } = await compare(${JSON.stringify(options)});
      const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
      console.log(JSON.stringify({
        seconds: performance.now() / 1000,
        cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
        peakMb: (maxRSS * 1024) / 1e6,
        calibration: calibration ? calibration.spreadBeforeDb + ' to ' + calibration.spreadAfterDb + ' dB' : 'none',
      }));
    });`;
  const scriptFile = `${path}.cjs`;
  writeFileSync(scriptFile, script);
  return JSON.parse(execFileSync(process.execPath, [scriptFile], { encoding: 'utf8' }));
}

/** The targets: 10 s and 500 MB for a million reports, and at most twelve times that for ten million. */
export async function benchCalibration(folder: string, counts: readonly number[] = [1e6, 1e7]): Promise<void> {
  const block = await simulatedBlock();
  const path = join(folder, 'levels.nmea');
  const runs = counts.map((reports) => {
    writeRepeated(path, block, reports);
    return measureApart(path);
  });
  const rows = runs.map((run, at) => [
    counts[at].toLocaleString('en'),
    seconds(run.seconds),
    seconds(run.cpuSeconds),
    times(run.seconds / runs[0].seconds),
    megabytes(run.peakMb),
    run.calibration,
  ]);
  console.log(
    table([['Reports', 'Whole process', 'CPU', 'Against the first', 'Peak memory', 'Spread, left out'], ...rows]),
  );
}
