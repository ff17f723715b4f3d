import { cellAreaKm2, cellCount, partsOf } from '../geo/grid.ts';
import { type ZoneAreas, type ZoneKm2, zoneAreas } from './areas.ts';
import { type Coverage, SCOPE, SURFACE } from './raster.ts';

/** Square kilometres of the study area. Every headline figure is one of these. */
export interface StudyKm2 extends ZoneKm2 {
  /** Beyond the radius of every station, and not served reliably by a repeater. */
  readonly notComputed: number;
}

/** A cell that counts in full has both. */
const ASSESSED = SCOPE.study | SCOPE.nearStation;

/** 1 for each cell that has all of these `SCOPE` flags. */
export function scopeMask(
  { grid, surface, scope }: Pick<Coverage, 'grid' | 'surface' | 'scope'>,
  flags: number,
): Uint8Array {
  const mask = new Uint8Array(cellCount(grid));
  for (let cell = 0; cell < mask.length; cell++) {
    if (scope ? (scope[cell] & flags) === flags : surface[cell] !== SURFACE.outside) mask[cell] = 1;
  }
  return mask;
}

/**
 * The study area's water by zone, or with `all` its land too. To judge other losses on the same cells, such as the
 * map's without one station, pass the coverage with those as its `lossDb`.
 */
export function studyKm2(coverage: Coverage, ground: 'water' | 'all' = 'water'): StudyKm2 {
  const { grid, lossDb, surface, scope, studyAreas, beyondRadius } = coverage;
  const [reliableDb, marginalDb] = coverage.settings.thresholds;
  const counted = new Uint8Array(256).fill(1);
  counted[SURFACE.outside] = 0;
  if (ground === 'water') counted[SURFACE.land] = 0;
  // What the user drew round is taken for water unless the terrain says otherwise.
  if (ground === 'water' && studyAreas.length === 0) counted[SURFACE.unknown] = 0;

  const km2 = { reliable: 0, marginal: 0, shadow: 0, unknown: 0 };
  let servedBeyondKm2 = 0;
  for (const part of partsOf(grid)) {
    for (let row = 0; row < part.height; row++) {
      let [reliable, marginal, shadow, unknown, servedBeyond] = [0, 0, 0, 0, 0];
      for (let cell = part.firstCell + row * part.width, end = cell + part.width; cell < end; cell++) {
        if (counted[surface[cell]] === 0) continue;
        const flags = scope ? scope[cell] & ASSESSED : ASSESSED;
        const cellDb = lossDb[cell];
        // Beyond the radius a station may hear what a repeater does not, so only a reliable cell is settled.
        if (flags !== ASSESSED) servedBeyond += flags === SCOPE.study && cellDb <= reliableDb ? 1 : 0;
        else if (cellDb <= reliableDb) reliable++;
        else if (cellDb <= marginalDb) marginal++;
        else if (cellDb > marginalDb) shadow++;
        else unknown++;
      }
      const cellKm2 = cellAreaKm2(part, row);
      km2.reliable += (reliable + servedBeyond) * cellKm2;
      km2.marginal += marginal * cellKm2;
      km2.shadow += shadow * cellKm2;
      km2.unknown += unknown * cellKm2;
      servedBeyondKm2 += servedBeyond * cellKm2;
    }
  }
  const beyondKm2 = (ground === 'water' ? beyondRadius?.waterKm2 : beyondRadius?.areaKm2) ?? 0;
  return { ...km2, notComputed: Math.max(0, beyondKm2 - servedBeyondKm2) };
}

/** Visits each computed cell of the study area that is not land, or with `all` its land too. */
export function eachStudyCell(
  { grid, surface, scope }: Coverage,
  ground: 'water' | 'all',
  visit: (cell: number, km2: number) => void,
): void {
  for (const part of partsOf(grid)) {
    for (let row = 0; row < part.height; row++) {
      const cellKm2 = cellAreaKm2(part, row);
      for (let cell = part.firstCell + row * part.width, end = cell + part.width; cell < end; cell++) {
        if (surface[cell] === SURFACE.outside || (surface[cell] === SURFACE.land && ground === 'water')) continue;
        if (!scope || (scope[cell] & SCOPE.study) !== 0) visit(cell, cellKm2);
      }
    }
  }
}

/** Figures are of the water or, inland, of all the ground. */
export function groundOfFigures(coverage: Coverage): 'water' | 'all' {
  return totalKm2(studyKm2(coverage)) > 0 ? 'water' : 'all';
}

export function totalKm2({ reliable, marginal, shadow, unknown, notComputed }: StudyKm2): number {
  return reliable + marginal + shadow + unknown + notComputed;
}

/** The figures that the page and the report show. */
export interface StudyFigures {
  readonly water: StudyKm2;
  readonly all: StudyKm2;
}

/** Where the study area is all that was computed, the map's `areas` give both without counting again. */
export function studyFigures(coverage: Coverage, areas?: ZoneAreas): StudyFigures {
  if (coverage.scope) return { water: studyKm2(coverage), all: studyKm2(coverage, 'all') };
  const { waterKm2, areaKm2 } = areas ?? zoneAreas(coverage, coverage.settings.thresholds);
  return { water: { ...waterKm2, notComputed: 0 }, all: { ...areaKm2, notComputed: 0 } };
}
