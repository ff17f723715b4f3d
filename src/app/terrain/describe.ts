import type { Position } from '../../geo/position.ts';
import type { SourceInfo } from '../../terrain/source.ts';
import { engineHost, runJob } from '../engine/connection.ts';
import type { TerrainOrder } from './shelf.ts';

const known = new Map<string, readonly SourceInfo[]>();

/** What an order holds. It rejects, in words, if that is not terrain. */
export async function describe(order: TerrainOrder): Promise<readonly SourceInfo[]> {
  const infos = known.get(order.key) ?? (await runJob(() => engineHost.describe(order)));
  known.set(order.key, infos);
  return infos;
}

export function outlinesOf(infos: readonly SourceInfo[]): (readonly Position[])[] {
  return infos.flatMap(({ outlines }) => outlines ?? []);
}
