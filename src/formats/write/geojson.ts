import type { Feature } from 'geojson';
import { type Provenance, provenanceRecord } from './provenance.ts';

/** What stands before and after a collection's features. The provenance is the foreign member `shimakage`. */
export function collectionFrame(provenance: Provenance): readonly [opening: string, closing: string] {
  const member = JSON.stringify(provenanceRecord(provenance));
  return [`{"type":"FeatureCollection","shimakage":${member},"features":[\n`, '\n]}\n'];
}

/** An RFC 7946 collection, a feature a line. Make the geometries with `pointGeometry` and `lineGeometry`. */
export function geoJsonBytes(features: readonly Feature[], provenance: Provenance): Uint8Array {
  const [opening, closing] = collectionFrame(provenance);
  return new TextEncoder().encode(opening + features.map((feature) => JSON.stringify(feature)).join(',\n') + closing);
}
