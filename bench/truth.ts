// Both models against measurements. docs/reference/accuracy.md gives the table, and the doubts about the data.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { SENDER, UNITS_PER_DEGREE } from '../src/ais/log.ts';
import { readLog } from '../src/ais/read/read-log.ts';
import { table } from '../src/cli/table.ts';
import { isWater } from '../src/core/surface.ts';
import { profileAlong } from '../src/coverage/path.ts';
import { courseBetween, metresPerDegree } from '../src/geo/geodesic.ts';
import type { Position } from '../src/geo/position.ts';
import { disc } from '../src/geo/region.ts';
import { openTerrain } from '../src/node/terrain.ts';
import { DEFAULT_SETTINGS, linkOf } from '../src/plan/settings.ts';
import { knifeEdgePath } from '../src/propagation/knife-edge/path.ts';
import type { Heading, Link } from '../src/propagation/link.ts';
import { modelNames, modelOf } from '../src/propagation/models.ts';
import { type Profile, surfaceOf } from '../src/propagation/profile.ts';
import { REFERENCE } from './measure.ts';

interface Measurement {
  readonly profile: Profile;
  readonly link: Link;
  readonly heading?: Heading;
  readonly lossDb: number;
}

export interface Score {
  readonly paths: string;
  readonly count: number;
  /** Of predicted minus measured loss, for each model of the registry. */
  readonly errors: readonly { readonly meanDb: number; readonly deviationDb: number }[];
}

const measured = (name: string): string => join(REFERENCE, 'data/measured', name);
const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const lengthKm = ({ profile: { distanceM } }: Measurement): number => distanceM[distanceM.length - 1] / 1000;

/** A Class A ship's 12.5 W. The gains of both antennas, and their cables, are taken to cancel. */
const SHIP_DBM = 41;
const BUSAN = { radiusM: 30_000, stepM: 90, cellM: 300 } as const;
const UNIVERSITY = { lat: 35.0732, lon: 129.082, heightM: 15 };
const HOTEL = { lat: 35.11194, lon: 129.04003, heightM: 30 };

/** One measurement for each Class A ship in each square, so that a moored ship does not count a hundred times. */
async function busan(file: string, station: Position & { readonly heightM: number }): Promise<Measurement[]> {
  const { reports } = await readLog([new File([readFileSync(measured(file))], file)], { timeZone: '+09:00' });
  const { northM, eastM } = metresPerDegree(station.lat);
  const visits = new Map<string, (Position & { levelDb: number })[]>();
  for (const [report, levelDb] of reports.levelDb.entries()) {
    if (Number.isNaN(levelDb) || reports.sender[report] !== SENDER.classA) continue;
    const [lat, lon] = [reports.latUnits[report] / UNITS_PER_DEGREE, reports.lonUnits[report] / UNITS_PER_DEGREE];
    const key = [
      reports.mmsi[report],
      Math.floor((lat * northM) / BUSAN.cellM),
      Math.floor((lon * eastM) / BUSAN.cellM),
    ].join();
    visits.set(key, [...(visits.get(key) ?? []), { lat, lon, levelDb }]);
  }
  const terrain = await openTerrain([measured('busan/terrain.tif')]);
  const region = disc(station, BUSAN.radiusM);
  const ground = await terrain.load({ region, resolutionM: BUSAN.stepM, waterLevelM: 0, missing: 'sea' });
  return [...visits.values()].flatMap((visit) => {
    const course = courseBetween(station, {
      lat: mean(visit.map(({ lat }) => lat)),
      lon: mean(visit.map(({ lon }) => lon)),
    });
    if (course.distanceM > BUSAN.radiusM || course.distanceM < 250) return [];
    const profile = profileAlong(ground, station, course, BUSAN.stepM);
    if (!isWater(surfaceOf(profile)[profile.heightM.length - 1])) return [];
    const lossDb = SHIP_DBM - mean(visit.map(({ levelDb }) => levelDb));
    const heading = { from: station, bearingDeg: course.bearingDeg };
    return [{ profile, link: linkOf(DEFAULT_SETTINGS, station.heightM), heading, lossDb }];
  });
}

