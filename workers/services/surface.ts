import { computeCoverage } from '../../src/coverage/coverage.ts';
import { createEngine } from '../../src/coverage/engine.ts';
import { studyKm2 } from '../../src/coverage/study-area.ts';
import type { SurfaceShapes, Terrain } from '../../src/terrain/source.ts';
import type { ServiceContext } from './context.ts';

export interface ObstacleCost {
  readonly reliableLostKm2: number;
  readonly shadowGainedKm2: number;
}

/** The map against the same map without its obstacles, on the water that the obstacles leave. */
export async function obstacleCost(
  { engine, task, coverage }: ServiceContext,
  shapes: SurfaceShapes,
): Promise<ObstacleCost> {
  const shown = coverage();
  const open = { ...shapes, obstacles: [] };
  const terrain: Terrain = {
    ...engine.terrain,
    load: (request, loadTask) => engine.terrain.load({ ...request, shapes: open }, loadTask),
  };
  // With no cache of its own, so that it pushes none of the plan's rasters out.
  const bare = await computeCoverage(
    createEngine(terrain, engine.pool, 0),
    shown.stations,
    shown.settings,
    task,
    shown.studyAreas,
  );
  const [after, before] = [
    studyKm2(shown),
    studyKm2(bare.lossDb.length === shown.lossDb.length ? { ...shown, lossDb: bare.lossDb } : bare),
  ];
  return { reliableLostKm2: before.reliable - after.reliable, shadowGainedKm2: after.shadow - before.shadow };
}
