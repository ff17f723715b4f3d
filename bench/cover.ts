import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { table } from '../src/cli/table.ts';
import { REFERENCE, seconds, timeCoverage } from './measure.ts';

const RUNS = 7;
const data = (path: string): string => join(REFERENCE, 'data', path);

const CASES: readonly (readonly [title: string, job: readonly string[], cover: string])[] = [
  [
    'São Tomé, WorldCover GeoTIFF',
    ['--station', '0.345,6.73', '--dem', data('cover/sao-tome/N00E006.hgt.zip')],
    data('cover/sao-tome/ESA_WorldCover_10m_2021_v200_N00E006_Map.tif'),
  ],
  [
    'Tokyo Bay, 12 vector tiles',
    ['--station', '35.2,139.76', '--dem', data('terrain/tokyo-bay'), '--missing', 'sea'],
    data('cover/tokyo-bay-tiles'),
  ],
];

/** What a cover map on disk adds to the whole process. */
export async function benchCover(folder: string): Promise<void> {
  if (!existsSync(data('cover'))) return console.log('The reference cover maps are absent.');
  const rows = [['', 'Without', 'With', 'Added']];
  for (const [title, place, cover] of CASES) {
    const job = [...place, '--radius', '25', '--resolution', '90', '-o', 'zones.geojson'];
    const without = await timeCoverage(job, folder, RUNS);
    const mapped = await timeCoverage([...job, '--cover', cover], folder, RUNS);
    rows.push([title, ...[without.wholeS, mapped.wholeS, mapped.wholeS - without.wholeS].map(seconds)]);
  }
  console.log(table(rows));
}
