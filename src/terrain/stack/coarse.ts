import type { Warning } from '../../core/warnings.ts';
import type { Position } from '../../geo/position.ts';
import type { TerrainSource } from '../source.ts';
import type { PreparedLayer } from './prepare.ts';

/**
 * Samples this many cells apart are coarse. Terrain as good as 3″ SRTM is allowed more, since short paths and small
 * maps take fine steps whatever the terrain.
 */
const COARSE_CELLS = { usual: 2.5, goodTerrain: 6 } as const;
const GOOD_SPACING_M = 100;
/** Coarse terrain gives way to a later source that is this many times finer. */
const FAR_FINER = 10;

const shown = (spacingM: number): number => Number(spacingM.toPrecision(2));

/** A layer that was read coarsely only because the job is coarse is not coarse terrain. */
export function isCoarse(spacingM: number, resolutionM: number): boolean {
  return spacingM > COARSE_CELLS[spacingM > GOOD_SPACING_M ? 'usual' : 'goodTerrain'] * resolutionM;
}

export function farFiner(later: readonly TerrainSource[], at: Position, spacingM: number): TerrainSource | undefined {
  return later.find((source) => FAR_FINER * (source.resolutionAt(at) ?? Number.POSITIVE_INFINITY) < spacingM);
}

export function coarseWarnings(name: string, { spacingM, warnings }: PreparedLayer, resolutionM: number): Warning[] {
  const isSaid = warnings.some(({ code }) => code === 'terrain-coarse' || code === 'terrain-thinned');
  if (isSaid || !isCoarse(spacingM, resolutionM)) return [];
  const text = {
    en: `The heights in ${name} are ${shown(spacingM)} m apart, much coarser than the ${shown(resolutionM)} m steps of this result. Summits and small islands are flattened, so shadows may be too weak. Use finer terrain if you can.`,
    ja: `${name} の標高は ${shown(spacingM)} m 間隔で、計算の間隔（${shown(resolutionM)} m）よりかなり粗いものです。山頂や小島が低くなるため、影が弱めに出ることがあります。できるだけ細かい地形データを使ってください。`,
  };
  return [{ code: 'terrain-coarse', text }];
}

export function reorderedWarning(name: string, spacingM: number, finerName: string): Warning {
  const text = {
    en: `The heights in ${name} are ${shown(spacingM)} m apart here, so the far finer ${finerName} was used before it.`,
    ja: `${name} の標高はこの付近で ${shown(spacingM)} m 間隔のため、はるかに細かい ${finerName} を優先しました。`,
  };
  return { code: 'terrain-reordered', text };
}
