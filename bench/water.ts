import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { table } from '../src/cli/table.ts';
import { REFERENCE, seconds, timeCoverage } from './measure.ts';

const RUNS = 7;
const data = (name: string): string => join(REFERENCE, 'data', name);

const PLACES = [
  {
    name: 'São Tomé, WorldCover GeoTIFF',
    job: ['--station', '0.345,6.74', '--dem', data('cover/sao-tome/N00E006.hgt.zip')],
    surface: ['--cover', data('cover/sao-tome/ESA_WorldCover_10m_2021_v200_N00E006_Map.tif')],
  },
  {
    name: 'Tokyo Bay, vector tiles',
    job: ['--station', '35.25,139.74', '--dem', data('terrain/tokyo-bay')],
    surface: ['--cover', data('cover/tokyo-bay-tiles')],
  },
  {
    name: 'Groningen, a land polygon',
    job: ['--station', '53.2,6.55', '--dem', data('terrain/wrong-water/aws-coarse')],
    surface: ['--land', data('cover/groningen-land.geojson')],
  },
];

/** What a cover map or a polygon adds to a whole process. The target is 0.3 s. */
export async function benchWater(folder: string): Promise<void> {
  if (!existsSync(data('cover'))) return console.log('The reference data is absent.');
  const rows = [['', 'Heights alone', 'With it', 'More']];
  for (const { name, job, surface } of PLACES) {
    const flags = [...job, '--radius', '25', '--resolution', '90', '-o', 'loss.tif'];
    const bare = await timeCoverage(flags, folder, RUNS);
    const mapped = await timeCoverage([...flags, ...surface], folder, RUNS);
    rows.push([name, seconds(bare.wholeS), seconds(mapped.wholeS), seconds(mapped.wholeS - bare.wholeS)]);
  }
  console.log(table(rows));
}
