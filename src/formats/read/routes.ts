import type { NamedBytes } from '../../core/files.ts';
import { checkCount, READ_LIMITS } from '../../core/limits.ts';
import { checkedPosition, type Position } from '../../geo/position.ts';
import type { Route } from '../../geo/shapes.ts';
import { nothingFound, readContent } from './content.ts';
import { type Feature, nameOf, onGlobe, withoutRepeats } from './feature.ts';
import { withLocation } from './location.ts';
import { tableLines } from './table-positions.ts';

const ROUTE_TITLES = [
  'route',
  'routename',
  'trackname',
  'routeid',
  'trackid',
  '航路',
  '航路名',
  'ルート',
  'ルート名',
  'mmsi',
];

/** Parts that meet, as where a line was cut at the antimeridian, are joined. No leg is made up between the others. */
function routesOf(feature: Feature): Route[] {
  const parts: Position[][] = [];
  for (const line of feature.lines) {
    const points = withLocation(feature.location, () => line.map((point) => checkedPosition(onGlobe(point))));
    const last = parts.at(-1) ?? [];
    const meets = last.length > 0 && last.at(-1)?.lat === points[0]?.lat && last.at(-1)?.lon === points[0]?.lon;
    if (meets) for (const point of points) last.push(point);
    else parts.push(points);
  }
  const name = nameOf(feature);
  return parts
    .map(withoutRepeats)
    .filter((points) => points.length >= 2)
    .map((points, index, all) => ({
      name: all.length > 1 && name !== '' ? `${name.slice(0, READ_LIMITS.nameCharacters - 10)} (${index + 1})` : name,
      points,
    }));
}

/** The lines of a GPX, GeoJSON, KML or KMZ file, or the rows of a table in their order. A name may be empty. */
export async function readRoutes(file: NamedBytes): Promise<Route[]> {
  const content = await readContent(file);
  const features = 'features' in content ? content.features : tableLines(file.name, content.tableText, ROUTE_TITLES);
  const points = features.flatMap(({ lines }) => lines).reduce((count, line) => count + line.length, 0);
  checkCount(file.name, points, READ_LIMITS.points, { en: 'points', ja: '点' });
  const routes = features.flatMap(routesOf);
  checkCount(file.name, routes.length, READ_LIMITS.shapes, { en: 'routes', ja: '航路' });
  if (routes.length > 0) return routes;
  throw nothingFound(file.name, features, {
    en: 'A route is a line, a path or a track through two different points or more.',
    ja: '航路には、異なる 2 点以上を通る線、パス、トラックが必要です。',
  });
}
