import { expect, test, vi } from 'vitest';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectAsGdal, gdalRasters } from './against-gdal.ts';

const loaded = vi.hoisted(() => []);
const noting = vi.hoisted(() => (name) => (original) => {
  loaded.push(name);
  return original();
});
vi.mock('proj4', noting('proj4'));
vi.mock('geotiff-geokeys-to-proj4', noting('EPSG'));
vi.mock('geotiff', noting('geotiff'));
vi.mock('zstddec', noting('zstd'));

describeWith(['gdal'], 'heavy libraries', () => {
  const answers = gdalRasters(scratchFolder(), {
    grid: { driver: 'AAIGrid', name: 'grid.asc', crs: 'EPSG:4326', type: 'Int16' },
    degrees: {},
    mercator: { crs: 'EPSG:3857' },
    utm: { crs: 'EPSG:32653', options: 'COMPRESS=ZSTD' },
  });

  test('load only when a file needs them', async () => {
    await expectAsGdal(answers.grid);
    expect(loaded).toEqual([]);
    await expectAsGdal(answers.degrees);
    await expectAsGdal(answers.mercator);
    expect(loaded).toEqual(['geotiff']);
    await expectAsGdal(answers.utm);
    expect(loaded.sort()).toEqual(['EPSG', 'geotiff', 'proj4', 'zstd']);
  });
});
