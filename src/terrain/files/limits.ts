import type { Warning } from '../../core/warnings.ts';

const MEGABYTE = 2 ** 20;

/** Past these an elevation file is refused. */
export const FILE_LIMITS = {
  /** One file out of a zip or gzip, which is held in memory whole. */
  unpackedBytes: 128 * MEGABYTE,
  /** Files in one zip, those of inner zips included. */
  archiveEntries: 50_000,
  /** The archives inside an archive, as a multiple of its size. */
  innerArchiveGrowth: 20,
  /** A `.prj`, a world file or an `.aux.xml`. */
  sidecarBytes: MEGABYTE,
  /** Along one side of a raster. */
  sideSamples: 5_000_000,
  /** One tile or compressed strip of a GeoTIFF, once decoded. */
  blockBytes: 128 * MEGABYTE,
  /** All the tags of a GeoTIFF, with its lists of tiles or strips. */
  headerBytes: 64 * MEGABYTE,
  /** An ASCII grid has no index, so all of it is parsed and held. */
  asciiSamples: 50_000_000,
  /** Level 2, the finest that DTED has. */
  dtedSideSamples: 3601,
  /** GSI's largest files have 843,750 samples in about 20 MB. */
  gsiXmlBytes: 64 * MEGABYTE,
  gsiXmlSamples: 4_000_000,
  /** A larger window is thinned rather than refused. */
  windowSamples: 64_000_000,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE).toLocaleString('en')} MB`;
}

/** Samples are read at least twice as close as the map's cells, so that a summit between cells is not lost. */
export function wantedSpacingM(resolutionM: number): number {
  return resolutionM / 2;
}

/** Warns if a window had to be thinned, to fit in memory, beyond both the map's cells and the file's own samples. */
export function thinningWarnings(name: string, readM: number, nativeM: number, resolutionM: number): Warning[] {
  if (readM <= 1.01 * Math.max(nativeM, resolutionM)) return [];
  const spacing = Number(readM.toPrecision(2));
  const text = {
    en: `${name} was read every ${spacing} m to fit in memory, so narrow summits may be missed. Use a smaller area for its full detail.`,
    ja: `メモリに収めるため ${name} を ${spacing} m 間隔で読みました。細い山頂を見落とすことがあります。すべての細部を使うには範囲を狭めてください。`,
  };
  return [{ code: 'terrain-thinned', text }];
}
