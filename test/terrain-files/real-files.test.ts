import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { disc } from '../../src/geo/region.ts';
import { describeWith, ROOT, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { diskFile, expectAsGdal, expectGdalSamples, gdalRasters, open, readAll, refusal } from './against-gdal.ts';

const inFolder = (name) =>
  readdirSync(reference('data/terrain', name)).map((file) => reference('data/terrain', name, file));

describeWith(['reference', 'gdal'], 'real elevation files', () => {
  const paths = [...['geotiff', 'hauraki', 'puget-sound'].flatMap(inFolder), join(ROOT, 'tiles/N57E011.hgt.zip')];
  const cog = reference('data/terrain/geotiff/uraga_6668_f32_lerc_cog.tif');
  const inZip = (path) => (path.endsWith('.zip') ? `/vsizip/${path}/${basename(path).slice(0, 7)}.hgt` : path);
  const answers = gdalRasters(scratchFolder(), {
    ...Object.fromEntries(paths.map((path) => [path, { read: inZip(path) }])),
    overview: { read: cog, overview: 1 },
  });

  test.each(paths.map((path) => [basename(path), path]))(
    '%s has the heights and positions that GDAL finds',
    async (_, path) => {
      expect(await expectAsGdal({ ...answers[path], files: [path] })).toEqual([]);
    },
  );

  test('a coarse job reads an overview', async () => {
    const [source] = await open(cog);
    expectGdalSamples((await readAll(source, 300)).layers[0], answers.overview);
  });

  test('two tiles come as one layer', async () => {
    const tiles = inFolder('puget-sound');
    const [source] = await open(...tiles);
    const { layers } = await readAll(source);
    expect(layers).toHaveLength(1);
    // The tiles disagree on the row that they share.
    const offSeam = ({ samples, spacingM }) => ({
      spacingM,
      samples: samples.filter(({ lat }) => Math.abs(lat - 48) > 1e-6),
    });
    for (const tile of tiles) expectGdalSamples(layers[0], offSeam(answers[tile]));
  });

  test('a 1″ tile comes before the 3″ tiles that it overlaps', async () => {
    const sources = await open(...inFolder('hauraki'));
    expect(sources.map(({ info }) => [info.resolutionM, info.outlines.length])).toEqual([
      [30, 1],
      [90, 3],
    ]);
  });

  test('a missing tile is named', async () => {
    const [source] = await open(...inFolder('puget-sound'));
    const { gaps } = await source.read(disc({ lat: 48.5, lon: -122.95 }, 10_000), 90, {});
    expect(gaps.map(({ name }) => name)).toEqual(['N48W124.hgt']);
  });

  test('a photograph is refused as a picture', async () => {
    expect((await refusal(diskFile(reference('data/terrain/not-terrain/pysheds_cogeo.tiff')))).message).toMatch(
      /is a picture/,
    );
  });
});
