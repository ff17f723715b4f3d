import { inputError } from '../../core/errors.ts';
import { groupName } from '../../core/files.ts';
import type { Position } from '../../geo/position.ts';
import type { TerrainSource } from '../source.ts';
import { pixelOf, pointAt } from './affine.ts';
import { covers, footprintOf } from './footprint.ts';
import { type MosaicRaster, readMosaic } from './mosaic-window.ts';
import type { Raster } from './raster.ts';

/** Headers written as text round their corners and cell sizes. */
const TOLERANCE_SAMPLES = 0.02;

function withFootprint(raster: Raster): MosaicRaster {
  const footprint = footprintOf(raster);
  if (footprint) return { ...raster, ...footprint };
  throw inputError('no-georeference', {
    en: `The coordinates of ${raster.name} put it nowhere on Earth, so its coordinate system is probably not the one that it names. Assign the right one in a GIS program.`,
    ja: `${raster.name} の座標は地球上の位置になりません。記録された座標系が実際と違うようです。GIS ソフトで正しい座標系を指定してください。`,
  });
}

/** Whether the samples of one raster continue those of another. */
function sharesLattice(first: Raster, other: Raster): boolean {
  if (first.kind !== other.kind || first.projection.id !== other.projection.id) return false;
  const [{ width, height }] = other.images;
  const place = (column: number, row: number): readonly number[] =>
    pixelOf(first.transform, pointAt(other.transform, column, row));
  const [left, top] = place(0, 0).map(Math.round);
  return [
    [0, 0],
    [width, 0],
    [0, height],
  ].every(([column, row]) => {
    const [across, down] = place(column, row);
    return Math.hypot(across - left - column, down - top - row) < TOLERANCE_SAMPLES;
  });
}

function mosaicSource(members: readonly MosaicRaster[]): TerrainSource {
  const name = groupName(members.map((each) => each.name));
  const resolutionOf = ({ spacingM }: MosaicRaster): number => Number(Math.max(...spacingM).toPrecision(3));
  return {
    info: {
      name,
      kind: members[0].kind,
      credit: members[0].credit,
      outlines: members.map(({ outline }) => outline).filter((outline) => outline.length > 3),
      resolutionM: members.reduce((finest, each) => Math.min(finest, resolutionOf(each)), Number.POSITIVE_INFINITY),
    },
    resolutionAt: (position: Position): number | undefined => {
      const found = members.find(
        (each) => position.lat >= each.bounds.south && position.lat <= each.bounds.north && covers(each, position),
      );
      return found && resolutionOf(found);
    },
    read: (region, resolutionM, task) => readMosaic({ name, members }, region, resolutionM, task),
  };
}

/** One source for each set of rasters that share a lattice. */
export function mosaicSources(rasters: readonly Raster[]): TerrainSource[] {
  const mosaics: MosaicRaster[][] = [];
  for (const each of rasters.map(withFootprint)) {
    const mosaic = mosaics.find(([first]) => sharesLattice(first, each));
    if (mosaic) mosaic.push(each);
    else mosaics.push([each]);
  }
  return mosaics.map(mosaicSource);
}
