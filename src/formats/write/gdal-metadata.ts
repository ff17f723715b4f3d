import { type Provenance, provenanceRecord } from './provenance.ts';

/** The provenance as GDAL's metadata items: the credits to read, and the whole record as JSON. */
export function gdalMetadata(provenance: Provenance): [name: string, value: string][] {
  return [
    ['CREDITS', provenance.credits.join('; ')],
    ['SHIMAKAGE', JSON.stringify(provenanceRecord(provenance))],
  ];
}
