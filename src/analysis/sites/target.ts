import { inputError } from '../../core/errors.ts';
import { SCOPE, SURFACE } from '../../coverage/raster.ts';
import { scopeMask, studyKm2, totalKm2 } from '../../coverage/study-area.ts';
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
  /** Beyond the radius, so not computed. */
  readonly outside: number;
  /** All that was asked about, whether or not it could be judged. Every share is of this. */
  readonly whole: number;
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

export function targetOf(context: SearchContext): Target {
  const { coverage, serveDb, siteOptions } = context;
  const { grid, lossDb, studyAreas } = coverage;
  const [inStudy, inRadius] = [scopeMask(coverage, SCOPE.study), scopeMask(coverage, SCOPE.nearStation)];
  const walk = walkOver(context);

  const totals = { unserved: 0, served: 0, unknown: 0, outside: 0 };
  const isUnserved = (cell: number): boolean => inRadius[cell] === 1 && inStudy[cell] === 1 && lossDb[cell] > serveDb;
  let count = 0;
  walk((cell, size) => {
    if (cell < 0 || inRadius[cell] === 0) totals.outside += studyAreas.length === 0 || inStudy[cell] !== 0 ? size : 0;
    else if (isUnserved(cell)) {
      totals.unserved += size;
      count++;
    } else if (inStudy[cell] === 1) totals[Number.isNaN(lossDb[cell]) ? 'unknown' : 'served'] += size;
  });

  const [cells, sizes] = [new Int32Array(count), new Float64Array(count)];
  let entry = 0;
  walk((cell, size) => {
    if (cell < 0 || !isUnserved(cell)) return;
    cells[entry] = cell;
    sizes[entry++] = size;
  });
  const { unserved, served, unknown, outside } = totals;
  if (siteOptions.target === 'route') {
    return { grid, cells, sizes, unit: 'km', ...totals, whole: unserved + served + unknown + outside };
  }
  // The study area's own figures, so that a share is the same here as beside the map.
  const study = studyKm2(coverage, siteOptions.target);
  const judged = study.reliable + study.marginal + study.shadow;
  const shares = { served: Math.max(0, judged - unserved), outside: study.notComputed, whole: totalKm2(study) };
  return { grid, cells, sizes, unit: 'km2', unserved, unknown, ...shares };
}
