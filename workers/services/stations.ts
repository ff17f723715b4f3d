import { recombined, redundancy } from '../../src/coverage/coverage.ts';
import { type StationFailure, stationFailures } from '../../src/coverage/failures.ts';
import { SCOPE, SURFACE } from '../../src/coverage/raster.ts';
import { findRepeaterLinks, type RepeaterLink } from '../../src/coverage/repeater-links.ts';
import { groundOfFigures, type StudyKm2, scopeMask, studyKm2 } from '../../src/coverage/study-area.ts';
import { type Texture, textureOf } from '../../src/formats/write/texture.ts';
import type { ServiceContext } from './context.ts';

/** How many stations reach each cell reliably, up to `most`. */
export async function redundancyTexture({ engine, coverage, task }: ServiceContext, most: number): Promise<Texture> {
  const all = coverage();
  const counts = await redundancy(engine, all, all.settings.thresholds[0], task);
  const classes = all.lossDb.map((cellDb, cell) => (Number.isNaN(cellDb) ? cellDb : Math.min(counts[cell], most)));
  return textureOf(all.grid, classes, all.surface);
}

/** The study area without some of the stations, and with them. */
export interface BeforeAndAfter {
  readonly ground: 'water' | 'all';
  readonly before: StudyKm2;
  readonly after: StudyKm2;
  /** What they make reliable within the radius, and beyond it, where the stations were not tried. */
  readonly gainedKm2: number;
  readonly gainedBeyondKm2: number;
}

export async function beforeAndAfter(
  { engine, coverage, task }: ServiceContext,
  added: readonly number[],
): Promise<BeforeAndAfter> {
  const all = coverage();
  const ground = groundOfFigures(all);
  const { lossDb } = await recombined(engine, all, task, added);
  const [before, after] = [studyKm2({ ...all, lossDb }, ground), studyKm2(all, ground)];
  const gainedBeyondKm2 = before.notComputed - after.notComputed;
  return { ground, before, after, gainedKm2: after.reliable - before.reliable - gainedBeyondKm2, gainedBeyondKm2 };
}

/** In the study area: 0 where no station is reliable, 1 where the others are, and 2 where only the added ones are. */
export async function gainTexture(
  { engine, coverage, task }: ServiceContext,
  added: readonly number[],
): Promise<Texture> {
  const all = coverage();
  const { grid, lossDb, settings } = all;
  const [before, [reliableDb]] = [await recombined(engine, all, task, added), settings.thresholds];
  const [inStudy, inRadius] = [scopeMask(all, SCOPE.study), scopeMask(all, SCOPE.nearStation)];
  const isShown = (cell: number): boolean =>
    inStudy[cell] === 1 && (inRadius[cell] === 1 || lossDb[cell] <= reliableDb);
  const classes = lossDb.map((afterDb, cell) => {
    if (Number.isNaN(afterDb) || !isShown(cell)) return Number.NaN;
    return before.lossDb[cell] <= reliableDb ? 1 : afterDb <= reliableDb ? 2 : 0;
  });
  return textureOf(
    grid,
    classes,
    all.surface.map((surface, cell) => (isShown(cell) ? surface : SURFACE.outside)),
  );
}

export function failures({ engine, coverage, task }: ServiceContext): Promise<StationFailure[]> {
  return stationFailures(engine, coverage(), task);
}

export function repeaterLinks({ engine, coverage, task }: ServiceContext): Promise<RepeaterLink[]> {
  return findRepeaterLinks(engine.terrain, coverage(), task);
}
