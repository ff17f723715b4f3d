import { inputError } from '../../core/errors.ts';

const COVERAGE_FORMATS = {
  '.geojson': 'geojson',
  '.json': 'geojson',
  '.tif': 'geotiff',
  '.tiff': 'geotiff',
  '.kmz': 'kmz',
  '.kml': 'kml',
  '.png': 'png',
  '.csv': 'csv',
} as const;

export type CoverageFormat = (typeof COVERAGE_FORMATS)[keyof typeof COVERAGE_FORMATS];

export const COVERAGE_EXTENSIONS: readonly string[] = Object.keys(COVERAGE_FORMATS);

/** The format that a file's extension asks for, in either case, or a refusal that lists the extensions of `formats`. */
export function formatByExtension<Format>(fileName: string, formats: Readonly<Record<string, Format>>): Format {
  const extensions = Object.keys(formats);
  const extension = extensions.find((known) => fileName.toLowerCase().endsWith(known));
  if (extension !== undefined) return formats[extension];
  throw inputError('unknown-format', {
    en: `Cannot tell what to write to "${fileName}". End its name with one of ${extensions.join(', ')}.`,
    ja: `「${fileName}」の出力形式を判別できません。拡張子を ${extensions.join('、')} のいずれかにしてください。`,
  });
}

/** Call it before computing, to refuse a wrong extension at once. */
export function coverageFormat(fileName: string): CoverageFormat {
  return formatByExtension(fileName, COVERAGE_FORMATS);
}
