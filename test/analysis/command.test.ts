import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { courseBetween } from '../../src/geo/geodesic.ts';
import { coverage, sites } from '../../src/index.ts';
import { emptyPlan } from '../../src/plan/plan.ts';
import { query } from '../exports/judges.ts';
import { expectRefusal, shimakage, shimakageJson } from '../support/command.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const cwd = scratchFolder();
const file = (name) => join(cwd, name);
const STATION = { lat: 57.827, lon: 11.768 };
const GRID = ['--radius', 13, '--resolution', 250, '--dem', 'bundled'];
const COAST = ['--station', '57.827,11.768', ...GRID];
const NAME = '=1+1 <b>灯台</b> & "co"';
const FERRY = [
  [11.7, 57.74],
  [11.6, 57.83],
  [11.6, 57.88],
  [11.5, 57.95],
];
const NORTH = [
  [11.5, 57.84],
  [12.1, 57.84],
  [12.1, 58],
  [11.5, 58],
  [11.5, 57.84],
];
const positions = (pairs) => pairs.map(([lon, lat]) => ({ lat, lon }));
const feature = (type, coordinates) =>
  JSON.stringify({ type: 'Feature', properties: { name: NAME }, geometry: { type, coordinates } });

beforeAll(() => {
  writeFileSync(file('ferry.geojson'), feature('LineString', FERRY));
  writeFileSync(file('north.geojson'), feature('Polygon', [NORTH]));
  writeFileSync(file('light.geojson'), feature('Point', [11.76308, 57.85917]));
  const plan = {
    ...emptyPlan(),
    stations: [{ ...STATION, id: 's1', name: 'Quay', heightM: 15, role: 'station', enabled: true }],
    siteOptions: { ...emptyPlan().siteOptions, mastM: 25, serveDb: 115 },
    targetAreas: [{ name: '', rings: [positions(NORTH.slice(1))] }],
    excludedAreas: [{ name: '', rings: [positions(NORTH.slice(1))] }],
    routes: [{ name: NAME, speedKn: 20, points: positions(FERRY) }],
  };
  writeFileSync(file('plan.json'), JSON.stringify(plan));
});

