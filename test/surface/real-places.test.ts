import { readFileSync } from 'node:fs';
import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import { flatten } from '@turf/flatten';
import { fromFile } from 'geotiff';
import { expect, test } from 'vitest';
import { SURFACE_CLASS } from '../../src/core/surface.ts';
import { zoneAreas } from '../../src/coverage/areas.ts';
import { computePath } from '../../src/coverage/path.ts';
import { destination } from '../../src/geo/geodesic.ts';
import { coverage } from '../../src/library/coverage.ts';
import { path } from '../../src/library/path.ts';
import { route } from '../../src/library/route.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { surfaceAt } from '../../src/terrain/sample.ts';
import { sceneOn } from '../analysis/support.ts';
import { coverageOn, stationAt, testPool } from '../support/engine.ts';
import { simulatedTerrain } from '../support/islands.ts';
import { describeWith, reference } from '../support/needs.ts';
import { realTerrain } from './real.ts';
import { codes as allCodes, spot, windowOf } from './support.ts';

/** These terrains are coarse, and say so. */
const codes = (result) => allCodes(result).filter((code) => code !== 'terrain-coarse');
const pool = testPool();
const WRONG = 'data/terrain/wrong-water';
const waterKm2 = (map) => Object.values(zoneAreas(map, [120, 130]).waterKm2).reduce((sum, km2) => sum + km2);
const lossDb = async (terrain, from, to) =>
  (await computePath(terrain, from, to, resolveSettings({ resolutionM: 90 }))).totalDb;
const openSeaDb = (from, to) =>
  lossDb(
    simulatedTerrain(from, () => 0),
    from,
    to,
  );

describeWith(['reference'], 'Lake Tahoe, from its heights alone', () => {
  const opening = realTerrain(`${WRONG}/tahoe.tif`);

  test('a path of 22 km loses what it would at sea', async () => {
    const from = stationAt(39.0, -120.04);
    const to = destination(from, { bearingDeg: 0, distanceM: 22_000 });
    expect(await lossDb(await opening, from, to)).toBeCloseTo(await openSeaDb(from, to), 1);
  });

  test('its area is that of its level sheet, and the lower valleys are dry', async () => {
    const image = await (await fromFile(reference(WRONG, 'tahoe.tif'))).getImage();
    const [heights] = await image.readRasters();
    const sheetKm2 = heights.filter((heightM) => heightM === 1899).length * 0.09251 * 0.07208;
    const map = await coverageOn(await opening, pool, [stationAt(39.09, -120.04)], { radiusKm: 19, resolutionM: 180 });
    expect(Math.abs(waterKm2(map) / sheetKm2 - 1)).toBeLessThan(0.03);

    const window = await windowOf(await opening, { lat: 39.13, lon: -120.07 }, 33_000);
    const place = (index) => ({ lat: 39.36 - Math.floor(index / 540) / 1200, lon: -120.3 + (index % 540) / 1200 });
    // Donner Lake, at 1809 m, is the one lower water there.
    const lower = [...heights.keys()].filter((index) => heights[index] < 1899 && heights[index] !== 1809);
    expect(lower.length).toBeGreaterThan(10_000);
    expect(lower.filter((index) => surfaceAt(window, place(index)).surface !== SURFACE_CLASS.land)).toEqual([]);
  });

  test('its shore stays put as a station is dragged round it', async () => {
    const whole = await windowOf(await opening, { lat: 39.09, lon: -120.04 }, 25_000);
    for (let turn = 0; turn < 24; turn++) {
      const centre = destination({ lat: 39.09, lon: -120.04 }, { bearingDeg: 15 * turn, distanceM: 9000 + 300 * turn });
      const window = await windowOf(await opening, centre, 3000);
      const places = Array.from({ length: 200 }, (_, step) =>
        destination(centre, { bearingDeg: 137.5 * step, distanceM: 15 * step }),
      );
      expect(places.map((place) => spot(window, place))).toEqual(places.map((place) => spot(whole, place)));
    }
  });
});

