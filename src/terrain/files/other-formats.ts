import { inputError, type ShimakageError } from '../../core/errors.ts';
import { baseName } from '../../core/files.ts';

interface OtherFormat {
  readonly title: string;
  readonly extensions: readonly string[];
  /** Its first bytes as Latin-1, where they tell it. */
  readonly signature?: RegExp;
  /** Converts IN. GDAL's usual command if absent. */
  readonly command?: string;
}

const TO_GEOTIFF = 'gdal_translate -of COG IN out.tif';

/** Formats of terrain that are not read. */
const OTHER_FORMATS: readonly OtherFormat[] = [
  { title: 'NetCDF', extensions: ['nc', 'nc4'], signature: /^CDF/ },
  { title: 'HDF', extensions: ['h5', 'hdf', 'hdf5', 'bag'], signature: /^.HDF/ },
  // GDAL would give the tiles' colours, not their heights.
  { title: 'MBTiles', extensions: ['mbtiles'], command: 'pmtiles convert IN out.pmtiles' },
  { title: 'GeoPackage', extensions: ['gpkg'], signature: /^SQLite format 3.{53}GP/s },
  { title: 'ESRI BIL', extensions: ['bil', 'bip', 'bsq'] },
  { title: 'ESRI GridFloat', extensions: ['flt'] },
  { title: 'ESRI binary grid', extensions: ['adf'] },
  { title: 'GDAL VRT', extensions: ['vrt'], signature: /^\s*<VRTDataset/ },
  { title: 'XYZ', extensions: ['xyz'], command: 'gdal_translate -of COG -a_srs EPSG:n IN out.tif' },
  { title: 'ERDAS Imagine', extensions: ['img'], signature: /^EHFA_HEADER_TAG/ },
  { title: 'USGS DEM', extensions: ['dem'] },
  { title: 'Surfer or GMT grid', extensions: ['grd'], signature: /^DS(AA|BB|RB)/ },
  { title: 'SAGA grid', extensions: ['sdat'] },
  { title: 'JPEG 2000', extensions: ['jp2'] },
  {
    title: 'LAS point cloud',
    extensions: ['las', 'laz'],
    signature: /^LASF/,
    command: 'pdal translate IN out.tif --writers.gdal.resolution=5 --writers.gdal.output_type=max',
  },
  { title: 'tar', extensions: ['tar', 'tgz'], signature: /^.{257}ustar/s, command: 'tar -xf IN' },
  { title: '7-Zip or RAR', extensions: ['7z', 'rar'], signature: /^(7z¼¯|Rar!)/, command: '7z x IN' },
];

function byExtension(name: string): OtherFormat | undefined {
  const extension = /\.(\w+)$/.exec(name.toLowerCase())?.[1] ?? '';
  return OTHER_FORMATS.find(({ extensions }) => extensions.includes(extension));
}

export function isOtherFormat(name: string): boolean {
  return byExtension(name) !== undefined;
}

/** Names a format that is not read, and the command that converts it. `start` is the file's first bytes as Latin-1. */
export function otherFormatError(name: string, start: string): ShimakageError | undefined {
  const format = byExtension(name) ?? OTHER_FORMATS.find(({ signature }) => signature?.test(start));
  if (!format) return undefined;
  // The command is for pasting into a shell, so a name that a shell would act on is left out of it.
  const word = /^[\p{L}\p{N}_][\p{L}\p{N}_.+-]*$/u.test(baseName(name)) ? baseName(name) : 'FILE';
  const command = (format.command ?? TO_GEOTIFF).replace('IN', word);
  return inputError('not-elevation', {
    en: `${name} is in the ${format.title} format, which Shimakage does not read as terrain. Convert it first: ${command}`,
    ja: `${name} は ${format.title} 形式で、地形データとしては読み込めません。先に次のコマンドで変換してください: ${command}`,
  });
}
