// The route exchange format of ECDIS (IEC 61174, annex S).

import { rhumbBearing, rhumbDestination, rhumbDistance } from '@turf/turf';
import { checkCount, READ_LIMITS } from '../../core/limits.ts';
import type { Position } from '../../geo/position.ts';
import { emptyFeature, type Feature, onGlobe } from './feature.ts';
import { pointFromAttributes } from './gpx.ts';
import { lineLocation, withLocation } from './location.ts';
import { attributeOf, childrenOf, descendantsOf, type XmlElement } from './xml.ts';

/** Our legs are geodesics. One this long strays about 3 m from the rhumb line at 60° of latitude. */
const RHUMB_STEP_KM = 10;

/** The points between the ends of a leg that is steered on a constant course. */
function alongRhumbLine(from: Position, to: Position): Position[] {
  const [start, end] = [from, to].map(({ lat, lon }) => [lon, lat]);
  const lengthKm = rhumbDistance(start, end);
  const steps = Math.ceil(lengthKm / RHUMB_STEP_KM);
  return Array.from({ length: steps - 1 }, (_, step) => {
    const { geometry } = rhumbDestination(start, (lengthKm * (step + 1)) / steps, rhumbBearing(start, end));
    return { lat: geometry.coordinates[1], lon: geometry.coordinates[0] };
  });
}

const legGeometry = (waypoint: XmlElement | undefined): string =>
  attributeOf(waypoint && childrenOf(waypoint, 'leg')[0], 'geometryType');

/** The route as one line. Turns are sharp: their radii are not used. */
export function rtzFeatures(fileName: string, root: XmlElement): Feature[] {
  const [waypoints = root] = childrenOf(root, 'waypoints');
  const usualGeometry = legGeometry(childrenOf(waypoints, 'defaultWaypoint')[0]);
  const line: Position[] = [];
  for (const waypoint of childrenOf(waypoints, 'waypoint')) {
    const given = pointFromAttributes(fileName, childrenOf(waypoint, 'position')[0] ?? waypoint);
    const point = withLocation(lineLocation(fileName, waypoint.line), () => onGlobe(given));
    // A waypoint describes the leg that leads to it.
    const isRhumbLine = (legGeometry(waypoint) || usualGeometry) !== 'Orthodrome';
    if (isRhumbLine && line.length > 0) line.push(...alongRhumbLine(line[line.length - 1], point));
    checkCount(fileName, line.push(point), READ_LIMITS.points, { en: 'points', ja: '点' });
  }
  const speeds = descendantsOf(root, 'scheduleElement').map((element) => attributeOf(element, 'speed'));
  const feature = emptyFeature(lineLocation(fileName, root.line), [
    ['name', attributeOf(childrenOf(root, 'routeInfo')[0], 'routeName')],
    ...[...new Set(speeds)].filter(Boolean).map((speed) => ['speed', speed] as const),
  ]);
  return [{ ...feature, lines: [line] }];
}
