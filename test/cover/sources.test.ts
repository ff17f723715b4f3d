import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { writeArrayBuffer } from 'geotiff';
import { PbfWriter } from 'pbf';
import { zxyToTileId } from 'pmtiles';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { disc } from '../../src/geo/region.ts';
import { openCover } from '../../src/terrain/cover/open.ts';
import { COVER } from '../../src/terrain/cover/source.ts';
import { worldCoverTiles } from '../../src/terrain/cover/worldcover.ts';
import { locate } from '../../src/terrain/placement.ts';
import { box, startOpenFreeMap, startWorldCover, waterTile } from '../support/cover-server.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startTileServer } from '../support/tile-server.ts';
import { codes, dropped, said, testPlatform, tileOf } from '../terrain/made-up.ts';

const scratch = scratchFolder();
const PORT = { lat: 45.1, lon: 10.2 };
const REGION = disc(PORT, 6000);
/** The sea lies west of the port, and has one island. */
const SEA = [[box(9, 44, 10.2, 46), box(10.15, 45.09, 10.17, 45.11)]];
const PLACES = [
  { lat: 45.1, lon: 10.19 },
  { lat: 45.1, lon: 10.16 },
  { lat: 45.1, lon: 10.21 },
];
const COAST = [COVER.sea, COVER.land, COVER.land];

function classAt({ layers }, position) {
  const found = layers.map(({ placement, width, height, classes }) => {
    const { column, row } = locate(placement, position);
    const [across, down] = [Math.round(column), Math.round(row)];
    return across >= 0 && across < width && down >= 0 && down < height ? classes[down * width + across] : 0;
  });
  return found.find(Boolean) ?? COVER.none;
}
const classesIn = (reading) => PLACES.map((place) => classAt(reading, place));
const open = async (input, platform = testPlatform()) => (await openCover(input, platform))[0];
const read = async (input, platform, resolutionM = 50) => (await open(input, platform)).read(REGION, resolutionM, {});