describeWith(['reference'], 'real heights', () => {
  test('Lake Washington is water, and the sea of Puget Sound is as its file has it', async () => {
    const window = await windowOf(await realTerrain('data/terrain/puget-sound'), { lat: 48, lon: -122.5 }, 120_000);
    expect(spot(window, { lat: 47.62, lon: -122.26 })).toEqual(['inlandWater', 5]);
    let [sea, changed] = [0, 0];
    for (const south of [47, 48]) {
      const bytes = readFileSync(reference(`data/terrain/puget-sound/N${south}W123.hgt`));
      for (let index = 1201; index < 1201 * 1200; index += 7) {
        const fileM = bytes.readInt16BE(2 * index);
        const { heightM } = surfaceAt(window, {
          lat: south + 1 - Math.floor(index / 1201) / 1200,
          lon: -123 + (index % 1201) / 1200,
        });
        sea += Number(fileM <= 0);
        changed += Number(fileM !== -32_768 && !(Math.abs(heightM - Math.max(0, fileM)) < 1e-3));
      }
    }
    expect([sea > 50_000, changed]).toEqual([true, 0]);
  });

  test.each([
    ['hiroshima', 34.3, 132.9, 110_000, [250, 1000]],
    ['puget-sound', 48, -122.5, 120_000, [90, 500, 2000]],
    ['hauraki', -36, 175, 150_000, [180, 500, 2000]],
    ['hauraki/S37E175.SRTMGL1.hgt.zip', -36.5, 175.5, 72_000, [30]],
  ])('no summit of %s is taken for a spike', async (name, lat, lon, radiusM, resolutionsM) => {
    const terrain = await realTerrain(`data/terrain/${name}`);
    for (const resolutionM of resolutionsM) {
      expect(codes(await windowOf(terrain, { lat, lon }, radiusM, { resolutionM }))).not.toContain('spikes-removed');
    }
  });

  test("Langeland's spike is gone, with a warning, and Lake Vättern is water", async () => {
    const terrain = await realTerrain(`${WRONG}/aws-coarse`);
    const spike = { lat: 54.8734, lon: 10.8051 };
    const window = await windowOf(terrain, spike, 20_000);
    expect(spot(window, spike)[1]).toBeLessThan(10);
    expect(codes(window)).toContain('spikes-removed');
    const lake = { lat: 58.3, lon: 14.5 };
    expect(spot(await windowOf(terrain, lake, 20_000), lake)).toEqual(['inlandWater', 88]);
  });

  test('Groningen has little water with its land polygon, and a warning without it', async () => {
    const mapOf = async (options) =>
      coverageOn(await realTerrain(`${WRONG}/aws-coarse`, options), pool, [stationAt(53.2, 6.55)], {
        radiusKm: 30,
        resolutionM: 250,
      });
    const map = await mapOf({ land: 'data/cover/groningen-land.geojson' });
    expect(waterKm2(map)).toBeGreaterThan(50);
    expect(waterKm2(map)).toBeLessThan(150);
    expect([codes(map), codes(await mapOf())]).toEqual([[], ['possible-polder']]);
  });

  test('Monterey with its sea polygon has no site at sea, and its false island casts no shadow', async () => {
    const terrain = await realTerrain(`${WRONG}/monterey-aws.tif`, { water: 'data/cover/monterey-sea.geojson' });
    const sea = flatten(JSON.parse(readFileSync(reference('data/cover/monterey-sea.geojson'), 'utf8'))).features;
    const { search } = await sceneOn(terrain, pool, [stationAt(36.605, -121.89)], { radiusKm: 14, resolutionM: 350 });
    const { sites } = await search({ count: 2 });
    expect(sites.length).toBeGreaterThan(0);
    expect(sites.filter(({ lat, lon }) => sea.some((polygon) => booleanPointInPolygon([lon, lat], polygon)))).toEqual(
      [],
    );

    const [from, to] = [stationAt(36.72, -121.92, { heightM: 5 }), { lat: 36.72, lon: -121.99 }];
    const falseLand = await computePath(await realTerrain(`${WRONG}/monterey-aws.tif`), from, to, resolveSettings({}));
    expect(Math.max(...falseLand.profile.heightM)).toBeGreaterThan(20);
    expect(Math.max(...(await computePath(terrain, from, to, resolveSettings({}))).profile.heightM)).toBe(0);
    expect(await lossDb(terrain, from, to)).toBeCloseTo(await openSeaDb(from, to), 6);
  });

  test('a map lies alike on heights in degrees and in a national projection', async () => {
    const centre = { lat: 35.24, lon: 139.7 };
    const [degrees, projected] = await Promise.all(
      ['uraga_6668_f32_lerc_cog.tif', 'uraga_jgd2011_IX_f32_zstd.tif'].map(async (name) =>
        windowOf(
          await realTerrain(`data/terrain/geotiff/${name}`, { cover: 'data/cover/tokyo-bay-tiles' }),
          centre,
          3000,
          { resolutionM: 20 },
        ),
      ),
    );
    const places = Array.from({ length: 1000 }, (_, step) =>
      destination(centre, { bearingDeg: 137.5 * step, distanceM: 3 * step }),
    );
    const woods = places.filter((place) => spot(degrees, place)[0] === 'trees');
    expect(woods.length).toBeGreaterThan(100);
    expect(woods.filter((place) => spot(projected, place)[0] === 'trees').length).toBeGreaterThan(0.9 * woods.length);
  });

  test('vector tiles that lack the sea do not dry Tokyo Bay', async () => {
    const mapOf = async (options) =>
      coverageOn(await realTerrain('data/terrain/tokyo-bay', options), pool, [stationAt(35.25, 139.74)], {
        radiusKm: 12,
        resolutionM: 120,
      });
    const [bare, mapped] = [await mapOf(), await mapOf({ cover: 'data/cover/tokyo-bay-tiles' })];
    expect(Math.abs(waterKm2(mapped) / waterKm2(bare) - 1)).toBeLessThan(0.02);
    expect(codes(mapped)).toEqual(['cover-not-believed']);
  });
});

