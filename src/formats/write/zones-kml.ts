import { inputError } from '../../core/errors.ts';
import type { Language } from '../../core/text.ts';
import type { Coverage } from '../../coverage/raster.ts';
import type { Station } from '../../plan/station.ts';
import { coverageTitle, provenanceLines, stationCaption, zoneRanges } from './captions.ts';
import { pointGeometry } from './geometry.ts';
import { dataElement, type KmlDocument, kmlBytes, kmlColour, type Placemark } from './kml.ts';
import { OVERLAY_OPACITY, ZONE_COLOURS, ZONE_NAMES } from './palette.ts';
import { textElement } from './xml.ts';
import { placedPolygons } from './zones-geojson.ts';

/** No viewer opens more. */
export const MAX_ZONES_MB = 200;

/** Under the names that a station list has, so that the file can be read back as one. */
function stationData(station: Station): Placemark['data'] {
  const { heightM, role, antenna } = station;
  return {
    height_m: heightM,
    role,
    azimuth_deg: antenna?.bearingDeg,
    ...(antenna?.kind === 'beam' && { beamwidth_deg: antenna.beamwidthDeg, front_to_back_db: antenna.frontToBackDb }),
    ...(antenna?.kind === 'pattern' && { pattern_name: antenna.name, attenuation_db: antenna.attenuationDb.join(' ') }),
    // Only a plan holds one. A reader of this list is told that it goes unused.
    ...('calibration' in station && station.calibration !== undefined && { calibration: 'in the plan' }),
  };
}

/** The title, the key, the assumptions and the stations. */
export function coverageDocument(coverage: Coverage, language: Language): KmlDocument {
  const { settings, stations } = coverage;
  const key = Object.entries(zoneRanges(settings.thresholds)).map(
    ([zone, range]) => `${ZONE_NAMES[zone as keyof typeof ZONE_NAMES][language]}: ${range[language]}`,
  );
  return {
    name: coverageTitle(settings)[language],
    description: [...key, ...provenanceLines(coverage, language)],
    placemarks: stations.map((station) => ({
      name: station.name,
      description: [stationCaption(station)[language]],
      data: stationData(station),
      geometry: pointGeometry(station),
    })),
  };
}

export const ZONES_FOLDER_NAME = { en: 'Zones as polygons', ja: 'ゾーン（ポリゴン）' } as const;

/** The polygons of the GeoJSON export as styles and a folder. Undefined if they pass `MAX_ZONES_MB`. */
export function zoneElements(coverage: Coverage, language: Language, visible: boolean): string | undefined {
  const visibility = `<visibility>${Number(visible)}</visibility>`;
  const parts = (['marginal', 'shadow'] as const).map(
    (zone) =>
      `<Style id="${zone}"><PolyStyle><color>${kmlColour(ZONE_COLOURS[zone], OVERLAY_OPACITY)}</color><outline>0</outline></PolyStyle></Style>`,
  );
  // Not a Folder: GDAL would look for a KMZ's overlay only inside it.
  parts.push(`<Document>${textElement('name', ZONES_FOLDER_NAME[language])}${visibility}`);
  let characters = 0;
  for (const { zone, thresholdDb, areaKm2, rings } of placedPolygons(coverage, ' ', (lon, lat) => `${lon},${lat}`)) {
    const boundaries = rings.map((ring, index) => {
      const tag = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
      return `<${tag}><LinearRing><coordinates>${ring}</coordinates></LinearRing></${tag}>`;
    });
    const words = `${textElement('name', ZONE_NAMES[zone][language])}${visibility}<styleUrl>#${zone}</styleUrl>`;
    const placemark = `<Placemark>${words}${dataElement({ thresholdDb, zone, areaKm2 })}<Polygon>${boundaries.join('')}</Polygon></Placemark>`;
    characters += placemark.length;
    if (characters > MAX_ZONES_MB * 1e6) return undefined;
    parts.push(placemark);
  }
  return [...parts, '</Document>'].join('\n');
}

/** The stations, and the zones as polygons. */
export function zonesKml(coverage: Coverage, language: Language): Uint8Array {
  const zones = zoneElements(coverage, language, true);
  if (zones !== undefined) return kmlBytes({ ...coverageDocument(coverage, language), elements: [zones] });
  throw inputError('too-large', {
    en: `The zones would make a KML file of more than ${MAX_ZONES_MB} MB. Choose a coarser resolution or zones on water only, or export a KMZ.`,
    ja: `ゾーンの KML が ${MAX_ZONES_MB} MB を超えます。解像度を粗くするか、ゾーンを水域のみにするか、KMZ で書き出してください。`,
  });
}
