import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromFile } from 'geotiff';
import { expect, test } from 'vitest';
import { SENDER, STATUS } from '../../src/ais/log.ts';
import { readLog } from '../../src/ais/read/read-log.ts';
import { compare, coverage } from '../../src/index.ts';
import { describeWith, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { codes, logFile, reportsOf } from './logs.ts';

const STATIONS = { university: '35.0732,129.0820,15', hotel: '35.11194,129.04003,30' };
const CLASSES = { [SENDER.classA]: 'A', [SENDER.classB]: 'B', [SENDER.classBSo]: 'B SO' };
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describeWith(['reference'], 'the logs from Busan', () => {
  const folder = scratchFolder();
  const logOf = (name) => reference(`data/measured/busan/${name}.nmea.gz`);
  const MAP = {
    dem: reference('data/measured/busan/terrain.tif'),
    missing: 'sea',
    radiusKm: 30,
    resolutionM: 120,
    workers: 1,
  };

  async function shipsReports(name) {
    const log = await readLog([logFile(readFileSync(logOf(name)))]);
    const reports = reportsOf(log).map((report, index) => ({ ...report, levelDb: log.reports.levelDb[index] }));
    return reports.filter(({ sender }) => sender in CLASSES);
  }

  /** Calibrates with some reports, exports the plan's map, and reads level plus loss from that file for the others. */
  async function residualsOfOthers(name, used, others) {
    const [ais, project, raster] = ['log.csv', 'fitted.plan.json', 'loss.tif'].map((file) => join(folder, file));
    const row = ({ mmsi, time, lat, lon, speedKn, status, sender, levelDb }) =>
      [mmsi, time, lat, lon, speedKn, status === STATUS.moored ? 5 : 0, CLASSES[sender], levelDb].join();
    writeFileSync(ais, ['mmsi,time,lat,lon,sog,status,class,rssi', ...used.map(row)].join('\n'));
    const result = await compare({ ...MAP, stations: [STATIONS[name]], ais });
    await result.savePlan(project);
    await (await coverage({ project, workers: 1 })).write(raster);
    const image = await (await fromFile(raster)).getImage();
    const [[lossDb], [west, north], [wideDeg, tallDeg]] = [
      await image.readRasters(),
      image.getOrigin(),
      image.getResolution(),
    ];
    const residuals = others.flatMap(({ mmsi, lat, lon, levelDb }) => {
      const [column, line] = [Math.floor((lon - west) / wideDeg), Math.floor((lat - north) / tallDeg)];
      const cellDb = column >= 0 && column < image.getWidth() ? lossDb[line * image.getWidth() + column] : Number.NaN;
      return cellDb > 0 ? { mmsi, valueDb: levelDb + cellDb } : [];
    });
    return { residuals, ownDb: result.levels.heldOutSpreadDb };
  }

  /** Each half of the log is scored on the map that the other half made. Each ship counts once. */
  async function heldOutSpread(name, halfOf) {
    const reports = await shipsReports(name);
    const [squaresDb2, ownDb] = [[], []];
    for (const half of [0, 1]) {
      const [used, others] = [1 - half, half].map((wanted) => reports.filter((report) => halfOf(report) === wanted));
      const trial = await residualsOfOthers(name, used, others);
      const ships = new Map();
      for (const { mmsi, valueDb } of trial.residuals) ships.set(mmsi, [...(ships.get(mmsi) ?? []), valueDb]);
      const meansDb = [...ships.values()].map(mean);
      squaresDb2.push(...meansDb.map((meanDb) => (meanDb - mean(meansDb)) ** 2));
      ownDb.push(trial.ownDb);
    }
    expect(squaresDb2.length).toBeGreaterThan(200);
    return { spreadDb: Math.sqrt(mean(squaresDb2)), ownDb: mean(ownDb) };
  }

  test.each([
    ['university', 6.5],
    ['hotel', 8.5],
  ])('%s: on ships left out the spread is at most %d dB, as the product says', async (name, mostDb) => {
    const { spreadDb, ownDb } = await heldOutSpread(name, ({ mmsi }) => Math.floor(mmsi / 100) % 2);
    expect(spreadDb).toBeLessThanOrEqual(mostDb);
    expect(Math.abs(ownDb - spreadDb)).toBeLessThanOrEqual(1);
  });

  test('university: on 2 km squares left out it is at most 7 dB', async () => {
    const square = ({ lat, lon }) => (Math.floor(lat * 55.5) + Math.floor(lon * 45.6)) % 2;
    expect((await heldOutSpread('university', square)).spreadDb).toBeLessThanOrEqual(7);
  });

  test('with no knee in the rate, the floor gives thresholds; and the stated position, a kilometre off, is doubted', async () => {
    const [right, stated] = await Promise.all(
      [STATIONS.university, '35.0805,129.0886,15'].map((station) =>
        compare({ ...MAP, radiusKm: 12, stations: [station], ais: logOf('university'), timeZone: '+09:00' }),
      ),
    );
    expect(right).toMatchObject({ noFit: 'noKnee', fittedThresholds: { from: 'floor' }, used: { levels: 16_615 } });
    expect([codes(right), codes(stated)]).toEqual([['outage'], ['outage', 'position-doubtful']]);
  });
});
