import { recombined } from '../../src/coverage/coverage.ts';
import { type ExactPath, evaluatePath } from '../../src/coverage/path.ts';
import { type Texture, textureOf } from '../../src/formats/write/texture.ts';
import { cellAt } from '../../src/geo/grid.ts';
import type { Position } from '../../src/geo/position.ts';
import { comparedModels, otherModel } from '../../src/propagation/models.ts';
import type { ServiceContext } from './context.ts';

/** The other model's loss on a coverage's cells, kept for as long as that coverage's own. */
const otherLosses = new WeakMap<Float32Array, Float32Array>();

async function otherLossDb({ engine, coverage, task }: ServiceContext): Promise<Float32Array> {
  const own = coverage();
  const { lossDb, settings } = own;
  const known = otherLosses.get(lossDb);
  if (known) return known;
  const other = await recombined(engine, { ...own, settings: { ...settings, model: otherModel(settings) } }, task);
  otherLosses.set(lossDb, other.lossDb);
  return other.lossDb;
}

/** 0 where the second of `comparedModels` gives the worse zone, 1 where the first does, and 2 to 4 for the zone that both give. */
export async function disagreementTexture(context: ServiceContext): Promise<Texture> {
  const { grid, lossDb, surface, settings } = context.coverage();
  const otherDb = await otherLossDb(context);
  const [firstDb, secondDb] = comparedModels(settings).map((model) => (model === settings.model ? lossDb : otherDb));
  const [reliableDb, marginalDb] = settings.thresholds;
  const rank = (cellDb: number): number => Number(cellDb > reliableDb) + Number(cellDb > marginalDb);
  const classes = firstDb.map((cellDb, cell) => {
    if (Number.isNaN(cellDb + secondDb[cell])) return Number.NaN;
    const worseBy = rank(secondDb[cell]) - rank(cellDb);
    return worseBy === 0 ? 2 + rank(cellDb) : Number(worseBy < 0);
  });
  return textureOf(grid, classes, surface);
}

/** It never starts a sweep: NaN until `disagreementTexture` has answered. */
export function otherLossAt(context: ServiceContext, position: Position): number {
  const { grid, lossDb } = context.coverage();
  return otherLosses.get(lossDb)?.[cellAt(grid, position)] ?? Number.NaN;
}

/** The same path by the other model, with the same antenna. */
export function otherTotal(_: ServiceContext, path: ExactPath): Pick<ExactPath, 'totalDb' | 'warnings'> {
  const { totalDb, warnings } = evaluatePath(path.profile, { ...path.link, model: otherModel(path.link) }, path);
  return { totalDb: totalDb + path.antennaDb, warnings };
}
