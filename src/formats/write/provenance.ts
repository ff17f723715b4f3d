import type { Coverage } from '../../coverage/raster.ts';
import { calibrationRecord } from '../../propagation/calibration.ts';

/** What a result was computed from. A `Coverage` is one. */
export type Provenance = Pick<Coverage, 'stations' | 'settings' | 'credits' | 'warnings'> & {
  /** The cell size in use, which `settings` may have left to be chosen. */
  readonly resolutionM?: number;
  readonly waterSources?: Coverage['waterSources'];
  readonly obstacleCount?: number;
};

/** The record that travels with an export, ready for JSON. */
export function provenanceRecord(provenance: Provenance): Record<string, unknown> {
  const { stations, settings, credits, warnings, resolutionM = settings.resolutionM } = provenance;
  return {
    stations: stations.map(({ name, lat, lon, heightM, role, antenna, calibration }) => ({
      name,
      lat,
      lon,
      heightM,
      role,
      antenna,
      calibration: calibration && calibrationRecord(calibration),
    })),
    settings: { ...settings, resolutionM },
    credits,
    waterSources: provenance.waterSources,
    obstacleCount: provenance.obstacleCount,
    warnings: warnings.map(({ code, text }) => ({ code, message: text.en })),
  };
}

/** The provenance as GDAL's metadata items: the credits to read, and the whole record as JSON. */
export function gdalMetadata(provenance: Provenance): [name: string, value: string][] {
  return [
    ['CREDITS', provenance.credits.join('; ')],
    ['SHIMAKAGE', JSON.stringify(provenanceRecord(provenance))],
  ];
}
