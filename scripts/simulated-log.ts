// Makes public/samples/simulated-ais.nmea.gz, for the station on the bundled coast: npx tsx scripts/simulated-log.ts
import { writeFileSync } from 'node:fs';
import { gzipSync, strToU8 } from 'fflate';
import { stationCoverage } from '../src/coverage/coverage.ts';
import { createEngine } from '../src/coverage/engine.ts';
import { openTerrain } from '../src/node/terrain.ts';
import { resolveSettings } from '../src/plan/settings.ts';
import { nodePool } from '../workers/pool.node.ts';
import { logLines, simulateTraffic } from './simulate/traffic.ts';

const STATION = { lat: 57.827, lon: 11.768, heightM: 15, name: 'Station', role: 'station' } as const;
const RADIUS_KM = 13;
const LIMIT_DB = 125;
/** The simulated truth swings this far either side of the prediction, so that the log holds some surprises. */
const MODEL_ERROR_DB = 7;

const HEADER = [
  '# SIMULATED AIS LOG. No real ship and no real receiver: it shows how the comparison works, and validates nothing.',
  `# Made by scripts/simulated-log.ts for a station at ${STATION.lat}, ${STATION.lon}, ${STATION.heightM} m, radius ${RADIUS_KM} km.`,
  `# Half of the Class A reports that escape collision are heard at ${LIMIT_DB} dB.`,
];

const pool = nodePool(1);
const engine = createEngine(await openTerrain(['bundled'], {}), pool);
const coast = await stationCoverage(engine, STATION, resolveSettings({ radiusKm: RADIUS_KM }));
pool.close();

const { width } = coast.grid;
const lossDb = coast.lossDb.map(
  (predictedDb, cell) => predictedDb + MODEL_ERROR_DB * Math.sin((cell % width) / 6) * Math.sin(cell / width / 8),
);
const heard = simulateTraffic(
  { ...coast, lossDb },
  { seed: 1, limitDb: LIMIT_DB, classA: 72, classB: 40, moored: 6, collisions: 0.08, outageS: [7200, 7800] },
);
const bytes = gzipSync(strToU8(`${[...HEADER, ...logLines(heard)].join('\n')}\n`), { level: 9, mtime: 0 });
writeFileSync(new URL('../public/samples/simulated-ais.nmea.gz', import.meta.url), bytes);
console.log(`${heard.length} reports in ${bytes.length} bytes`);
