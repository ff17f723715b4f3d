import { rounded } from '../core/numbers.ts';
import type { Language } from '../core/text.ts';
import { provenanceLines } from '../formats/write/captions.ts';
import { csvBytes } from '../formats/write/csv.ts';
import { geoJsonBytes } from '../formats/write/geojson.ts';
import { KML_WRITERS } from '../formats/write/kml.ts';
import { hexColour } from '../formats/write/palette.ts';
import type { Provenance } from '../formats/write/provenance.ts';
import type { LogAnalysis } from './analyse.ts';
import type { ComparisonData } from './compare/compare.ts';
import { SHIP_CLASSES } from './compare/schedule.ts';
import { type ComparisonFormat, comparisonFormat } from './extensions.ts';
import { featureFacts, LAYER_KINDS, LAYERS, layerFeatures } from './layers.ts';
import { mmsiText } from './log.ts';
import { bearingSummaries } from './summary.ts';

type Analysed = ComparisonData & { readonly analysis?: LogAnalysis };
type Writer = (comparison: Analysed, provenance: Provenance, language: Language) => Uint8Array;

/** Of each kind. Viewers of KML slow down past a few thousand. */
const MOST_PLACEMARKS = 2000;

const rate = (received: number, expected: number): number => rounded(received / expected, 3);

const binsCsv: Writer = ({ classes }) =>
  csvBytes(
    ['class', 'from_db', 'to_db', 'expected', 'received', 'rate'],
    SHIP_CLASSES.flatMap((shipClass) =>
      classes[shipClass].bins.map(({ fromDb, toDb, expected, received }) => [
        ...[shipClass, fromDb, toDb],
        ...[expected, received, rate(received, expected)],
      ]),
    ),
  );

const shipsCsv: Writer = ({ ships }) =>
  csvBytes(
    ['mmsi', 'name', 'class', 'reports', 'expected', 'received', 'rate', 'gaps', 'heard_in_shadow'],
    ships.map(({ mmsi, name, shipClass, reports, expected, received, gaps, heardInShadow }) => [
      ...[mmsiText(mmsi), name, shipClass, reports],
      ...[expected, received, rate(received, expected), gaps, heardInShadow],
    ]),
  );

const bearingsCsv: Writer = (comparison) =>
  csvBytes(
    ['bearing_deg', 'heard_km', 'predicted_km', 'excess_loss_db'],
    bearingSummaries(comparison, comparison.analysis?.residuals ?? []).map(
      ({ bearingDeg, heardKm, predictedKm, excessDb }) => [...[bearingDeg, heardKm, predictedKm, excessDb ?? '']],
    ),
  );

const geoJson: Writer = (comparison, provenance) => {
  const features = LAYER_KINDS.flatMap((kind) => layerFeatures(comparison, kind)).map((feature) => {
    const style = feature.geometry.type === 'Point' ? 'marker-color' : 'stroke';
    const colour = hexColour(LAYERS[feature.properties.kind].colour);
    return { ...feature, properties: { ...feature.properties, [style]: colour } };
  });
  return geoJsonBytes(features, provenance);
};

const kml =
  (format: 'kml' | 'kmz'): Writer =>
  (comparison, provenance, language) =>
    KML_WRITERS[format]({
      name: { en: 'AIS log against the prediction', ja: 'AIS ログと予測の比較' }[language],
      description: provenanceLines(provenance, language),
      placemarks: LAYER_KINDS.flatMap((kind) => layerFeatures(comparison, kind, MOST_PLACEMARKS)).map(
        ({ geometry, properties }) => ({
          name: properties.name || properties.mmsi,
          description: featureFacts(properties).map((fact) => fact[language]),
          geometry,
          colour: LAYERS[properties.kind].colour,
        }),
      ),
    });

const WRITERS: Readonly<Record<ComparisonFormat, Writer>> = {
  ships: shipsCsv,
  bearings: bearingsCsv,
  rates: binsCsv,
  geojson: geoJson,
  kml: kml('kml'),
  kmz: kml('kmz'),
};

/** The file that `fileName`'s ending asks for. */
export function comparisonBytes(
  comparison: Analysed,
  prediction: Provenance,
  fileName: string,
  language: Language = 'en',
): Uint8Array {
  const provenance = {
    ...prediction,
    warnings: [...prediction.warnings, ...comparison.warnings, ...(comparison.analysis?.warnings ?? [])],
  };
  return WRITERS[comparisonFormat(fileName)](comparison, provenance, language);
}
