import type { Warning } from '../../core/warnings.ts';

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
