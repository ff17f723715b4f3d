import { SURFACE } from '../../coverage/raster.ts';
import type { Sheet } from '../../coverage/sheets.ts';
import { type Zone, zoneOf } from '../../propagation/zone.ts';
import { blankImage, cellIndex, type Fill, type Ground, type IndexedImage } from './indexed-image.ts';
import { onHatch } from './palette.ts';

/** A small grid is enlarged to about this, so that its cells stay sharp in viewers that smooth. */
const MIN_SIDE_PX = 1000;

/** Whole pixels to a cell's side. */
export function pixelsPerCell({ grid }: Sheet): number {
  return Math.ceil(MIN_SIDE_PX / Math.max(grid.width, grid.height));
}

function indicesOn(ground: Ground): Readonly<Record<Fill, number>> {
  const on = (fill: Fill): number => cellIndex(fill, ground);
  return {
    bare: on('bare'),
    reliable: on('reliable'),
    marginal: on('marginal'),
    shadow: on('shadow'),
    unknown: on('unknown'),
  };
}

/** The cell under each pixel's centre along one side, with one more beyond each end. */
function cellsAlong(cells: number, pixels: number): Int32Array {
  return new Int32Array(pixels + 2).map((_, at) =>
    Math.max(0, Math.min(cells - 1, Math.floor(((at - 0.5) * cells) / pixels))),
  );
}

/** The zones over exactly the grid's bounds, at `scale` pixels to a cell. The coast is the land's outermost pixel. */
export function zoneImage({ grid, lossDb, surface, settings }: Sheet, scale: number): IndexedImage {
  const image = blankImage(Math.ceil(grid.width * scale), Math.ceil(grid.height * scale));
  const columns = cellsAlong(grid.width, image.width);
  const rowStarts = cellsAlong(grid.height, image.height).map((row) => row * grid.width);
  const [water, land, coast, unknown] = [
    indicesOn('water'),
    indicesOn('land'),
    indicesOn('coast'),
    indicesOn('unknown'),
  ];
  const landIsBare = settings.zones === 'water';
  const touchesWater = (x: number, y: number): boolean =>
    surface[rowStarts[y + 1] + columns[x]] === SURFACE.water ||
    surface[rowStarts[y + 1] + columns[x + 2]] === SURFACE.water ||
    surface[rowStarts[y] + columns[x + 1]] === SURFACE.water ||
    surface[rowStarts[y + 2] + columns[x + 1]] === SURFACE.water;
  const fillOf = (zone: Zone | 'unknown', x: number, y: number): Fill =>
    zone === 'unknown' && !onHatch(x, y) ? 'bare' : zone;

  for (let y = 0, pixel = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++, pixel++) {
      const cell = rowStarts[y + 1] + columns[x + 1];
      if (surface[cell] === SURFACE.outside) continue;
      const fill = fillOf(zoneOf(lossDb[cell], settings.thresholds), x, y);
      if (surface[cell] === SURFACE.land) {
        image.indices[pixel] = (touchesWater(x, y) ? coast : land)[landIsBare ? 'bare' : fill];
      } else {
        image.indices[pixel] = (surface[cell] === SURFACE.water ? water : unknown)[fill];
      }
    }
  }
  return image;
}
