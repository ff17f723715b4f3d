import {
  gapMinutes,
  type RouteAssessment,
  type RouteSection,
  sectionEnds,
  surveyRoutes,
} from '../analysis/routes/assess.ts';
import { inputError } from '../core/errors.ts';
import { rounded } from '../core/numbers.ts';
import type { Position } from '../geo/position.ts';
import { warnOfUnusedZones } from './computed-with.ts';
import { type MapResult, prepareMapJob } from './map-job.ts';
import type { MapOptions } from './options.ts';
import { givenRoutes } from './read-inputs.ts';

export interface RouteOptions extends MapOptions {
  /** GPX, RTZ, GeoJSON, KML, zipped shapefiles or tables. By default, the plan's routes. */
  readonly track?: string | readonly string[];
  /** For the gaps' durations. By default a plan's own, or 12. */
  readonly speedKn?: number;
}

/** A stretch that is not known to be reliable. */
interface RouteGap {
  /** From the start of its route. */
  readonly fromKm: number;
  readonly toKm: number;
  /** Null if the zone is unknown. */
  readonly worstDb: number | null;
  /** The worst along it. `unknown` lies beyond the radius, or behind ground of unknown height. */
  readonly zone: 'marginal' | 'shadow' | 'unknown';
  /** How much of it is in each zone. */
  readonly shadowKm: number;
  readonly marginalKm: number;
  readonly outsideRadius: boolean;
  readonly durationMin: number;
  readonly from: Position;
  readonly to: Position;
  /** Its index in `routes`. */
  readonly route: number;
}

export interface RouteResult extends MapResult {
  /** Of all the routes together. */
  readonly lengthKm: number;
  readonly gaps: readonly RouteGap[];
  /** The length and the time in shadow or marginal water. What was not computed, or is unknown, is left out. */
  readonly gapKm: number;
  readonly gapMin: number;
  /** The length beyond the radius. */
  readonly notComputedKm: number;
  /** The length that crosses land, wherever the stations are. */
  readonly landKm: number;
  /** The length in each zone. `unknown` includes what lies beyond the radius. */
  readonly zoneKm: Readonly<Record<'reliable' | 'marginal' | 'shadow' | 'unknown', number>>;
  readonly routes: readonly { readonly name: string; readonly lengthKm: number; readonly speedKn: number }[];
  /** The credit line of each source of terrain. Show them with the result. */
  readonly credits: readonly string[];
}

function gapOf(assessment: RouteAssessment, route: number, gap: RouteSection): RouteGap {
  const [from, to] = sectionEnds(assessment, gap);
  return {
    fromKm: rounded(gap.fromKm, 3),
    toKm: rounded(gap.toKm, 3),
    worstDb: Number.isNaN(gap.worstDb) ? null : gap.worstDb,
    zone: gap.zone === 'marginal' || gap.zone === 'shadow' ? gap.zone : 'unknown',
    shadowKm: rounded(gap.shadowKm, 3),
    marginalKm: rounded(gap.marginalKm, 3),
    outsideRadius: gap.zone === 'outside',
    durationMin: rounded(gap.durationMin, 2),
    from,
    to,
    route,
  };
}

/** Follows routes through the stations' coverage, and lists their gaps. `write` takes .geojson, .kmz, .kml and .csv. */
export async function route(options: RouteOptions): Promise<RouteResult> {
  const job = await prepareMapJob(options, ['track', 'speedKn']);
  warnOfUnusedZones(job, options);
  const routes = await givenRoutes(job, options.track, options.speedKn);
  if (routes.length === 0) {
    throw inputError('no-route', {
      en: 'There is no route. Give a track file (GPX, GeoJSON, KML or CSV), or a plan that has a route.',
      ja: '航路がありません。航路のファイル（GPX、GeoJSON、KML、CSV）か、航路を含む計画を指定してください。',
    });
  }
  const { map, assessed } = await job.withEngine(async (engine) => {
    const map = await job.map(engine);
    return { map, assessed: await surveyRoutes(engine.terrain, map, routes, job.task) };
  });
  const total = (figureOf: (assessment: (typeof assessed)[number]) => number): number =>
    rounded(
      assessed.reduce((sum, assessment) => sum + figureOf(assessment), 0),
      3,
    );
  return {
    lengthKm: total(({ lengthKm }) => lengthKm),
    gaps: assessed.flatMap((assessment, index) => assessment.gaps.map((gap) => gapOf(assessment, index, gap))),
    gapKm: total(({ zoneKm }) => zoneKm.marginal + zoneKm.shadow),
    gapMin: total(gapMinutes),
    notComputedKm: total(({ zoneKm }) => zoneKm.outside),
    landKm: total(({ landKm }) => landKm),
    zoneKm: {
      reliable: total(({ zoneKm }) => zoneKm.reliable),
      marginal: total(({ zoneKm }) => zoneKm.marginal),
      shadow: total(({ zoneKm }) => zoneKm.shadow),
      unknown: total(({ zoneKm }) => zoneKm.unknown + zoneKm.outside),
    },
    routes: assessed.map(({ name, lengthKm, speedKn }) => ({ name, lengthKm: rounded(lengthKm, 3), speedKn })),
    credits: map.credits,
    ...job.result(
      map,
      [...map.warnings, ...assessed.flatMap(({ warnings }) => warnings)],
      async (name) => [
        { name, bytes: (await import('../analysis/routes/export.ts')).routesBytes(assessed, map, name) },
      ],
      { routes },
    ),
  };
}
