import type { Feature } from 'geojson';
import { rounded } from '../../core/numbers.ts';
import type { Language } from '../../core/text.ts';
import { provenanceLines } from '../../formats/write/captions.ts';
import { csvBytes } from '../../formats/write/csv.ts';
import { geoJsonBytes } from '../../formats/write/geojson.ts';
import { lineGeometry } from '../../formats/write/geometry.ts';
import { KML_WRITERS, type Placemark } from '../../formats/write/kml.ts';
import { hexColour } from '../../formats/write/palette.ts';
import type { Provenance } from '../../formats/write/provenance.ts';
import { planningFormat } from '../extensions.ts';
import {
  ROUTE_COLOURS,
  ROUTE_ZONE_NAMES,
  type RouteAssessment,
  type RouteSection,
  sectionEnds,
  sectionLine,
} from './assess.ts';

function sectionFigures({ fromKm, toKm, durationMin, worstDb }: RouteSection): Record<string, number | null> {
  return {
    fromKm: rounded(fromKm, 3),
    toKm: rounded(toKm, 3),
    lengthKm: rounded(toKm - fromKm, 3),
    durationMin: rounded(durationMin, 2),
    worstDb: Number.isNaN(worstDb) ? null : rounded(worstDb, 2),
  };
}

function gapsCsv(routes: readonly RouteAssessment[]): Uint8Array {
  const figures = ['from_km', 'to_km', 'length_km', 'duration_min', 'worst_db'];
  const rows = routes.flatMap((route) =>
    route.gaps.map((gap) => {
      const degrees = sectionEnds(route, gap).flatMap(({ lat, lon }) => [lat, lon]);
      return [
        route.name,
        gap.zone,
        ...Object.values(sectionFigures(gap)),
        ...degrees,
        rounded(gap.shadowKm, 3),
        rounded(gap.marginalKm, 3),
      ];
    }),
  );
  return csvBytes(
    ['route', 'zone', ...figures, 'from_lat', 'from_lon', 'to_lat', 'to_lon', 'shadow_km', 'marginal_km'],
    rows,
  );
}

/** With these, the sections are read back as the one route that they make. */
function sectionFields(route: RouteAssessment, section: RouteSection): Placemark['data'] {
  return { route: route.name, zone: section.zone, ...sectionFigures(section), speedKn: route.speedKn };
}

function sectionFeature(route: RouteAssessment, section: RouteSection): Feature {
  const style = { stroke: hexColour(ROUTE_COLOURS[section.zone]), 'stroke-width': 3 };
  return {
    type: 'Feature',
    properties: { ...sectionFields(route, section), ...style },
    geometry: lineGeometry(sectionLine(route, section)),
  };
}

function sectionPlacemark(route: RouteAssessment, section: RouteSection, language: Language): Placemark {
  const { zone, fromKm, toKm, durationMin, worstDb } = section;
  const [from, to, minutes, worst] = [fromKm.toFixed(2), toKm.toFixed(2), durationMin.toFixed(1), worstDb.toFixed(1)];
  const facts = [
    { en: `From ${from} to ${to} km`, ja: `${from}〜${to} km` },
    { en: `${minutes} min at ${route.speedKn} kn`, ja: `${route.speedKn} kn で ${minutes} 分` },
    ...(Number.isNaN(worstDb) ? [] : [{ en: `Loss up to ${worst} dB`, ja: `最大損失 ${worst} dB` }]),
  ];
  return {
    name: [route.name, ROUTE_ZONE_NAMES[zone][language]].filter(Boolean).join(': '),
    description: facts.map((fact) => fact[language]),
    data: sectionFields(route, section),
    geometry: lineGeometry(sectionLine(route, section)),
    colour: ROUTE_COLOURS[zone],
  };
}

/** The file that `fileName`'s extension asks for: a table of the gaps, or every section as a line in its zone's colour. */
export function routesBytes(
  routes: readonly RouteAssessment[],
  map: Provenance,
  fileName: string,
  language: Language = 'en',
): Uint8Array {
  const provenance = { ...map, warnings: [...map.warnings, ...routes.flatMap(({ warnings }) => warnings)] };
  const eachSection = <Item>(make: (route: RouteAssessment, section: RouteSection) => Item): Item[] =>
    routes.flatMap((route) => route.sections.map((section) => make(route, section)));
  const format = planningFormat(fileName);
  switch (format) {
    case 'csv':
      return gapsCsv(routes);
    case 'geojson':
      return geoJsonBytes(eachSection(sectionFeature), provenance);
    case 'kml':
    case 'kmz':
      return KML_WRITERS[format]({
        name: { en: 'Coverage along the route', ja: '航路上の受信範囲' }[language],
        description: provenanceLines(provenance, language),
        placemarks: eachSection((route, section) => sectionPlacemark(route, section, language)),
      });
  }
}