async function closing(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

function tilesRoundPort(z) {
  const { x, y } = tileOf(PORT, z);
  return [-1, 0, 1].flatMap((east) => [-1, 0, 1].map((south) => [z, x + east, y + south]));
}
const folder = (z, pack = (bytes) => bytes) =>
  Object.fromEntries(tilesRoundPort(z).map((tile) => [`map/${tile.join('/')}.pbf`, pack(waterTile(SEA, tile))]));

/** A PMTiles 3 archive with one directory and gzipped tiles. */
function archive(tiles, tileType = 1) {
  const entries = tiles
    .map((tile) => ({ id: zxyToTileId(...tile), bytes: gzipSync(waterTile(SEA, tile)) }))
    .sort((a, b) => a.id - b.id);
  const pbf = new PbfWriter();
  const ids = entries.map(({ id }, at) => id - (entries[at - 1]?.id ?? 0));
  const offsets = entries.map((_, at) => Number(at === 0));
  for (const number of [
    entries.length,
    ...ids,
    ...entries.map(() => 1),
    ...entries.map(({ bytes }) => bytes.length),
    ...offsets,
  ])
    pbf.writeVarint(number);
  const parts = [
    pbf.finish(),
    Buffer.from('{"attribution":"<b>&copy; Harbour survey</b>"}'),
    Buffer.alloc(0),
    Buffer.concat(entries.map(({ bytes }) => bytes)),
  ];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  parts.reduce((offset, { length }, at) => {
    header.writeBigUInt64LE(BigInt(offset), 8 + 16 * at);
    header.writeBigUInt64LE(BigInt(length), 16 + 16 * at);
    return offset + length;
  }, 127);
  header.set([1, 1, 2, tileType, tiles[0][0], tiles[0][0]], 96);
  return Buffer.concat([header, ...parts]);
}

/** A GeoTIFF of 0.2° round the port, with a value for each longitude. */
function classTiff(valueAt) {
  const values = Uint8Array.from({ length: 200 * 200 }, (_, at) => valueAt(10.1 + ((at % 200) + 0.5) / 1000));
  const place = { ModelPixelScale: [0.001, 0.001, 0], ModelTiepoint: [0, 0, 0, 10.1, 45.2, 0] };
  return Buffer.from(
    writeArrayBuffer(values, { width: 200, height: 200, GeographicTypeGeoKey: 4326, GTModelTypeGeoKey: 2, ...place }),
  );
}
const SHORE_TIFF = classTiff((lon) => (lon < 10.17 ? 0 : lon < 10.2 ? 80 : 10));
const SHORE = [COVER.water, COVER.none, COVER.trees];

describe('vector tiles', () => {
  test.each([
    ['a folder', () => folder(11)],
    ['a folder of gzipped tiles at another zoom', () => folder(9, gzipSync)],
    [
      'a folder whose best zoom has holes',
      () => ({ ...folder(8), [`map/${tilesRoundPort(11)[0].join('/')}.pbf`]: waterTile(SEA, tilesRoundPort(11)[0]) }),
    ],
    ['a zip', () => ({ 'map.zip': zipSync(folder(11)) })],
    ['a PMTiles archive', () => ({ 'map.pmtiles': archive(tilesRoundPort(10)) })],
  ])('in %s give the sea and its island', async (_, files) => {
    expect(classesIn(await read(dropped(files())))).toEqual(COAST);
  });

  test('come from a template whose one zoom is not known, and from an archive by range', async () => {
    const files = { ...folder(12), 'map.pmtiles': archive(tilesRoundPort(11)) };
    const { url } = await closing(startTileServer((path) => files[path.slice(1)]));
    expect(classesIn(await read({ kind: 'url', url: `${url}/map/{z}/{x}/{y}.pbf` }))).toEqual(COAST);
    const source = await open({ kind: 'url', url: `${url}/map.pmtiles?key=secret` });
    expect(classesIn(await source.read(REGION, 50, {}))).toEqual(COAST);
    expect(source.info).toEqual({ name: `${url}/map.pmtiles`, credit: '© Harbour survey' });
  });

  test('give one class at a place, whatever the region round it', async () => {
    const source = await open(dropped(folder(11)));
    const near = fc.integer({ min: -300, max: 300 }).map((steps) => steps / 10_000);
    await fc.assert(
      fc.asyncProperty(near, near, async (north, east) => {
        const place = { lat: PORT.lat + north, lon: PORT.lon + east };
        const [whole, small] = [await source.read(REGION, 50, {}), await source.read(disc(place, 200), 50, {})];
        return classAt(whole, place) === classAt(small, place) && classAt(small, place) !== COVER.none;
      }),
      { numRuns: 30 },
    );
  });

  test('join across the antimeridian', async () => {
    const sea = [[box(-180, -18, -179, -16)]];
    const server = await closing(startOpenFreeMap((tile) => waterTile(sea, tile)));
    const reading = await (await open({ kind: 'url', url: `${server.url}/planet` })).read(
      disc({ lat: -17, lon: 179.99 }, 5000),
      50,
      {},
    );
    expect([179.98, -179.98].map((lon) => classAt(reading, { lat: -17, lon }))).toEqual([COVER.land, COVER.sea]);
  });
});

describe('the service openfreemap', () => {
  const SERVICE = { kind: 'service', name: 'openfreemap' };
  async function service(tileAt = (tile) => waterTile(SEA, tile)) {
    const server = await closing(startOpenFreeMap(tileAt));
    return { server, platform: testPlatform({ serviceUrls: { openfreemap: server.styleUrl } }) };
  }

  test('is asked for the job’s tiles only, once, and they serve with no network', async () => {
    const { server, platform } = await service();
    const source = await open(SERVICE, platform);
    expect(server.requests).toEqual([]);
    const small = disc({ lat: 45.15, lon: 10.28 }, 1000);
    await source.read(small, 50, {});
    const { x, y } = tileOf(small.from, 11);
    expect(server.requests).toEqual(['/styles/positron', '/planet', `/planet/week1/11/${x}/${y}.pbf`]);
    await source.read(REGION, 50, {});
    expect(new Set(server.requests).size).toBe(server.requests.length);
    await server.close();
    const again = await read(SERVICE, platform);
    expect([classesIn(again), again.warnings]).toEqual([COAST, []]);
  });

  test('says nothing with an empty tile', async () => {
    const { platform } = await service(() => undefined);
    expect(await read(SERVICE, platform)).toEqual({ layers: [], warnings: [] });
  });

  test.each([
    ['.pbf', 503, /HTTP 503/],
    ['.pbf', 'silence', /did not answer in time/],
    ['.pbf', 'html', /web page/],
    ['.pbf', 'half', /is damaged: it is cut short/],
    ['/planet', 404, /not a TileJSON/],
    ['/positron', 'reset', /positron/],
  ])('failing at %s with %s gives a warning, and keeps nothing bad', async (ending, fault, words) => {
    const { server, platform } = await service();
    server.script = (path) => (path.endsWith(ending) ? fault : undefined);
    const reading = await read(SERVICE, { ...platform, timeoutScale: fault === 'silence' ? 0.1 : 0.25 });
    expect([codes(reading), reading.transient]).toEqual([['cover-unavailable'], true]);
    expect(said(reading, 'cover-unavailable')).toMatch(words);
    server.script = undefined;
    expect(classesIn(await read(SERVICE, platform))).toEqual(COAST);
  });

  test('is left out of a job that cannot wait while it is slow, and its downloads go on', async () => {
    const { server, platform } = await service();
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    server.script = (path) => (path.endsWith('.pbf') ? released : undefined);
    const source = await open(SERVICE, { ...platform, timeoutScale: 1 });
    const first = await source.read(REGION, 50, { coverWaitMs: 20 });
    expect([codes(first), first.layers, first.transient]).toEqual([['cover-pending'], [], true]);
    release();
    expect(classesIn(await source.read(REGION, 50, {}))).toEqual(COAST);
    expect(new Set(server.requests).size).toBe(server.requests.length);
  });
});

describe('the service worldcover', () => {
  test.each([
    [{ lat: 0.3, lon: 6.6 }, ['N00E006']],
    [{ lat: -33.9, lon: -70.6 }, ['S36W072']],
    [{ lat: 0.01, lon: 179.99 }, ['S03E177', 'S03W180', 'N00E177', 'N00W180']],
  ])('names the tiles round %j by their south-west corners', (centre, names) => {
    expect(worldCoverTiles(disc(centre, 5000))).toEqual(names);
  });

  test('takes a missing tile for no data, and a bad one for a failure', async () => {
    const files = { '/ESA_WorldCover_10m_2021_v200_N45E009_Map.tif': SHORE_TIFF };
    const server = await closing(startWorldCover((path) => files[path]));
    const readWide = async () => {
      const platform = testPlatform({ serviceUrls: { worldcover: server.tileUrl } });
      return (await open({ kind: 'service', name: 'worldcover' }, platform)).read(disc(PORT, 15_000), 100, {});
    };
    const reading = await readWide();
    expect([classesIn(reading), reading.warnings]).toEqual([SHORE, []]);
    expect(server.requests.join()).toContain('N42E009');
    files['/ESA_WorldCover_10m_2021_v200_N42E009_Map.tif'] = SHORE_TIFF.subarray(0, 40);
    expect(said(await readWide(), 'cover-unavailable')).toMatch(/ESA WorldCover could not be had.*is damaged/);
  });
});

describe('cover files', () => {
  test.each([
    [
      { 'corine.tif': classTiff((lon) => (lon < 10.2 ? 44 : 23)) },
      /corine\.tif is not a cover map with WorldCover's classes: it holds values such as 23, 44\./,
    ],
    [{ 'mask.tif': classTiff((lon) => Number(lon < 10.2)) }, /values such as 1\./],
    [{ 'cut.tif': SHORE_TIFF.subarray(0, 20_000) }, /cut\.tif is damaged: it is cut short/],
    [{ 'sea.geojson': Buffer.from('{}') }, /Give polygons as water or land/],
    [{ '808.pbf': Buffer.alloc(0) }, /give the whole folder/],
    [{ 'map.mbtiles': Buffer.from('SQLite format 3') }, /pmtiles convert/],
    [{ 'dem.pmtiles': archive(tilesRoundPort(10), 2) }, /give it as terrain/],
    [folder(11, (bytes) => bytes.subarray(0, -3)), /map\/11\/\d+\/\d+\.pbf is damaged/],
  ])('are refused with the cause: %#', async (files, words) => {
    await expect(read(dropped(files))).rejects.toThrow(words);
  });

  test.each([
    ['shore.tif', SHORE_TIFF],
    ['map.pmtiles', archive(tilesRoundPort(11))],
  ])('%s with any bytes changed is read or refused in words', async (name, sound) => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(399), fc.nat(255)), { minLength: 1, maxLength: 4 }),
        async (changes) => {
          const bytes = Uint8Array.from(sound);
          for (const [at, value] of changes) bytes[at] = value;
          await read(dropped({ [name]: bytes })).catch((error) => expect(error).toBeInstanceOf(ShimakageError));
        },
      ),
      { numRuns: 60 },
    );
  });
});

