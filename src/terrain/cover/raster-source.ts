import { inputError, type ShimakageError } from '../../core/errors.ts';
import type { RandomAccessFile } from '../../core/files.ts';
import { groupName } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import type { Text } from '../../core/text.ts';
import type { Region } from '../../geo/region.ts';
import { type Directory, readDirectories } from '../files/geotiff/directories.ts';
import { geoTiffRaster } from '../files/geotiff/open.ts';
import { mosaicSources } from '../files/mosaic.ts';
import type { Raster } from '../files/raster.ts';
import type { Sidecars } from '../files/sidecars.ts';
import { ABSENT } from '../source.ts';
import { COVER, type CoverLayer, type CoverReading, type CoverSource, WORLDCOVER_CREDIT } from './source.ts';

const WORLDCOVER_CLASSES = [10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 100];
const IS_CLASS = Uint8Array.from({ length: 101 }, (_, value) =>
  Number(value === 0 || WORLDCOVER_CLASSES.includes(value)),
);
const SAMPLE_SIDE = 256;

export interface CoverRaster extends Raster {
  readonly credit?: string;
}

function notWorldCover(name: string, cause: Text): ShimakageError {
  return inputError('not-cover', {
    en: `${name} is not a cover map with WorldCover's classes: ${cause.en}. The classes are ${WORLDCOVER_CLASSES.join(', ')}, with 80 for water and 0 for no data. Reclassify it, and resample it only by nearest neighbour or mode.`,
    ja: `${name} は WorldCover の分類による土地被覆図ではありません（${cause.ja}）。分類値は ${WORLDCOVER_CLASSES.join('、')} で、80 が水域、0 がデータなしです。分類し直し、再サンプリングには最近傍法か最頻値を使ってください。`,
  });
}

/** No data becomes `COVER.none`. */
function classesOf(name: string, values: Float32Array): Uint8Array {
  const classes = new Uint8Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!(value > ABSENT)) continue;
    if ((value | 0) === value && IS_CLASS[value | 0] === 1) {
      classes[index] = value;
      continue;
    }
    const rest = values.subarray(index, index + 100_000).filter((each) => each > ABSENT && IS_CLASS[each] !== 1);
    const some = [...new Set(rest)]
      .slice(0, 5)
      .sort((a, b) => a - b)
      .map((each) => Number(each.toPrecision(5)));
    throw notWorldCover(name, {
      en: `it holds values such as ${some.join(', ')}`,
      ja: `${some.join('、')} などの値があります`,
    });
  }
  return classes;
}

/** Other schemes count in tens too. In GlobeLand30, 80 is built-up ground, which only its colour gives away. */
function checkBandsAndColours(directory: Directory): void {
  const { name } = directory.file;
  const bands = directory.number('SamplesPerPixel') ?? 1;
  if (bands > 2)
    throw notWorldCover(name, { en: `it is a picture with ${bands} bands`, ja: `${bands} バンドの画像です` });
  const palette = directory.numbers('ColorMap');
  const [red, , blue] = [0, 1, 2].map((channel) => palette[(channel * palette.length) / 3 + COVER.water]);
  if (palette.length > 3 * COVER.water && red > 2 * blue) {
    throw notWorldCover(name, {
      en: 'its colours do not show class 80 as water',
      ja: '分類値 80 の色が水域の色ではありません',
    });
  }
}

export async function openCoverRaster(
  file: RandomAccessFile,
  sidecars: Sidecars,
  signal?: AbortSignal,
): Promise<CoverRaster> {
  const directories = await readDirectories(file, signal);
  checkBandsAndColours(directories[0]);
  const raster = await geoTiffRaster(directories, sidecars, signal);
  const isWorldCover = /worldcover/i.test(`${file.name} ${directories[0].text('GDAL_METADATA')}`);
  const edition = /2020/.test(directories[0].text('GDAL_METADATA')?.match(/WorldCover project \d+/)?.[0] ?? '')
    ? '2020'
    : '2021';
  return {
    ...raster,
    warnings: raster.warnings.filter(({ code }) => /^(crs|datum)-/.test(code)),
    credit: isWorldCover ? WORLDCOVER_CREDIT.replaceAll('2021', edition) : undefined,
  };
}

/** Looks at the middle of the smallest overview, so that a file of the wrong kind is refused before any job. */
export async function checkSampleClasses({ name, images }: Raster, signal?: AbortSignal): Promise<void> {
  const image = images[images.length - 1];
  const middle = (size: number): Int32Array => {
    const length = Math.min(size, SAMPLE_SIDE);
    return Int32Array.from({ length }, (_, index) => ((size - length) >> 1) + index);
  };
  const [columns, rows] = [middle(image.width), middle(image.height)];
  const values = new Float32Array(columns.length * rows.length).fill(ABSENT);
  await image.copy(
    { columns, rows, isNeeded: () => true, heightsM: values, start: 0, rowLength: columns.length },
    { signal },
  );
  classesOf(name, values);
}

/** GeoTIFFs of classes. They are read as elevation files are, since those too are never interpolated. */
export function rasterSource(rasters: readonly CoverRaster[]): CoverSource {
  const mosaics = mosaicSources(rasters).sort((a, b) => (a.info.resolutionM ?? 0) - (b.info.resolutionM ?? 0));
  const read = async (region: Region, resolutionM: number, { signal }: Task): Promise<CoverReading> => {
    const layers: CoverLayer[] = [];
    const warnings = [];
    for (const mosaic of mosaics) {
      // Heights are read twice as fine as the cells, for their summits. Classes have none.
      const reading = await mosaic.read(region, 2 * resolutionM, { signal });
      warnings.push(...reading.warnings.filter(({ code }) => code !== 'terrain-thinned'));
      for (const { placement, width, height, heightsM } of reading.layers) {
        layers.push({ placement, width, height, classes: classesOf(mosaic.info.name, heightsM) });
      }
    }
    return { layers, warnings };
  };
  const credit = rasters.find((raster) => raster.credit)?.credit;
  return { info: { name: groupName(rasters.map(({ name }) => name)), credit }, read };
}
