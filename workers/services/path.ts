import { computePath, type ExactPath, type PathStart } from '../../src/coverage/path.ts';
import type { Position } from '../../src/geo/position.ts';
import type { Settings } from '../../src/plan/settings.ts';
import type { ServiceContext } from './context.ts';

export function exactPath(
  { engine, task }: ServiceContext,
  { from, to, settings }: { readonly from: PathStart; readonly to: Position; readonly settings: Settings },
): Promise<ExactPath> {
  return computePath(engine.terrain, from, to, settings, task);
}