function csvRows<Row>(name: string): Row[] {
  return Papa.parse<Row>(readFileSync(measured(name), 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
}

/** At each point of a route's profile from 1 km on, the mean of what was measured within half a step of it. */
function denmark(frequencyMhz: number): Measurement[] {
  const points = csvRows<{ route: string; distance_m: number; elevation_m: number }>('denmark/profiles.csv');
  const losses = csvRows<{ route: string; mhz: number; distance_m: number; loss_db: number }>('denmark/measured.csv');
  const link = linkOf({ ...DEFAULT_SETTINGS, frequencyMhz, shipHeightM: 2.4 }, 10.4);
  return points.flatMap(({ route, distance_m: endM }) => {
    const near = losses.filter(
      (row) => row.route === route && row.mhz === frequencyMhz && Math.abs(row.distance_m - endM) < 25,
    );
    if (endM < 1000 || near.length === 0) return [];
    const passed = points.filter((point) => point.route === route && point.distance_m <= endM);
    const profile = {
      distanceM: Float64Array.from(passed, (point) => point.distance_m),
      heightM: Float64Array.from(passed, (point) => Math.max(0, point.elevation_m)),
    };
    return [
      {
        profile,
        link,
        heading: { from: { lat: 57, lon: 10 }, bearingDeg: 90 },
        lossDb: mean(near.map((row) => row.loss_db)),
      },
    ];
  });
}

interface LongLink {
  readonly mhz: number;
  readonly txM: number;
  readonly rxM: number;
  readonly deltaN: number | null;
  readonly n0: number | null;
  readonly loss50: number;
  readonly d: readonly number[];
  readonly h: readonly number[];
}

function longLinks(): Measurement[] {
  const links: LongLink[] = JSON.parse(readFileSync(measured('itu-long-links.json'), 'utf8'));
  return links.map(({ mhz, txM, rxM, deltaN, n0, loss50, d, h }) => {
    const air = { deltaN: deltaN ?? DEFAULT_SETTINGS.deltaN, n0: n0 ?? DEFAULT_SETTINGS.n0 };
    return {
      profile: { distanceM: Float64Array.from(d), heightM: Float64Array.from(h, (heightM) => Math.max(0, heightM)) },
      link: linkOf({ ...DEFAULT_SETTINGS, ...air, frequencyMhz: mhz, shipHeightM: rxM }, txM),
      lossDb: loss50,
    };
  });
}

function score(paths: string, measurements: readonly Measurement[]): Score {
  const errors = modelNames().map((model) => {
    const errorsDb = measurements.map(
      ({ profile, link, heading, lossDb }) =>
        modelOf({ model }).path(profile, { ...link, model }, heading).totalDb - lossDb,
    );
    const meanDb = mean(errorsDb);
    return { meanDb, deviationDb: Math.sqrt(mean(errorsDb.map((errorDb) => (errorDb - meanDb) ** 2))) };
  });
  return { paths, count: measurements.length, errors };
}

export async function truthScores(): Promise<Score[]> {
  const university = await busan('busan/university.nmea.gz', UNIVERSITY);
  const far = university.filter((each) => lengthKm(each) >= 5);
  const isBehindLand = ({ profile, link }: Measurement): boolean =>
    knifeEdgePath(profile, link).edges.some(({ nu }) => nu > 0);
  return [
    score('Busan, behind land, 5 to 30 km', far.filter(isBehindLand)),
    score(
      'Busan, clear of land, 5 to 30 km',
      far.filter((each) => !isBehindLand(each)),
    ),
    score('Busan, all paths to 30 km', university),
    score('Busan, from inside the built-up harbour', await busan('busan/hotel.nmea.gz', HOTEL)),
    score('Denmark, 144 MHz, over land, 1 to 11 km', denmark(144)),
    score('Denmark, 435 MHz, the same', denmark(435)),
    score("ITU's links of 121 to 554 km", longLinks()),
  ];
}

export async function benchTruth(): Promise<void> {
  if (!existsSync(measured('')))
    return console.log('The measurements are absent: they are part of the reference data.');
  const rows = (await truthScores()).map(({ paths, count, errors }) => [
    paths,
    String(count),
    ...errors.map(
      ({ meanDb, deviationDb }) => `${meanDb > 0 ? '+' : ''}${meanDb.toFixed(1)} / ${deviationDb.toFixed(1)}`,
    ),
  ]);
  console.log('Predicted minus measured loss, as mean / standard deviation in dB. Negative is optimistic.');
  console.log(table([['Paths', 'Count', ...modelNames()], ...rows]));
}
