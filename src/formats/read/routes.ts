import type { NamedBytes } from '../../core/files.ts';
import { checkCount, READ_LIMITS } from '../../core/limits.ts';
import { quoted } from '../../core/text.ts';
import { distinctWarnings, type Warning } from '../../core/warnings.ts';
import { checkedPosition, type Position } from '../../geo/position.ts';
import type { Route } from '../../geo/shapes.ts';
import { SPEED_FIELD } from '../../plan/plan.ts';
import { matchColumns } from './columns.ts';
import { featuresNotUsed, nothingFound, readContent, type Warn } from './content.ts';
import { type Feature, nameOf, normalizeName, onGlobe, propertyOf, SPEED_TITLES, withoutRepeats } from './feature.ts';
import { withLocation } from './location.ts';
import { tableLines } from './table-lines.ts';

/** With the speed, if its file gives one. */
export type ListedRoute = Route & { readonly speedKn?: number };

export const ROUTE_TITLES: readonly string[] = [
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

/** Our own export has a feature for each section in one zone. Those of one route become one feature again. */
function withSectionsJoined(features: readonly Feature[]): Feature[] {
  const joined: Feature[] = [];
  let route: Feature | undefined;
  for (const feature of features) {
    const [fromKm, zone] = [propertyOf(feature, 'fromKm'), propertyOf(feature, 'zone')];
    const name = normalizeName(propertyOf(feature, 'route') ?? '');
    if (fromKm === undefined || zone === undefined) {
      joined.push(feature);
      route = undefined;
    } else if (route && Number(fromKm) > 0 && nameOf(route) === name) route.lines.push(...feature.lines);
    else {
      const speeds = feature.properties.filter(([title]) => title === 'speedKn');
      route = { ...feature, properties: [['name', name], ...speeds], lines: [...feature.lines] };
      joined.push(route);
    }
  }
  return joined;
}

/** A route has one speed, in knots. */
function speedOf(fileName: string, { properties }: Feature, warnings: Warning[]): Pick<ListedRoute, 'speedKn'> {
  const given = properties.filter(([, value]) => value !== '').slice(0, READ_LIMITS.columns);
  const titles = given.map(([title]) => title);
  const columns = matchColumns(titles, { speed: SPEED_TITLES }).get('speed');
  if (columns === undefined) return {};
  const [{ index, note, title }] = columns;
  const speedKn = Number(String(given[index][1]).replace(',', '.'));
  const isInKnots = /^(?:|kn|kts?|knots?|ノット)$/.test(note) && !/km/i.test(title);
  if (columns.length === 1 && isInKnots && speedKn >= SPEED_FIELD.min && speedKn <= SPEED_FIELD.max) return { speedKn };
  const text = {
    en: `In ${fileName}, ${quoted(title).en} was not used, since a route has one speed, in knots. Set the speed yourself (--speed).`,
    ja: `${fileName} の${quoted(title).ja}は使っていません。航路の速力は 1 つの値（ノット）です。速力を指定してください（--speed）。`,
  };
  warnings.push({ code: 'speed-not-used', text });
  return {};
}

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

/** The lines of a map file, or the rows of a table in the order of their times. A name may be empty. */
export async function readRoutes(file: NamedBytes, warn?: Warn): Promise<ListedRoute[]> {
  const content = await readContent(file);
  const list = 'features' in content ? content : tableLines(content, ROUTE_TITLES);
  const features = withSectionsJoined(list.features);
  const points = features.flatMap(({ lines }) => lines).reduce((count, line) => count + line.length, 0);
  checkCount(file.name, points, READ_LIMITS.points, { en: 'points', ja: '点' });
  const warnings = [...list.warnings, ...featuresNotUsed(file.name, features, 'lines')];
  const routes = features.flatMap((feature) => {
    const found = routesOf(feature);
    const speed = found.length > 0 && speedOf(file.name, feature, warnings);
    return found.map((route) => ({ ...route, ...speed }));
  });
  checkCount(file.name, routes.length, READ_LIMITS.shapes, { en: 'routes', ja: '航路' });
  if (routes.length === 0) {
    throw nothingFound(file.name, list, {
      en: 'A route is a line, a path or a track through two different points or more.',
      ja: '航路には、異なる 2 点以上を通る線、パス、トラックが必要です。',
    });
  }
  for (const warning of distinctWarnings(warnings)) warn?.(warning);
  return routes;
}
