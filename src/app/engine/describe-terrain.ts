import type { SourceRequest } from '../../../workers/open-sources.ts';
import type { Position } from '../../geo/position.ts';
import type { SourceInfo } from '../../terrain/source.ts';
import { engineHost, runJob } from './connection.ts';

const known = new Map<string, readonly SourceInfo[]>();

/** What an order holds. It rejects, in words, if that is not terrain. */
export async function describe(request: SourceRequest): Promise<readonly SourceInfo[]> {
  const infos = known.get(request.key) ?? (await runJob(() => engineHost.describe(request)));
  known.set(request.key, infos);
  return infos;
}

export function outlinesOf(infos: readonly SourceInfo[]): (readonly Position[])[] {
  return infos.flatMap(({ outlines }) => outlines ?? []);
}
