import type { NamedBytes } from '../../core/files.ts';
import type { Language } from '../../core/text.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { coverageFormat } from './extensions.ts';
import type { Deflate } from './geotiff.ts';

export interface ExportOptions {
  /** The platform's own compressor, for a GeoTIFF. It changes the speed and the size, never the values. */
  readonly deflate?: Deflate;
  /** The language of a legend and of a KMZ's descriptions; English unless given. */
  readonly language?: Language;
  readonly signal?: AbortSignal;
}

/** The file that `fileName`'s extension asks for, then any that belong beside it. Names keep `fileName`'s folder. */
export async function exportCoverage(
  coverage: Coverage,
  fileName: string,
  { deflate, language = 'en', signal }: ExportOptions = {},
): Promise<NamedBytes[]> {
  const format = coverageFormat(fileName);
  signal?.throwIfAborted();
  const alone = (bytes: Uint8Array): NamedBytes[] => [{ name: fileName, bytes }];
  switch (format) {
    case 'geojson':
      return alone((await import('./zones-geojson.ts')).zonesGeoJson(coverage));
    case 'geotiff':
      return alone(await (await import('./geotiff.ts')).lossGeoTiff(coverage, deflate, signal));
    case 'kmz':
      return alone(await (await import('./overlay-kmz.ts')).overlayKmz(coverage, language));
    case 'kml':
      return alone((await import('./zones-kml.ts')).zonesKml(coverage, language));
    case 'png':
      return (await import('./chart-png.ts')).chartFiles(coverage, fileName, language);
    case 'csv':
      return alone((await import('./areas-csv.ts')).areasCsv(coverage));
  }
}
