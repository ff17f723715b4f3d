import { type Coverage, SURFACE } from '../../coverage/raster.ts';
import { type Zone, zoneOf } from '../../propagation/zone.ts';
import { onHatch } from './palette.ts';
import { blankPicture, cellInk, type Fill, type Ground, type Picture } from './picture.ts';

/** A small grid is enlarged to about this, so that its cells stay sharp in viewers that smooth. */
const MIN_SIDE_PX = 1000;

/** Whole pixels to a cell's side. */
export function pixelsPerCell({ grid }: Coverage): number {
  return Math.ceil(MIN_SIDE_PX / Math.max(grid.width, grid.height));
}

function inksOn(ground: Ground): Readonly<Record<Fill, number>> {
  const on = (fill: Fill): number => cellInk(fill, ground);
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
export function zonePicture({ grid, lossDb, surface, settings }: Coverage, scale: number): Picture {
  const picture = blankPicture(Math.ceil(grid.width * scale), Math.ceil(grid.height * scale));
  const columns = cellsAlong(grid.width, picture.width);
  const rowStarts = cellsAlong(grid.height, picture.height).map((row) => row * grid.width);
  const [water, land, coast, unknown] = [inksOn('water'), inksOn('land'), inksOn('coast'), inksOn('unknown')];
  const landIsBare = settings.zones === 'water';
  const touchesWater = (x: number, y: number): boolean =>
    surface[rowStarts[y + 1] + columns[x]] === SURFACE.water ||
    surface[rowStarts[y + 1] + columns[x + 2]] === SURFACE.water ||
    surface[rowStarts[y] + columns[x + 1]] === SURFACE.water ||
    surface[rowStarts[y + 2] + columns[x + 1]] === SURFACE.water;
  const fillOf = (zone: Zone | 'unknown', x: number, y: number): Fill =>
    zone === 'unknown' && !onHatch(x, y) ? 'bare' : zone;

  for (let y = 0, pixel = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++, pixel++) {
      const cell = rowStarts[y + 1] + columns[x + 1];
      if (surface[cell] === SURFACE.outside) continue;
      const fill = fillOf(zoneOf(lossDb[cell], settings.thresholds), x, y);
      if (surface[cell] === SURFACE.land) {
        picture.inks[pixel] = (touchesWater(x, y) ? coast : land)[landIsBare ? 'bare' : fill];
      } else {
        picture.inks[pixel] = (surface[cell] === SURFACE.water ? water : unknown)[fill];
      }
    }
  }
  return picture;
}
