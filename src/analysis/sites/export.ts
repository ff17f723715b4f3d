import type { Feature } from 'geojson';
import { rounded } from '../../core/numbers.ts';
import type { Language, Text } from '../../core/text.ts';
import { provenanceLines } from '../../formats/write/captions.ts';
import { type CsvCell, csvBytes } from '../../formats/write/csv.ts';
import { geoJsonBytes } from '../../formats/write/geojson.ts';
import { pointGeometry } from '../../formats/write/geometry.ts';
import { KML_WRITERS, type Placemark } from '../../formats/write/kml.ts';
import { CHART_COLOURS, hexColour, type Rgba } from '../../formats/write/palette.ts';
import type { Provenance } from '../../formats/write/provenance.ts';
import { planningFormat } from '../extensions.ts';
import { type ListedSite, listedSites } from './listing.ts';
import type { SiteSearch } from './search.ts';
import { amountText } from './target.ts';

const colourOf = ({ alternative }: ListedSite): Rgba =>
  alternative === 0 ? CHART_COLOURS.station : CHART_COLOURS.coast;

/** Under names that a station list may have, so that the file can be read back as one. */
function siteFields(listed: ListedSite, { unit }: SiteSearch, language: Language): Record<string, CsvCell> {
  const { site, order, alternative, title } = listed;
  const suffix = unit === 'km' ? 'Km' : 'Km2';
  return {
    name: title[language],
    lat: site.lat,
    lon: site.lon,
    heightM: site.heightM,
    role: 'repeater',
    order,
    alternative,
    elevationM: rounded(site.elevationM, 1),
    [`gained${suffix}`]: rounded(site.gained, 3),
    [`unservedAfter${suffix}`]: rounded(site.unservedAfter, 3),
    backhaulDb: site.backhaulDb && rounded(site.backhaulDb, 2),
    backhaulTo: site.backhaulTo.name,
  };
}

function sitesCsv(sites: readonly ListedSite[], search: SiteSearch, language: Language): Uint8Array {
  const sizes = [`gained_${search.unit}`, `unserved_after_${search.unit}`];
  const place = ['name', 'lat', 'lon', 'height_m', 'role', 'order', 'alternative', 'elevation_m'];
  return csvBytes(
    [...place, ...sizes, 'backhaul_db', 'backhaul_to'],
    sites.map((listed) => Object.values(siteFields(listed, search, language))),
  );
}

function siteFeature(listed: ListedSite, search: SiteSearch, language: Language): Feature {
  const properties = { ...siteFields(listed, search, language), 'marker-color': hexColour(colourOf(listed)) };
  return { type: 'Feature', properties, geometry: pointGeometry(listed.site) };
}

function sitePlacemark(listed: ListedSite, search: SiteSearch, language: Language): Placemark {
  const { name: _name, lat: _lat, lon: _lon, ...data } = siteFields(listed, search, language);
  const { elevationM, heightM, gained, backhaulDb, backhaulTo } = listed.site;
  const [ground, gain, link] = [elevationM.toFixed(0), amountText(gained, search.unit), backhaulDb?.toFixed(1)];
  const facts: Text[] = [
    { en: `Ground ${ground} m, antenna ${heightM} m above it`, ja: `標高 ${ground} m、アンテナ地上高 ${heightM} m` },
    { en: `Gains ${gain}`, ja: `改善 ${gain}` },
    ...(link ? [{ en: `${link} dB to ${backhaulTo.name}`, ja: `${backhaulTo.name} まで ${link} dB` }] : []),
  ];
  return {
    name: listed.title[language],
    description: facts.map((fact) => fact[language]),
    data,
    geometry: pointGeometry(listed.site),
    colour: colourOf(listed),
  };
}

/** The file that `fileName`'s extension asks for. Alternatives are left out unless asked for, so that it lists one plan. */
export function sitesBytes(
  search: SiteSearch,
  map: Provenance,
  fileName: string,
  { language = 'en', alternatives = false }: { readonly language?: Language; readonly alternatives?: boolean } = {},
): Uint8Array {
  const sites = listedSites(search).filter(({ alternative }) => alternatives || alternative === 0);
  const credits = [...new Set([...map.credits, ...search.credits])];
  const provenance = { ...map, credits, warnings: [...map.warnings, ...search.warnings] };
  const format = planningFormat(fileName);
  switch (format) {
    case 'csv':
      return sitesCsv(sites, search, language);
    case 'geojson':
      return geoJsonBytes(
        sites.map((listed) => siteFeature(listed, search, language)),
        provenance,
      );
    case 'kml':
    case 'kmz':
      return KML_WRITERS[format]({
        name: { en: 'Repeater sites', ja: '中継局の地点案' }[language],
        description: provenanceLines(provenance, language),
        placemarks: sites.map((listed) => sitePlacemark(listed, search, language)),
      });
  }
}
