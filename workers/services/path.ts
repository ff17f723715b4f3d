import { computePath, type PathResult, type PathStart } from '../../src/coverage/path.ts';
import type { Position } from '../../src/geo/position.ts';
import type { Settings } from '../../src/project/settings.ts';
import type { ServiceContext } from './context.ts';

export function exactPath(
  { engine, task }: ServiceContext,
  { from, to, settings }: { readonly from: PathStart; readonly to: Position; readonly settings: Settings },
): Promise<PathResult> {
  return computePath(engine.terrain, from, to, settings, task);
}
