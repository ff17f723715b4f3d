import { type RouteAssessment, surveyRoutes } from '../../src/analysis/routes/assess.ts';
import { recombined } from '../../src/coverage/coverage.ts';
import type { Coverage } from '../../src/coverage/raster.ts';
import { overviewOf, type Sheet, sheetsOf } from '../../src/coverage/sheets.ts';
import { type StudyFigures, studyFigures } from '../../src/coverage/study-area.ts';
import { pngBytes } from '../../src/formats/write/indexed-image.ts';
import { pixelsPerCell, zoneImage } from '../../src/formats/write/zone-image.ts';
import { districtsOf, type Grid } from '../../src/geo/grid.ts';
import type { PlanRoute } from '../../src/plan/plan.ts';
import type { Settings } from '../../src/plan/settings.ts';
import type { ServiceContext } from './context.ts';
import { type BeforeAndAfter, beforeAndAfter } from './stations.ts';

interface ReportImage {
  /** The zones over exactly the grid's bounds. */
  readonly png: Uint8Array;
  readonly grid: Grid;
}

export interface ReportFigures extends ReportImage {
  /** The same grid without the added stations, and what they gain. */
  readonly before?: { readonly png: Uint8Array; readonly figures: BeforeAndAfter };
  /** Closer maps of a network that is too wide for one. */
  readonly details: readonly ReportImage[];
  readonly areas: StudyFigures;
  readonly routes: readonly RouteAssessment[];
}

/** About 300 dpi on the page. More would only thin the coast. */
const MOST_SIDE_PX = 1800;
/** An overview whose pixel is more cells than this gets closer maps, of about as many cells to a pixel at most. */
const MOST_THINNING = 2;
const MOST_DETAILS = 24;

function imageOf(sheet: Sheet): ReportImage {
  const { grid } = sheet;
  const scale = Math.min(pixelsPerCell(sheet), MOST_SIDE_PX / Math.max(grid.width, grid.height));
  return { png: pngBytes(zoneImage(sheet, scale), 'chart'), grid };
}

/** None if there would be too many to print. */
function detailsOf(coverage: Coverage, overview: Grid): ReportImage[] {
  if (overview.cellHeightDeg <= MOST_THINNING * districtsOf(coverage.grid)[0].cellHeightDeg) return [];
  const details: ReportImage[] = [];
  for (const sheet of sheetsOf(coverage, MOST_THINNING * MOST_SIDE_PX)) {
    if (details.push(imageOf(sheet)) > MOST_DETAILS) return [];
  }
  return details;
}

interface ReportRequest {
  readonly routes: readonly PlanRoute[];
  readonly zones: Settings['zones'];
  /** The indices of the stations that the map before is without. With none, there is no such map. */
  readonly added: readonly number[];
}

async function beforeOf(
  context: ServiceContext,
  coverage: Coverage,
  added: readonly number[],
): Promise<ReportFigures['before']> {
  if (added.length === 0) return undefined;
  const { lossDb, surface } = await recombined(context.engine, coverage, context.task, added);
  const { png } = imageOf(overviewOf({ ...coverage, lossDb, surface }, MOST_SIDE_PX));
  return { png, figures: await beforeAndAfter(context, added) };
}

export async function figures(
  context: ServiceContext,
  { routes, zones, added }: ReportRequest,
): Promise<ReportFigures> {
  const map = context.coverage();
  const coverage = { ...map, settings: { ...map.settings, zones } };
  const overview = imageOf(overviewOf(coverage, MOST_SIDE_PX));
  return {
    ...overview,
    before: await beforeOf(context, coverage, added),
    details: detailsOf(coverage, overview.grid),
    areas: studyFigures(coverage),
    routes: await surveyRoutes(context.engine.terrain, coverage, routes, context.task),
  };
}