describe('sites', () => {
  test('prints the agreed fields, and its list read back as stations leaves what it promised', async () => {
    const limits = ['--serve-db', 112, '--mast', 20, '--backhaul-db', 105];
    const found = await shimakageJson(['sites', ...COAST, '--count', 2, ...limits, '-o', 'sites.csv'], { cwd });
    const [lat, lon, elevationM, gainedKm2, backhaulDb] = Array(5).fill(expect.any(Number));
    expect(found).toMatchObject({
      sites: Array(2).fill({ lat, lon, elevationM, gainedKm2, backhaulDb }),
      warnings: expect.any(Array),
    });
    const [first, second] = found.sites;
    expect(found.unservedBeforeKm2 - first.gainedKm2 - second.gainedKm2).toBeCloseTo(found.unservedAfterKm2, 5);
    expect(first.unservedAfterKm2).toBe(found.unservedAfterKm2);
    expect(first.alternatives[0].unservedAfterKm2).toBeGreaterThanOrEqual(found.unservedAfterKm2);
    const before = await shimakageJson(['coverage', ...COAST, '--thresholds', '112,130']);
    expect(found.unservedBeforeKm2).toBeCloseTo(before.waterKm2.marginal + before.waterKm2.shadow, 5);

    const link = ['--from', '57.827,11.768', '--to', `${first.lat},${first.lon}`, '--ship-height', 20];
    const path = await shimakageJson(['path', ...link, ...GRID]);
    expect(first.backhaulDb).toBeCloseTo(path.totalDb, 2);
    expect(first.backhaulDb).toBeLessThanOrEqual(105);
    expect(first.elevationM).toBeCloseTo(path.to.elevationM, 1);

    writeFileSync(file('all.csv'), `${readFileSync(file('sites.csv'), 'utf8')}Quay,57.827,11.768,15,station\r\n`);
    const again = await shimakageJson(['sites', '--stations', 'all.csv', ...GRID, ...limits], { cwd });
    expect(again.unservedBeforeKm2 / found.unservedAfterKm2).toBeCloseTo(1, 2);
  });

  test('takes its options and areas from a plan, just as from flags', async () => {
    const flags = ['--mast', 25, '--serve-db', 115, '--area', 'north.geojson', '--exclude', 'north.geojson'];
    const byFlags = await shimakageJson(['sites', ...COAST, ...flags], { cwd });
    const byPlan = await shimakageJson(['sites', '--project', 'plan.json', ...GRID, '--workers', 1], { cwd });
    expect(JSON.stringify(byPlan).replaceAll('Quay', 'Station 1')).toBe(JSON.stringify(byFlags));
    expect([byPlan.sites[0].lat < 57.84, byPlan.sites[0].heightM]).toEqual([true, 25]);
  });

  test('serves a route, and gives its figures in km beside those of the water', async () => {
    const options = { dem: 'bundled', radiusKm: 13, resolutionM: 250, stations: [STATION] };
    const found = await sites({ ...options, track: file('ferry.geojson'), candidates: file('light.geojson') });
    const forWater = await sites({ ...options, candidates: file('light.geojson') });
    const { zoneKm } = await shimakageJson(['route', ...COAST, '--track', 'ferry.geojson'], { cwd });
    expect(found.unservedBeforeKm).toBeCloseTo(zoneKm.marginal + zoneKm.shadow, 2);
    expect(found.sites[0].gainedKm).toBeCloseTo(found.unservedBeforeKm - found.unservedAfterKm, 5);
    expect(found).toMatchObject({
      unservedAfterKm2: forWater.unservedAfterKm2,
      sites: [{ gainedKm2: forWater.sites[0].gainedKm2 }],
    });
    const adopted = await coverage({ ...options, stations: [STATION, ...found.sites] });
    expect(adopted.lossAt('57.88,11.62')).toBeLessThan(120);
  });

  test('charts a goal, saves it in a plan with its sites, and says what each failure would lose', async () => {
    const goal = ['--goal', '99%', '--save-plan', 'goal.json'];
    const { stdout } = await shimakage(['sites', ...COAST, ...goal], { cwd });
    expect(stdout).toMatch(/\| is the goal, 99 %\)\n +0 +8\d\.\d % +#+\.*\|\.+\n +1 +(99\.\d|100\.0) % +#+\|/);
    expect(JSON.parse(readFileSync(file('goal.json'), 'utf8')).siteOptions.goalPercent).toBe(99);
    const { study, failures } = await shimakageJson(['coverage', '--project', 'goal.json', '--failures'], { cwd });
    expect(failures).toMatchObject([
      { name: 'Station 1', lostKm2: expect.closeTo(study.reliable, 6), repeaters: ['Repeater 1'] },
      { name: 'Repeater 1', repeaters: [] },
    ]);
    expect(stdout).toContain(`${(Math.floor(10 * failures[1].reliablePercent) / 10).toFixed(1)} %`);
  });

  test('says in words that there is no shadow, or that no site helps', async () => {
    const clear = await shimakage(['sites', ...COAST, '--serve-db', 250]);
    expect(clear.code).toBe(0);
    expect(clear.stdout).toMatch(/^No sites/);
    expect(clear.stderr).toMatch(/no shadow to close/);
    const found = await shimakageJson(['sites', ...COAST, '--backhaul-db', 10]);
    expect([found.sites, found.warnings[0].code]).toEqual([[], 'no-site-helps']);
  });

  test.each([
    [['--count', 2, '--goal', 95], /a number of sites or a goal, not both/],
    [['--count', 0], /Number of sites must be a whole number from 1 to 20/],
    [['--backhaul-db', 'soon'], /or off/],
    [['--target', 'route'], /there is no route/],
    [['--target', 'all', '--track', 'ferry.geojson'], /Give one or the other/],
    [['--area', 'ferry.geojson'], /An area is a polygon/],
    [['-o', 'sites.tif'], /\.geojson, \.json, \.kmz, \.kml, \.csv/],
    [['--candidates', 'light.geojson', '-o', 'light.geojson'], /this job’s own input/],
  ])('refuses %j', (flags, words) => expectRefusal(['sites', ...COAST, ...flags], words, { cwd }));
});

