import { formatByExtension } from '../formats/write/extensions.ts';

const FORMATS = { '.geojson': 'geojson', '.json': 'geojson', '.kmz': 'kmz', '.kml': 'kml', '.csv': 'csv' } as const;

/** What sites and routes are written as. */
type PlanningFormat = (typeof FORMATS)[keyof typeof FORMATS];

export const PLANNING_EXTENSIONS: readonly string[] = Object.keys(FORMATS);

/** Call it before computing, to refuse a wrong extension at once. */
export function planningFormat(fileName: string): PlanningFormat {
  return formatByExtension(fileName, FORMATS);
}
