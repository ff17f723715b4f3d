import { computePath, type PathResult, type PathStart } from '../../coverage/path.ts';
import type { Position } from '../../geo/position.ts';
import type { Settings } from '../../project/settings.ts';
import type { ServiceContext } from '../engine/context.ts';

export function exactPath(
  { engine, task }: ServiceContext,
  { from, to, settings }: { readonly from: PathStart; readonly to: Position; readonly settings: Settings },
): Promise<PathResult> {
  return computePath(engine.terrain, from, to, settings, task);
}
