import type { Feature } from 'geojson';
import { useMemo } from 'preact/hooks';
import {
  ROUTE_COLOURS,
  ROUTE_ZONE_NAMES,
  type RouteAssessment,
  type RouteZone,
  sectionLine,
} from '../../../analysis/routes/assess.ts';
import { hexColour } from '../../../formats/write/palette.ts';
import { useLegend } from '../../map/legend.ts';
import { lineFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { plan } from '../../state/plan.ts';
import { useRoutes } from './route-state.ts';

const UNASSESSED: readonly RouteZone[] = ['unknown', 'outside'];
const STYLES: readonly ShapeStyle[] = [
  {
    type: 'line',
    layout: { 'line-join': 'round', 'line-cap': 'round' },
    paint: { 'line-color': '#fff', 'line-width': 7 },
  },
  {
    type: 'line',
    filter: ['get', 'assessed'],
    layout: { 'line-join': 'round' },
    paint: { 'line-color': ['get', 'colour'], 'line-width': 4 },
  },
  {
    type: 'line',
    filter: ['!', ['get', 'assessed']],
    paint: { 'line-color': ['get', 'colour'], 'line-width': 3, 'line-dasharray': [1.5, 1] },
  },
];

const propertiesOf = (zone: RouteZone): Feature['properties'] => ({
  colour: hexColour(ROUTE_COLOURS[zone]),
  assessed: !UNASSESSED.includes(zone),
});

function sectionFeatures(route: RouteAssessment): Feature[] {
  return route.sections.map((section) => ({
    type: 'Feature',
    properties: propertiesOf(section.zone),
    geometry: { type: 'LineString', coordinates: sectionLine(route, section).map(({ lat, lon }) => [lon, lat]) },
  }));
}

/** The plan's routes in the colours of their zones, or dashed while there is no map to judge them by. */
export function RoutesOnMap(): null {
  const { routes } = plan.value;
  const assessed = useRoutes().value ?? [];
  const features = useMemo(
    () =>
      assessed.length > 0
        ? assessed.flatMap(sectionFeatures)
        : routes.map(({ points }) => lineFeature(points, propertiesOf('outside'))),
    [assessed.length > 0 ? assessed : routes],
  );
  useShapes('routes', features, STYLES);
  const zones = (Object.keys(ROUTE_COLOURS) as RouteZone[]).filter((zone) =>
    assessed.some(({ zoneKm }) => zoneKm[zone] > 0),
  );
  const keys = zones.map((zone) => ({
    label: ROUTE_ZONE_NAMES[zone],
    colour: hexColour(ROUTE_COLOURS[zone]),
    shape: UNASSESSED.includes(zone) ? ('dashes' as const) : ('line' as const),
  }));
  useLegend(keys.length > 0 ? { title: { en: 'Route', ja: '航路' }, keys } : undefined);
  return null;
}
