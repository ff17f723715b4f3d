import { rounded } from '../../core/numbers.ts';
import { zoneAreas } from '../../coverage/areas.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { studyKm2 } from '../../coverage/study-area.ts';
import { csvBytes } from './csv.ts';

const toSquareMetre = (areaKm2: number): number => rounded(areaKm2, 6);

/** A row for each zone: the losses that it lies between, its area, and how much of that is water. The study area gets a column where it differs. */
export function areasCsv(coverage: Coverage): Uint8Array {
  const { thresholds } = coverage.settings;
  const { areaKm2, waterKm2 } = zoneAreas(coverage, thresholds);
  const zones = [
    ['reliable', null, thresholds[0]],
    ['marginal', thresholds[0], thresholds[1]],
    ['shadow', thresholds[1], null],
    ['unknown', null, null],
  ] as const;
  const head = ['zone', 'above_db', 'up_to_db', 'area_km2', 'water_km2'];
  const rows = zones.map((row) => [...row, toSquareMetre(areaKm2[row[0]]), toSquareMetre(waterKm2[row[0]])]);
  if (!coverage.scope) return csvBytes(head, rows);
  const study = studyKm2(coverage);
  return csvBytes(
    [...head, 'study_water_km2'],
    [
      ...rows.map((row, index) => [...row, toSquareMetre(study[zones[index][0]])]),
      ['not_computed', null, null, 0, 0, toSquareMetre(study.notComputed)],
    ],
  );
}
