import type { LineString, MultiLineString, Point } from 'geojson';
import { rounded } from '../../core/numbers.ts';
import { longitudeNear, type Position } from '../../geo/position.ts';

/** About a centimetre. */
const DECIMALS = 7;

/** Which copy of the world a longitude is on: 0 from −180 up to 180. */
export const worldOf = (lon: number): number => Math.floor((lon + 180) / 360);

function pairOn(world: number, { lat, lon }: Position): number[] {
  return [rounded(lon - 360 * world, DECIMALS), rounded(lat, DECIMALS)];
}

export function pointGeometry(position: Position): Point {
  return { type: 'Point', coordinates: pairOn(worldOf(position.lon), position) };
}

/** The positions with longitudes that never jump, and one more wherever a leg crosses the antimeridian. */
function withCrossings(positions: readonly Position[]): Position[] {
  const line = positions.slice(0, 1);
  for (const { lat, lon: givenLon } of positions.slice(1)) {
    const from = line[line.length - 1];
    const lon = longitudeNear(givenLon, from.lon);
    const cutLon = 360 * worldOf(Math.max(from.lon, lon)) - 180;
    if (Math.min(from.lon, lon) < cutLon && cutLon < Math.max(from.lon, lon)) {
      line.push({ lat: from.lat + ((lat - from.lat) * (cutLon - from.lon)) / (lon - from.lon), lon: cutLon });
    }
    line.push({ lat, lon });
  }
  return line;
}

/**
 * A line through one position or more, each leg the short way round, cut at the antimeridian (RFC 7946, 3.1.9).
 * turf's bboxClip would give the parts by hemisphere, not in the order of the route.
 */
export function lineGeometry(positions: readonly Position[]): LineString | MultiLineString {
  const line = withCrossings(positions.length === 1 ? [positions[0], positions[0]] : positions);
  const parts: number[][][] = [];
  let partWorld = Number.NaN;
  for (let leg = 1; leg < line.length; leg++) {
    const world = worldOf((line[leg - 1].lon + line[leg].lon) / 2);
    if (world !== partWorld) parts.push([pairOn(world, line[leg - 1])]);
    parts[parts.length - 1].push(pairOn(world, line[leg]));
    partWorld = world;
  }
  return parts.length === 1
    ? { type: 'LineString', coordinates: parts[0] }
    : { type: 'MultiLineString', coordinates: parts };
}