describeWith(['gdal'], 'cover maps that GDAL wrote', () => {
  test('are read in UTM, and with a palette unless its class 80 is a town', async () => {
    const file = (name) => join(scratch, name);
    const readFile = (name) => read(dropped({ [name]: readFileSync(file(name)) }));
    writeFileSync(file('shore.tif'), SHORE_TIFF);
    gdal('gdalwarp', ['-t_srs', 'EPSG:32632', '-co', 'COMPRESS=LZW', file('shore.tif'), file('utm.tif')]);
    expect(classesIn(await readFile('utm.tif'))).toEqual(SHORE);

    const vrt = gdal('gdal_translate', ['-q', '-of', 'VRT', file('shore.tif'), '/vsistdout/']);
    const withPalette = (red, blue) => {
      const table = `<ColorInterp>Palette</ColorInterp><ColorTable>${`<Entry c1="${red}" c2="0" c3="${blue}"/>`.repeat(256)}</ColorTable>`;
      writeFileSync(file('palette.vrt'), vrt.replace(/<ColorInterp>.*/, table));
      gdal('gdal_translate', [file('palette.vrt'), file('palette.tif')]);
      return readFile('palette.tif');
    };
    expect(classesIn(await withPalette(0, 200))).toEqual(SHORE);
    await expect(withPalette(255, 0)).rejects.toThrow(/colours do not show class 80 as water/);
  });
});
