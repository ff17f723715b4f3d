import { assessRoutes, type RouteAssessment } from '../../src/analysis/routes/assess.ts';
import { type ZoneAreas, zoneAreas } from '../../src/coverage/areas.ts';
import { overviewOf } from '../../src/coverage/sheets.ts';
import { pngBytes } from '../../src/formats/write/indexed-image.ts';
import { pixelsPerCell, zoneImage } from '../../src/formats/write/zone-image.ts';
import type { Grid } from '../../src/geo/grid.ts';
import type { PlanRoute } from '../../src/plan/plan.ts';
import type { ServiceContext } from './context.ts';

export interface ReportFigures {
  /** The zones over exactly the grid's bounds. */
  readonly png: Uint8Array;
  readonly grid: Grid;
  readonly areas: ZoneAreas;
  readonly routes: readonly RouteAssessment[];
}

/** About 300 dpi on the page. More would only thin the coast. */
const MOST_SIDE_PX = 1800;

export function figures(context: ServiceContext, routes: readonly PlanRoute[]): ReportFigures {
  const coverage = context.coverage();
  const sheet = overviewOf(coverage, MOST_SIDE_PX);
  const { grid, settings } = sheet;
  const scale = Math.min(pixelsPerCell(sheet), MOST_SIDE_PX / Math.max(grid.width, grid.height));
  return {
    png: pngBytes(zoneImage(sheet, scale), 'chart'),
    grid,
    areas: zoneAreas(coverage, settings.thresholds),
    routes: assessRoutes(coverage, routes),
  };
}
