import { chanceMap } from '../../src/coverage/model-error.ts';
import { SURFACE } from '../../src/coverage/raster.ts';
import { type StudyFigures, studyFigures } from '../../src/coverage/study-area.ts';
import { type Texture, textureOf } from '../../src/formats/write/texture.ts';
import { cellAt } from '../../src/geo/grid.ts';
import type { Position } from '../../src/geo/position.ts';
import type { ServiceContext } from './context.ts';

export interface CellReading {
  /** NaN where the path crosses unknown ground. */
  readonly lossDb: number;
  /** The index of the station with the least loss, if the loss is known. */
  readonly serving?: number;
}

export function study(context: ServiceContext): StudyFigures {
  return studyFigures(context.coverage());
}

/** Undefined beyond every station's radius. */
export function readCell(context: ServiceContext, position: Position): CellReading | undefined {
  const { grid, lossDb, surface, serving } = context.coverage();
  const cell = cellAt(grid, position);
  if (cell < 0 || surface[cell] === SURFACE.outside) return undefined;
  return { lossDb: lossDb[cell], serving: Number.isNaN(lossDb[cell]) ? undefined : serving[cell] };
}

/** The index of the serving station, counted from 1, and 0 in shadow. It is taken round `colours` colours. */
export function servingTexture(context: ServiceContext, colours: number): Texture {
  const { grid, lossDb, surface, serving, settings } = context.coverage();
  const classes = lossDb.map((cellDb, cell) => {
    if (Number.isNaN(cellDb)) return cellDb;
    return cellDb > settings.thresholds[1] ? 0 : 1 + (serving[cell] % colours);
  });
  return textureOf(grid, classes, surface);
}

/** The chance of reception, in percent. */
export function chanceTexture(context: ServiceContext): Texture {
  const coverage = context.coverage();
  return textureOf(coverage.grid, chanceMap(coverage), coverage.surface);
}
