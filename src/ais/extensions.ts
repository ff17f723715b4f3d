import { formatByExtension } from '../formats/write/extensions.ts';

/** The longer ending comes first. */
const FORMATS = {
  '.ships.csv': 'ships',
  '.bearings.csv': 'bearings',
  '.csv': 'rates',
  '.geojson': 'geojson',
  '.json': 'geojson',
  '.kmz': 'kmz',
  '.kml': 'kml',
} as const;

export type ComparisonFormat = (typeof FORMATS)[keyof typeof FORMATS];

export const COMPARISON_EXTENSIONS: readonly string[] = Object.keys(FORMATS);

/** Call it before comparing, to refuse a wrong ending at once. */
export function comparisonFormat(fileName: string): ComparisonFormat {
  return formatByExtension(fileName, FORMATS);
}
