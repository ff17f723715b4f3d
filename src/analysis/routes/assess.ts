import { mapConcurrently } from '../../core/async.ts';
import { KNOT_M_PER_S, rounded } from '../../core/numbers.ts';
import type { Task } from '../../core/task.ts';
import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { type Coverage, SURFACE } from '../../coverage/raster.ts';
import { type Rgba, withAlpha, ZONE_COLOURS, ZONE_NAMES } from '../../formats/write/palette.ts';
import { type Position, wrapLongitude } from '../../geo/position.ts';
import type { PlanRoute } from '../../plan/plan.ts';
import { type Zone, zoneOf } from '../../propagation/zone.ts';
import type { Terrain } from '../../terrain/source.ts';
import { landAlong } from './land.ts';
import { cutRoutes, type RoutePieces } from './pieces.ts';

/** `unknown` lies behind ground of unknown height, and `outside` beyond every station's radius. */
export type RouteZone = Zone | 'unknown' | 'outside';

/** A part of a route. */
export interface RouteSection {
  /** From the start of the route. */
  readonly fromKm: number;
  readonly toKm: number;
  /** The worst along it. */
  readonly zone: RouteZone;
  /** The greatest loss along it; NaN if it is unknown or outside. */
  readonly worstDb: number;
  /** How much of it is in each of these two zones. */
  readonly shadowKm: number;
  readonly marginalKm: number;
  /** At the route's speed. */
  readonly durationMin: number;
  /** Its pieces: from the first up to but not including the end. */
  readonly firstPiece: number;
  readonly endPiece: number;
}

/** Plain data, so it can leave a worker. */
export interface RouteAssessment extends Omit<RoutePieces, 'cell'> {
  readonly name: string;
  readonly speedKn: number;
  readonly lengthKm: number;
  /** For each piece; NaN if it is unknown or outside. */
  readonly lossDb: Float32Array;
  readonly zoneKm: Readonly<Record<RouteZone, number>>;
  /** The whole route, cut wherever the zone changes. */
  readonly sections: readonly RouteSection[];
  /** All that is not known to be reliable. Marginal and shadow sections that touch are one gap. */
  readonly gaps: readonly RouteSection[];
  readonly warnings: readonly Warning[];
}

/** A route may graze this many steps of land, as at a quay, without a warning. */
const LAND_STEPS = 5;

const isPoor = (zone: RouteZone): boolean => zone === 'marginal' || zone === 'shadow';

function joinGaps(sections: readonly RouteSection[]): RouteSection[] {
  const gaps: RouteSection[] = [];
  for (const next of sections.filter(({ zone }) => zone !== 'reliable')) {
    const last = gaps.at(-1);
    if (last?.endPiece === next.firstPiece && isPoor(last.zone) && isPoor(next.zone)) {
      const { zone, worstDb } = next.worstDb > last.worstDb ? next : last;
      const durationMin = last.durationMin + next.durationMin;
      const [shadowKm, marginalKm] = [last.shadowKm + next.shadowKm, last.marginalKm + next.marginalKm];
      gaps[gaps.length - 1] = {
        ...last,
        toKm: next.toKm,
        endPiece: next.endPiece,
        zone,
        worstDb,
        shadowKm,
        marginalKm,
        durationMin,
      };
    } else gaps.push(next);
  }
  return gaps;
}

function routeWarnings(
  name: string,
  { outside = 0, unknown = 0, land = 0 }: Partial<Record<RouteZone | 'land', number>>,
): Warning[] {
  const of = (km: number): Text => ({
    en: `${km.toFixed(2)} km of ${name === '' ? 'the route' : `the route "${name}"`}`,
    ja: `航路${name === '' ? '' : `「${name}」`}のうち ${km.toFixed(2)} km`,
  });
  const warning = (code: string, km: number, { en, ja }: Text): Warning[] =>
    km > 0 ? [{ code, text: { en: `${of(km).en} ${en}`, ja: `${of(km).ja} は${ja}` } }] : [];
  return [
    ...warning('route-outside-radius', outside, {
      en: 'lies beyond the radius of every station, so nothing is known there. Widen the radius to judge it.',
      ja: 'どの局の計算半径にも入らないため、判定できません。半径を広げてください。',
    }),
    ...warning('route-unknown', unknown, {
      en: 'lies behind ground of unknown height, so nothing is known there. Add terrain to judge it.',
      ja: '標高が不明な場所の先にあるため、判定できません。地形データを追加してください。',
    }),
    ...warning('route-on-land', land, {
      en: 'crosses land, where the ship’s antenna is taken to stand on the ground. Check its turning points.',
      ja: '陸上を通っています。そこでは船のアンテナが地面の上にあるものとして計算しました。変針点を確認してください。',
    }),
  ];
}

