declare module 'shpjs' {
  /** A GeoJSON geometry, or null, for each record. */
  export function parseShp(shp: DataView): unknown[];
  export function parseDbf(dbf: DataView, encoding?: string): Record<string, unknown>[];
}
