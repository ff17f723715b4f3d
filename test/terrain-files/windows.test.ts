import { describe, expect, test } from 'vitest';
import { destination } from '../../src/geo/geodesic.ts';
import { disc } from '../../src/geo/region.ts';
import { openFileSources } from '../../src/terrain/files/open.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { diskFile, expectGdalSamples, gdalRasters, memoryFile, nearestSample, open, readAll } from './against-gdal.ts';
import { tiffHeader } from './tiff-header.ts';

const MIDDLE = { lat: 34.2, lon: 132.5 };

describeWith(['gdal'], 'mosaics and windows', () => {
  const whole = { crs: 'EPSG:32653', low: 1, size: [90, 70] };
  const quarters = [
    [0, 0, 41, 33],
    [41, 0, 49, 33],
    [0, 33, 45, 37],
    [40, 33, 50, 37],
  ];
  const large = { type: 'Int16', size: [1024, 1024], cell: 10 };
  const answers = gdalRasters(scratchFolder(), {
    whole,
    ...quarters.map((window) => ({ ...whole, window })),
    holed: { ...whole, hole: -9999, noData: -9999 },
    west: { crs: 'EPSG:32653', low: 1, cell: 100, window: [0, 0, 35, 50] },
    east: { crs: 'EPSG:32653', low: 1, cell: 70, window: [35, 0, 35, 50] },
    hillshade: { type: 'Byte', cell: 10 },
    dem: { name: 'ASTGTMV003_N34E132_dem.tif', type: 'Int16' },
    quality: { name: 'ASTGTMV003_N34E132_num.tif', type: 'Int16', high: 9 },
    world: { at: [0, 0], size: [720, 360], cell: 55659.74539663679, low: 1 },
    cog: { ...large, driver: 'COG', options: 'BLOCKSIZE=128' },
    cogOverview: { read: 'cog.tif', overview: 1 },
    outside: { ...large, overviews: [2, 4], outside: true },
    outsideOverview: { read: 'outside.tif', overview: 1 },
    plain: large,
  });
  const pieces = quarters.map((_, index) => answers[index].path);

  test('files on one lattice come as one layer', async () => {
    const sources = await open(...pieces);
    expect(sources.map(({ info }) => [info.name, info.outlines.length])).toEqual([['0.tif +3', 4]]);
    expectGdalSamples((await readAll(sources[0])).layers[0], answers.whole);
  });

  test('a thinned mosaic has the samples of the same ground in one file', async () => {
    const read = async (...paths) => (await (await open(...paths))[0].read(disc(MIDDLE, 5000), 1300, {})).layers[0];
    const [mosaic, single] = [await read(...pieces.toReversed()), await read(answers.whole.path)];
    // Every third of 90 columns, and a repeated one on each side.
    expect(mosaic.width).toBeLessThanOrEqual(32);
    expect(mosaic.heightsM).toEqual(single.heightsM);
  });

  test('one file fills the no-data of another, in either order', async () => {
    const paths = [answers.holed.path, answers.whole.path];
    for (const order of [paths, paths.toReversed()])
      expectGdalSamples((await readAll((await open(...order))[0])).layers[0], answers.whole);
  });

  test('files on different lattices leave no crack, and the finer comes first', async () => {
    const sources = await open(answers.west.path, answers.east.path);
    expect(sources.map(({ info }) => info.resolutionM)).toEqual([70, 100]);
    const layers = (await Promise.all(sources.map((source) => readAll(source)))).flatMap((reading) => reading.layers);
    for (let eastM = -200; eastM <= 200; eastM += 5) {
      expect(heightAt({ layers }, destination(MIDDLE, { bearingDeg: 90, distanceM: eastM }))).toBeGreaterThan(0);
    }
  });

  test('what may be a hillshade comes last, however fine', async () => {
    expect((await open(answers.hillshade.path, answers.whole.path)).map(({ info }) => info.name)).toEqual([
      'whole.tif',
      'hillshade.tif',
    ]);
  });

  test('a quality layer beside its heights is passed over', async () => {
    expect((await open(answers.quality.path, answers.dem.path)).map(({ info }) => info.name)).toEqual([
      'ASTGTMV003_N34E132_dem.tif',
    ]);
  });

  test('a raster of the whole world is seamless at the antimeridian', async () => {
    const [source] = await open(answers.world.path);
    const corners = answers.world.samples.slice(-2);
    for (const lon of [179.9, -179.9, 540]) {
      const { layers } = await source.read(disc({ lat: -89, lon }, 90_000), 1000, {});
      for (const corner of corners) expect(nearestSample(layers[0], corner).heightM).toBe(corner.value);
    }
  });

  test('a source knows where it has heights, and reads nothing elsewhere', async () => {
    const file = diskFile(answers.plain.path);
    const [source] = await openFileSources([file]);
    expect([MIDDLE, { lat: 34.2, lon: 492.5 }, { lat: 34.2, lon: 133 }].map(source.resolutionAt)).toEqual([
      expect.closeTo(10, 1),
      expect.closeTo(10, 1),
      undefined,
    ]);
    const { reads } = file;
    expect((await source.read(disc({ lat: 34.2, lon: 133 }, 5000), 30, {})).layers).toEqual([]);
    expect(file.reads).toBe(reads);
  });

  test.each(['cog', 'outside'])('a coarse job reads only the overview (%s)', async (label) => {
    const files = answers[label].files.map(diskFile);
    const { layers } = await readAll((await openFileSources(files))[0], 85);
    expectGdalSamples(layers[0], answers[`${label}Overview`]);
    expect(files.reduce((sum, file) => sum + file.readBytes, 0)).toBeLessThan(files[0].sizeBytes / 8);
  });

  test('a small disc reads a few ranges, and none the second time', async () => {
    const file = diskFile(answers.cog.path);
    const [source] = await openFileSources([file]);
    const first = await source.read(disc(MIDDLE, 900), 10, {});
    const { reads, readBytes } = file;
    expect(reads).toBeLessThanOrEqual(5);
    expect(readBytes).toBeLessThan(file.sizeBytes / 10);
    expect(await source.read(disc(MIDDLE, 900), 10, {})).toEqual(first);
    expect(file.reads).toBe(reads);
  });

  test('a path reads the tiles along it, and has all its ground', async () => {
    const file = diskFile(answers.cog.path);
    const [source] = await openFileSources([file]);
    const along = (distanceM) => destination(MIDDLE, { bearingDeg: 40, distanceM });
    const { layers } = await source.read({ from: along(-6000), to: along(6000), radiusM: 20 }, 10, {});
    expect(file.readBytes).toBeLessThan(file.sizeBytes / 3);
    for (let distanceM = -6000; distanceM <= 6000; distanceM += 7)
      expect(heightAt({ layers }, along(distanceM))).not.toBeNaN();
  });

  test('a cancelled read rejects, and a failed read keeps its own error and is not remembered', async () => {
    const file = diskFile(answers.cog.path);
    let fault = null;
    const [source] = await openFileSources([
      { ...file, read: (...range) => (fault ? Promise.reject(fault) : file.read(...range)) },
    ]);
    await expect(source.read(disc(MIDDLE, 900), 10, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
    fault = new Error('The line dropped.');
    await expect(source.read(disc(MIDDLE, 900), 10, {})).rejects.toBe(fault);
    await expect(
      openFileSources([
        { ...file, read: (offset, length) => (length > 4096 ? Promise.reject(fault) : file.read(offset, length)) },
      ]),
    ).rejects.toBe(fault);
    fault = null;
    expect(heightAt(await source.read(disc(MIDDLE, 900), 10, {}), MIDDLE)).not.toBeNaN();
  });
});

describe('a 2 GB file without overviews', () => {
  const SIDE = 32_000;
  const header = tiffHeader({ width: SIDE, height: SIDE, cellDeg: 1e-5 });

  /** Simulated as it is read: each height is its row's number. */
  function hugeFile() {
    const file = {
      name: 'huge.tif',
      sizeBytes: header.length + 2 * SIDE * SIDE,
      readBytes: 0,
      async read(offset, length) {
        file.readBytes += length;
        if (offset < header.length)
          return memoryFile('', Buffer.concat([header, Buffer.alloc(length)])).read(offset, length);
        const first = (offset - header.length) / 2;
        return new Uint8Array(new Int16Array(length / 2).map((_, index) => Math.floor((first + index) / SIDE)).buffer);
      },
    };
    return file;
  }

  test.each([
    ['a small disc in full detail', 500, 1, 0.005],
    ['all of it for a coarse job', 25_000, 90, 0.03],
  ])('gives %s from a small part of its bytes', async (_, radiusM, resolutionM, share) => {
    const file = hugeFile();
    const [source] = await openFileSources([file]);
    const position = { lat: 34 - 16_000.5e-5, lon: 132.16 };
    expect(heightAt(await source.read(disc(position, radiusM), resolutionM, {}), position)).toBeCloseTo(16_000, 2);
    expect(file.readBytes).toBeLessThan(share * file.sizeBytes);
  });
});