describe('route', () => {
  test('lists the gaps, with what lies beyond the radius as unknown', async () => {
    const found = await shimakageJson(['route', ...COAST, '--track', 'ferry.geojson', '--speed', 20], { cwd });
    const points = positions(FERRY);
    const lengthM = points.slice(1).reduce((sum, to, leg) => sum + courseBetween(points[leg], to).distanceM, 0);
    expect(found.lengthKm).toBeCloseTo(lengthM / 1000, 2);
    const last = found.gaps.at(-1);
    expect(last).toMatchObject({ zone: 'unknown', outsideRadius: true, worstDb: null, toKm: found.lengthKm });
    expect(Math.abs(courseBetween(STATION, last.from).distanceM - 13_000)).toBeLessThan(250);
    expect(found.gaps.length).toBeGreaterThan(1);
    for (const { zone, worstDb, fromKm, toKm, durationMin } of found.gaps.slice(0, -1)) {
      expect([worstDb > 120, zone]).toEqual([true, worstDb > 130 ? 'shadow' : 'marginal']);
      expect(durationMin).toBeCloseTo(((toKm - fromKm) / 37.04) * 60, 1);
    }
    // The plan names its station.
    found.computedWith.stations[0].name = 'Quay';
    expect(await shimakageJson(['route', '--project', 'plan.json', ...GRID], { cwd })).toEqual(found);
  });

  test.each([
    [[], /There is no route/],
    [['--track', 'ferry.geojson', '--speed', 0], /Speed must be a number from 0.1 to 100 kn/],
    [['--track', 'absent.gpx'], /no such file/],
  ])('refuses %j', (flags, words) => expectRefusal(['route', ...COAST, ...flags], words, { cwd }));
});

describeWith(['gdal'], 'GDAL opens the exports, and names stay text', () => {
  const outputs = (stem) => ['geojson', 'csv', 'kmz'].flatMap((ending) => ['-o', `${stem}.${ending}`]);

  test('of sites', async () => {
    const found = await shimakageJson(['sites', ...COAST, '--candidates', 'light.geojson', ...outputs('mast')], {
      cwd,
    });
    const place = { x: 11.76308, y: 57.85917 };
    const gained = expect.closeTo(found.sites[0].gainedKm2, 2);
    const xy = 'ST_X(geometry) AS x, ST_Y(geometry) AS y';
    expect(query(file('mast.geojson'), `SELECT name, gainedKm2 AS gained, ${xy} FROM mast`)).toEqual([
      { name: NAME, gained, ...place },
    ]);
    expect(query(file('mast.kmz'), `SELECT Name, ${xy} FROM "Repeater sites"`)).toEqual([{ Name: NAME, ...place }]);
    expect(query(file('mast.csv'), 'SELECT name, 0.0 + gained_km2 AS gained FROM mast')).toEqual([
      { name: `'${NAME}`, gained },
    ]);
  });

  test('of a route', async () => {
    const found = await shimakageJson(['route', ...COAST, '--track', 'ferry.geojson', ...outputs('way')], { cwd });
    const length = 'SUM(ST_Length(geometry, 1)) / 1000 AS km';
    const byZone = query(file('way.geojson'), `SELECT route, zone, ${length} FROM way GROUP BY zone`);
    expect(byZone).toContainEqual({ route: NAME, zone: 'reliable', km: expect.closeTo(found.zoneKm.reliable, 2) });
    expect(byZone).toContainEqual({ route: NAME, zone: 'outside', km: expect.closeTo(found.zoneKm.unknown, 2) });
    expect(query(file('way.kmz'), `SELECT MIN(Name) AS name, ${length} FROM "Coverage along the route"`)).toEqual([
      { name: `${NAME}: Beyond the radius`, km: expect.closeTo(found.lengthKm, 2) },
    ]);
    expect(query(file('way.csv'), 'SELECT route, 0.0 + from_km AS km FROM way')).toEqual(
      found.gaps.map(({ fromKm }) => ({ route: `'${NAME}`, km: fromKm })),
    );
  });
});
