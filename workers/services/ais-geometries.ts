import type { MultiLineString, MultiPoint } from 'geojson';
import type { ComparisonData } from '../../src/ais/compare/compare.ts';
import type { Gap } from '../../src/ais/compare/layer-items.ts';
import type { LayerKind } from '../../src/ais/layers.ts';
import { longitudeNear, type Position } from '../../src/geo/position.ts';

/** One geometry a layer: tens of thousands of features would hold up the page on their way to the map. */
export type LayerGeometries = Readonly<Record<LayerKind, MultiPoint | MultiLineString>>;

function multiPoint(positions: readonly Position[]): MultiPoint {
  return { type: 'MultiPoint', coordinates: positions.map(({ lat, lon }) => [lon, lat]) };
}

function multiLine(gaps: readonly Gap[]): MultiLineString {
  const coordinates = gaps.map(({ from, to }) => [
    [from.lon, from.lat],
    [longitudeNear(to.lon, from.lon), to.lat],
  ]);
  return { type: 'MultiLineString', coordinates };
}

export function layerGeometries(layers: ComparisonData['layers']): LayerGeometries {
  return {
    heard: multiPoint(layers.heard),
    fixed: multiPoint(layers.fixed),
    gaps: multiLine(layers.gaps),
    heardInShadow: multiPoint(layers.heardInShadow),
    silentInCoverage: multiLine(layers.silentInCoverage),
  };
}
