import { inputError } from '../../core/errors.ts';
import { SURFACE } from '../../coverage/raster.ts';
import { cellAreaKm2, partsOf } from '../../geo/grid.ts';
import { cutRoutes } from '../routes/pieces.ts';
import type { CellList } from './cell-set.ts';
import type { SearchContext } from './context.ts';

/** Cells to serve. */
export interface SizedCells extends CellList {
  /** Each entry's area in km², or for a route its length in km. */
  readonly sizes: Float64Array;
}

/** What the stations leave unserved of all that the user asked about. */
export interface Target extends SizedCells {
  readonly unit: 'km2' | 'km';
  readonly unserved: number;
  readonly served: number;
  /** Neither served nor unserved, since the terrain on the way is unknown. */
  readonly unknown: number;
  /** Of the routes, what lies beyond the radius. */
  readonly outside: number;
}

export function amountText(size: number, unit: Target['unit']): string {
  return `${size.toFixed(2)} ${unit === 'km' ? 'km' : 'km²'}`;
}

type Visit = (cell: number, size: number) => void;

/** Makes a walk over all that the user asked about. A cell of −1 is a part of a route that is off the map. */
function walkOver({ coverage, siteOptions, routes }: SearchContext): (visit: Visit) => void {
  const { grid, surface } = coverage;
  if (siteOptions.target !== 'route') {
    return (visit: Visit): void => {
      for (const part of partsOf(grid)) {
        for (let row = 0; row < part.height; row++) {
          const cellKm2 = cellAreaKm2(part, row);
          for (let cell = part.firstCell + row * part.width, end = cell + part.width; cell < end; cell++) {
            if (surface[cell] !== SURFACE.land || siteOptions.target === 'all') visit(cell, cellKm2);
          }
        }
      }
    };
  }
  if (routes.length === 0) {
    throw inputError('no-route', {
      en: 'The target is the routes, but there is no route. Add one, or choose another target.',
      ja: '対象が航路になっていますが、航路がありません。航路を追加するか、別の対象を選んでください。',
    });
  }
  const cut = cutRoutes(coverage, routes);
  return (visit: Visit): void => {
    for (const { cell, distanceM } of cut) {
      for (let piece = 0; piece < cell.length; piece++)
        visit(cell[piece], (distanceM[piece + 1] - distanceM[piece]) / 1000);
    }
  };
}

/** `inRadius` marks the cells within a main station's radius. */
export async function targetOf(context: SearchContext, inRadius: Uint8Array): Promise<Target> {
  const { coverage, targetAreas, serveDb, siteOptions } = context;
  const { grid, lossDb } = coverage;
  const inAreas =
    targetAreas.length > 0 ? (await import('../../coverage/area-mask.ts')).areaMask(grid, targetAreas) : undefined;
  const unit = siteOptions.target === 'route' ? 'km' : 'km2';
  const walk = walkOver(context);

  const totals = { unserved: 0, served: 0, unknown: 0, outside: 0 };
  const isUnserved = (cell: number): boolean => inRadius[cell] === 1 && inAreas?.[cell] !== 0 && lossDb[cell] > serveDb;
  let count = 0;
  walk((cell, size) => {
    if (cell < 0 || inRadius[cell] === 0) totals.outside += unit === 'km' ? size : 0;
    else if (isUnserved(cell)) {
      totals.unserved += size;
      count++;
    } else if (inAreas?.[cell] !== 0) totals[Number.isNaN(lossDb[cell]) ? 'unknown' : 'served'] += size;
  });

  const [cells, sizes] = [new Int32Array(count), new Float64Array(count)];
  let entry = 0;
  walk((cell, size) => {
    if (cell < 0 || !isUnserved(cell)) return;
    cells[entry] = cell;
    sizes[entry++] = size;
  });
  return { grid, cells, sizes, unit, ...totals };
}
