// Makes public/samples/simulated-ais.nmea.gz, for the station on the bundled coast: npx tsx scripts/simulated-log.ts
import { writeFileSync } from 'node:fs';
import { gzipSync, strToU8 } from 'fflate';
import { stationCoverage } from '../src/coverage/coverage.ts';
import { createEngine } from '../src/coverage/engine.ts';
import { cellCentre } from '../src/geo/grid.ts';
import { localCourse } from '../src/geo/local-course.ts';
import { openTerrain } from '../src/node/terrain.ts';
import { resolveSettings } from '../src/plan/settings.ts';
import { nodePool } from '../workers/pool.node.ts';
import { logLines, simulateTraffic } from './simulate/traffic.ts';

const STATION = { lat: 57.827, lon: 11.768, heightM: 15, name: 'Station', role: 'station' } as const;
const RADIUS_KM = 13;
const LIMIT_DB = 125;
/** What the terrain does not show, for the calibration to find: as of a building beside the antenna. */
const HIDDEN = { fromDeg: 245, toDeg: 275, lossDb: 15 } as const;

const HEADER = [
  '# SIMULATED AIS LOG. No real ship and no real receiver: it shows how the comparison works, and validates nothing.',
  `# Made by scripts/simulated-log.ts for a station at ${STATION.lat}, ${STATION.lon}, ${STATION.heightM} m, radius ${RADIUS_KM} km.`,
  `# Half of the Class A reports that escape collision are heard at ${LIMIT_DB} dB.`,
  `# A hidden obstruction takes ${HIDDEN.lossDb} dB between ${HIDDEN.fromDeg} and ${HIDDEN.toDeg} degrees.`,
];

const pool = nodePool(1);
const engine = createEngine(await openTerrain(['bundled'], {}), pool);
const coast = await stationCoverage(engine, STATION, resolveSettings({ radiusKm: RADIUS_KM }));
pool.close();

const lossDb = coast.lossDb.map((predictedDb, cell) => {
  const { bearingDeg } = localCourse(STATION, cellCentre(coast.grid, cell));
  return predictedDb + (bearingDeg > HIDDEN.fromDeg && bearingDeg < HIDDEN.toDeg ? HIDDEN.lossDb : 0);
});
const heard = simulateTraffic(
  { ...coast, lossDb },
  {
    seed: 1,
    limitDb: LIMIT_DB,
    classA: 72,
    classB: 40,
    moored: 6,
    collisions: 0.08,
    outageS: [7200, 7800],
    equipmentDb: 3,
    laneLossesDb: [95, 132],
  },
);
const bytes = gzipSync(strToU8(`${[...HEADER, ...logLines(heard, 'SIMULATED', true)].join('\n')}\n`), {
  level: 9,
  mtime: 0,
});
writeFileSync(new URL('../public/samples/simulated-ais.nmea.gz', import.meta.url), bytes);
console.log(`${heard.length} reports in ${bytes.length} bytes`);
