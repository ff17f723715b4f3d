import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { kinks, polygon } from '@turf/turf';
import fc from 'fast-check';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { readObstacles, readSurfaceAreas } from '../../src/formats/read/surface-shapes.ts';
import { crossingOf } from '../../src/geo/polygon-faults.ts';
import { coverage, path } from '../../src/index.ts';
import { expectRefusal, shimakageJson } from '../support/command.ts';
import { box, geoJson, startOpenFreeMap, startWorldCover, waterTile } from '../support/cover-server.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startTileServer } from '../support/tile-server.ts';
import { pngTile, tileIn, tileOf } from '../terrain/made-up.ts';

const scratch = scratchFolder();
afterEach(() => vi.unstubAllEnvs());

const named = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
function saved(name, content) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const waterKm2 = ({ waterKm2: km2 }) => km2.reliable + km2.marginal + km2.shadow;

describe('polygons of water, land and obstacles', () => {
  test.each([
    [
      [
        [
          [0, 0],
          [2, 2],
          [2, 0],
          [0, 2],
          [0, 0],
        ],
      ],
      /a\.geojson, feature 1: The polygon crosses itself at 1\.00000, 1\.00000/,
    ],
    [
      [
        [
          [0, 0],
          [1, 1],
          [2, 2],
          [0, 0],
        ],
      ],
      /no area/,
    ],
    [[box(0, 0, 1, 1), box(2, 2, 3, 3)], /hole.*outside its outline/],
    [[box(0, 0, 2, 2), box(1, 1, 3, 3)], /crosses itself/],
    [
      [
        [
          [0, 0],
          [1, 1],
          [0, 0],
        ],
      ],
      /three different corners/,
    ],
    [[box(500_000, 6e6, 501_000, 6.1e6)], /projected/],
  ])('refuse %j', async (rings, words) => {
    await expect(readSurfaceAreas(named('a.geojson', geoJson(rings)), () => {})).rejects.toThrow(words);
  });

  test('may touch themselves, as outlines traced from a raster do', async () => {
    const touching = [
      box(0, 0, 3, 3),
      box(1, 1, 2, 2),
      [
        [2, 2],
        [3, 2.5],
        [2.5, 2.7],
        [2, 2],
      ],
    ];
    expect(await readSurfaceAreas(named('a.geojson', geoJson(touching)), () => {})).toHaveLength(1);
  });

  test('cross themselves just when turf finds a kink', () => {
    const degrees = fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((steps) => steps / 1e6);
    fc.assert(
      fc.property(fc.array(fc.tuple(degrees, degrees), { minLength: 3, maxLength: 6 }), (corners) => {
        const crossing = crossingOf([corners.map(([lon, lat]) => ({ lat, lon }))]);
        expect(crossing !== undefined).toBe(kinks(polygon([[...corners, corners[0]]])).features.length > 0);
      }),
    );
  });

  test.each([
    [{ heightM: 45 }, 45],
    [{ heightM: '45,5' }, 45.5],
    [{ HEIGHTM: '45 m' }, 45],
    [{ height: 3, heightM: 45 }, 45],
    [{ 'Height (ft)': 100 }, 30.48],
    [{ height: '100 ft' }, 30.48],
    [{ 高さ: '４５' }, 45],
    [{ tall: 45 }, /needs a property heightM.*only "tall"/],
    [{ heightM: 'high' }, /must be a number, not "high"/],
    [{ heightM: -5 }, /from 0 to 1000 m/],
  ])('an obstacle with %j gives %s', async (properties, expected) => {
    const reading = readObstacles(named('a.geojson', geoJson([box(0, 0, 1, 1)], properties)), () => {});
    if (expected instanceof RegExp) await expect(reading).rejects.toThrow(expected);
    else expect((await reading)[0].heightM).toBeCloseTo(expected, 9);
  });
});

