import { type TerrainInput, typedInput } from '../terrain/input.ts';
import type { PlanTerrain } from './plan.ts';

/**
 * What to open for a source that is not a file, the same for the page and the command. The worldwide service at the end
 * of a longer list only fills in around the others, so the job goes on if it cannot be reached.
 */
export function plannedInput(source: Exclude<PlanTerrain, { kind: 'file' }>, lastOfSeveral: boolean): TerrainInput {
  if (source.kind === 'url') return typedInput(source.url, source.encoding) ?? source;
  return source.kind === 'service' && source.name === 'aws' && lastOfSeveral ? { ...source, fallback: true } : source;
}

/** The folders above a file mean nothing to a browser or to anyone else, and often hold the user's name. */
export function withoutFolders<Source extends PlanTerrain>(source: Source): Source {
  if (source.kind !== 'file') return source;
  return { ...source, name: source.name.split(/[\\/]/).findLast((part) => part !== '') ?? source.name };
}