describeWith(['reference'], 'the small cases', () => {
  const dem = (name) => [reference('cases/water', name)];

  test('a great lake needs no water level', async () => {
    const options = { dem: dem('lake176.tif'), stations: ['45,-82.1,15'], radiusKm: 50, resolutionM: 350 };
    const [found, told] = [await coverage(options), await coverage({ ...options, waterLevelM: 176 })];
    expect(found.waterKm2.reliable).toBeCloseTo(663, -1);
    expect(found.waterKm2).toEqual(told.waterKm2);
  });

  test('a lake does not flood the valley below it', async () => {
    const options = { dem: dem('lake-and-valley.asc'), from: '0.12,10.02,20' };
    expect((await path({ ...options, to: '0.12,10.22' })).totalDb).toBeCloseTo(126.5, 1);
    expect(
      spot(
        await windowOf(await realTerrain(['cases/water/lake-and-valley.asc', 'cases/water/lake-and-valley.prj']), {
          lat: 0.12,
          lon: 10.3,
        }),
        { lat: 0.12, lon: 10.303 },
      ),
    ).toEqual(['land', 1468]);
  });

  test('a route on a level river does not cross land', async () => {
    const track = reference('cases/water/tidal-river-route.csv');
    expect(codes(await route({ dem: dem('tidal-river.asc'), stations: ['0.04,10.04'], radiusKm: 4, track }))).toEqual(
      [],
    );
  });

  test('a polder gets a warning', async () => {
    expect(codes(await coverage({ dem: dem('polder.asc'), stations: ['0.04,10.04'], radiusKm: 4 }))).toEqual([
      'possible-polder',
    ]);
  });
});