describe('the options', () => {
  // Open water west of the bundled coast.
  const STATION = { lat: 57.6, lon: 11.3 };
  const water = saved('water.geojson', geoJson([box(11.29, 57.59, 11.3, 57.61)]));
  const land = saved('land.geojson', geoJson([box(11.3, 57.59, 11.32, 57.61)]));
  const obstacles = saved('wall.geojson', geoJson([box(11.28, 57.59, 11.2801, 57.61)], { name: 'Wall', heightM: 60 }));
  const { x, y } = tileOf(STATION, 9);
  saved(`maps/tiles/9/${x}/${y}.pbf`, waterTile([[box(10, 57, 12, 58)]], [9, x, y]));

  test('are flags of the command, and a plan saved with them gives the same map from another folder', async () => {
    const flags = ['--water', water, '--land', land, '--obstacles', obstacles, '--cover', 'maps/tiles'];
    const job = ['coverage', '--station', '57.6,11.3', '--radius', 3, '--workers', 1, '--dem', 'bundled'];
    mkdirSync(join(scratch, 'plans'));
    const first = await shimakageJson([...job, ...flags, '--save-plan', 'plans/a.plan.json', '-o', 'zones.geojson'], {
      cwd: scratch,
    });
    // The land is 0.02° square, which is 2.66 km² here.
    expect(waterKm2(first)).toBeCloseTo(Math.PI * 9 - 2.66, 0);
    expect(readFileSync(join(scratch, 'zones.geojson'), 'utf8')).toContain('OpenStreetMap contributors');
    expect(first.computedWith.obstacleCount).toBe(1);
    expect(JSON.parse(readFileSync(join(scratch, 'zones.geojson'), 'utf8')).shimakage.obstacleCount).toBe(1);
    const project = join(scratch, 'plans/a.plan.json');
    expect(JSON.parse(readFileSync(project, 'utf8'))).toMatchObject({
      cover: [{ kind: 'file', name: '../maps/tiles' }],
      obstacles: [{ name: 'Wall', heightM: 60 }],
    });
    const again = await coverage({ project, workers: 1 });
    expect([again.waterKm2, again.credits]).toEqual([first.waterKm2, first.credits]);
    await again.write(join(scratch, 'zones.kml'));
    expect(readFileSync(join(scratch, 'zones.kml'), 'utf8')).toContain('1 obstacle added to the terrain');
  });

  test('put a wall of 6 m in the way of a path with steps of 90 m', async () => {
    const ends = { dem: 'bundled', from: STATION, to: '57.6,11.25', resolutionM: 90 };
    const [open, walled] = [await path(ends), await path({ ...ends, obstacles })];
    expect(walled.edges.map(({ elevationM }) => elevationM)).toEqual([60]);
    expect(walled.totalDb).toBeGreaterThan(open.totalDb + 5);
  });

  test.each([
    [['--cover', 'absent'], /no file or folder .*absent\. A cover map is/],
    [['--cover', 'none', '--cover', 'worldcover'], /cannot be given together/],
    [['--water', water, '-o', water], /own input/],
  ])('refuse %j', (flags, words) =>
    expectRefusal(['coverage', '--station', '57.6,11.3', '--radius', 1, ...flags], words, { cwd: scratch }),
  );
});

describe('the default cover map', () => {
  const JOB = { stations: ['45.1,10.2'], radiusKm: 2, resolutionM: 200, workers: 1 };
  async function services() {
    const slope = (lat) => 5 + 300 * (lat - 45);
    const heights = await startTileServer((address) => pngTile(tileIn(address), slope));
    const [worldCover, openFreeMap] = [await startWorldCover(() => undefined), await startOpenFreeMap(() => undefined)];
    for (const server of [heights, worldCover, openFreeMap]) onTestFinished(server.close);
    vi.stubEnv('SHIMAKAGE_CACHE', join(scratch, `cache-${new URL(heights.url).port}`));
    vi.stubEnv('SHIMAKAGE_AWS_URL', heights.template());
    vi.stubEnv('SHIMAKAGE_WORLDCOVER_URL', worldCover.tileUrl);
    vi.stubEnv('SHIMAKAGE_OPENFREEMAP_URL', openFreeMap.styleUrl);
    return { heights, worldCover, openFreeMap };
  }

  test('is not asked about the bundled coast or the user’s own tiles, nor with none', async () => {
    const { heights, worldCover } = await services();
    await coverage({ ...JOB, stations: ['57.6,11.3'] });
    await coverage({ ...JOB, dem: heights.template(), encoding: 'terrarium' });
    await coverage({ ...JOB, cover: 'none' });
    expect(worldCover.requests).toEqual([]);
  });

  test('is WorldCover where the heights come from a service; if it fails, they decide and a warning says so', async () => {
    const { worldCover, openFreeMap } = await services();
    worldCover.script = () => 403;
    const map = await coverage(JOB);
    expect(codesOf(map)).toContain('cover-unavailable');
    expect(map.credits.join()).not.toContain('WorldCover');
    expect([worldCover.requests[0], openFreeMap.requests]).toEqual([
      '/ESA_WorldCover_10m_2021_v200_N45E009_Map.tif',
      [],
    ]);
    await map.savePlan(join(scratch, 'b.plan.json'));
    expect(JSON.parse(readFileSync(join(scratch, 'b.plan.json'), 'utf8')).cover).toEqual([
      { kind: 'service', name: 'worldcover', onlyWithServiceHeights: true },
    ]);
  });

  test('is the page’s in a plan that the page saved', async () => {
    const { worldCover, openFreeMap } = await services();
    const cover = [{ kind: 'service', name: 'openfreemap', onlyWithServiceHeights: true }];
    await coverage({
      ...JOB,
      project: saved('c.plan.json', JSON.stringify({ format: 'shimakage-plan', version: 2, cover })),
    });
    expect([worldCover.requests, openFreeMap.requests.length > 2]).toEqual([[], true]);
  });
});
