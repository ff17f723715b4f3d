import type { Feature } from 'geojson';
import { useMemo } from 'preact/hooks';
import {
  ROUTE_COLOURS,
  ROUTE_ZONE_NAMES,
  type RouteAssessment,
  type RouteZone,
  sectionLine,
} from '../../../analysis/routes/assess.ts';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { useLegend } from '../../map/legend.ts';
import { lineFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { plan } from '../../state/plan.ts';
import { useRoutes } from './route-state.ts';

const UNASSESSED: readonly RouteZone[] = ['unknown', 'outside'];
/** A route lies on water of its own colour, so it is cased in ink and white. */
const STYLES: readonly ShapeStyle[] = [
  {
    type: 'line',
    layout: { 'line-join': 'round', 'line-cap': 'round' },
    paint: { 'line-color': hexColour(CHART_COLOURS.ink), 'line-width': 8.5 },
  },
  {
    type: 'line',
    layout: { 'line-join': 'round', 'line-cap': 'round' },
    paint: { 'line-color': '#fff', 'line-width': 6.5 },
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
  // The zones' own colours are in the legend already.
  const zones = UNASSESSED.filter((zone) => assessed.some(({ zoneKm }) => zoneKm[zone] > 0));
  const keys = zones.map((zone) => ({
    label: ROUTE_ZONE_NAMES[zone],
    colour: hexColour(ROUTE_COLOURS[zone]),
    shape: 'dashes' as const,
  }));
  useLegend(keys.length > 0 ? { title: { en: 'Route', ja: '航路' }, keys } : undefined);
  return null;
}