function assessRoute(coverage: Coverage, { name, speedKn }: PlanRoute, pieces: RoutePieces): RouteAssessment {
  const { cell, ...line } = pieces;
  const kmAt = (piece: number): number => line.distanceM[piece] / 1000;
  const lossDb = Float32Array.from(cell, (at) => (at < 0 ? Number.NaN : coverage.lossDb[at]));
  const surfaceAt = (piece: number): number => (cell[piece] < 0 ? SURFACE.outside : coverage.surface[cell[piece]]);
  const zoneAt = (piece: number): RouteZone =>
    surfaceAt(piece) === SURFACE.outside ? 'outside' : zoneOf(lossDb[piece], coverage.settings.thresholds);

  const sections: RouteSection[] = [];
  const zoneKm = { reliable: 0, marginal: 0, shadow: 0, unknown: 0, outside: 0 };
  for (let piece = 0; piece < cell.length; ) {
    const [firstPiece, zone] = [piece, zoneAt(piece)];
    let worstDb = lossDb[piece];
    for (; piece < cell.length && zoneAt(piece) === zone; piece++) worstDb = Math.max(worstDb, lossDb[piece]);
    const [fromKm, toKm] = [kmAt(firstPiece), kmAt(piece)];
    const durationMin = (1000 * (toKm - fromKm)) / (speedKn * KNOT_M_PER_S) / 60;
    const kmIn = (wanted: RouteZone): number => (zone === wanted ? toKm - fromKm : 0);
    sections.push({
      fromKm,
      toKm,
      zone,
      worstDb,
      shadowKm: kmIn('shadow'),
      marginalKm: kmIn('marginal'),
      durationMin,
      firstPiece,
      endPiece: piece,
    });
    zoneKm[zone] += toKm - fromKm;
  }
  const warnings = routeWarnings(name, zoneKm);
  const lengthKm = kmAt(cell.length);
  return { ...line, name, speedKn, lengthKm, lossDb, zoneKm, sections, gaps: joinGaps(sections), warnings };
}

/** The loss along each route, as the map has it. */
export function assessRoutes(coverage: Coverage, routes: readonly PlanRoute[]): RouteAssessment[] {
  return cutRoutes(coverage, routes).map((pieces, index) => assessRoute(coverage, routes[index], pieces));
}

/** `assessRoutes`, with the length of each that crosses land, and a warning of it. */
export async function surveyRoutes(
  terrain: Terrain,
  coverage: Coverage,
  routes: readonly PlanRoute[],
  task: Task = {},
): Promise<(RouteAssessment & { readonly landKm: number })[]> {
  return mapConcurrently(
    assessRoutes(coverage, routes).map((assessment, index) => ({ assessment, route: routes[index] })),
    async ({ assessment, route }) => {
      const { landM, stepM } = await landAlong(terrain, route, coverage.settings, task);
      const onLand = routeWarnings(route.name, { land: landM > LAND_STEPS * stepM ? landM / 1000 : 0 });
      return { ...assessment, landKm: landM / 1000, warnings: [...assessment.warnings, ...onLand] };
    },
  );
}

/** The minutes that a ship spends in marginal water or shadow. What was not computed is no part of it. */
export function gapMinutes({ gaps }: RouteAssessment): number {
  return gaps.reduce((sum, { zone, durationMin }) => sum + (isPoor(zone) ? durationMin : 0), 0);
}

/** Where a piece starts, or for one past the last, where the route ends. */
export function pieceStart({ lat, lon }: RouteAssessment, piece: number): Position {
  return { lat: lat[piece], lon: wrapLongitude(lon[piece]) };
}

/** The line of a section. Longitudes may run on past ±180. */
export function sectionLine({ lat, lon }: RouteAssessment, { firstPiece, endPiece }: RouteSection): Position[] {
  return Array.from(lat.subarray(firstPiece, endPiece + 1), (at, step) => ({ lat: at, lon: lon[firstPiece + step] }));
}

/** Where a section starts and ends, to about a metre. */
export function sectionEnds(route: RouteAssessment, { firstPiece, endPiece }: RouteSection): Position[] {
  return [firstPiece, endPiece]
    .map((piece) => pieceStart(route, piece))
    .map(({ lat, lon }) => ({ lat: rounded(lat, 5), lon: rounded(lon, 5) }));
}

export const ROUTE_ZONE_NAMES: Readonly<Record<RouteZone, Text>> = {
  ...ZONE_NAMES,
  outside: { en: 'Beyond the radius', ja: '計算範囲外' },
};

export const ROUTE_COLOURS: Readonly<Record<RouteZone, Rgba>> = {
  reliable: ZONE_COLOURS.reliable,
  marginal: ZONE_COLOURS.marginal,
  shadow: ZONE_COLOURS.shadow,
  unknown: withAlpha(ZONE_COLOURS.unknown, 255),
  outside: [160, 165, 172, 255],
};
